// What every awkward shape is measured with.
import type { Plan, Problem, SolveOptions } from "sdvrp";
import { checkPlan } from "../../test/support/check.js";
import { numbered } from "../problems/changes.js";
import { FAMILIES, generate } from "../problems/families.js";

export interface Library {
  solve(problem: Problem, options?: SolveOptions): Promise<Plan>;
  solveSync(problem: Problem, options?: SolveOptions): Plan;
}

export interface Conditions {
  library: Library;
  customers: number;
  iterations: number;
  /** For the problem and for the search. */
  seed: number;
  /** The folder of public data. */
  data?: string | undefined;
}

/** One figure, of which less is better. */
export interface Trial {
  name: string;
  unit: string;
  /** What the mean over seeds should not exceed. */
  target: number;
  /** NaN if it cannot run. */
  measure(conditions: Conditions): number | Promise<number>;
}

export function ordinaryProblem(
  { customers, seed }: Conditions,
  family = FAMILIES.scattered,
): Problem {
  return numbered(generate(family, customers, seed));
}

/** `budget` replaces the count of iterations. */
export function solveChecked(
  { library, iterations, seed }: Conditions,
  problem: Problem,
  budget: SolveOptions = { iterations },
): Plan {
  const plan = library.solveSync(problem, { seed, ...budget });
  checkPlan(problem, plan);
  return plan;
}

export function percentAbove(cost: number, yardstick: number): number {
  return 100 * (cost / yardstick - 1);
}
