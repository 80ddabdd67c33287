import { truncateSync } from "node:fs";
import { Readable } from "node:stream";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { formatProblem, parseProblem, readProblem } from "../../lib/io/index.js";
import { MAX_FILE_BYTES } from "../../lib/io/limits.js";
import { anyProblem } from "../support/arbitraries.js";
import { legDistance } from "../support/check.js";
import { expectError } from "../support/errors.js";
import { lineProblem, matrixProblem, runs } from "../support/problems.js";
import { failure, SHOPS, scratch } from "./files.js";

const DIMACS = "2 100\n60 90\n0 0\n10 0\n20 -0\n";
const LINE = lineProblem([60, 90], 100);

describe("sources", () => {
  test("a path, a URL, bytes and a stream give the same, whatever the extension", async () => {
    const path = scratch({ "a.csv": DIMACS })("a.csv");
    const stream = Readable.from([Buffer.from(DIMACS.slice(0, 3)), DIMACS.slice(3)]);
    for (const source of [path, pathToFileURL(path), Buffer.from(DIMACS), stream]) {
      expect(await readProblem(source)).toStrictEqual(LINE);
    }
  });

  test("messages start with the path", async () => {
    const at = scratch({ short: "2 100\n60" });
    await expect(readProblem(at("none"))).rejects.toMatchObject(
      failure("PARSE_ERROR", /none: cannot be read: no such file/),
    );
    await expect(readProblem(at("short"))).rejects.toMatchObject(
      failure("PARSE_ERROR", /short: line 2/),
    );
    await expect(readProblem(at())).rejects.toMatchObject(failure("PARSE_ERROR", /directory/));
    await expect(readProblem(7)).rejects.toMatchObject(failure("INVALID_OPTIONS", /source/));
  });

  test("a file past the limit, and a stream without end, are refused", async () => {
    const path = scratch({ big: "" })("big");
    truncateSync(path, MAX_FILE_BYTES + 1);
    async function* endless() {
      const chunk = Buffer.alloc(2 ** 20, " ");
      for (;;) yield chunk;
    }
    for (const source of [path, endless()]) {
      await expect(readProblem(source)).rejects.toMatchObject(failure("LIMIT_EXCEEDED", /64 MiB/));
    }
  });

  test("the example's two files hold one problem", async () => {
    const table = await readProblem("examples/bakery.csv", { capacity: 100 });
    expect(table).toStrictEqual(await readProblem("examples/bakery.json"));
  });
});

test("DIMACS takes any white space, and comments", () => {
  expect(parseProblem("# two shops\r\n2\t100 60\r\n90 0 0 1e1 0\r\n20.0 0\x1a")).toStrictEqual(
    LINE,
  );
});

test.each([
  ["", "PARSE_ERROR", /empty/],
  ["hello", "PARSE_ERROR", /expected JSON, TSPLIB, DIMACS, or a table/],
  [
    "2 100\n60 90\n0 0\n10 0\n20\n",
    "PARSE_ERROR",
    /line 5: expected y for customer 2 of 2, got the end/,
  ],
  ["2 100\n60 lots\n", "PARSE_ERROR", /line 2: expected the demand of customer 2 of 2, got "lots"/],
  ["2 100\n60 -1\n", "PARSE_ERROR", /got "-1"/],
  [`${DIMACS}30 0`, "PARSE_ERROR", /line 6: expected the end of the file/],
  ["1000000000 100\n1", "LIMIT_EXCEEDED", /1,000,000,000 customers/],
  ['{\n"capacity": 1,\n}', "PARSE_ERROR", /line 3: not valid JSON/],
  ['{"capacity": 1, "customers": [{"x": 1}]}', "INVALID_PROBLEM", /customers\[0\].demand/],
  ['{"customers": []}', "INVALID_PROBLEM", /--capacity/],
  ["[[1]]", "INVALID_PROBLEM", /must be an object/],
  [
    "R1\nCUSTOMER\nCUST NO. XCOORD. YCOORD. DEMAND READY TIME\n",
    "PARSE_ERROR",
    /the row of node 0/,
  ],
  [Buffer.from("d0cf11e0a1b11ae1", "hex"), "UNSUPPORTED", /xls/],
  [Buffer.from("PK\x03\x04"), "UNSUPPORTED", /readProblem/],
])("%j is refused", (content, code, message) => {
  expectError(() => parseProblem(content), code, message);
});

