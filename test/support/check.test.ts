// The other tests lean on these two, so they must be able to fail.
import { expect, test } from "vitest";
import { checkPlan } from "./check.js";
import { optimalCost } from "./exhaustive.js";
import { lineProblem, matrixProblem } from "./problems.js";

const problem = lineProblem([3, 1], 2);
const plan = {
  cost: 60,
  distance: 60,
  routes: [
    { stops: [{ customer: 1, quantity: 2 }], load: 2, distance: 20 },
    {
      stops: [1, 2].map((customer) => ({ customer, quantity: 1 })),
      load: 2,
      distance: 40,
    },
  ],
};

test("checkPlan passes a right plan", () => {
  expect(() => checkPlan(problem, plan)).not.toThrow();
});

test.each([
  [{ capacity: 1.999999 }, /capacity/],
  [{ customers: lineProblem([3, 1.000001], 2).customers }, /demand/],
  [{ maxVehicles: 1 }, /too many routes/],
  [{ maxRouteLength: 39.9 }, /too long/],
  [{ maxVisits: 1 }, /too many stops/],
  [{ minDelivery: 2 }, /minDelivery/],
  [{ stopCost: 1 }, /cost/],
  [{ vehicleCost: 1 }, /cost/],
  [{ depot: { x: 1, y: 0 } }, /distance/],
])("checkPlan fails it under %j", (change, message) => {
  expect(() => checkPlan({ ...problem, ...change }, plan)).toThrow(message);
});

test("optimalCost agrees with cases worked out by hand", () => {
  const rows = [0, 1, 2, 3].map((i) => [0, 1, 2, 3].map((j) => (i && j ? 1 : 10)));
  const cost = (more) => optimalCost(matrixProblem(rows, [2, 2, 2], 3, more));
  expect(cost({})).toBe(42);
  expect(cost({ maxVisits: 1 })).toBe(60);
  expect(cost({ minDelivery: 2 })).toBe(60);
  expect(cost({ maxRouteLength: 20 })).toBe(60);
  expect(cost({ stopCost: 100 })).toBe(360);
  expect(cost({ vehicleCost: 5 })).toBe(52);
  expect(cost({ maxVehicles: 2, maxVisits: 1 })).toBe(Infinity);
});
