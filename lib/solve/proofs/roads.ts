import { DEPOT, distanceBetween } from "../../model/distance.js";
import type { Model } from "../../model/model.js";

/** Shortest ways take quadratic time. A matrix is that large itself, but coordinates are not. */
export const MAX_ROUNDED_PLACES = 2_000;

/** The length of the road between two locations, as seen on the way from the depot. */
export type Road = (near: number, far: number) => number;

export function roadsOut(model: Model): Road {
  return (near, far) => distanceBetween(model, near, far);
}

export function roadsBack(model: Model): Road {
  return (near, far) => distanceBetween(model, far, near);
}

export interface ShortestWays {
  /** By location, with the service at each customer on the way but not at the end. */
  lengths: Float64Array;
  /** By location, the one before it on its way. */
  previous: Int32Array;
  /** The locations that have a way, nearest first. */
  order: number[];
}

/** Dijkstra's algorithm, in the form for dense graphs. `stay` is what a stop on the way adds. */
export function shortestWays(
  size: number,
  source: number,
  road: Road,
  stay: (location: number) => number,
): ShortestWays {
  const lengths = new Float64Array(size).fill(Infinity);
  const previous = new Int32Array(size);
  const isSettled = new Uint8Array(size);
  const order: number[] = [];
  lengths[source] = 0;
  for (let near = source; near >= 0; ) {
    isSettled[near] = 1;
    order.push(near);
    const departure = lengths[near] + stay(near);
    let next = -1;
    for (let far = 0; far < size; far++) {
      if (isSettled[far]) continue;
      const length = departure + road(near, far);
      if (length < lengths[far]) {
        lengths[far] = length;
        previous[far] = near;
      }
      if (lengths[far] < (next < 0 ? Infinity : lengths[next])) next = far;
    }
    near = next;
  }
  return { lengths, previous, order };
}

/**
 * By location, the last one that every way to it passes: its immediate dominator. It starts from
 * the tree of shortest ways, and moves a location up the tree whenever a road bypasses its gate.
 * Every location must have a way.
 */
export function gates({ previous, order }: ShortestWays, road: Road): Int32Array {
  const gate = previous.slice();
  const rank = new Int32Array(order.length);
  order.forEach((location, index) => {
    rank[location] = index;
  });
  /** The nearest location that the tree has above every location with a road to `far`. */
  const commonGate = (far: number): number => {
    const isBelow = new Uint8Array(order.length);
    let common = gate[far];
    for (let near = 0; near < order.length && common !== DEPOT; near++) {
      if (road(near, far) === Infinity) continue;
      for (let step = near; step !== common && !isBelow[step]; ) {
        if (rank[step] < rank[common]) {
          common = gate[common];
        } else {
          isBelow[step] = 1;
          step = gate[step];
        }
      }
    }
    return common;
  };
  for (let hasMoved = true; hasMoved; ) {
    hasMoved = false;
    for (const far of order) {
      if (gate[far] === DEPOT) continue;
      const common = commonGate(far);
      hasMoved ||= common !== gate[far];
      gate[far] = common;
    }
  }
  return gate;
}
