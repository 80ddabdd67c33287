import { tourDistance } from "../model/distance.js";
import { type Model, type ModelRoute, planCost } from "../model/model.js";
import type { Plan, Route, Stop } from "../model/plan.js";
import { fromUnits } from "../model/quantity.js";

/** Restores the caller's ids and units, and works out the figures. */
export function reconstruct(model: Model, modelRoutes: readonly ModelRoute[]): Omit<Plan, "stats"> {
  const routes = modelRoutes.map((route) => restoreRoute(model, route));
  let distance = 0;
  for (const route of routes) distance += route.distance;
  return { cost: planCost(model, distance, modelRoutes), distance, routes };
}

function restoreRoute(model: Model, route: ModelRoute): Route {
  const stops: Stop[] = [];
  let load = 0;
  for (const { location, units } of route) {
    stops.push({ customer: model.ids[location], quantity: fromUnits(units, model.decimals) });
    load += units;
  }
  return { stops, load: fromUnits(load, model.decimals), distance: tourDistance(model, route) };
}
