// Runs the built command, as a user would.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { solveSync } from "../../lib/index.js";
import { formatProblem, parseProblem } from "../../lib/io/index.js";
import { cellsOf, SHOPS, SHOPS_CSV, workbook } from "../io/files.js";
import { checkPlan } from "../support/check.js";
import { lineProblem, matrixProblem, scatteredProblem } from "../support/problems.js";
import { MAIN, openDesk } from "./desk.js";

const TOWN = scatteredProblem(30);
const isWindows = process.platform === "win32";

/** A folder with some problems, and a way to run a command line in it. */
function desk(more = {}) {
  return openDesk({
    "town.json": JSON.stringify(TOWN),
    "shops.csv": SHOPS_CSV,
    "roads.json": JSON.stringify(
      matrixProblem(
        [
          [0, 1],
          [1, 0],
        ],
        [5],
        9,
      ),
    ),
    "tight.json": JSON.stringify(lineProblem([4, 4, 4, 4, 4], 10, { maxVehicles: 2 })),
    ...more,
  });
}

test.each(["", "solve", "verify", "split", "serve", "worker"])("sdvrp %s --help", (name) => {
  const { status, stdout } = desk().sdvrp(`${name} --help`);
  expect(status).toBe(0);
  expect(stdout).toMatch(new RegExp(`^Usage: sdvrp ${name}.*Examples:`, "s"));
});

test("--version", () => {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  expect(desk().sdvrp("--version").stdout).toBe(`${version}\n`);
});

describe("solve", () => {
  test("prints the routes and a summary", () => {
    const { status, stdout, stderr } = desk().sdvrp("solve shops.csv --capacity 1000 -t 20ms");
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toMatch(/^Route 1: .*Café.*2 routes, distance .*\nCost /s);
  });

  test.each([
    ["--seed 7 --iterations 300 --threads 2", { seed: 7, iterations: 300, threads: 2 }],
    [
      "--iterations 50 --levels 2 --base 3",
      { iterations: 50, split: { rule: "aasa", levels: 2, base: 3 } },
    ],
    [
      "--iterations 5 --engine rtr --split coins-25",
      { iterations: 5, engine: "rtr", split: "coins-25" },
    ],
  ])("%s gives the library's plan", (flags, options) => {
    const { stats, ...plan } = solveSync(TOWN, options);
    const printed = JSON.parse(desk().sdvrp(`solve town.json --json ${flags}`).stdout);
    expect(printed).toMatchObject({
      ...plan,
      stats: { pieces: stats.pieces, iterations: stats.iterations },
    });
  });

  test("has a flag for each limit", () => {
    const limits = {
      capacity: 90,
      distance: "rounded",
      maxVehicles: 20,
      maxRouteLength: 1600,
      vehicleCost: 7,
      stopCost: 3,
      maxVisits: 2,
      minDelivery: 9,
    };
    const flags =
      "--capacity 90 --distance rounded --max-vehicles 20 --max-route-length 1600 --vehicle-cost 7 --stop-cost 3 --max-visits 2 --min-delivery 9 --service-time 40";
    const customers = TOWN.customers.map((customer) => ({ ...customer, serviceTime: 40 }));
    const { stdout } = desk().sdvrp(`solve town.json --json --iterations 500 ${flags}`);
    checkPlan({ ...TOWN, ...limits, customers }, JSON.parse(stdout));
  });

  test("reads a workbook from standard input, with the flags for tables", async () => {
    const rows = cellsOf("name,x,y,kg,due\nCafé,0,10.5,60,noon\nEast,-10,0,1250.5,noon");
    const flags =
      "--capacity 1000 --depot -1,2 --column demand=kg --ignore-column due --sheet B --json";
    const { stdout } = desk().sdvrp(
      `solve - ${flags}`,
      await workbook({ A: rows.slice(0, 2), B: rows }),
    );
    checkPlan({ ...SHOPS, depot: { x: -1, y: 2 } }, JSON.parse(stdout));
  });

  test("starts from --initial", () => {
    const earlier = solveSync(TOWN, { iterations: 5000 });
    const { sdvrp } = desk({ "earlier.json": JSON.stringify(earlier) });
    const costWith = (flags) =>
      JSON.parse(sdvrp(`solve town.json --iterations 0 --json ${flags}`).stdout).cost;
    expect(costWith("--initial earlier.json")).toBeLessThanOrEqual(earlier.cost + 1e-6);
    expect(costWith("")).toBeGreaterThan(earlier.cost + 1e-6);
  });

  test("writes each output by its extension, or by --format", () => {
    const { sdvrp, read } = desk();
    const starts = {
      "a.HTML": "<!doctype",
      "a.svg": "<svg",
      "a.csv": "route,",
      "a.sol": "Route 1: 0",
      "a.geojson": '{"type"',
      "a.txt": "Route 1: load",
    };
    const outputs = [...Object.keys(starts), "a.json"].map((name) => `-o ${name}`).join(" ");
    const { stdout } = sdvrp(`solve town.json --iterations 9 --json ${outputs}`);
    for (const [name, start] of Object.entries(starts))
      expect(read(name).slice(0, start.length)).toBe(start);
    expect(read("a.json")).toBe(stdout);
    expect(sdvrp("solve town.json --iterations 9 --format csv").stdout).toBe(read("a.csv"));
  });

  test.skipIf(isWindows)("writes through a link, and keeps a file's mode", () => {
    const { sdvrp, read, at } = desk({ "old.json": "old" });
    chmodSync(at("old.json"), 0o600);
    symlinkSync("old.json", at("link.json"));
    sdvrp("solve town.json --iterations 9 -o link.json");
    checkPlan(TOWN, JSON.parse(read("old.json")));
    expect([
      lstatSync(at("link.json")).isSymbolicLink(),
      statSync(at("old.json")).mode & 0o777,
    ]).toEqual([true, 0o600]);
  });
});

