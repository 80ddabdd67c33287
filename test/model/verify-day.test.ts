import { describe, expect, test } from "vitest";
import { verify } from "../../lib/index.js";
import { lineDay, routeOf, tripsOf } from "../support/days.js";
import { expectError } from "../support/errors.js";

const judge = (problem, ...trips) => verify(problem, tripsOf(problem, ...trips));
const TWO_DEPOTS = {
  depot: undefined,
  depots: [
    { id: "a", x: 0, y: 0 },
    { id: "b", x: 30, y: 0 },
  ],
};

describe("a broken limit is reported with its excess", () => {
  test.each([
    [
      "timeWindow",
      3,
      "serves customer 2 at 20, 3 after its time window closes at 17",
      lineDay([{}, { timeWindows: [[0, 17]] }]),
    ],
    ["shift", 1, "ends at 45, 1 after its shift ends at 44", lineDay([{}, {}], { shift: [5, 44] })],
    [
      "maxDuration",
      15,
      "lasts 100, 15 above the maxDuration of 85",
      lineDay([{ timeWindows: [[0, 10]] }, { timeWindows: [[80, 90]] }], { maxDuration: 85 }),
    ],
    [
      "maxDistance",
      0.5,
      "40 in distance, 0.5 above the maxDistance of 39.5",
      lineDay([{}, {}], { maxDistance: 39.5 }),
    ],
    ["maxStops", 1, "2 stops, 1 above the maxStops of 1", lineDay([{}, {}], { maxStops: 1 })],
    [
      "extraCapacity",
      50,
      '350 of "kg", 50 above',
      lineDay([{ extraLoad: { kg: 200 } }, { extraLoad: { kg: 150 } }], {
        extraCapacity: { kg: 300 },
      }),
    ],
  ])("%s", (kind, excess, message, problem) => {
    expect(judge(problem, [1, 2]).violations).toMatchObject([
      { kind, excess, route: 0, message: expect.stringContaining(message) },
    ]);
  });

  test("maxTrips, and limits that count over the whole day", () => {
    const { violations } = judge(lineDay([{}, {}], { maxDistance: 59, maxStops: 1 }), [1], [2]);
    expect(violations.map(({ kind, route, excess }) => [kind, route, excess])).toEqual([
      ["maxTrips", 1, 1],
      ["maxStops", 1, 1],
      ["maxDistance", 1, 1],
    ]);
  });
});

test("a vehicle needs every skill of an order, among hundreds", () => {
  const skills = Array.from({ length: 300 }, (_, index) => `s${index}`);
  expect(judge(lineDay([{ skills }], { skills }), [1]).valid).toBe(true);
  const lacking = skills.filter((skill) => skill !== "s31" && skill !== "s299");
  expect(judge(lineDay([{ skills }], { skills: lacking }), [1]).violations).toMatchObject([
    { kind: "skills", customer: 1, message: expect.stringContaining('"s31" and "s299"') },
  ]);
});

test.each([
  [true, [4, 7]],
  [true, [3, 4, 4]],
  [false, [5, 6]],
  [false, [3, 3, 5]],
])("11 in lots of 4 is valid (%s) as %j", (valid, quantities) => {
  const problem = lineDay([{ demand: 11, lot: 4 }], { maxTrips: null });
  const { violations } = judge(problem, ...quantities.map((quantity) => [[1, quantity]]));
  expect(new Set(violations.map(({ kind }) => kind))).toEqual(new Set(valid ? [] : ["lot"]));
});

test("an extra load is shared in proportion, also in finer units than the problem's", () => {
  const problem = lineDay([{ demand: 5, extraLoad: { kg: 100 } }], {
    maxTrips: 2,
    extraCapacity: { kg: 50 },
  });
  expect(judge(problem, [[1, 2.5]], [[1, 2.5]]).valid).toBe(true);
  expect(judge(problem, [[1, 2]], [[1, 3]]).violations).toMatchObject([{ route: 1, excess: 10 }]);
});

