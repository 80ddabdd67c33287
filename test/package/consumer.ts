// A user's strict TypeScript, copied beside an installed package and compiled there.
import { createSolver, type Plan, type Problem, SdvrpError, solve, verify } from "sdvrp";
import * as queue from "sdvrp/bullmq";
import * as plugin from "sdvrp/fastify";
import { readProblem } from "sdvrp/io";

export const entries = [queue, plugin];

export async function planDay(path: string): Promise<number | string> {
  const problem: Problem = await readProblem(path);
  // @ts-expect-error The types know the options.
  void solve(problem, { timeLimit: 50 });
  try {
    const plan: Plan = await createSolver({ threads: 2 }).solve(problem, { timeLimitMs: 50 });
    return verify(problem, plan).valid ? plan.cost : "invalid";
  } catch (error) {
    if (error instanceof SdvrpError) return error.code;
    throw error;
  }
}
