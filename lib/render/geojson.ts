import type { Place } from "../model/problem.js";
import { isShared, requirePlaces, type View } from "./view.js";

/** Longitude and latitude, or x and y. */
type Position = [number, number];

/** A line for each route, and a point for the depot and each customer. */
export function renderGeoJson({ problem, routes, customers }: View): object {
  requirePlaces(problem, "GeoJSON");
  const depot = problem.depot as Place;
  const lines = routes.map(({ number, stops, load, distance }) => {
    const path = [depot, ...stops.map(({ customer }) => customer.place), depot].map(toPosition);
    const parts = depot.lat === undefined ? [path] : cutAtDateLine(path);
    return feature(
      parts.length === 1
        ? { type: "LineString", coordinates: path }
        : { type: "MultiLineString", coordinates: parts },
      {
        kind: "route",
        route: number,
        load,
        distance,
        stops: stops.map(({ customer, quantity }) => ({ customer: customer.id, quantity })),
      },
    );
  });
  const points = customers.map((customer) =>
    feature(toPoint(customer.place), {
      kind: "customer",
      customer: customer.id,
      demand: customer.demand,
      shared: isShared(customer),
      stops: customer.stops.map(({ route, quantity }) => ({ route: route.number, quantity })),
    }),
  );
  const features = [...lines, feature(toPoint(depot), { kind: "depot" }), ...points];
  return { type: "FeatureCollection", features };
}

function feature(geometry: object, properties: object): object {
  return { type: "Feature", geometry, properties };
}

function toPosition({ x, y, lat, lon }: Place): Position {
  return [lon ?? x, lat ?? y] as Position;
}

function toPoint(place: Place): object {
  return { type: "Point", coordinates: toPosition(place) };
}

/** A map would otherwise draw a leg that crosses it the long way round the Earth. */
function cutAtDateLine(path: readonly Position[]): Position[][] {
  const parts: Position[][] = [[path[0]]];
  for (let leg = 1; leg < path.length; leg++) {
    const [[fromLon, fromLat], [toLon, toLat]] = [path[leg - 1], path[leg]];
    if (Math.abs(toLon - fromLon) > 180) {
      const edge = 180 * Math.sign(fromLon);
      const share = (edge - fromLon) / (toLon + 2 * edge - fromLon) || 0;
      const lat = fromLat + share * (toLat - fromLat);
      parts[parts.length - 1].push([edge, lat]);
      parts.push([[-edge, lat]]);
    }
    parts[parts.length - 1].push(path[leg]);
  }
  return parts;
}
