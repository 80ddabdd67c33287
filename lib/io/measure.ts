import { compileAll } from "../model/compile.js";
import { tourDistance } from "../model/distance.js";
import { MAX_DECIMALS } from "../model/limits.js";
import { indexIds, planCost } from "../model/model.js";
import type { Plan, PlanLike } from "../model/plan.js";
import type { Problem } from "../model/problem.js";

/**
 * A plan's figures as its stops give them, valid or not. Stops at unknown customers stay, and add
 * no distance: an earlier plan may have some, and `verify` reports them.
 */
export function measurePlan(problem: Problem, plan: PlanLike): Omit<Plan, "stats"> {
  const model = compileAll(problem);
  const locations = indexIds(model);
  const tours = plan.routes.map(({ stops }) =>
    stops.flatMap(({ customer }) => {
      const location = locations.get(String(customer));
      return location === undefined ? [] : { location, units: 0 };
    }),
  );
  const routes = plan.routes.map(({ stops }, index) => ({
    stops: [...stops],
    load: Number(stops.reduce((sum, stop) => sum + stop.quantity, 0).toFixed(MAX_DECIMALS)),
    distance: tourDistance(model, tours[index]),
  }));
  const distance = routes.reduce((sum, route) => sum + route.distance, 0);
  return { cost: planCost(model, distance, tours), distance, routes };
}
