// The flags for outputs and for OSRM, through the built command.
import { execFile } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../io/files.js";
import { startOsrm } from "../io/osrm/server.js";

const MAIN = resolve("dist/cli/main.js");

// By the stand-in's roads, the round trip is 10 km, 15 km and 20 km, and takes 4,500 s.
const ORDERS = `id,name,phone,lat,lon,quantity
depot,Yard,,50,8,
1001,Corner shop,0100 01,50,8.1,4
1002,Canteen,0100 02,50.1,8.1,5
`;

/** It does not block, since the server runs in this process. */
function desk(orders = ORDERS) {
  const at = scratch({ "orders.csv": orders });
  const sdvrp = (flags, command = "solve orders.csv") =>
    new Promise((done) => {
      const args = [MAIN, ...`${command} --capacity 10 ${flags}`.trim().split(" ")];
      execFile(process.execPath, args, { cwd: at() }, (error, stdout, stderr) =>
        done({ status: error?.code ?? 0, stdout, stderr }),
      );
    });
  return { at, sdvrp, read: (name) => readFileSync(at(name), "utf8") };
}

test("one run writes the report, the drivers' pages and a workbook that reads back", async () => {
  const { sdvrp, read } = desk();
  const { stderr } = await sdvrp("-o plan.html -o plan.xlsx -o plan.json --drivers drivers.html");
  expect(stderr).toContain("wrote plan.html, plan.xlsx, plan.json, drivers.html");
  expect(read("drivers.html")).toContain('href="tel:010001"');
  for (const name of ["plan.html", "plan.json"]) expect(read(name)).toContain("Corner shop");
  for (const name of ["plan.xlsx", "plan.json"]) {
    expect(await sdvrp("", `verify orders.csv ${name}`)).toMatchObject({ status: 0 });
  }
});

test("--osrm gives the costs and the roads, and a saved matrix the same costs", async () => {
  const { url, requests } = await startOsrm({ maxTableSize: 2 });
  const { sdvrp, read } = desk();
  const fetched = await sdvrp(
    `--osrm ${url} --cost distance --save-matrix roads.json -o map.geojson --json`,
  );
  expect(JSON.parse(fetched.stdout)).toMatchObject({ cost: 45_000 });
  expect(JSON.parse(read("map.geojson")).features[0].geometry.coordinates.length).toBeGreaterThan(
    4,
  );
  const asked = requests.length;
  const saved = await sdvrp(`--osrm ${url} --cost distance --matrix roads.json --json`);
  expect(JSON.parse(saved.stdout).routes).toEqual(JSON.parse(fetched.stdout).routes);
  expect(requests).toHaveLength(asked);
});

test("a place far from any road is a warning in the report, which outlives a failure of the roads", async () => {
  const intercept = (response, _, request) =>
    request.url.startsWith("/route") && response.writeHead(404).end();
  const { url } = await startOsrm({ intercept });
  const { sdvrp, read } = desk(ORDERS.replace("50.1", "60.1"));
  const { status, stderr } = await sdvrp(`--osrm ${url} -o plan.html`);
  expect(stderr).toMatch(/the map has straight lines: OSRM at .* 404/);
  expect(status).toBe(0);
  expect(read("plan.html")).toMatch(/id="warnings".*1002.* is 25 km from the nearest road/s);
});

test("a server's error ends the run, and nothing is written", async () => {
  const { url } = await startOsrm();
  const { at, sdvrp } = desk(ORDERS.replace("50.1", "85"));
  const { status, stderr } = await sdvrp(`--osrm ${url} --save-matrix roads.json -o plan.html`);
  expect([status, existsSync(at("roads.json")), existsSync(at("plan.html"))]).toEqual([
    2,
    false,
    false,
  ]);
  expect(stderr).toMatch(/"NoSegment".* which is "1002"/);
});

test.each([
  ["--save-matrix roads.json", /--save-matrix needs --osrm/],
  ["--osrm URL --save-matrix orders.csv", /would overwrite the input/],
  ["--osrm URL --osrm-timeout 5", /--osrm-timeout must be a time with its unit/],
  ["-o plan.html --drivers ./plan.html", /cannot hold both html and drivers/],
])("%s is refused", async (flags, message) => {
  const { url, requests } = await startOsrm();
  const { status, stderr } = await desk().sdvrp(flags.replace("URL", url));
  expect(stderr).toMatch(message);
  expect([status, requests.length]).toEqual([2, 0]);
});
