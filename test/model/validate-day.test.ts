import fc from "fast-check";
import { expect, test } from "vitest";
import { SdvrpError, splitDemands, verify } from "../../lib/index.js";
import { CUSTOMER_FIELDS } from "../../lib/model/declared/customer.js";
import { VEHICLE_FIELDS } from "../../lib/model/declared/vehicle.js";
import { PROBLEM_FIELDS } from "../../lib/model/problem.js";
import { validateProblem } from "../../lib/model/validate.js";
import { lineDay } from "../support/days.js";
import { expectError } from "../support/errors.js";
import { runs } from "../support/problems.js";

const withOrder = (fields) => lineDay([{}, { id: "inn", ...fields }]);
const withVan = (fields) => lineDay([{}], fields);
const withFields = (fields) => lineDay([{}], {}, fields);
const square = (size) => new Float64Array(size * size);
const names = (count) => Array.from({ length: count }, (_, index) => `n${index}`);
const measures = (count) => Object.fromEntries(names(count).map((name) => [name, 1]));
const onEarth = {
  depot: { lat: 0, lon: 0 },
  customers: [{ lat: 1, lon: 1, demand: 1 }],
  capacity: 1,
};

test.each([
  [
    /customers\[1\].timeWindows\[1\] .* got \[9, 5\] \(customer "inn"\)/,
    withOrder({
      timeWindows: [
        [0, 1],
        [9, 5],
      ],
    }),
  ],
  [/timeWindows\[0\] .* got \[NaN, 5\]/, withOrder({ timeWindows: [[NaN, 5]] })],
  [/timeWindows\[0\] must be \[open, close\].* got 3/, withOrder({ timeWindows: [3, 5] })],
  [/timeWindows must be an array of at least one/, withOrder({ timeWindows: [] })],
  [/"dueDate"; did you mean "timeWindows"/, withOrder({ dueDate: 5 })],
  [/"time_window"; did you mean "timeWindows"/, withOrder({ time_window: [0, 5] })],
  [/releaseTime .* got Infinity/, withOrder({ releaseTime: Infinity })],
  [/customers\[1\].lot must be a number above 0/, withOrder({ lot: 0 })],
  [/skills\[1\] .* got 5/, withOrder({ skills: ["a", 5] })],
  [/extraLoad\["kg"\] .* got -1/, withOrder({ extraLoad: { kg: -1 } })],
  [/extraLoad must be an object of numbers/, withOrder({ extraLoad: new Map([["kg", 1]]) })],
  [
    /measure "kgs", which no vehicle.* they have "kg"/,
    lineDay([{ extraLoad: { kgs: 1 } }], { extraCapacity: { kg: 1 } }),
  ],
  [/partial is for an order with a dropCost.*"inn"/, withOrder({ partial: true })],
  [/location is a row of the matrix/, withOrder({ location: 1 })],
  [
    /customers\[1\].location .* below 2, got 2 \(id "inn"\)/,
    { ...withOrder({ location: 2 }), matrix: square(2) },
  ],
  [/vehicles\[0\].shift .* got \[8, 7\] \(vehicle "van"\)/, withVan({ shift: [8, 7] })],
  [/vehicles\[0\].count .* got 1.5/, withVan({ count: 1.5 })],
  [/vehicles\[0\].capacity .* unless problem.capacity/, withVan({ capacity: undefined })],
  [/vehicles\[0\].end must be the id of a depot, 1, got "yard"/, withVan({ end: "yard" })],
  [/vehicles\[1\].id must be unique/, withFields({ vehicles: [{ id: 2 }, {}], capacity: 1 })],
  [/vehicles must have a vehicle/, withFields({ vehicles: [] })],
  [/depot or depots, got both/, withFields({ depots: [{ x: 0, y: 0 }] })],
  [
    /depots\[1\].id must be unique/,
    withFields({ depot: undefined, depots: [{ id: "a" }, { id: "a" }] }),
  ],
  [
    /depots\[1\] must have { x, y }/,
    withFields({ depot: undefined, depots: [{ x: 0, y: 0 }, {}] }),
  ],
  [
    /matrix must have 3 × 3 entries, for each depot/,
    withFields({ depot: undefined, depots: [{}, {}], matrix: square(2) }),
  ],
  [/durations must have 2 × 2 entries/, withFields({ matrix: square(2), durations: square(3) })],
  [
    /durations must have 3 × 3 entries, like problem.matrix/,
    { ...withOrder({ location: 1 }), matrix: square(3), durations: square(2) },
  ],
  [/durations\[1\]\[0\] .* got NaN/, withFields({ durations: Float64Array.of(0, 1, NaN, 0) })],
  [/speed is for a problem without durations/, withFields({ speed: 1, durations: square(2) })],
  [/speed must be a number above 0/, withFields({ speed: 0 })],
  [/timeUnit must be "seconds", "minutes" or "hours"/, withFields({ timeUnit: "days" })],
  [
    /maxRouteLength .* beside vehicles; .* maxDuration or a maxDistance/,
    withFields({ maxRouteLength: 5 }),
  ],
  [/shift needs travel times/, { ...onEarth, vehicles: [{ shift: [0, 1] }] }],
])("INVALID_PROBLEM: %s", (message, problem) => {
  expectError(() => validateProblem(problem), "INVALID_PROBLEM", message);
});

