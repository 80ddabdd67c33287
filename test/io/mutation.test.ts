// Whatever is done to a file, reading it gives a problem, a plan or an SdvrpError.
import { readFileSync, writeFileSync } from "node:fs";
import { unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { SdvrpError, splitDemands, verify } from "../../lib/index.js";
import { formatProblem, parsePlan, parseProblem, readProblem } from "../../lib/io/index.js";
import { validateProblem } from "../../lib/model/validate.js";
import { lineProblem, matrixProblem, seededRandom } from "../support/problems.js";
import { cellsOf, SHOPS, SHOPS_CSV, scratch, workbook } from "./files.js";

const ROUNDS = Number(process.env.SDVRP_MUTATIONS ?? 1500);
const LINE = lineProblem([60, 90, 40], 100);

const INSERTS = [
  ...'\n\r\t ,;:."-#()[]{}<>0179\0\xff\xe9',
  ...["1e999", "1e308", "-1", "1000000000", "0.0000001", "NaN", "null", "__proto__", "constructor"],
  ...["EOF", "DEPOT_SECTION\n", "DIMENSION : 2\n", "GEO", "EXPLICIT", "depot", "Total", "lat"],
];

function mutate(original, random) {
  const pick = (count) => Math.floor(random() * count);
  const edits = [
    (text, at) => text.slice(0, at),
    (text, at) => text.slice(0, at) + text.slice(at + 1 + pick(12)),
    (text, at) => text.slice(0, at) + INSERTS[pick(INSERTS.length)] + text.slice(at),
    (text, at) => text.slice(0, at) + text.slice(at).replace(/\w+/, INSERTS[pick(INSERTS.length)]),
    (text, at) => text.slice(0, at) + text.slice(at).replace(/\d/, pick(10)),
    (text, at) => text.slice(0, at) + text.slice(pick(text.length)),
  ];
  let text = Buffer.from(original).toString("latin1");
  for (let count = 1 + pick(3); count > 0; count--) {
    text = edits[pick(edits.length)](text, pick(text.length));
  }
  return Buffer.from(text, "latin1");
}

/** Both outcomes must occur, or the mutations test little. */
async function expectOnlySdvrpErrors(original, read, rounds = ROUNDS) {
  const random = seededRandom(original.length);
  const outcomes = new Set();
  for (let round = 0; round < rounds; round++) {
    const bytes = mutate(original, random);
    try {
      await read(bytes);
      outcomes.add("read");
    } catch (cause) {
      if (!(cause instanceof SdvrpError))
        throw new Error(JSON.stringify(bytes.toString("latin1")), { cause });
      outcomes.add("refused");
    }
  }
  expect(outcomes).toEqual(new Set(["read", "refused"]));
}

const tsplib = formatProblem({ ...LINE, maxVehicles: 3, maxRouteLength: 90 }, "tsplib");

test.each([
  ["JSON", JSON.stringify(SHOPS)],
  ["DIMACS", formatProblem(LINE, "dimacs")],
  ["TSPLIB", tsplib],
  ["TSPLIB with GEO", tsplib.replace("EXACT_2D", "GEO")],
  [
    "TSPLIB with a matrix",
    formatProblem(
      matrixProblem(
        [
          [0, 1],
          [2, 0],
        ],
        [5],
        9,
      ),
      "tsplib",
    ),
  ],
  ["CSV", SHOPS_CSV],
  [
    "CSV with semicolons",
    'Orders\nid;lat;lon;qty;service\ndepot;1,5;2;;\n"A";3;4;1.250;2\nB;3;4;1;\nTotal;;;1251',
  ],
])("a problem in %s", (_, text) =>
  expectOnlySdvrpErrors(text, (bytes) => validateProblem(parseProblem(bytes, { capacity: 9 }))),
);

const pieces = splitDemands(LINE).map((_, index) => -1 - index);

test.each([
  ["JSON", JSON.stringify({ cost: 20, routes: [{ stops: [{ customer: 1, quantity: 60 }] }] })],
  ["DIMACS", "Route 1: 0 - 1 ( 60 ) - 3 ( 40 ) - 0\nRoute 2: 0 - 2 ( 90 ) - 0\n100\n"],
  ["CSV", "route,stop,customer,quantity,locked\n1,1,1,60,yes\n1,2,3,40,\n2,1,2,90,\n"],
  ["CVRPLIB", "Route #1: 1 3\nRoute #2: 2\nCost 100\n"],
  ["VRPH", `${pieces.length} ${pieces.join(" ")} 0\n`],
])("a plan in %s", (_, text) =>
  expectOnlySdvrpErrors(text, (bytes) => verify(LINE, parsePlan(bytes, LINE))),
);

const cases = (name) => readFileSync(`test/io/cases/${name}`);

test.each([
  ...[
    "slot.csv",
    "from-to.csv",
    "order-lines.csv",
    "two-depots.csv",
    "compass-letters.csv",
    "orders.geojson",
  ].map((name) => [name, name]),
  ["vehicles.csv", "pallets.csv", "vehicles"],
  ...["long.csv", "valhalla.json", "google.json", "google-routes.json", "osrm-reordered.json"].map(
    (name) => [`matrix-${name}`, "pallets.csv", "matrix"],
  ),
])("the sample %s", (name, orders, option) => {
  const read = (bytes) =>
    readProblem(option ? cases(name === "matrix-long.csv" ? "orders.csv" : orders) : bytes, {
      capacity: 9,
      speed: "40km/h",
      ...(option && { [option]: bytes }),
    });
  return expectOnlySdvrpErrors(cases(name), read, ROUNDS / 5);
});

test("a matrix file", () => {
  const path = scratch()("matrix");
  const read = (bytes) => {
    writeFileSync(path, bytes);
    return readProblem(Buffer.from(JSON.stringify(SHOPS)), { matrix: path });
  };
  return expectOnlySdvrpErrors(
    ",Depot,Café,East\nDepot,0,1,2\nCafé,3,0,-\nEast,5,6,0\n",
    read,
    ROUNDS / 3,
  );
});

test("a workbook, and the sheet in it", async () => {
  const bytes = await workbook({ Orders: cellsOf(SHOPS_CSV) });
  const parts = unzipSync(bytes);
  const name = "xl/worksheets/sheet1.xml";
  const pack = (more) => zipSync({ ...parts, ...more }, { mtime: "2020-01-01" });
  const read = (mutant) => readProblem(mutant, { capacity: 9 });
  await expectOnlySdvrpErrors(pack({}), read, ROUNDS / 5);
  await expectOnlySdvrpErrors(parts[name], (xml) => read(pack({ [name]: xml })), ROUNDS / 5);
});