test("cost adds up the vehicles, stops, drops and the longest day", () => {
  const problem = lineDay(
    [{ serviceTime: 5 }, {}, { dropCost: 7 }, { demand: 4, dropCost: 100, partial: true }],
    {},
    {
      vehicles: [
        { id: "van", timeCost: 2, maxTrips: 2, reloadTime: 3 },
        { id: "truck", vehicleCost: 50, distanceCost: 1.5 },
      ],
      capacity: 10,
      vehicleCost: 9,
      stopCost: 0.5,
      balanceCost: 10,
    },
  );
  const routes = [
    routeOf(problem, [1], { vehicle: "van", vehicleNumber: 1 }),
    routeOf(problem, [[4, 3]], { vehicle: "truck" }),
    routeOf(problem, [2], { vehicle: "van", vehicleNumber: 1 }),
  ];
  const [van, truck] = [9 + 60 + 2 * 68, 50 + 1.5 * 80];
  expect(verify(problem, { routes })).toEqual({
    valid: true,
    cost: van + truck + 1.5 + 7 + 25 + 10 * 80,
    violations: [],
  });
});

describe("a shortfall", () => {
  test.each([
    [false, {}, 0, false],
    [true, {}, 1, true],
    [true, { dropCost: 5 }, 0, false],
    [false, { dropCost: 5 }, 1, false],
    [false, { dropCost: 5 }, 1, true],
    [true, { dropCost: 5, partial: true }, 1, false],
  ])(
    "is valid (%s) for %j with %d of 2 delivered, bestEffort %s",
    (valid, order, quantity, bestEffort) => {
      const problem = lineDay([{ demand: 2, ...order }]);
      const plan = quantity > 0 ? tripsOf(problem, [[1, quantity]]) : { routes: [] };
      expect(verify(problem, plan, { bestEffort }).valid).toBe(valid);
    },
  );

  test("must match the plan's list, if it has one", () => {
    const problem = lineDay([{ demand: 2, dropCost: 5 }]);
    const kindsFor = (undelivered) =>
      verify(problem, { routes: [], undelivered }).violations.map(({ kind }) => kind);
    expect(kindsFor([{ customer: 1, quantity: 2 }])).toEqual([]);
    for (const list of [[], [{ customer: 1, quantity: 1 }], [null], "none"])
      expect(kindsFor(list)).toEqual(["statedFigure"]);
  });

  test("is no option by another name", () => {
    expectError(
      () => verify(lineDay([]), { routes: [] }, { bestEfort: true }),
      "INVALID_OPTIONS",
      /bestEffort/,
    );
  });
});

describe("stated times", () => {
  const problem = lineDay(
    [
      {
        timeWindows: [
          [30, 40],
          [60, 70],
        ],
        releaseTime: 4,
        serviceTime: 2,
      },
    ],
    { shift: [2, 100], timeCost: 1 },
  );
  const withTimes = (route, stop) =>
    verify(problem, { routes: [{ ...route, stops: [{ customer: 1, quantity: 1, ...stop }] }] });

  test("may be any that are feasible, and set the cost", () => {
    expect(withTimes({}, {})).toMatchObject({ valid: true, cost: 42 });
    expect(withTimes({}, { startTime: 65 })).toMatchObject({ valid: true, cost: 42 });
    const times = { arrivalTime: 15, startTime: 61, endTime: 63 };
    expect(withTimes({ startTime: 5, endTime: 73 }, times)).toMatchObject({
      valid: true,
      cost: 88,
    });
  });

  test.each([
    [[["releaseTime", 1]], { startTime: 3 }, {}],
    [
      [
        ["shift", 1],
        ["releaseTime", 3],
      ],
      { startTime: 1 },
      {},
    ],
    [[["timeWindow", 2]], { startTime: 5 }, { startTime: 28 }],
    [[["timeWindow", 4]], { startTime: 5 }, { startTime: 44 }],
    [[["timeWindow", 3]], { startTime: 5 }, { startTime: 57 }],
    [[["travelTime", 5]], { startTime: 25 }, { startTime: 30 }],
    [[["statedFigure", undefined]], { endTime: 43 }, {}],
    [[["statedFigure", undefined]], {}, { arrivalTime: 29 }],
    [[["statedFigure", undefined]], { startTime: "08:00" }, {}],
  ])("break %j", (faults, route, stop) => {
    expect(withTimes(route, stop).violations.map(({ kind, excess }) => [kind, excess])).toEqual(
      faults,
    );
  });

  test("leave time to reload", () => {
    const day = lineDay([{}, {}], { maxTrips: 2, reloadTime: 5 });
    const { routes } = tripsOf(day, [1], [2]);
    const { violations } = verify(day, { routes: [routes[0], { ...routes[1], startTime: 22 }] });
    expect(violations).toMatchObject([{ kind: "travelTime", route: 1, excess: 3 }]);
  });

  test("are the caller's own notes in a problem without a clock, as vehicles are", () => {
    const plain = { ...lineDay([{}]), vehicles: undefined, capacity: 1 };
    expect(
      verify(plain, { routes: [routeOf(plain, [1], { startTime: "dawn", vehicle: {} })] }).valid,
    ).toBe(true);
  });
});

