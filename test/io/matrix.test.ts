import { describe, expect, test } from "vitest";
import { cellsOf, expectFailure, readTable, town, workbook } from "./files.js";

const DISTANCES = [
  [0, 3000, 9000],
  [8000, 0, 2000],
  [4000, 7000, 0],
];
const DURATIONS = DISTANCES.map((row) => row.map((metres) => metres / 10));
const POINTS = [
  [11.5, 48.1],
  [11.5, 48.15],
  [11.5, 48.2],
];
const NAMES = ["Depot", "A", "B"];

const read = (matrix, options = {}, orders = town()) =>
  readTable(orders, {
    matrix: typeof matrix === "string" || Buffer.isBuffer(matrix) ? matrix : JSON.stringify(matrix),
    ...options,
  });
const problemOf = async (...args) => (await read(...args)).problem;
const scaled = (matrix, factor) => matrix.map((row) => row.map((entry) => entry * factor));
const mapLegs = (make) =>
  DISTANCES.map((row, from) => row.map((metres, to) => make(from, to, metres, metres / 10)));
const reorder = (matrix, rows, columns) =>
  rows.map((row) => columns.map((column) => matrix[row][column]));
const longTable = (header, make) => `${header}\n${mapLegs(make).flat().join("\n")}\n`;
const OSRM = { code: "Ok", distances: DISTANCES, durations: DURATIONS };

test.each([
  [
    "Valhalla's short form",
    {
      sources_to_targets: { distances: scaled(DISTANCES, 0.001), durations: DURATIONS },
      units: "kilometers",
    },
  ],
  [
    "GraphHopper's batch",
    { status: "finished", solution: { distances: DISTANCES, times: DURATIONS } },
  ],
  [
    "openrouteservice in km",
    {
      distances: scaled(DISTANCES, 0.001),
      durations: DURATIONS,
      metadata: { query: { units: "km" } },
    },
  ],
  [
    "Google's traffic",
    {
      status: "OK",
      rows: mapLegs((_, __, value, seconds) => ({
        distance: { value },
        duration: { value: 1 },
        duration_in_traffic: { value: seconds },
      })).map((elements) => ({ elements })),
    },
  ],
  [
    "Google's routes without zeros",
    mapLegs((from, to, metres, seconds) => ({
      originIndex: from || undefined,
      destinationIndex: to || undefined,
      distanceMeters: metres || undefined,
      duration: `${seconds}s`,
    }))
      .flat()
      .reverse(),
  ],
  [
    "a long table in German",
    longTable("Von;Nach;Entfernung (km);Fahrzeit (min)", (from, to, metres, seconds) =>
      [NAMES[from], NAMES[to], metres / 1000, `${seconds / 60}`.replace(".", ",")].join(";"),
    ),
  ],
  [
    "a long table of indexes",
    longTable("from_index,to_index,meters,seconds", (...leg) => leg.join()),
  ],
  [
    "a long table with units in its cells",
    longTable(
      "From,To,Distance,Time",
      (from, to, metres, seconds) => `${NAMES[from]},${NAMES[to]},${metres / 1000} km,${seconds} s`,
    ),
  ],
])("keeps both distances and durations of %s", async (_, matrix) => {
  const problem = await problemOf(matrix, {
    cost: "distance",
    distanceUnit: "m",
    timeUnit: "seconds",
  });
  const close = (expected) => expected.map((row) => row.map((entry) => expect.closeTo(entry, 6)));
  expect(problem).toMatchObject({ matrix: close(DISTANCES), durations: close(DURATIONS) });
});