test.each([
  [/10,001 kinds/, withFields({ vehicles: new Array(10_001) })],
  [/1,001 depots/, withFields({ depot: undefined, depots: new Array(1001) })],
  [/4,097 different skills/, withOrder({ skills: names(4097) })],
  [
    /17 different measures/,
    lineDay([{ extraLoad: measures(17) }], { extraCapacity: measures(17) }),
  ],
  [/101 windows/, withOrder({ timeWindows: names(101).map((_, at) => [at, at]) })],
])("LIMIT_EXCEEDED: %s", (message, problem) => {
  expectError(() => validateProblem(problem), "LIMIT_EXCEEDED", message);
});

test.each([
  [
    "Infinity as JSON writes it",
    JSON.parse(
      JSON.stringify(
        lineDay([{ timeWindows: [[-Infinity, Infinity]], maxVisits: Infinity }], {
          count: Infinity,
          maxTrips: Infinity,
          maxDuration: Infinity,
          shift: [0, Infinity],
        }),
      ),
    ),
  ],
  ["a fleet on Earth without times", { ...onEarth, vehicles: [{ maxDistance: 500 }] }],
  [
    "more orders than a matrix may have rows",
    {
      customers: names(6000).map(() => ({ location: 1, demand: 1 })),
      capacity: 1,
      matrix: square(2),
    },
  ],
])("%s is accepted", (_, problem) => {
  expect(validateProblem(problem)).toBe(problem);
});

test("a time field is found behind the getter of a class", () => {
  class Order {
    x = 10;
    y = 0;
    demand = 1;
    get timeWindows() {
      return [[0, 9]];
    }
  }
  const problem = { depot: { x: 0, y: 0 }, customers: [new Order()], capacity: 1 };
  expect(verify(problem, { routes: [{ stops: [{ customer: 1, quantity: 1 }] }] }).valid).toBe(
    false,
  );
});

test("any value in any field gives pieces or an SdvrpError", () => {
  const changes = [
    [withFields, PROBLEM_FIELDS],
    [withVan, VEHICLE_FIELDS],
    [withOrder, CUSTOMER_FIELDS],
  ].flatMap(([apply, fields]) =>
    Object.keys(fields).map((name) => (value) => apply({ [name]: value })),
  );
  const value = fc.anything({ withBigInt: true, withTypedArray: true, withSparseArray: true });
  fc.assert(
    fc.property(fc.constantFrom(...changes), value, (change, anything) => {
      try {
        return splitDemands(change(anything)).every(({ quantity }) => quantity > 0);
      } catch (error) {
        return error instanceof SdvrpError;
      }
    }),
    runs(5000),
  );
});
