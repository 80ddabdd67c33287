// One solve of one instance, timed, and checked by code that the solver does not share.
import {
  type Plan,
  type PlanLike,
  type Problem,
  type SdvrpError,
  type SolveOptions,
  solveSync,
} from "sdvrp";
import * as checker from "../../test/support/check.js";
import { FAMILIES, generate } from "../problems/families.js";
import type { Instance } from "../problems/instances.js";

export interface Measurement {
  plan: Plan;
  /** In the published units. */
  cost: number;
  elapsedMs: number;
  cpuMs: number;
}

/** The problem that a plan is held to. */
export function rulesOf(problem: Problem, isWhole: boolean): Problem {
  return isWhole ? { ...problem, maxVisits: 1 } : problem;
}

export function checkPlan({ name, problem }: Instance, plan: PlanLike, isWhole = false): void {
  try {
    checker.checkPlan(rulesOf(problem, isWhole), plan);
  } catch (cause) {
    throw new Error(`the plan for ${name} is wrong: ${(cause as Error).message}`, { cause });
  }
}

export function measure(instance: Instance, options: SolveOptions, solve = solveSync): Measurement {
  const cpuBefore = process.cpuUsage();
  const start = performance.now();
  const plan = solve(instance.problem, options);
  const elapsedMs = performance.now() - start;
  const { user, system } = process.cpuUsage(cpuBefore);
  checkPlan(instance, plan, options.split === "none");
  return { plan, cost: plan.cost / instance.scale, elapsedMs, cpuMs: (user + system) / 1000 };
}

/** Loads the addon and compiles the library's code, which a server does only once. */
export function warmUp(solve = solveSync): void {
  const small = generate(FAMILIES.scattered, 50, 1);
  for (let round = 0; round < 50; round++) solve(small, { iterations: 10 });
}

/** A checked plan, and the time from call to plan. */
export function timeSolve(
  problem: Problem,
  options: SolveOptions = {},
): { plan: Plan; elapsedMs: number } {
  const start = performance.now();
  const plan = solveSync(problem, options);
  const elapsedMs = performance.now() - start;
  checker.checkPlan(problem, plan, options);
  return { plan, elapsedMs };
}

/** Undefined if the search finds no plan. */
export function attempt<Result>(solve: () => Result): Result | undefined {
  try {
    return solve();
  } catch (error) {
    if ((error as SdvrpError).code === "NO_PLAN_FOUND") return undefined;
    throw error;
  }
}

/** The cost of a checked plan, or Infinity if the search found none. */
export function costOf(problem: Problem, options: SolveOptions = {}): number {
  return attempt(() => timeSolve(problem, options))?.plan.cost ?? Infinity;
}
