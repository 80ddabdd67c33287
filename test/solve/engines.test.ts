import { describe, expect, test, vi } from "vitest";
import { solve, solveSync } from "../../lib/index.js";
import { checkPlan } from "../support/check.js";
import { expectError } from "../support/errors.js";
import { lineProblem, matrixProblem, scatteredProblem } from "../support/problems.js";

const alone = ({ pieces }) => pieces.map((_, index) => [index + 1]);
const ones = (demand) => new Array(demand).fill(1);
const order = (plan) => plan.routes.map(({ stops }) => stops.map(({ customer }) => customer));

describe("rtr", () => {
  test.each([
    ["maxVehicles", lineProblem([4], 9, { maxVehicles: 3 }), {}],
    ["vehicleCost", lineProblem([4], 9, { vehicleCost: 3 }), {}],
    ["stopCost", lineProblem([4], 9, { stopCost: 3 }), {}],
    ["maxVisits", lineProblem([4], 9, { maxVisits: 3 }), {}],
    ["minDelivery", lineProblem([4], 9, { minDelivery: 2 }), {}],
    ["initial", lineProblem([4], 9), { initial: { routes: [] } }],
    ["threads", lineProblem([4], 9), { threads: 2 }],
    ["an asymmetric matrix", matrixProblem(Float64Array.of(0, 1, 2, 0), [4], 9), {}],
    ["a matrix with a missing road", matrixProblem(Float64Array.of(0, 1, Infinity, 0), [4], 9), {}],
  ])("refuses %s", (name, problem, options) => {
    const call = () => solveSync(problem, { engine: "rtr", ...options });
    expectError(call, "UNSUPPORTED", `engine "rtr" cannot honour ${name}`);
  });

  test("takes limits that split none already keeps", () => {
    const problem = { ...scatteredProblem(20), maxVisits: 1, minDelivery: 30, stopCost: 0 };
    checkPlan(problem, solveSync(problem, { engine: "rtr", split: "none" }));
  });

  test.each(["euclidean", "rounded"])("honours route length and service time, %s", (distance) => {
    const problem = { ...scatteredProblem(40), capacity: 400, maxRouteLength: 1600, distance };
    for (const customer of problem.customers) customer.serviceTime = 50;
    checkPlan(problem, solveSync(problem, { engine: "rtr" }));
  });
});