describe("where OSRM gives both", () => {
  test("a call that was possible before keeps durations as its one matrix", async () => {
    const { problem, notes } = await read(OSRM);
    expect([problem.matrix, problem.durations, problem.vehicles]).toEqual([
      DURATIONS,
      undefined,
      undefined,
    ]);
    expect(notes).toMatch(/using durations.*--cost/);
  });

  test("a day keeps both, and pays for time unless told otherwise", async () => {
    const orders = town(["Slot", "8-9"], ["Service (min)", "5"]);
    const day = {
      matrix: DISTANCES,
      durations: DURATIONS,
      timeUnit: "seconds",
      customers: [{ timeWindows: [[28800, 32400]], serviceTime: 300 }, {}],
    };
    expect(await problemOf(OSRM, {}, orders)).toMatchObject({
      ...day,
      vehicles: [{ distanceCost: 0, timeCost: 1 }],
    });
    const byDistance = await problemOf(OSRM, { cost: "distance" }, orders);
    expect([byDistance, byDistance.vehicles]).toMatchObject([day, undefined]);
  });

  test("a function that fetches them gives the same problem as their file", async () => {
    const orders = town(["Slot", "8-9"]);
    const asked = [];
    const matrix = async (places) => asked.push(...places) && OSRM;
    expect((await readTable(orders, { matrix })).problem).toEqual(
      await problemOf(OSRM, {}, orders),
    );
    expect(asked.map(({ lon, lat }) => [lon, lat])).toEqual(POINTS);
  });
});

test("beside durations, a speed goes unused", async () => {
  const { problem, notes } = await read({ durations: DURATIONS }, { speed: "40km/h" });
  expect([problem.durations, problem.speed]).toEqual([DURATIONS, undefined]);
  expect(notes).toMatch(/speed is not used/);
});

test("with maxRouteLength, GraphHopper's distances are still the one matrix", async () => {
  const problem = await problemOf(
    { distances: DISTANCES, times: DURATIONS },
    { maxRouteLength: 1e5 },
  );
  expect([problem.matrix, problem.durations]).toEqual([DISTANCES, undefined]);
});

describe("an answer's rows and columns", () => {
  const waypoints = (order, shift = 0.0003) =>
    order.map((at) => ({ location: [POINTS[at][0] + shift, POINTS[at][1]] }));
  const answer = (rows, columns, shift) => ({
    durations: reorder(DURATIONS, rows, columns),
    sources: waypoints(rows, shift),
    destinations: waypoints(columns, shift),
  });

  test("are matched to the places, and to each other", async () => {
    expect((await problemOf(answer([2, 0, 1], [1, 2, 0]))).matrix).toEqual(DURATIONS);
  });

  test("are taken in order, with a warning, if they lie elsewhere", async () => {
    const { problem, details } = await read(answer([0, 1, 2], [0, 1, 2], 1));
    expect([problem.matrix, details.warnings]).toEqual([
      DURATIONS,
      [expect.stringMatching(/not where the orders are/)],
    ]);
  });

  test("must be the same places", () =>
    expectFailure(
      read({ ...answer([0, 1, 2], [0, 1, 2]), destinations: waypoints([0, 1, 2], 1) }),
      "PARSE_ERROR",
      /not the same places/,
    ));
});

test.each([
  [{ code: "NoSegment", message: "No road near 1" }, /NoSegment: No road near 1/],
  [
    { error_code: 171, error: "No edges", status_code: 400, status: "Bad Request" },
    /171: No edges/,
  ],
  [{ error: { code: 6004, message: "Too many" } }, /6004: Too many/],
  [{ message: "Cannot find point 2", hints: [] }, /Cannot find point 2/],
  [{ status: "REQUEST_DENIED", error_message: "No key", rows: [] }, /REQUEST_DENIED: No key/],
  [
    [{ error: { code: 400, status: "INVALID_ARGUMENT", message: "Bad origin" } }],
    /INVALID_ARGUMENT: Bad origin/,
  ],
  [
    { status: "OK", rows: [{ elements: [{ status: "NOT_FOUND" }] }] },
    /origin 0 to destination 0.*NOT_FOUND/,
  ],
  [{ code: "Ok", durations: DURATIONS.slice(0, 1) }, /square/],
  [
    {
      code: "Ok",
      durations: [
        [0, 1],
        [1, 0],
      ],
    },
    /expected 3 rows/,
  ],
  ["from,to,km\nDepot,A,1\nA,B,1\nDepot,A,2", /row 4.*also in row 2/],
  ["from,to,km\nDepto,A,1\na,depot,1\nA,B,1\nB,A,1", /"Depto", which is no order/],
  ["from,to,km\nDepot,A,1\nA,Depot,1", /labelled "B"/],
])("%j is refused with its cause", (matrix, message) =>
  expectFailure(read(matrix), "PARSE_ERROR", message),
);

