import { SdvrpError } from "../model/error.js";
import { badValue } from "../model/fields.js";
import { MAX_PIECES } from "../model/limits.js";
import { indexIds, type Model, type ModelRoute, type ModelStop } from "../model/model.js";
import { type PlanLike, ROUTE_FIELDS } from "../model/plan.js";
import { toUnits } from "../model/quantity.js";
import { validatePlan } from "../model/validate-plan.js";
import { formatNumber } from "../model/wording.js";
import type { FlatRoutes } from "../native/job.js";
import { flatten } from "./flat-routes.js";

export function validateInitial(input: unknown): PlanLike {
  const initial = validatePlan(input, "options.initial", "INVALID_OPTIONS");
  let stopCount = 0;
  initial.routes.forEach((route, index) => {
    const path = `options.initial.routes[${index}]`;
    for (const name of ["locked", "loaded"] as const) {
      const { accepts, expected } = ROUTE_FIELDS[name];
      if (route[name] === undefined || accepts(route[name])) continue;
      throw badValue("INVALID_OPTIONS", `${path}.${name}`, expected, route[name]);
    }
    route.stops.forEach(({ quantity }, stop) => {
      if (quantity >= 0 && quantity < Infinity) return;
      throw badValue(
        "INVALID_OPTIONS",
        `${path}.stops[${stop}].quantity`,
        "a finite number of at least 0",
        quantity,
      );
    });
    stopCount += route.stops.length;
  });
  if (stopCount <= MAX_PIECES) return initial;
  const limit = formatNumber(MAX_PIECES);
  throw new SdvrpError("LIMIT_EXCEEDED", `options.initial passes the limit of ${limit} stops`);
}

/** Bounds what an earlier plan brings each customer. */
export class Allowances {
  private readonly model: Model;
  private readonly left: Float64Array;

  constructor(model: Model) {
    this.model = model;
    // Twice the demand leaves the engine a choice of stops to keep, and keeps its sums exact.
    this.left = model.demands.map((demand) => 2 * demand);
  }

  /** The stops, cut down to what is left for their customers. */
  grant(stops: readonly ModelStop[]): ModelRoute {
    const granted: ModelRoute = [];
    for (const { location, units: asked } of stops) {
      const units = Math.min(asked, this.model.demands[location], this.left[location]);
      this.left[location] -= units;
      if (units > 0) granted.push({ location, units });
    }
    return granted;
  }
}

/**
 * An earlier plan's stops, for the engine to repair. Those at customers that are gone or have no
 * demand now are left out.
 */
export function flattenInitial(model: Model, initial: PlanLike): FlatRoutes {
  const locations = indexIds(model);
  const allowances = new Allowances(model);
  const routes = initial.routes.map(({ stops }) => {
    const known: ModelRoute = [];
    for (const { customer, quantity } of stops) {
      const location = locations.get(String(customer));
      if (location === undefined || quantity === 0) continue;
      known.push({ location, units: Math.max(toUnits(quantity, model.decimals), 1) });
    }
    return allowances.grant(known);
  });
  return flatten(routes.filter((stops) => stops.length > 0));
}