test.each([
  ["Unix milliseconds", 1_767_572_160_000, 1],
  ["hours", 0.1, 1e-7],
])("in %s, rounding is no fault but a little lateness is", (_, start, lateness) => {
  const dayUntil = (close) =>
    lineDay(
      [
        { x: 0.1, serviceTime: 0.7 },
        { x: 0.3, timeWindows: [[0, close]] },
        { timeWindows: [[0, 1e15]] },
      ],
      { shift: [start, 1e15] },
    );
  expect(judge(dayUntil(start + 1), [1, 2, 3]).valid).toBe(true);
  expect(judge(dayUntil(start + 1 - lateness), [1, 2, 3]).violations).toMatchObject([
    { kind: "timeWindow" },
  ]);
});

describe("the labels of routes", () => {
  const vehicles = [
    { id: "van", count: 2, maxTrips: 2 },
    { id: 7, depot: "b" },
  ];
  const problem = lineDay([{}, {}], {}, { ...TWO_DEPOTS, vehicles, capacity: 5 });
  const van = { vehicle: "van", vehicleNumber: 1 };

  test.each([
    [[], { vehicle: "7", depot: "b" }, { vehicle: "van" }],
    [[], { ...van, trip: 2 }, { ...van, trip: 1 }],
    [["unknownVehicle"], { vehicle: "bike" }, van],
    [["unknownVehicle"], {}, van],
    [["unknownVehicle"], { ...van, vehicleNumber: 0 }, van],
    [["vehicleCount"], { vehicle: 7 }, { vehicle: 7 }],
    [["vehicleCount"], { ...van, vehicleNumber: 3 }, van],
    [["depot"], { vehicle: 7, depot: "a" }, van],
    [["trip"], { ...van, trip: 1 }, { ...van, trip: 1 }],
  ])("give %j for %j and %j", (kinds, ...labels) => {
    const routes = labels.map((fields, index) => routeOf(problem, [index + 1], fields));
    expect(verify(problem, { routes }).violations.map(({ kind }) => kind)).toEqual(kinds);
  });

  test("tell maxVehicles which trips share a vehicle", () => {
    const isValid = (second) =>
      verify(
        { ...problem, maxVehicles: 1 },
        { routes: [routeOf(problem, [1], van), routeOf(problem, [2], second)] },
      ).valid;
    expect([isValid(van), isValid({ vehicle: "van" })]).toEqual([true, false]);
  });

  test("name the depot where there are no vehicles", () => {
    const open = { ...problem, vehicles: undefined };
    const costFrom = (depot) => verify(open, { routes: [routeOf(open, [1, 2], { depot })] });
    expect(costFrom("b")).toMatchObject({ valid: true, cost: 40 });
    expect(costFrom(undefined).violations).toMatchObject([{ kind: "depot" }]);
  });
});

test("a road is missing if either matrix lacks it", () => {
  const problem = {
    customers: [{ demand: 1 }],
    capacity: 1,
    matrix: [
      [0, 1],
      [1, 0],
    ],
    durations: [
      [0, 1],
      [null, 0],
    ],
  };
  expect(judge(problem, [1])).toMatchObject({ cost: Infinity, violations: [{ kind: "noRoad" }] });
});

test("truncated distances lose all but one decimal", () => {
  expect(
    judge(
      lineDay(
        [
          { x: 2, y: 3.5 },
          { x: 2, y: 1.51 },
        ],
        {},
        { distance: "truncated" },
      ),
      [1, 2],
    ).cost,
  ).toBeCloseTo(4 + 1.9 + 2.5, 12);
});