describe("options", () => {
  test("override the file", () => {
    const limits = {
      capacity: 7,
      distance: "rounded",
      maxVehicles: 30,
      maxRouteLength: 99,
      vehicleCost: 1,
      stopCost: 2,
      maxVisits: 20,
      minDelivery: 3,
    };
    const customers = LINE.customers.map((customer) => ({ ...customer, serviceTime: 4 }));
    expect(parseProblem(DIMACS, { ...limits, serviceTime: 4 })).toStrictEqual({
      ...LINE,
      ...limits,
      customers,
    });
  });

  test("lift a limit, and swap a distance for a matrix and back", () => {
    const matrix = [
      [0, 1, 2],
      [1, 0, 3],
      [2, 3, 0],
    ];
    const text = JSON.stringify({ ...LINE, distance: "rounded", maxVehicles: 1 });
    const changed = parseProblem(text, { matrix, maxVehicles: Infinity });
    expect(changed).toStrictEqual({ ...LINE, matrix });
    expect(parseProblem(JSON.stringify(changed), { distance: "rounded" })).toStrictEqual({
      ...LINE,
      distance: "rounded",
    });
  });

  test.each([
    [{ capacty: 5 }, /did you mean "capacity"/],
    [{ encoding: "runes" }, /options.encoding/],
    [{ columns: { weight: "kg" } }, /options.columns/],
    [{ depot: "A" }, /only for tables/],
    [{ sheet: "A" }, /only for xlsx/],
  ])("%j is refused", (options, message) => {
    expectError(() => parseProblem(DIMACS, options), "INVALID_OPTIONS", message);
  });
});

describe("formatProblem", () => {
  const anySmall = anyProblem({ mostCustomers: 5, mostDemand: 90, mostCapacity: 60, scale: 10 });
  const distancesOf = (problem) => {
    const positions = [0, ...problem.customers.map((_, index) => index + 1)];
    return positions.flatMap((from) => positions.map((to) => legDistance(problem, from, to)));
  };

  test("JSON reads back with the same meaning", () => {
    const roundTrip = (problem) => {
      const read = parseProblem(formatProblem(problem));
      expect({ ...read, matrix: 0 }).toEqual({ ...problem, matrix: 0 });
      expect(distancesOf(read)).toEqual(distancesOf(problem));
    };
    fc.assert(fc.property(anySmall, roundTrip), runs(100));
  });

  test("JSON keeps the meaning of Infinity", () => {
    const problem = lineProblem([5], 9, { maxVisits: 1, maxVehicles: Infinity });
    problem.customers[0].maxVisits = Infinity;
    const read = parseProblem(formatProblem(problem));
    expect([read.maxVehicles, read.customers[0].maxVisits]).toEqual([
      undefined,
      Number.MAX_SAFE_INTEGER,
    ]);
  });

  test("DIMACS and TSPLIB read back, without the ids", () => {
    const customers = SHOPS.customers.map(({ id, ...customer }) => customer);
    expect(parseProblem(formatProblem(SHOPS, "dimacs"))).toEqual({ ...SHOPS, customers });
    customers[1].serviceTime = 5;
    const limited = {
      ...SHOPS,
      customers,
      distance: "rounded",
      maxVehicles: 3,
      maxRouteLength: 70,
    };
    const roads = matrixProblem(
      [
        [0, 1.5],
        [2, 0],
      ],
      [0],
      5,
    );
    for (const problem of [limited, roads]) {
      expect(parseProblem(formatProblem(problem, "tsplib"))).toEqual(problem);
    }
  });

  test.each([
    ["dimacs", { maxVehicles: 2 }, /maxVehicles/],
    ["dimacs", { distance: "rounded" }, /rounded/],
    ["dimacs", { depot: { lat: 0, lon: 0 }, customers: [] }, /lat/],
    ["tsplib", { stopCost: 2 }, /stopCost/],
    ["tsplib", { vehicleCost: 2 }, /vehicleCost/],
    ["tsplib", { maxVisits: 2 }, /maxVisits/],
    ["tsplib", { minDelivery: 2 }, /minDelivery/],
    [
      "tsplib",
      {
        matrix: [
          [0, null],
          [1, 0],
        ],
      },
      /missing road/,
    ],
  ])("%s refuses to drop %j", (format, more, message) => {
    expectError(() => formatProblem(lineProblem([5], 9, more), format), "UNSUPPORTED", message);
  });

  test("refuses an unknown format, and pieces in any but TSPLIB", () => {
    expectError(() => formatProblem(LINE, "xml"), "INVALID_OPTIONS", /json, dimacs, tsplib/);
    expectError(() => formatProblem(LINE, "json", { split: "aasa" }), "INVALID_OPTIONS", /tsplib/);
  });
});
