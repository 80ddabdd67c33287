import { describe, expect, test } from "vitest";
import { solve, solveSync, verify } from "../../lib/index.js";
import { checkPlan } from "../support/check.js";
import { lineDay, visitsOf } from "../support/days.js";
import { expectError } from "../support/errors.js";
import { lineProblem } from "../support/problems.js";

function planDay(problem, options = {}) {
  const plan = solveSync(problem, { iterations: 500, ...options });
  checkPlan(problem, plan, options);
  expect(verify(problem, plan, { bestEffort: options.bestEffort }).violations).toEqual([]);
  return plan;
}

const TEXTBOOK = lineProblem([1], 10);
const TIMES = ["startTime", "endTime"];

test.each([
  ["nothing new", {}, {}, [], []],
  ["truncated distances", { distance: "truncated" }, {}, [], []],
  ["a lot", { lot: 1 }, {}, [], []],
  [
    "a lock",
    {},
    { initial: { routes: [{ stops: [{ customer: 1, quantity: 1 }], locked: 1 }] } },
    [],
    [],
  ],
  ["vehicles", { vehicles: [{}] }, {}, ["vehicle", "vehicleNumber", "trip"], []],
  ["depots", { depot: undefined, depots: [TEXTBOOK.depot] }, {}, ["depot"], []],
  ["a speed", { speed: 2 }, {}, TIMES, []],
  ["now", {}, { now: 5 }, TIMES, []],
  ["bestEffort", {}, { bestEffort: true }, [], ["undelivered"]],
  ["a dropCost", { customers: [{ x: 1, y: 0, demand: 1, dropCost: 9 }] }, {}, [], ["undelivered"]],
])(
  "with %s, a plan gains only the fields that go with it",
  (_, fields, options, ofRoute, ofPlan) => {
    const plan = planDay({ ...TEXTBOOK, ...fields }, options);
    const keysOf = (object) => new Set(Object.keys(object));
    expect(keysOf(plan)).toEqual(new Set(["cost", "distance", "routes", "stats", ...ofPlan]));
    expect(keysOf(plan.stats).has("changedStops")).toBe(false);
    expect(keysOf(plan.routes[0])).toEqual(new Set(["stops", "load", "distance", ...ofRoute]));
    expect(keysOf(plan.routes[0].stops[0]).size).toBe(ofRoute === TIMES ? 5 : 2);
  },
);

test("one order comes on a truck from one depot and on two trips of a van from another", async () => {
  const problem = {
    depots: [
      { id: "mill", x: 0, y: 0 },
      { id: "yard", x: 30, y: 0 },
    ],
    vehicles: [
      { id: "truck", capacity: 1.2, distanceCost: 2 },
      { id: "van", capacity: 0.4, depot: "yard", maxTrips: 2, reloadTime: 5, shift: [100, 200] },
    ],
    customers: [{ id: "inn", x: 20, y: 0, demand: 2, serviceTimePerUnit: 10 }],
  };
  const plan = await solve(problem, { iterations: 200 });
  expect(plan.cost).toBe(120);
  expect(plan.routes).toMatchObject([
    {
      vehicle: "truck",
      vehicleNumber: 1,
      trip: 1,
      depot: "mill",
      load: 1.2,
      startTime: 0,
      endTime: 52,
    },
    {
      vehicle: "van",
      vehicleNumber: 1,
      trip: 1,
      depot: "yard",
      load: 0.4,
      startTime: 100,
      endTime: 124,
    },
    {
      vehicle: "van",
      vehicleNumber: 1,
      trip: 2,
      depot: "yard",
      load: 0.4,
      startTime: 129,
      endTime: 153,
    },
  ]);
});

test("matrix rows survive orders of 0, several depots and shared locations", () => {
  const matrix = [0, 1, 2, 3].map((from) => [0, 1, 2, 3].map((to) => 10 * from + to + 1));
  const listed = {
    depots: [{}, {}],
    customers: [{ demand: 0 }, { demand: 1 }],
    matrix,
    capacity: 1,
  };
  expect(planDay({ ...listed, vehicles: [{ depot: 2, end: 1 }] }).cost).toBe(14 + 31);
  const customers = [3, 0, 3].map((location) => ({ location, demand: 1 }));
  expect(planDay({ depot: { location: 0 }, customers, matrix, capacity: 3 }).cost).toBe(4 + 31);
  const symmetric = { customers, matrix: matrix.map((row) => row.map(() => 7)), capacity: 3 };
  expect(solveSync(symmetric, { engine: "rtr" }).cost).toBe(14);
});

