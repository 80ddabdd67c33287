import { completePlan } from "../model/complete.js";
import type { Plan, PlanLike } from "../model/plan.js";
import type { Problem } from "../model/problem.js";

/** A plan's figures as its stops give them, valid or not. */
export function measurePlan(problem: Problem, plan: PlanLike): Omit<Plan, "stats"> {
  return completePlan(problem, plan).plan;
}
