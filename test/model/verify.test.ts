import { expect, test } from "vitest";
import { verify } from "../../lib/index.js";
import { expectError } from "../support/errors.js";
import { lineProblem, matrixProblem } from "../support/problems.js";

/** Each route is a list of [customer, quantity]. */
const planOf = (...routes) => ({
  routes: routes.map((stops) => ({
    stops: stops.map(([customer, quantity]) => ({ customer, quantity })),
  })),
});
const problem = lineProblem([3, 1], 2);
const shared = [1, 2].map((customer) => [customer, 1]);
const plan = planOf([[1, 2]], shared);
const kinds = (result) => result.violations.map(({ kind }) => kind);

test("a right plan is valid, and its cost has every part", () => {
  const priced = { ...problem, vehicleCost: 100, stopCost: 1000 };
  expect(verify(priced, plan)).toEqual({ valid: true, cost: 3260, violations: [] });
});

test.each([
  [{ capacity: 1.5 }, "capacity", "routes[0] carries 2, above the capacity of 1.5"],
  [{ maxVehicles: 1 }, "maxVehicles", "the plan has 2 routes, above the maxVehicles of 1"],
  [{ maxRouteLength: 39 }, "maxRouteLength", "routes[1] has a length of 40, above"],
  [{ maxVisits: 1 }, "maxVisits", "customer 1 has 2 stops, above its maxVisits of 1"],
  [{ minDelivery: 2 }, "minDelivery", "routes[1] leaves 1 at customer 1, where minDelivery"],
])("%j is checked", (limit, kind, message) => {
  const { valid, violations } = verify({ ...problem, ...limit }, plan);
  expect(valid).toBe(false);
  expect(violations[0]).toMatchObject({ kind, message: expect.stringContaining(message) });
});

test("a customer's own limits override the problem's", () => {
  const lenient = lineProblem([3, 1], 2, { maxVisits: 1, minDelivery: 2 });
  Object.assign(lenient.customers[0], { maxVisits: Infinity, minDelivery: 0 });
  expect(verify(lenient, plan).violations).toEqual([]);
});

test("service time counts toward length at every stop, and not toward cost", () => {
  const slow = lineProblem([3, 1], 2, { maxRouteLength: 45 });
  slow.customers[0].serviceTime = 5;
  expect(verify(slow, plan)).toMatchObject({ valid: true, cost: 60 });
  slow.customers[0].serviceTime = 26;
  expect(verify(slow, plan).violations.map(({ route }) => route)).toEqual([0, 1]);
});

test("a route may pass its length limit by rounding error only", () => {
  expect(verify({ ...problem, maxRouteLength: 40 - 1e-9 }, plan).valid).toBe(true);
  expect(verify({ ...problem, maxRouteLength: 40 - 1e-6 }, plan).valid).toBe(false);
});

test("every violation is listed, with its route and customer", () => {
  const ghost = [["ghost", 1]];
  const twice = [1, 2].map((quantity) => [1, quantity]);
  expect(verify(problem, planOf([], ghost, twice, [[2, -1]])).violations).toMatchObject([
    { kind: "emptyRoute", route: 0 },
    { kind: "unknownCustomer", route: 1, customer: "ghost" },
    { kind: "quantity", route: 3, customer: 2 },
    { kind: "repeatedCustomer", route: 2, customer: 1 },
    { kind: "capacity", route: 2 },
    { kind: "demand", customer: 2, message: "customer 2 gets 0, but its demand is 1" },
  ]);
});

test.each([0, NaN, Infinity, 1.0000001])("a quantity of %d is a violation", (quantity) => {
  expect(kinds(verify(lineProblem([1], 2), planOf([[1, quantity]])))).toContain("quantity");
});

test("a stop at a customer with no demand is a violation, and is priced", () => {
  const result = verify(lineProblem([1, 0], 2), planOf(shared));
  expect(result).toMatchObject({ cost: 40, violations: [{ kind: "demand", customer: 2 }] });
});

test("decimals add up exactly, also where the plan has more than the problem", () => {
  const tenths = [1, 2].map((customer) => [customer, customer / 10]);
  expect(verify(lineProblem([0.1, 0.2], 0.3), planOf(tenths)).valid).toBe(true);
  const inTwo = (last) => verify(lineProblem([1], 1), planOf([[1, 0.25]], [[1, last]]));
  expect(inTwo(0.75).valid).toBe(true);
  expect(kinds(inTwo(0.750001))).toEqual(["demand"]);
});

test("stated figures are checked", () => {
  const stated = (cost, load) => ({
    cost,
    distance: 60,
    routes: plan.routes.map((route, index) => ({ ...route, load, distance: 20 * (index + 1) })),
  });
  expect(verify(problem, stated(60, 2)).valid).toBe(true);
  expect(verify(problem, stated(59.99, 2)).violations).toEqual([
    { kind: "statedFigure", message: "the plan states a cost of 59.99, but its stops give 60" },
  ]);
  expect(kinds(verify(problem, stated("60", 1)))).toHaveLength(3);
});

test("a matrix is read from row to column, and a missing road is named", () => {
  const oneWay = matrixProblem(Float64Array.of(0, 1, 8, 16, 0, 2, 4, Infinity, 0), [1, 1], 2);
  expect(verify(oneWay, planOf(shared))).toMatchObject({ valid: true, cost: 7 });
  expect(verify(oneWay, planOf(shared.toReversed()))).toMatchObject({
    cost: Infinity,
    violations: [{ kind: "noRoad", message: expect.stringMatching(/customer 2 to customer 1/) }],
  });
});

test.each([
  ["the date line", { lat: 0, lon: 179.5 }, { lat: 0, lon: -179.5 }, 1],
  ["a pole", { lat: 89, lon: 10 }, { lat: 89, lon: -170 }, 2],
  ["half the Earth", { lat: 30, lon: 20 }, { lat: -30, lon: -160 }, 180],
  ["a metre", { lat: 50, lon: 8 }, { lat: 50.00001, lon: 8 }, 0.00001],
])("great-circle distance is right across %s", (_, depot, place, degrees) => {
  const { cost } = verify(
    { depot, customers: [{ ...place, demand: 1 }], capacity: 1 },
    planOf([[1, 1]]),
  );
  expect(cost).toBeCloseTo((2 * degrees * Math.PI * 6371.0088) / 180, 8);
});

test("rounded distance rounds each leg, halves upward", () => {
  const rounded = lineProblem([1], 1, { distance: "rounded", depot: { x: 7.5, y: 0 } });
  expect(verify(rounded, planOf([[1, 1]])).cost).toBe(6);
});

test.each([
  ["plan must be an object", undefined],
  ["plan.routes must be an array", {}],
  ["plan.routes[0].stops must be an array", { routes: [{}] }],
  ["plan.routes[0].stops[0].customer", planOf([[null, 1]])],
  ["plan.routes[0].stops[0].quantity", planOf([[1, "1"]])],
])("what is not a plan is refused: %s", (message, notAPlan) => {
  expectError(() => verify(problem, notAPlan), "INVALID_PROBLEM", message);
});