test("a day with no demand has no routes", () => {
  expect(planDay(lineDay([{ demand: 0, dropCost: 5 }]))).toMatchObject({
    cost: 0,
    routes: [],
    undelivered: [],
  });
});

test("a thousand vehicles may all differ", () => {
  const vehicles = Array.from({ length: 1000 }, (_, index) => ({
    capacity: 1 + index,
    vehicleCost: index,
    skills: [`s${index % 500}`],
  }));
  const orders = [7, 499].map((skill) => ({ demand: 20, skills: [`s${skill}`] }));
  const plan = planDay(lineDay(orders, {}, { vehicles }));
  expect(plan.routes.map(({ vehicle }) => vehicle)).toEqual([500, 508]);
});

const CLASH = [
  { timeWindows: [[10, 10]], demand: 2 },
  { x: -10, timeWindows: [[10, 10]] },
];

describe("what is left has its reason", () => {
  const roads = [
    [0, 1, null],
    [1, 0, null],
    [1, 1, 0],
  ];

  test.each([
    ["no vehicle has the skill", 1, lineDay([{}, { skills: ["crane"] }])],
    ["no vehicle is large enough", 24, lineDay([{}, { demand: 27, lot: 12 }])],
    ["no road leads there", 1, lineDay([{}, {}], {}, { matrix: roads })],
    ["too far to reach", 1, lineDay([{}, {}], { maxDistance: 39 })],
    ["too late to reach", 1, lineDay([{}, { timeWindows: [[0, 19]] }])],
    ["too late to reach", 1, lineDay([{}, {}], { shift: [0, 39] })],
    ["no room left", 3, lineDay([{ demand: 10 }, { demand: 3 }])],
    ["no room left", 1, lineDay([{}, {}], { maxStops: 1 })],
    [
      "no room left",
      1,
      lineDay(
        [1, 2].map(() => ({ extraLoad: { kg: 5 } })),
        { extraCapacity: { kg: 9 } },
      ),
    ],
    ["no room left", 5, lineDay([{ demand: 6 }, { demand: 5, dropCost: 50 }])],
    ["no time left", 1, lineDay(CLASH)],
    ["no time left", 1, lineDay([CLASH[0], { ...CLASH[1], dropCost: 1e6 }])],
    ["not worth its cost", 1, lineDay([{}, { dropCost: 19 }], { shift: [0, 99] })],
    [
      "not worth its cost",
      10,
      lineDay([{}, { demand: 10, dropCost: 45 }], { count: 2, vehicleCost: 9 }),
    ],
  ])("%s (case %#)", (reason, quantity, problem) => {
    expect(planDay(problem, { bestEffort: true }).undelivered).toEqual([
      { customer: 2, quantity, reason },
    ]);
  });

  test("with split none, one stop brings what it can", () => {
    const plan = solveSync(lineDay([{ demand: 25 }], { count: 5, shift: [0, 99] }), {
      split: "none",
      bestEffort: true,
    });
    expect(plan.undelivered).toEqual([{ customer: 1, quantity: 15, reason: "no room left" }]);
  });
});

test("NO_PLAN_FOUND names what was left and the limits that take part", () => {
  const message = /leaves 1 for customer 2 \(no time left\).* count, .*timeWindows.*bestEffort/;
  expectError(() => solveSync(lineDay(CLASH), { iterations: 200 }), "NO_PLAN_FOUND", message);
});

test("an order that may wait does not hide one that may not", () => {
  const problem = lineDay([...CLASH, { dropCost: 0 }]);
  expectError(
    () => solveSync(problem, { iterations: 200 }),
    "NO_PLAN_FOUND",
    /leaves 1 for customer 2 \(no time left\)\./,
  );
});

test.each([
  ["tenths of an hour", 6.1, 0.1],
  ["Unix milliseconds", 1_767_572_160_000.1, 60_000.3],
])("windows that just fit are kept in %s", (_, start, step) => {
  const orders = Array.from({ length: 20 }, (_, index) => {
    const time = start + (2 * index + 1) * step;
    return { x: (index + 1) * step, serviceTime: step, timeWindows: [[time, time]] };
  });
  const plan = planDay(lineDay(orders, { capacity: 20, shift: [start, start + 60 * step] }));
  expect(visitsOf(plan)).toEqual([orders.map((_, index) => index + 1)]);
});
