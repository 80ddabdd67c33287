// The package in Chromium, through a bundler with no settings, from a server with no special headers.
import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { build } from "vite";
import { afterAll, beforeAll, describe, expect, inject, onTestFinished, test } from "vitest";
import { executablePath } from "../render/chromium.js";
import { checkPlan } from "../support/check.js";
import { plane } from "./cases.mjs";
import { expectSameCases } from "./expect.js";
import { install } from "./project.js";

const STRICT = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'";

let browser: import("playwright-core").Browser;
let origin: string;
let site: string;

/** `?policy=` gives the page a security policy. */
const server = createServer((request, response) => {
  const { pathname, searchParams } = new URL(request.url, origin);
  if (pathname === "/favicon.ico") return response.writeHead(204).end();
  if (searchParams.get("policy")) {
    response.setHeader("content-security-policy", searchParams.get("policy"));
  }
  response.setHeader("content-type", pathname.endsWith(".js") ? "text/javascript" : "text/html");
  response.end(readFileSync(join(site, pathname)));
});

beforeAll(async () => {
  const root = await install(inject("scratch"), ["--ignore-scripts", inject("tarball")]);
  writeFileSync(join(root, "index.html"), '<script type="module" src="main.js"></script>');
  writeFileSync(
    join(root, "main.js"),
    `import * as sdvrp from "sdvrp";
     import * as io from "sdvrp/io";
     import * as cases from "./cases.mjs";
     Object.assign(window, { sdvrp, io, cases });`,
  );
  await build({ root, configFile: false, logLevel: "error" });
  site = join(root, "dist");
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  origin = `http://127.0.0.1:${server.address().port}`;
  browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
});

afterAll(async () => {
  await browser?.close();
  server.close();
});

async function open(policy = "") {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  await page.goto(`${origin}/index.html?policy=${encodeURIComponent(policy)}`);
  return page;
}

/** Runs in the page. */
function stopAtThirdReport() {
  const stop = new AbortController();
  let reports = 0;
  const onProgress = () => ++reports === 3 && stop.abort();
  return sdvrp.solve(cases.plane, { timeLimitMs: 3_600_000, stopSignal: stop.signal, onProgress });
}

describe("in a browser", () => {
  test.each(["solve", "solveSync"])("%s gives the binary's plans", async (name) => {
    const page = await open();
    expect(await page.evaluate(() => [sdvrp.backend(), crossOriginIsolated])).toEqual([
      "wasm",
      false,
    ]);
    const solved = await page.evaluate(
      async (name) => JSON.stringify(await cases.solveCases(sdvrp[name])),
      name,
    );
    expectSameCases(JSON.parse(solved));
    expect(page.workers()).toHaveLength(name === "solve" ? 1 : 0);
  });

  test("a solve reports to a page that stays alive, and stops with its best plan", async () => {
    const plan = await (await open()).evaluate(stopAtThirdReport);
    expect(plan.stats.stoppedBy).toBe("stopSignal");
    expect(plan.stats.iterations).toBeGreaterThan(0);
    checkPlan(plane, plan);
  });

  test("a solve can be aborted, and the next one verifies", async () => {
    const answers = await (await open()).evaluate(async () => {
      const abort = new AbortController();
      const hooks = { signal: abort.signal, onProgress: () => abort.abort() };
      const solver = sdvrp.createSolver({ threads: 1 });
      const error = await solver
        .solve(cases.plane, { timeLimitMs: 3_600_000, ...hooks })
        .catch(({ name }) => name);
      return [error, sdvrp.verify(cases.plane, await solver.solve(cases.plane)).valid];
    });
    expect(answers).toEqual(["AbortError", true]);
  });

  test("sdvrp/io reads bytes, writes a report and throws the same class of error", async () => {
    const answers = await (await open()).evaluate(async () => {
      const bytes = (text) => new TextEncoder().encode(text);
      const sheet = bytes("name,x,y,demand\nDepot,0,0,0\nMill,3,4,5\n");
      const problem = await io.readProblem(sheet, { capacity: 9 });
      const plan = await sdvrp.solve(problem);
      const error = await io.readProblem(bytes("{")).catch((error) => error);
      return [plan.cost, io.formatPlan(plan, problem, "html"), error instanceof sdvrp.SdvrpError];
    });
    expect(answers).toEqual([10, expect.stringContaining("Mill"), true]);
  });

  test("the documented security policy is enough", async () => {
    const page = await open(`${STRICT}; worker-src blob:; connect-src blob:`);
    expect((await page.evaluate(stopAtThirdReport)).stats.stoppedBy).toBe("stopSignal");
  });

  test("a solve can stop where its worker cannot read the page's blobs", async () => {
    const plan = await (await open(`${STRICT}; worker-src blob:`)).evaluate(stopAtThirdReport);
    expect(plan.stats.stoppedBy).toBe("stopSignal");
    expect(plan.stats.iterations).toBeGreaterThan(0);
    checkPlan(plane, plan);
  });

  test("a policy that forbids the worker gives an error that names the remedy", async () => {
    const page = await open(STRICT);
    await expect(page.evaluate(stopAtThirdReport)).rejects.toThrow("worker-src blob:");
  });
});