test("a leg that a service did not find is no road", async () => {
  const legs = mapLegs((from, to, distanceMeters) => ({
    originIndex: from,
    destinationIndex: to,
    distanceMeters,
  })).flat();
  legs[5] = { originIndex: 1, destinationIndex: 2, condition: "ROUTE_NOT_FOUND" };
  expect((await problemOf(legs)).matrix[1]).toEqual([8000, 0, null]);
});

test("a long table that lists legs one way is symmetric, and else what it lacks is no road", async () => {
  const oneWay = "from,to,km\nDepot,A,1\nDepot,B,2\nB,A,3\n";
  expect((await problemOf(oneWay)).matrix).toEqual([
    [0, 1, 2],
    [1, 0, 3],
    [2, 3, 0],
  ]);
  const { problem, details } = await read(`${oneWay}A,Depot,4`);
  expect([problem.matrix[1], details.warnings]).toEqual([
    [4, 0, null],
    [expect.stringMatching(/no leg from "A" to "B"/)],
  ]);
});

test("orders at one address share a row, with labels or without", async () => {
  const orders = "Order no,Customer,qty\n,Depot,\n1,A,1\n2,B,1\n3,A,1";
  const labelled = [["", ...NAMES], ...DISTANCES.map((row, at) => [NAMES[at], ...row])].join("\n");
  for (const matrix of [labelled, DISTANCES, { distances: DISTANCES }]) {
    const problem = await problemOf(matrix, {}, orders);
    expect([problem.matrix, problem.customers.map(({ location }) => location)]).toEqual([
      DISTANCES,
      [1, 2, 1],
    ]);
  }
});

test("a plain matrix beside hours must be said to be distances or times", async () => {
  const orders = town(["Slot", "8-9"]);
  await expectFailure(read(DISTANCES, {}, orders), "INVALID_PROBLEM", /--speed.*--durations/);
  expect(await problemOf(DISTANCES, { speed: "36km/h", distanceUnit: "m" }, orders)).toMatchObject({
    speed: 600,
  });
  expect(await problemOf(DISTANCES, { durations: DURATIONS }, orders)).toMatchObject({
    matrix: DISTANCES,
    durations: DURATIONS,
    timeUnit: "minutes",
  });
  const sheets = await workbook({
    "Times (s)": cellsOf(DURATIONS.join("\n")),
    Distances: cellsOf(DISTANCES.join("\n")),
  });
  expect(await problemOf(sheets, {}, orders)).toMatchObject({
    matrix: DISTANCES,
    durations: DURATIONS,
    timeUnit: "seconds",
  });
});

describe("a stand-in for a missing road", () => {
  const warningsOf = async (isMissing, entry) =>
    (
      await read(
        mapLegs((from, to, metres) => (from !== to && isMissing(from, to) ? entry : metres)),
      )
    ).details.warnings;

  test.each([
    [99999, (_, to) => to === 2, /customer "B" is/],
    [1e9, (from) => from === 2, /customer "B" is/],
    [2 ** 32 - 1, (from, to) => from * to === 0, /customers "A" and "B" are/],
    [123456789012, (_, to) => to === 1, /customer "A" is/],
  ])(
    "of %d is warned of where nothing else leads to a customer and back",
    async (entry, isMissing, message) => {
      expect(await warningsOf(isMissing, entry)).toEqual([expect.stringMatching(message)]);
    },
  );

  test("is not, where there is a way round, nor is a long road", async () => {
    expect(await warningsOf((from, to) => from === 0 && to === 2, 1e9)).toEqual([]);
    expect(await warningsOf((_, to) => to === 2, 812345)).toEqual([]);
  });
});
