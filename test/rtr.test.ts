import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { solve, solveSync } from "../lib/index.js";
import { readProblem } from "../lib/io/index.js";
import { checkPlan } from "./support/check.js";
import { optimalCost } from "./support/exhaustive.js";
import { lineProblem, matrixProblem, runs, scatteredProblem } from "./support/problems.js";

function rtr(problem, options = {}) {
  const plan = solveSync(problem, { engine: "rtr", ...options });
  checkPlan(problem, plan);
  return plan;
}

const whole = (min, max) => fc.integer({ min, max });

const smallProblem = fc.record({
  depot: fc.constant({ x: 0, y: 0 }),
  customers: fc.array(
    fc.record({
      x: whole(-10, 10),
      y: whole(-10, 10),
      demand: whole(0, 25),
      serviceTime: whole(0, 5),
    }),
    { maxLength: 7 },
  ),
  capacity: whole(8, 40),
  distance: fc.constantFrom("euclidean", "rounded"),
  maxRouteLength: fc.option(whole(35, 60), { nil: undefined, freq: 2 }),
});

test("gives valid plans under every rule, and comes to its own end", () => {
  const split = fc.constantFrom("aasa", "coins-20", "coins-25");
  const property = fc.property(smallProblem, split, (problem, split) => {
    expect(rtr(problem, { split }).stats.stoppedBy).toBe("finished");
  });
  fc.assert(property, runs(30));
});

test("finds the optimum of tiny problems whose pieces are single units", () => {
  for (let seed = 1; seed <= 10; seed++) {
    const problem = scatteredProblem(4, { seed, capacity: 5, mostDemand: 4 });
    const plan = rtr(problem, { split: (demand) => Array(demand).fill(1) });
    expect(plan.cost).toBeCloseTo(optimalCost(problem), 6);
  }
});

test("keeps pieces whole", () => {
  const problem = lineProblem([60, 60, 60], 90);
  expect(rtr(problem, { split: () => [30, 30] }).routes).toHaveLength(2);
  expect(rtr(problem, { split: () => [50, 10] }).routes).toHaveLength(3);
});

test("counts a service time once for a stop of several pieces, up to the exact limit", () => {
  const problem = lineProblem([7, 7], 100);
  for (const customer of problem.customers) customer.serviceTime = 5;
  const split = () => [4, 2, 1];
  expect(rtr({ ...problem, maxRouteLength: 50 }, { split }).cost).toBe(40);
  expect(rtr({ ...problem, maxRouteLength: 49.999999 }, { split }).cost).toBe(60);
});

test("keeps the length limit where passing a customer twice would be a short cut", () => {
  // Customer 1 is a hub, and the only cheap way to the others.
  const matrix = [
    [0, 1, 10, 10],
    [1, 0, 1, 1],
    [10, 1, 0, 30],
    [10, 1, 30, 0],
  ];
  const problem = matrixProblem(matrix, [3, 1, 1], 10, { maxRouteLength: 21 });
  // One route through the hub three times would cost 6. With one stop there, it is too long.
  expect(rtr(problem, { split: (demand) => Array(demand).fill(1) }).routes).toHaveLength(2);
});

test.each([
  ["many truckloads", lineProblem([5000, 1, 70_001], 2000)],
  [
    "all on the depot",
    { ...lineProblem([], 5), customers: Array(9).fill({ x: 0, y: 0, demand: 3 }) },
  ],
  [
    "all at one spot",
    { ...lineProblem([], 5), customers: Array(9).fill({ x: 3, y: 4, demand: 3 }) },
  ],
])("comes to an end with %s", (_, problem) => {
  expect(rtr(problem).stats.stoppedBy).toBe("finished");
});

test("gives the same plan for the same seed, and improves on its start", async () => {
  const problem = scatteredProblem(40);
  const options = { engine: "rtr", iterations: 50_000, seed: 7 };
  const plan = rtr(problem, options);
  expect(plan.stats).toMatchObject({ iterations: 50_000, stoppedBy: "iterations" });
  expect((await solve(problem, options)).routes).toEqual(plan.routes);
  expect(rtr(problem, { ...options, seed: 8 }).routes).not.toEqual(plan.routes);
  expect(plan.cost).toBeLessThan(0.99 * rtr(problem, { iterations: 0 }).cost);
});

test("gives a plan with no time to search", () => {
  expect(rtr(scatteredProblem(200), { timeLimitMs: 0 }).stats.stoppedBy).toBe("timeLimit");
});

test("searches among 100,000 customers", { timeout: 120_000 }, () => {
  expect(rtr(scatteredProblem(100_000), { iterations: 20_000 }).stats.iterations).toBe(20_000);
});

const data = process.env.SDVRP_DATA;

describe.skipIf(!data)("the paper's SET-1", { timeout: 600_000 }, () => {
  async function meanGap(split) {
    const rows = parse(readFileSync(join(data, "sdvrp/reference.csv")), { columns: true });
    let total = 0;
    for (const { file, scale, best_known } of rows.slice(0, 21)) {
      const { cost } = rtr(await readProblem(join(data, "sdvrp", file)), { split });
      total += 100 * (cost / scale / best_known - 1);
    }
    return total / 21;
  }

  test("is within 1 % of the best known on AASA's pieces", async () => {
    expect(await meanGap("aasa")).toBeLessThanOrEqual(1);
  });

  test("is 20.6 % above it with no splitting", async () => {
    expect(await meanGap("none")).toBeCloseTo(20.6, 1);
  });
});
