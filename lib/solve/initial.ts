import { SdvrpError } from "../model/error.js";
import { badValue } from "../model/fields.js";
import { MAX_PIECES } from "../model/limits.js";
import { indexIds, type Model } from "../model/model.js";
import type { PlanLike } from "../model/plan.js";
import { toUnits } from "../model/quantity.js";
import { formatNumber } from "../model/wording.js";
import type { FlatRoutes } from "../native/job.js";

/**
 * An earlier plan's stops, for the engine to repair. Those at customers that are gone or have no
 * demand now are left out.
 */
export function flattenInitial(model: Model, initial: PlanLike): FlatRoutes {
  const locationsById = indexIds(model);
  // Twice the demand leaves the engine a choice of stops to keep, and keeps its sums exact.
  const allowances = model.demands.map((demand) => 2 * demand);
  const routeEnds: number[] = [];
  const locations: number[] = [];
  const quantities: number[] = [];
  initial.routes.forEach(({ stops }, route) => {
    stops.forEach(({ customer, quantity }, index) => {
      if (!(quantity >= 0 && quantity < Infinity)) {
        const path = `options.initial.routes[${route}].stops[${index}].quantity`;
        throw badValue("INVALID_OPTIONS", path, "a finite number of at least 0", quantity);
      }
      const location = locationsById.get(String(customer));
      if (location === undefined || quantity === 0 || allowances[location] === 0) return;
      const most = Math.min(model.demands[location], allowances[location]);
      const units = Math.min(Math.max(toUnits(quantity, model.decimals), 1), most);
      allowances[location] -= units;
      locations.push(location);
      quantities.push(units);
    });
    if (locations.length > (routeEnds.at(-1) ?? 0)) routeEnds.push(locations.length);
    if (locations.length > MAX_PIECES) {
      const limit = formatNumber(MAX_PIECES);
      throw new SdvrpError("LIMIT_EXCEEDED", `options.initial passes the limit of ${limit} stops`);
    }
  });
  return {
    routeEnds: new Int32Array(routeEnds),
    locations: new Int32Array(locations),
    quantities: new Float64Array(quantities),
  };
}
