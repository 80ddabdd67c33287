import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { connect } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { importPeers } from "../../lib/server/peer.js";
import { checkPlan } from "../support/check.js";
import { busy, FOREVER_MS, until } from "./fixtures.js";
import { COMMAND, startServe } from "./processes.js";

function sdvrp(...args) {
  const env = { ...process.env, SDVRP_REDIS_URL: undefined, SDVRP_TOKEN: undefined };
  return spawnSync(process.execPath, [COMMAND, ...args], {
    encoding: "utf8",
    env,
    timeout: 60_000,
  });
}

async function serve(flags, env = {}) {
  const server = await startServe(flags, env);
  onTestFinished(() => server.stop());
  return server;
}

test.each(["serve", "worker"])("sdvrp %s --help", (command) => {
  const { status, stdout } = sdvrp(command, "--help");
  expect([status, stdout]).toEqual([0, expect.stringContaining("--max-time")]);
  expect(stdout).toContain(`Usage: sdvrp ${command} [flags]\n`);
});

test.each([
  [["serve", "--port", "70000"], /--port/],
  [["serve", "--port", "0", "--threads", "two"], /--threads/],
  [["serve", "--port", "0", "--max-time", "soon"], /--max-time/],
  [["serve", "--port", "0", "--max-body", "big"], /--max-body/],
  [["serve", "--port", "0", "--host", ""], /--host/],
  [["serve", "--port", "0", "--token", ""], /token/],
  [["serve", "--port", "0", "--prot", "1"], /--prot/],
  [["serve", "--port", "0", "--max-time", "0s"], /--max-time must be a time from 1 ms/],
  [["serve", "8080"], /expected only flags, got "8080"/],
  [["worker"], /--redis/],
  [["worker", "--redis", "redis://"], /URL with a host/],
])("sdvrp %j is refused without a stack trace", (args, message) => {
  const { status, stderr } = sdvrp(...args);
  expect(status).toBeGreaterThan(0);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test("sdvrp serve listens on loopback, reads SDVRP_TOKEN, and answers errors in JSON", async () => {
  const { url } = await serve([], { SDVRP_TOKEN: "sesame" });
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
  expect((await (await fetch(`${url}/metrics`)).json()).code).toBe("UNAUTHORIZED");
  expect((await (await fetch(`${url}/solve`)).json()).code).toBe("NOT_FOUND");
  expect((await (await fetch(`${url}/%zz`)).json()).code).toBe("PARSE_ERROR");

  const second = sdvrp("serve", "--port", new URL(url).port);
  expect(second.status).toBeGreaterThan(0);
  expect(second.stderr).toMatch(/could not listen.*EADDRINUSE/);
});

test.skipIf(process.platform === "win32")(
  "on SIGTERM sdvrp serve answers what it has, drops a stalled upload and exits with 0",
  async () => {
    const { url, stop } = await serve(["--max-time", "3600s", "--drain-time", "50ms"]);
    const stalled = connect(Number(new URL(url).port), "127.0.0.1").on("error", () => {});
    await once(stalled.resume(), "connect");
    stalled.write(
      "POST /solve HTTP/1.1\r\nHost: a\r\nContent-Type: application/json\r\nContent-Length: 9\r\n\r\n{",
    );
    const answer = fetch(`${url}/solve`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ problem: busy, options: { timeLimitMs: FOREVER_MS } }),
    }).then((response) => response.json());
    await until(async () => expect((await (await fetch(`${url}/health`)).json()).running).toBe(1));
    expect(await stop("SIGTERM")).toBe(0);
    checkPlan(busy, await answer);
  },
);

test("a missing peer dependency says what to install", async () => {
  const missing = Object.assign(new Error("Cannot find package"), { code: "ERR_MODULE_NOT_FOUND" });
  await expect(importPeers(Promise.reject(missing), ["bullmq", "ioredis"])).rejects.toThrow(
    "npm install bullmq ioredis",
  );
  await expect(importPeers(Promise.reject(new Error("broken")), ["a"])).rejects.toThrow("broken");
});
