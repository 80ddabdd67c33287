import { expect, test } from "vitest";
import { parseProblem } from "../../lib/io/index.js";
import { expectError } from "../support/errors.js";

const FLEET = "VEHICLE\nNUMBER     CAPACITY\n  3         50\n";
const FILE = `T1

${FLEET}
CUSTOMER
CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE   TIME

    0      4         5          0          0       200          0
    1      7         9         10         20        35         15
    2     -1       2.5         30          0        90          0
`;

const PROBLEM = {
  depot: { x: 4, y: 5 },
  customers: [
    { x: 7, y: 9, demand: 10, serviceTime: 15, timeWindows: [[20, 35]] },
    { x: -1, y: 2.5, demand: 30, timeWindows: [[0, 90]] },
  ],
  capacity: 50,
  maxVehicles: 3,
  distance: "truncated",
  vehicles: [{ shift: [0, 200], count: Infinity }],
};

test.each([
  ["nothing unusual", FILE],
  ["tabs and carriage returns", FILE.replace(/ {2,}/g, "\t").replaceAll("\n", " \r\n")],
  ["numbers after their titles", FILE.replace(FLEET, "VEHICLE NUMBER 3\nCAPACITY 50\n")],
  ["nodes from 1", FILE.replace(/^ {4}\d/gm, (node) => Number(node) + 1)],
])("reads a file with %s", (_, text) => {
  expect(parseProblem(text)).toStrictEqual(PROBLEM);
});

test("options give what the file lacks, and replace what it has", () => {
  const options = { capacity: 50, maxVehicles: 3, distance: "euclidean" };
  expect(parseProblem(FILE.replace(FLEET, ""), options)).toEqual({ ...PROBLEM, ...options });
});

test.each([
  [FILE.replace("  3    ", ""), "PARSE_ERROR", /expected the capacity/],
  [FILE.replace("NUMBER", "COUNT"), "PARSE_ERROR", /line 3: expected NUMBER and CAPACITY/],
  [FILE.replace("        15", ""), "PARSE_ERROR", /line 12: expected the row of node 2/],
  [FILE.replace("    1  ", "    2  "), "PARSE_ERROR", /line 11: expected the row of node 1/],
  [FILE.replace("90          0", "90"), "PARSE_ERROR", /service time of node 2.*end of the file/],
  [FILE.replace("30", "-30"), "PARSE_ERROR", /demand of node 2/],
  [FILE.replace("200          0", "200 5"), "UNSUPPORTED", /loading times/],
  [FILE.replace("35", "15"), "INVALID_PROBLEM", /customers\[0\].timeWindows/],
])("refuses file %#, saying why", (text, code, message) => {
  expectError(() => parseProblem(text), code, message);
});
