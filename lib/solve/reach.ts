import { DEPOT, distanceBetween } from "../model/distance.js";
import { SdvrpError } from "../model/error.js";
import {
  describeLocation,
  isDrivable,
  isTooLong,
  type Model,
  serviceTimeAt,
} from "../model/model.js";
import { formatNumber } from "../model/wording.js";
import { gates, roadsBack, roadsOut, shortestWays } from "./roads.js";

/** Shortest ways take quadratic time. A matrix is that large itself, but coordinates are not. */
const MAX_ROUNDED_PLACES = 2_000;

/**
 * Throws `INFEASIBLE` for a customer that no route can reach. A route passes only through the
 * customers that it delivers to, and through each of them once.
 */
export function checkReach(model: Model): void {
  if (model.metric !== "matrix" && model.maxRouteLength === Infinity) return;
  for (let location = 1; location < model.size; location++) {
    const length =
      distanceBetween(model, DEPOT, location) +
      serviceTimeAt(model, location) +
      distanceBetween(model, location, DEPOT);
    if (isDrivable(model, length)) continue;
    if (model.metric === "euclidean" || model.metric === "greatCircle") {
      throw tooFar(model, location, length);
    }
    // Here a way through other customers can be shorter than the direct one.
    if (model.metric === "matrix" || model.size <= MAX_ROUNDED_PLACES) checkDetours(model);
    else checkRoundedBounds(model);
    return;
  }
}

/**
 * Rounding takes at most a half off each leg, and a way has at most a leg for each customer. Between
 * whole coordinates, no leg shrinks by more than the diagonal that goes from √2 to 1.
 */
function checkRoundedBounds(model: Model): void {
  const unrounded: Model = { ...model, metric: "euclidean" };
  const leastShare = model.coordinates.every(Number.isInteger) ? Math.SQRT1_2 : 0;
  for (let location = 1; location < model.size; location++) {
    const straight = distanceBetween(unrounded, DEPOT, location);
    const way = Math.floor(Math.max(straight - (model.size - 1) / 2, straight * leastShare));
    const length = 2 * way + serviceTimeAt(model, location);
    if (isTooLong(model, length)) throw tooFar(model, location, length, "at least ");
  }
}

function checkDetours(model: Model): void {
  const out = shortestWays(model, roadsOut(model));
  const back = shortestWays(model, roadsBack(model));
  for (let location = 1; location < model.size; location++) {
    const length = out.lengths[location] + serviceTimeAt(model, location) + back.lengths[location];
    if (length === Infinity) {
      const way = out.lengths[location] === Infinity ? "from the depot" : "back to the depot";
      throw outOfReach(model, location, `it has no road ${way}, even by way of other deliveries`);
    }
    if (isTooLong(model, length)) throw tooFar(model, location, length);
  }
  checkDeadEnds(model, gates(out, roadsOut(model)), gates(back, roadsBack(model)));
}

function checkDeadEnds(model: Model, gatesOut: Int32Array, gatesBack: Int32Array): void {
  const passedFor = new Int32Array(model.size);
  for (let location = 1; location < model.size; location++) {
    for (let gate = gatesOut[location]; gate !== DEPOT; gate = gatesOut[gate]) {
      passedFor[gate] = location;
    }
    for (let gate = gatesBack[location]; gate !== DEPOT; gate = gatesBack[gate]) {
      if (passedFor[gate] !== location) continue;
      const cause = `every road there and back passes ${describeLocation(model, gate)}, and a route stops at a customer only once`;
      throw outOfReach(model, location, cause);
    }
  }
}

function tooFar(model: Model, location: number, length: number, qualifier = ""): SdvrpError {
  const cause = `the shortest trip there and back has a length of ${qualifier}${formatNumber(length)}, above the maxRouteLength of ${formatNumber(model.maxRouteLength)}`;
  return outOfReach(model, location, cause);
}

function outOfReach(model: Model, location: number, cause: string): SdvrpError {
  const customer = describeLocation(model, location);
  return new SdvrpError("INFEASIBLE", `no route can reach ${customer}: ${cause}`);
}