// A search of an hour would end the test, so those with one show what is found before the search.
test.each([
  ["plan town.json", 2, /expected a command/],
  ["solve", 2, /expected FILE/],
  ["solve town.json --timelimit 1s", 2, /did you mean --time-limit/],
  ["solve town.json --time-limit 5", 2, /--time-limit must be a time with its unit/],
  ["solve town.json --seed --json", 2, /--seed needs a value/],
  ["solve town.json --capacity many", 2, /--capacity must be a number/],
  ["solve town.json --split none --levels 2", 2, /are for --split aasa/],
  ["solve town.json --json --format csv", 2, /both want stdout/],
  ["solve town.json -o plan.pdf", 2, /needs --format/],
  ["solve town.json -o ./town.json", 2, /overwrite the input/],
  ["solve nowhere.json -o kept.json", 2, /nowhere.json: cannot be read/],
  ["solve shops.csv -o kept.json", 2, /--capacity/],
  ["solve roads.json -t 1h -o kept.json -o map.svg", 2, /svg needs x and y/],
  ["solve town.json --max-vehicles 2 -o kept.json", 3, /INFEASIBLE/],
  ["solve tight.json --split none -o kept.json", 4, /NO_PLAN_FOUND/],
  [
    "solve town.json -t 1h -o kept.json -o no/plan.json",
    5,
    /cannot write no\/plan.json: no such file/,
  ],
  ["solve town.json -t 1h --format csv -o .", 5, /directory/],
  ["verify - -", 2, /standard input/],
  ["split town.json --stop-cost 1 -o kept.json", 2, /cannot hold stopCost/],
  ["serve --prot 1", 2, /--prot/],
  ["solve \x1b[2J", 2, /\\u001b\[2J/],
])("sdvrp %j exits with %i, says why in a line and changes no file", (line, code, message) => {
  const { sdvrp, read, at } = desk({ "kept.json": "kept" });
  const before = readdirSync(at());
  const { status, stdout, stderr } = sdvrp(line);
  expect(stderr).toMatch(message);
  expect(stderr).toMatch(/^sdvrp: .*\n$/);
  expect([status, stdout, read("kept.json"), readdirSync(at())]).toEqual([
    code,
    "",
    "kept",
    before,
  ]);
});

test("verify exits with 0 for a valid plan, and with 1 for another", () => {
  const { sdvrp } = desk({ "plan.sol": "Route #1: 1\nCost 2" });
  expect(sdvrp("verify roads.json plan.sol")).toMatchObject({
    status: 0,
    stdout: "The plan is valid. Cost 2\n",
  });
  expect(sdvrp("verify roads.json plan.sol --capacity 4")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/1 violation\n.*capacity/),
  });
  const { status, stdout } = sdvrp("verify roads.json - --json", "Route 1: 0 - 1 ( 4 ) - 0");
  expect([status, JSON.parse(stdout)]).toMatchObject([
    1,
    { valid: false, cost: 2, violations: [{ kind: "demand" }] },
  ]);
});

test("split writes the pieces, and verify reads a solution of them", () => {
  const { sdvrp, read } = desk();
  expect(sdvrp("split town.json").stdout).toBe(formatProblem(TOWN, "tsplib", { split: "aasa" }));
  sdvrp("split town.json --split coins-20 -o pieces.vrp");
  const alone = parseProblem(read("pieces.vrp")).customers.map((_, index) => -1 - index);
  const solution = `${alone.length} ${alone.join(" ")} 0`;
  expect(sdvrp("verify town.json - --split coins-20", solution).status).toBe(0);
  expect(sdvrp("verify town.json -", solution).stderr).toMatch(/--split/);
});

test.skipIf(isWindows)(
  "a terminal shows progress, and Ctrl-C writes the best plan so far",
  async () => {
    const { at, read } = desk();
    const asTerminal = "data:text/javascript,process.stderr.isTTY=true";
    const args = [
      "--import",
      asTerminal,
      MAIN,
      "solve",
      "town.json",
      "-t",
      "1h",
      "-o",
      "plan.json",
    ];
    const child = spawn(process.execPath, args, {
      cwd: at(),
      env: { ...process.env, TERM: "xterm" },
    });
    onTestFinished(() => void child.kill("SIGKILL"));
    const exit = once(child, "exit");
    expect(String(await once(child.stderr, "data"))).toMatch(/best cost [\d,.]+, [\d,]+ iteration/);
    child.kill("SIGINT");
    expect(await exit).toEqual([0, null]);
    const plan = JSON.parse(read("plan.json"));
    checkPlan(TOWN, plan);
    expect(plan.stats.stoppedBy).toBe("stopSignal");
  },
);

test("a reader that stops early causes no error", async () => {
  const child = spawn(process.execPath, [MAIN, "split", desk().at("town.json")]);
  child.stdout.destroy();
  expect(await once(child, "exit")).toEqual([0, null]);
});
