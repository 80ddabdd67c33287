import { compileAll, withDecimals } from "./compile.js";
import { VERIFY_OPTION_FIELDS, type VerifyOptions } from "./declared/options.js";
import { POSITIVE_QUANTITY } from "./declared/values.js";
import { tourDistance } from "./distance.js";
import { checkFields, shapeOf } from "./fields.js";
import { MAX_DECIMALS } from "./limits.js";
import { indexIds, type Model, type ModelRoute, planCost } from "./model.js";
import type { PlanLike } from "./plan.js";
import type { ProblemInput } from "./problem.js";
import { countDecimals, toUnits } from "./quantity.js";
import { validateProblem } from "./validate.js";
import { validatePlan } from "./validate-plan.js";
import { findViolations, type Violation } from "./violations.js";
import { describeCustomer, describeValue } from "./wording.js";

/** How far a stated figure may lie from ours, relative to it, for the order of a sum. */
const FIGURE_TOLERANCE = 1e-9;

export interface Verification {
  valid: boolean;
  /** Worked out from the stops, whatever the plan states. `Infinity` if a road is missing. */
  cost: number;
  violations: Violation[];
}

/** Lists every way in which a plan, from any source, fails its problem. */
export function verify(
  problem: ProblemInput,
  plan: PlanLike,
  options: VerifyOptions = {},
): Verification {
  const valid = validateProblem(problem);
  checkFields("INVALID_OPTIONS", "options", options, shapeOf(VERIFY_OPTION_FIELDS));
  validatePlan(plan, "plan", "INVALID_PROBLEM");
  const model = withDecimals(compileAll(valid), decimalsUsed(plan));
  const unreadable: Violation[] = [];
  const routes = readRoutes(model, plan, unreadable);
  const distances = routes.map((route) => tourDistance(model, route));
  const distance = distances.reduce((sum, term) => sum + term, 0);
  const cost = planCost(model, distance, routes);
  const violations = [
    ...unreadable,
    ...findViolations(model, routes),
    ...plan.routes.flatMap((route, index) => {
      const load = route.stops.reduce((sum, stop) => sum + stop.quantity, 0);
      return checkFigures(route, { load, distance: distances[index] }, index);
    }),
    ...checkFigures(plan, { distance, cost }),
  ];
  return { valid: violations.length === 0, cost, violations };
}

function decimalsUsed(plan: PlanLike): number {
  let decimals = 0;
  for (const { stops } of plan.routes) {
    for (const { quantity } of stops) {
      if (isCountable(quantity)) decimals = Math.max(decimals, countDecimals(quantity));
    }
  }
  return Math.min(decimals, MAX_DECIMALS);
}

function isCountable(quantity: number): boolean {
  return quantity > 0 && quantity < Infinity;
}

/** Leaves out stops at unknown customers, and adds what is wrong with each stop to `violations`. */
function readRoutes(model: Model, plan: PlanLike, violations: Violation[]): ModelRoute[] {
  const locations = indexIds(model);
  return plan.routes.map(({ stops }, route) => {
    if (stops.length === 0) {
      violations.push({ kind: "emptyRoute", message: `routes[${route}] has no stops`, route });
    }
    const known: ModelRoute = [];
    for (const { customer, quantity } of stops) {
      if (!POSITIVE_QUANTITY.accepts(quantity)) {
        const message = `routes[${route}] leaves ${quantity} at ${describeCustomer(customer)}; a quantity must be ${POSITIVE_QUANTITY.expected}`;
        violations.push({ kind: "quantity", message, route, customer });
      }
      const location = locations.get(String(customer));
      if (location === undefined) {
        const message = `routes[${route}] stops at ${describeCustomer(customer)}, which is not in the problem`;
        violations.push({ kind: "unknownCustomer", message, route, customer });
        continue;
      }
      const units = isCountable(quantity) ? toUnits(quantity, model.decimals) : 0;
      known.push({ location, units });
    }
    return known;
  });
}

/** Compares the figures that a plan or one of its routes states with the actual ones. */
function checkFigures<Name extends string>(
  stated: Partial<Record<NoInfer<Name>, unknown>>,
  actual: Record<Name, number>,
  route?: number,
): Violation[] {
  const violations: Violation[] = [];
  for (const name in actual) {
    const figure = stated[name];
    if (figure === undefined || agrees(figure, actual[name])) continue;
    const owner = route === undefined ? "the plan" : `routes[${route}]`;
    const message = `${owner} states a ${name} of ${describeValue(figure)}, but its stops give ${actual[name]}`;
    violations.push({ kind: "statedFigure", message, ...(route === undefined ? {} : { route }) });
  }
  return violations;
}

/** A figure that is not finite comes of a fault that has its own violation. */
function agrees(stated: unknown, actual: number): boolean {
  if (!Number.isFinite(actual)) return true;
  const tolerance = FIGURE_TOLERANCE * Math.abs(actual);
  return typeof stated === "number" && Math.abs(stated - actual) <= tolerance;
}
