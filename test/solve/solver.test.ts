import { expect, test } from "vitest";
import { createSolver, solve, solveSync } from "../../lib/index.js";
import { checkPlan } from "../support/check.js";
import { expectError } from "../support/errors.js";
import { lineProblem, scatteredProblem } from "../support/problems.js";

const problem = scatteredProblem(100);
const endless = { timeLimitMs: 60_000 };

test("a full queue rejects, and stats count what the pool has", async () => {
  const solver = createSolver({ threads: 1, maxQueue: 1 });
  const stop = new AbortController();
  const pending = [1, 2].map(() => solver.solve(problem, { ...endless, stopSignal: stop.signal }));
  await expect(solver.solve(problem)).rejects.toMatchObject({ code: "QUEUE_FULL" });
  expect(solver.stats()).toEqual({ running: 1, queued: 1, finished: 0 });
  stop.abort();
  for (const plan of await Promise.all(pending)) {
    checkPlan(problem, plan);
    expect(plan.stats.stoppedBy).toBe("stopSignal");
  }
  expect(solver.stats()).toEqual({ running: 0, queued: 0, finished: 2 });
  await solver.close();
});

test("close waits for every solve under way, and refuses new ones", async () => {
  const { solve, close } = createSolver({ threads: 1 });
  const engine = () => new Promise((resolve) => setTimeout(resolve, 50, [[1]]));
  const plans = [];
  for (const options of [{}, {}, { engine }]) {
    solve(lineProblem([1], 1), options).then((plan) => plans.push(plan));
  }
  const closed = close();
  await expect(solve(problem)).rejects.toMatchObject({ code: "CLOSED" });
  await expect(solve(problem, { engine })).rejects.toMatchObject({ code: "CLOSED" });
  await closed;
  expect(plans).toHaveLength(3);
  await close();
});

test("signal rejects running and queued solves", async () => {
  const solver = createSolver({ threads: 1 });
  const controller = new AbortController();
  const options = { ...endless, signal: controller.signal };
  const outcomes = Promise.allSettled([1, 2].map(() => solver.solve(problem, options)));
  controller.abort("enough");
  const aborted = { reason: { name: "AbortError", cause: "enough" } };
  expect(await outcomes).toMatchObject([aborted, aborted]);
  await expect(solver.solve(problem, options)).rejects.toMatchObject(aborted.reason);
  await solver.close();
});

test.each([solve, solveSync])("onProgress follows the search, and can stop it", async (run) => {
  const stop = new AbortController();
  const reports = [];
  const onProgress = (progress) => {
    if (reports.push(progress) === 2) stop.abort();
  };
  const plan = await run(problem, { ...endless, stopSignal: stop.signal, onProgress });
  checkPlan(problem, plan);
  expect(reports[1].elapsedMs).toBeGreaterThan(reports[0].elapsedMs);
  expect(reports[1].cost).toBeLessThanOrEqual(reports[0].cost);
  expect(plan.cost).toBeLessThanOrEqual(reports[1].cost * (1 + 1e-6));
});

test("an exception in onProgress rejects that solve only", async () => {
  const failure = new Error("listener failed");
  const onProgress = () => {
    throw failure;
  };
  expect(
    await Promise.allSettled([solve(problem, { ...endless, onProgress }), solve(problem)]),
  ).toMatchObject([{ reason: failure }, { status: "fulfilled" }]);
});

test.each([
  [/options.threads .* got 0/, { threads: 0 }],
  [/options.maxQueue .* got -1/, { maxQueue: -1 }],
  [/"thread"; did you mean "threads"/, { thread: 2 }],
  [/options must be an object/, 4],
])("a bad option of a solver is refused: %s", (message, options) => {
  expectError(() => createSolver(options), "INVALID_OPTIONS", message);
});
