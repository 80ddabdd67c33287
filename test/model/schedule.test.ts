import { describe, expect, test } from "vitest";
import { completePlan } from "../../lib/model/complete.js";
import { lineDay, tripsOf } from "../support/days.js";

/** The times of one vehicle that makes these trips: each one's start, stops and end. */
function timesOf(problem, ...trips) {
  return completePlan(problem, tripsOf(problem, ...trips)).plan.routes.map((route) => [
    route.startTime,
    ...route.stops.map((stop) => [stop.arrivalTime, stop.startTime, stop.endTime]),
    route.endTime,
  ]);
}

const startOf = (problem, ...trips) => timesOf(problem, ...trips)[0][0];
const withWindows = (...windows) => lineDay(windows.map((timeWindows) => ({ timeWindows })));

describe("a vehicle leaves", () => {
  test("at the start of its shift if it need not wait", () => {
    expect(startOf(lineDay([{}], { shift: [7, 100] }), [1])).toBe(7);
  });

  test("just late enough not to wait", () => {
    expect(timesOf(withWindows([[50, 90]]), [1])).toEqual([[40, [50, 50, 50], 60]]);
  });

  test("as late as an earlier stop allows, and then waits", () => {
    const times = timesOf(withWindows([[0, 25]], [[100, 110]]), [1, 2]);
    expect(times).toEqual([[15, [25, 25, 25], [35, 100, 100], 120]]);
  });

  test.each([
    [
      "the second",
      [
        [10, 20],
        [85, 95],
      ],
      80,
    ],
    [
      "the nearer of two that both leave a wait",
      [
        [10, 20],
        [40, 60],
        [200, 300],
      ],
      50,
    ],
    [
      "unsorted and overlapping ones",
      [
        [70, 88],
        [10, 20],
        [60, 75],
        [null, 12],
      ],
      78,
    ],
  ])("for the window that makes its day shortest: %s", (_, windows, start) => {
    expect(startOf(withWindows(windows, [[100, 110]]), [1, 2])).toBe(start);
  });

  test("for the earliest of days that are equally short", () => {
    const windows = [
      [30, 40],
      [130, 140],
    ];
    expect(
      startOf(
        withWindows(windows, [
          [60, 60],
          [160, 160],
        ]),
        [1, 2],
      ),
    ).toBe(30);
  });

  test("for no window that would end its day after its shift", () => {
    const customers = [
      {
        timeWindows: [
          [10, 10],
          [100, 100],
        ],
      },
      {
        timeWindows: [
          [50, 50],
          [110, 110],
        ],
      },
    ];
    expect(startOf(lineDay(customers, { shift: [0, 130] }), [1, 2])).toBe(90);
    expect(startOf(lineDay(customers, { shift: [0, 129] }), [1, 2])).toBe(0);
  });

  test("late enough not to wait for the goods of a later trip", () => {
    const problem = lineDay([{ releaseTime: 5 }, { releaseTime: 100 }], {
      maxTrips: 2,
      reloadTime: 8,
    });
    expect(timesOf(problem, [1], [2])).toEqual([
      [72, [82, 82, 82], 92],
      [100, [120, 120, 120], 140],
    ]);
  });
});

test("service takes its time plus that of each unit", () => {
  const problem = lineDay([{ demand: 2.5, serviceTime: 3, serviceTimePerUnit: 2 }]);
  expect(timesOf(problem, [1])).toEqual([[0, [10, 10, 18], 28]]);
});

test("setup follows arrival, and is skipped only after a stop at the same place", () => {
  const problem = lineDay([0, 0, 10].map((x) => ({ x, setupTime: 4 })));
  expect(timesOf(problem, [1, 2, 3])).toEqual([[0, [0, 4, 4], [4, 4, 4], [14, 18, 18], 28]]);
});

test("with a matrix, the same place is the same location, at no distance from itself", () => {
  const problem = {
    customers: [1, 1, 2].map((location) => ({ location, demand: 1, setupTime: 4 })),
    capacity: 9,
    durations: [
      [9, 5, 7],
      [5, 9, 0],
      [7, 0, 9],
    ],
  };
  expect(timesOf(problem, [1, 2, 3])).toEqual([[0, [5, 9, 9], [9, 9, 9], [9, 13, 13], 20]]);
});

test("speed turns distance into time, and durations leave distance to the matrix", () => {
  expect(timesOf(lineDay([{}], {}, { speed: 4 }), [1])).toEqual([[0, [2.5, 2.5, 2.5], 5]]);
  const roads = {
    matrix: [
      [0, 100],
      [200, 0],
    ],
    durations: Float64Array.of(0, 1, 2, 0),
  };
  const problem = { customers: [{ demand: 1 }], capacity: 1, ...roads };
  const { plan } = completePlan(problem, tripsOf(problem, [1]));
  expect([plan.distance, plan.routes[0].endTime]).toEqual([300, 3]);
});

test("only the last trip goes to the vehicle's end", () => {
  const depots = [
    { x: 0, y: 0 },
    { id: "yard", x: 50, y: 0 },
  ];
  const distancesTo = (end) => {
    const problem = lineDay([{}, {}], { end, maxTrips: 2 }, { depot: undefined, depots });
    return completePlan(problem, tripsOf(problem, [1], [2])).plan.routes.map(
      (trip) => trip.distance,
    );
  };
  expect([undefined, "yard", null].map(distancesTo)).toEqual([
    [20, 40],
    [20, 50],
    [20, 20],
  ]);
});

test("rounding never shows a start outside its window", () => {
  const customers = [{ x: 0.1 }, { x: 0.1, y: 0.2, timeWindows: [[0, 0.3]] }];
  expect(timesOf(lineDay(customers), [1, 2])[0][2]).toEqual([0.3, 0.3, 0.3]);
});

test("a stop at an unknown customer stays, and adds nothing", () => {
  const stops = [
    { customer: "gone", quantity: 2 },
    { customer: 1, quantity: 1 },
  ];
  const { plan, trips } = completePlan(lineDay([{ setupTime: 1 }]), { routes: [{ stops }] });
  expect(plan.routes[0]).toMatchObject({
    load: 3,
    distance: 20,
    stops: [stops[0], { startTime: 11 }],
  });
  expect(trips[0].legs.map(({ distance }) => distance)).toEqual([0, 10, 10]);
});