describe("an engine function", () => {
  test("gets the pieces' CVRP in whole units, and the options", async () => {
    const problem = lineProblem([0, 1.5], 1, { maxVehicles: 2, vehicleCost: 3 });
    problem.customers[1].serviceTime = 7;
    const engine = vi.fn(async () => [[2], [], [1]]);
    const plan = await solve(problem, { engine, seed: 5, timeLimitMs: 1e6 });
    checkPlan(problem, plan);
    expect(plan).toMatchObject({ cost: 86, stats: { pieces: 2, stoppedBy: "finished" } });

    const [cvrp, context] = engine.mock.calls[0];
    expect(cvrp).toMatchObject({
      capacity: 10,
      maxVehicles: 2,
      maxRouteLength: Infinity,
      vehicleCost: 3,
      pieces: [1, 0.5].map((quantity) => ({ customer: 2, quantity })),
      nodes: [
        { demand: 0, serviceTime: 0, x: 0, y: 0 },
        { demand: 10, serviceTime: 7, x: 20, y: 0 },
        { demand: 5, serviceTime: 7, x: 20, y: 0 },
      ],
    });
    expect([cvrp.distance(0, 2), cvrp.distance(1, 2)]).toEqual([20, 0]);
    expect(context).toMatchObject({ seed: 5, threads: 1, iterations: Infinity });
    expect(context.timeLimitMs).toBeLessThan(1e6);
  });

  test("is not called when there is nothing to route", () => {
    expect(solveSync(lineProblem([0], 1), { engine: () => expect.fail() }).routes).toEqual([]);
  });

  test.each([
    ["must be an array of routes, got nothing", undefined],
    [/route 0 .* must be an array of nodes, got 1/, [1, 2, 3]],
    [/from 1 to 3, got 0/, [[0, 1, 2], [3]]],
    [/from 1 to 3, got 4/, [[1, 2], [4]]],
    [/from 1 to 3, got "3"/, [[1, 2], ["3"]]],
    ["node 3, a piece of customer 2, once, got it 0 times", [[1, 2]]],
    ["node 1, a piece of customer 1, once, got it 2 times", [[1], [1], [2], [3]]],
    ["carries 3, above the capacity of 2", [[1, 2, 3]]],
    ["in solveSync must be an array of routes, got a promise", Promise.resolve([])],
  ])("is checked: %s", (message, result) => {
    const call = () => solveSync(lineProblem([2, 1], 2), { split: ones, engine: () => result });
    expectError(call, "INVALID_OPTIONS", message);
  });

  test.each([
    [/did not honour .* maxVehicles/, { maxVehicles: 1 }],
    [/cannot honour maxVisits/, { maxVisits: 2 }],
    [/cannot honour minDelivery/, { minDelivery: 1 }],
    [/cannot honour stopCost/, { stopCost: 1 }],
  ])("never gives a plan that breaks a limit: %s", (message, limit) => {
    const call = () => solveSync(lineProblem([1, 1], 2, limit), { engine: alone });
    expectError(call, "UNSUPPORTED", message);
  });

  test("does not have a route that is too long mended for it", () => {
    const problem = lineProblem([1, 1], 2, { depot: { x: 15, y: 0 }, maxRouteLength: 15 });
    const call = () => solveSync(problem, { engine: () => [[1, 2]] });
    expectError(call, "UNSUPPORTED", /did not honour .* maxRouteLength/);
  });

  test("passes its exception on", async () => {
    const failure = new Error("no licence");
    await expect(
      solve(lineProblem([1], 1), { engine: () => Promise.reject(failure) }),
    ).rejects.toBe(failure);
  });

  test("is abandoned on abort, even if it never ends", async () => {
    const controller = new AbortController();
    const engine = () => new Promise(() => {});
    const pending = solve(lineProblem([1], 1), { engine, signal: controller.signal });
    controller.abort();
    await expect(pending).rejects.toMatchObject({ name: "AbortError" });
  });
});

describe("a customer's pieces that lie apart in a route", () => {
  test.each([
    { nodes: [1, 3, 4, 2], merged: [1, 2, 3] },
    { nodes: [3, 1, 4, 2], merged: [2, 3, 1] },
    { nodes: [2, 3, 1, 4], merged: [1, 2, 3] },
  ])("merge where it costs least: $nodes", ({ nodes, merged }) => {
    // Nodes 1 and 2 are the first customer, on the way between the depot and the second.
    const problem = lineProblem([2, 1, 1], 9);
    Object.assign(problem.customers[2], { x: 20, y: 20 });
    const plan = solveSync(problem, { split: ones, engine: () => [nodes] });
    checkPlan(problem, plan);
    expect(order(plan)).toEqual([merged]);
  });

  test("merge when two customers alternate", () => {
    const problem = lineProblem([3, 3], 9);
    const plan = solveSync(problem, { split: ones, engine: () => [[1, 4, 2, 5, 3, 6]] });
    checkPlan(problem, plan);
    expect(plan.cost).toBe(40);
  });

  test("make two routes if the one would lose its road", () => {
    // Customer 1 is the only link between each two of the others.
    const places = [0, 1, 2, 3, 4];
    const matrix = places.map((i) => places.map((j) => (i > 1 && j > 1 ? null : 1)));
    const problem = matrixProblem(matrix, [2, 1, 1, 1], 9);
    const plan = solveSync(problem, { split: ones, engine: () => [[3, 1, 4, 2, 5]] });
    checkPlan(problem, plan);
    expect(order(plan)).toEqual([[2, 1, 3], [4]]);
  });
});
