import { DEPOT, distanceBetween, tourDistance } from "../model/distance.js";
import {
  isDrivable,
  type Model,
  type ModelRoute,
  type ModelStop,
  serviceTimeAt,
  serviceTimeOf,
} from "../model/model.js";

/** A stop in a ring that starts and ends at the depot. */
class Link implements ModelStop {
  readonly location: number;
  units: number;
  previous: Link = this;
  next: Link = this;

  constructor(location: number, units: number) {
    this.location = location;
    this.units = units;
  }

  insertBefore(next: Link): void {
    this.previous = next.previous;
    this.next = next;
    next.previous.next = this;
    next.previous = this;
  }

  mergeInto(kept: Link): void {
    kept.units += this.units;
    this.previous.next = this.next;
    this.next.previous = this.previous;
  }
}

/** Turns routes of pieces into routes with one stop for each customer. */
export function mergePieces(model: Model, routes: readonly ModelRoute[]): ModelRoute[] {
  return routes.flatMap((pieces) => {
    const merged = mergeRoute(model, pieces);
    // Without the triangle inequality, leaving out a call can lengthen a route or lose its road.
    const serviceTime = serviceTimeOf(model, merged);
    const isSpoilt =
      !isDrivable(model, tourDistance(model, merged) + serviceTime) &&
      isDrivable(model, tourDistance(model, pieces) + serviceTime);
    return isSpoilt ? cutIntoDrivable(model, merged) : [merged];
  });
}

function mergeRoute(model: Model, pieces: ModelRoute): ModelRoute {
  const depot = new Link(DEPOT, 0);
  const linksByLocation = new Map<number, Link[]>();
  for (const { location, units } of pieces) {
    if (depot.previous.location === location) {
      depot.previous.units += units;
      continue;
    }
    const link = new Link(location, units);
    link.insertBefore(depot);
    const links = linksByLocation.get(location);
    if (links) links.push(link);
    else linksByLocation.set(location, [link]);
  }
  for (const links of linksByLocation.values()) {
    if (links.length > 1) keepCheapest(model, links);
  }
  const stops: ModelRoute = [];
  for (let link = depot.next; link !== depot; link = link.next) {
    stops.push({ location: link.location, units: link.units });
  }
  return stops;
}

/** Merges one customer's links into the one whose detour is least. */
function keepCheapest(model: Model, links: readonly Link[]): void {
  const apart: Link[] = [];
  for (const link of links) {
    // Merging another customer may have brought two of these together.
    if (link.previous.location === link.location) link.mergeInto(link.previous);
    else apart.push(link);
  }
  const kept = apart.reduce((best, link) =>
    detour(model, link) < detour(model, best) ? link : best,
  );
  for (const link of apart) {
    if (link !== kept) link.mergeInto(kept);
  }
}

function detour(model: Model, { previous, location, next }: Link): number {
  return (
    distanceBetween(model, previous.location, location) +
    distanceBetween(model, location, next.location) -
    distanceBetween(model, previous.location, next.location)
  );
}

/** Starts a new route wherever going on to the next stop would leave no way home. */
function cutIntoDrivable(model: Model, stops: ModelRoute): ModelRoute[] {
  const routes: ModelRoute[] = [[]];
  let length = 0;
  let previous = DEPOT;
  for (const stop of stops) {
    const { location } = stop;
    length += distanceBetween(model, previous, location) + serviceTimeAt(model, location);
    if (
      previous !== DEPOT &&
      !isDrivable(model, length + distanceBetween(model, location, DEPOT))
    ) {
      routes.push([]);
      length = distanceBetween(model, DEPOT, location) + serviceTimeAt(model, location);
    }
    routes[routes.length - 1].push(stop);
    previous = location;
  }
  return routes;
}
