import { expect, test } from "vitest";
import { solveSync } from "../../lib/index.js";
import { compile } from "../../lib/model/compile.js";
import { flattenInitial } from "../../lib/solve/initial.js";
import { checkPlan } from "../support/check.js";
import { lineProblem, scatteredProblem } from "../support/problems.js";

test("stops are mapped to locations and units, without the customers that have gone", () => {
  const model = compile(lineProblem([0, 2.5, 4], 10));
  const route = (...stops) => ({
    stops: stops.map(([customer, quantity]) => ({ customer, quantity })),
  });
  const routes = [
    route([1, 3], ["gone", 1]),
    route(["3", 1e300], [2, 0.001]),
    route(),
    route([2, 1.26], [3, 0]),
  ];
  expect(flattenInitial(model, { routes })).toEqual({
    routeEnds: Int32Array.of(2, 3),
    locations: Int32Array.of(2, 1, 1),
    quantities: Float64Array.of(40, 1, 13),
  });
});

test("after a few orders change, a short search from the old plan wins on average", () => {
  let saved = 0;
  for (let seed = 1; seed <= 6; seed++) {
    const problem = scatteredProblem(200, { seed });
    problem.customers = problem.customers.map((order, index) => ({ ...order, id: `c${index}` }));
    const initial = solveSync(problem, { iterations: 100_000 });
    problem.customers.splice(0, 3, ...scatteredProblem(3, { seed: -seed }).customers);
    for (const customer of problem.customers.slice(-4)) customer.demand += 15;
    const plan = solveSync(problem, { initial, iterations: 1000 });
    checkPlan(problem, plan);
    saved += solveSync(problem, { iterations: 1000 }).cost - plan.cost;
  }
  expect(saved).toBeGreaterThan(0);
}, 60_000);

test.each([
  ["joins the route that passes it", {}, 1],
  ["gets its own route if that one is full", { capacity: 2 }, 2],
  ["gets its own route if that one would be too long", { maxRouteLength: 20.1 }, 2],
])("with no search, a new order %s", (_, limits, routes) => {
  const customers = [
    { id: "near", x: 4, y: 0, demand: 1 },
    { id: "far", x: 10, y: 0, demand: 1 },
  ];
  const problem = { depot: { x: 0, y: 0 }, capacity: 10, customers, ...limits };
  // Full truckloads, so that the problem is too large for the exact method.
  for (let y = 1; y <= 8; y++) customers.push({ id: `${y}`, x: -1, y, demand: problem.capacity });
  const initial = solveSync(problem);
  customers.push({ id: "new", x: 7, y: 2, demand: 1 });
  const plan = solveSync(problem, { initial, iterations: 0 });
  checkPlan(problem, plan);
  expect(plan.routes).toHaveLength(8 + routes);
});
