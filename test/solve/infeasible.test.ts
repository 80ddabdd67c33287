import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { solveSync } from "../../lib/index.js";
import { compile } from "../../lib/model/compile.js";
import { checkReach } from "../../lib/solve/proofs/reach.js";
import { expectError } from "../support/errors.js";
import { lineProblem, matrixProblem, runs } from "../support/problems.js";

/** A matrix with only these roads of length 1, written as "01" for the one from 0 to 1. */
function withRoads(roads, demands, more = {}) {
  const places = [0, ...demands].map((_, place) => place);
  const matrix = places.map((i) => places.map((j) => (roads.includes(`${i}${j}`) ? 1 : null)));
  return matrixProblem(matrix, demands, 10, more);
}

function withService(problem, serviceTime) {
  return { ...problem, customers: problem.customers.map((order) => ({ ...order, serviceTime })) };
}

test.each([
  ["12 vehicles of 100 cannot carry 1,340", lineProblem([1000, 340], 100, { maxVehicles: 12 })],
  ["1 vehicle of 0.3 cannot carry 0.31", lineProblem([0.31], 0.3, { maxVehicles: 1 })],
  [/customer 2 needs 3 stops .* maxVisits is 2/, lineProblem([1, 21], 10, { maxVisits: 2 })],
  [/customer 1 needs 2 stops .* no stop below 6/, lineProblem([11], 10, { minDelivery: 6 })],
  [
    /2 vehicles of 10 cannot make 3 stops of more than half/,
    lineProblem([6, 6, 6], 10, { maxVehicles: 2, maxVisits: 1 }),
  ],
  [
    "cannot give 300 of serviceTime",
    withService(lineProblem([1, 1, 1], 9, { maxVehicles: 1, maxRouteLength: 200 }), 100),
  ],
  [/customer 2: .* 40, above .* 39/, lineProblem([1, 1], 9, { maxRouteLength: 39 })],
  [/customer 1: .* 21, above/, withService(lineProblem([1], 9, { maxRouteLength: 20 }), 1)],
  [/customer 2: .* 40/, lineProblem([1, 1], 9, { maxRouteLength: 39, distance: "rounded" })],
  [/customer 2: it has no road from the depot/, withRoads("01 10 20", [1, 1])],
  [/customer 2: it has no road back/, withRoads("01 10 12", [1, 1])],
  [/customer 2: it has no road from the depot/, withRoads("01 12 20", [0, 1])],
  [/customer 2: every road there and back passes customer 1/, withRoads("01 10 12 21", [1, 1])],
  [/customer 1: .* of 5,/, withService(withRoads("01 12 20", [1, 1], { maxRouteLength: 4 }), 1)],
])("INFEASIBLE: %s", (message, problem) => {
  expectError(() => solveSync(problem), "INFEASIBLE", message);
});

test("a customer may be reached by way of other deliveries", () => {
  expect(solveSync(withRoads("01 12 23 30", [1, 1, 1])).cost).toBe(4);
});

test("a customer out of range directly may be in range by way of others", () => {
  const problem = matrixProblem(Float64Array.of(0, 1, 50, 1, 0, 1, 1, 50, 0), [1, 1], 2);
  expect(solveSync({ ...problem, maxRouteLength: 3 }).cost).toBe(3);
});

describe("among thousands of customers with rounded distances", () => {
  const row = (step, maxRouteLength) => ({
    depot: { x: 0, y: 0 },
    customers: Array.from({ length: 2500 }, (_, index) => ({ ...step(index + 1), demand: 1 })),
    capacity: 2500,
    distance: "rounded",
    maxRouteLength,
  });

  test.each([
    ["whole", row((i) => ({ x: i < 2500 ? i % 50 : 200, y: 0 }), 250)],
    ["fractional", row((i) => ({ x: i < 2500 ? i / 100 : 9000, y: 0 }), 250)],
  ])("one far out of reach is INFEASIBLE, with %s coordinates", (_, problem) => {
    expectError(() => solveSync(problem), "INFEASIBLE", /customer 2500: .* at least/);
  });

  test.each([
    ["diagonals that round to 1", row((i) => ({ x: i, y: i }), 5000)],
    ["legs that round to 0", row((i) => ({ x: 0.49 * i, y: 0 }), 1)],
  ])("one that is in reach by %s is not refused", (_, problem) => {
    expect(() => checkReach(compile(problem))).not.toThrow();
  });
});

test("a customer with no demand need not be in reach", () => {
  expect(solveSync(withRoads("01 10", [1, 0])).cost).toBe(2);
});

test("with two-way roads, reach is refused exactly when a customer is on no round trip", () => {
  const size = 7;
  const road = fc.tuple(fc.nat(size - 1), fc.nat(size - 1));
  fc.assert(
    fc.property(fc.array(road, { minLength: 8, maxLength: 18 }), (pairs) => {
      const roads = pairs.map(([a, b]) => `${a}${b} ${b}${a}`).join(" ");
      const onTrips = new Set();
      const extend = (trip) => {
        if (roads.includes(`${trip.at(-1)}0`)) for (const place of trip) onTrips.add(place);
        for (let next = 1; next < size; next++) {
          if (!trip.includes(next) && roads.includes(`${trip.at(-1)}${next}`))
            extend([...trip, next]);
        }
      };
      extend([0]);
      const check = () => checkReach(compile(withRoads(roads, new Array(size - 1).fill(1))));
      if (onTrips.size === size) check();
      else expectError(check, "INFEASIBLE", "no route can reach");
    }),
    runs(500),
  );
});

test.each([
  [/maxVehicles of 2/, lineProblem([4, 4, 4, 4, 4], 10, { maxVehicles: 2, maxVisits: 1 })],
  [/roads/, { ...withRoads("01 12 20", [1, 1]), capacity: 1 }],
  [
    /maxVehicles of 1|maxRouteLength of 15/,
    lineProblem([1, 1], 2, { depot: { x: 15, y: 0 }, maxVehicles: 1, maxRouteLength: 15 }),
  ],
])("NO_PLAN_FOUND names the limit in the way: %s", (message, problem) => {
  expectError(() => solveSync(problem), "NO_PLAN_FOUND", message);
});
