// Offers `sdvrp serve` ten times the requests that it can solve, on loopback, and checks that each
// gets a valid plan or a 503 with Retry-After. Exits with 1 otherwise.
//
//   npx tsx bench/server.ts [--seconds 10] [--threads 1] [--solve-ms 50] [--customers 200]
import { Agent, type IncomingMessage, request } from "node:http";
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import type { Plan } from "sdvrp";
import { startServe } from "../test/server/processes.js";
import { checkPlan } from "../test/support/check.js";
import { scatteredProblem } from "../test/support/problems.js";
import { describeMs } from "./support/percentile.js";

const OVERLOAD = 10;
const MAX_REQUESTS = 100_000;
const ANSWER_TIMEOUT_MS = 60_000;
const HEALTH_EVERY_MS = 100;

const { values } = parseArgs({
  options: {
    seconds: { type: "string", default: "10" },
    threads: { type: "string", default: "1" },
    "solve-ms": { type: "string", default: "50" },
    customers: { type: "string", default: "200" },
  },
});
const timeLimitMs = Number(values["solve-ms"]);
const capacity = (Number(values.threads) * 1000) / timeLimitMs;
const rate = OVERLOAD * capacity;
const total = Math.round(rate * Number(values.seconds));
if (!(total >= 1 && total <= MAX_REQUESTS)) {
  throw new RangeError(`These settings make ${total} requests; choose 1 to ${MAX_REQUESTS}`);
}

const problem = scatteredProblem(Number(values.customers));
const body = JSON.stringify({ problem, options: { timeLimitMs } });
const server = await startServe(["--threads", values.threads]);
const agent = new Agent({ keepAlive: true });
const latencies = new Map<string, number[]>();

function send(path: string, body?: string): Promise<IncomingMessage> {
  const method = body ? "POST" : "GET";
  const headers = { "content-type": "application/json" };
  const signal = AbortSignal.timeout(ANSWER_TIMEOUT_MS);
  return new Promise((resolve, reject) => {
    request(server.url + path, { method, headers, agent, signal }, resolve)
      .on("error", reject)
      .end(body);
  });
}

async function askForPlan(): Promise<string> {
  const response = await send("/solve", body);
  const answer = await json(response);
  if (response.statusCode === 503 && response.headers["retry-after"]) return "503";
  if (response.statusCode !== 200) throw new Error(`status ${response.statusCode}`);
  checkPlan(problem, answer as Plan);
  return "valid plan";
}

async function askForHealth(): Promise<string> {
  const { statusCode } = (await send("/health")).resume();
  if (statusCode !== 200) throw new Error(`/health gave ${statusCode}`);
  return "/health";
}

async function time(ask: () => Promise<string>): Promise<void> {
  const started = performance.now();
  const outcome = await ask().catch((error: Error) => {
    process.exitCode = 1;
    return `FAILED: ${error.message}`;
  });
  if (!latencies.has(outcome)) latencies.set(outcome, []);
  latencies.get(outcome)?.push(performance.now() - started);
}

// Requests go out by the clock and not as answers come, so a slow server gets no relief.
const asked: Promise<void>[] = [];
const started = performance.now();
const probing = setInterval(() => asked.push(time(askForHealth)), HEALTH_EVERY_MS);
for (let sent = 0; sent < total; sent++) {
  const wait = started + (sent * 1000) / rate - performance.now();
  if (wait > 0) await sleep(wait);
  asked.push(time(askForPlan));
}
const offered = (total * 1000) / (performance.now() - started);
clearInterval(probing);
await Promise.all(asked);
const plans = latencies.get("valid plan")?.length ?? 0;
const served = (plans * 1000) / (performance.now() - started);
agent.destroy();
const exit = await server.stop("SIGTERM");
if (exit !== 0 || plans === 0) process.exitCode = 1;

console.log(`${total} requests of ${values.customers} customers and ${timeLimitMs} ms`);
console.log(
  `A second: capacity ${capacity.toFixed(1)}, offered ${offered.toFixed(1)}, solved ${served.toFixed(1)}`,
);
for (const [outcome, times] of latencies) console.log(`${outcome}: ${describeMs(times)}`);
console.log(`The server exited with ${exit} on SIGTERM`);
