import { expect, test } from "vitest";
import { verify } from "../../lib/index.js";
import { parsePlan } from "../../lib/io/index.js";
import { checkPlan } from "../support/check.js";
import { expectError } from "../support/errors.js";

const DAY = {
  depots: [
    { id: "west", x: 0, y: 0 },
    { id: "east", x: 30, y: 0 },
  ],
  customers: [
    { id: "a", x: 1, y: 1, demand: 4 },
    { id: "b", x: 25, y: 0, demand: 5 },
    { id: "c", x: 40, y: 0, demand: 6 },
    { id: "d", x: 90, y: 0, demand: 1, dropCost: 7 },
  ],
  capacity: 6,
  vehicles: [
    { id: "van", count: 2 },
    { id: "truck", depot: "east", maxTrips: 2 },
  ],
};
const ROUTES = "Route #1:\nRoute #2: 2\nRoute #3: 3 1 4\n";
const COST = 2 * Math.SQRT2 + 10 + 20 + 7;

test.each([
  ["nothing unusual", ROUTES],
  ["idle vehicles left out", ROUTES.replace("Route #1:\n", "")],
  ["routes counted from 0", ROUTES.replace(/#(\d)/g, (_, number) => `#${number - 1}`)],
  ["the depot at each end", "Route #2: 0 2 0\nRoute #3: 1 3 1 4 1"],
])("route k is vehicle k's day, in a file with %s", (_, text) => {
  const plan = parsePlan(text, DAY);
  checkPlan(DAY, plan);
  expect(plan.routes).toMatchObject([
    { vehicle: "van", vehicleNumber: 2, trip: 1, depot: "west", stops: [{ customer: "a" }] },
    { vehicle: "truck", vehicleNumber: 1, trip: 1, depot: "east", stops: [{ customer: "b" }] },
    { vehicle: "truck", vehicleNumber: 1, trip: 2, depot: "east", stops: [{ customer: "c" }] },
  ]);
  expect(plan.undelivered).toMatchObject([{ customer: "d", quantity: 1 }]);
  expect(plan.cost).toBeCloseTo(COST, 9);
});

test.each([
  ["39.83", true],
  ["398", true],
  ["39828", true],
  ["39826", true],
  ["3982800", true],
  ["40.0", false],
  ["398.3", false],
  ["399", false],
  ["39820", false],
])("a stated cost of %s is right: %s", (cost, isRight) => {
  expect(verify(DAY, parsePlan(`${ROUTES}Cost: ${cost}`, DAY)).valid).toBe(isRight);
});

test("a vehicle past the fleet is read, for verify to judge", () => {
  expect(verify(DAY, parsePlan(ROUTES.replace("#3", "#4"), DAY)).valid).toBe(false);
});

test.each([
  ["Route #3: 3 0 4", DAY, /route 3: expected a customer from 2 to 5, or 1 for a reload, got 0/],
  ["Route #1: 6", DAY, /got 6/],
  [ROUTES, { ...DAY, vehicles: undefined }, /without a count/],
])("refuses %j", (text, problem, message) => {
  expectError(() => parsePlan(text, problem), "PARSE_ERROR", message);
});
