// Gives jobs of mixed rules and `keepMs` to two `sdvrp worker` processes on a Redis of its own. A
// quarter of the way through it kills one worker, and halfway it kills Redis and starts it again.
// Exits with 1 unless each job gives one valid plan, and then stays or goes as its client asked.
//   npx tsx bench/queue.ts [--jobs 1000] [--solve-ms 20]
import { deepEqual } from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { Redis } from "ioredis";
import { createClient } from "sdvrp/bullmq";
import { makeFolder, startRedis, startWorker } from "../test/server/processes.js";
import { mixedRequest } from "../test/server/requests.js";
import { checkPlan } from "../test/support/check.js";

const MAX_JOBS = 10_000;
const LOCK_TIME = "2s";
/** The last outlasts the run. The others are over soon after it. */
const KEEP_MS = [5_000, 10_000, 3_600_000];
/** How soon after its time a job must be gone. */
const SWEPT_WITHIN_MS = 5_000;
/** Beyond the time that one worker needs for all the jobs. */
const SLACK_MS = 60_000;
const POLL_MS = 20;

const { values } = parseArgs({
  options: {
    jobs: { type: "string", default: "1000" },
    "solve-ms": { type: "string", default: "20" },
  },
});
const jobs = Number(values.jobs);
const timeLimitMs = Number(values["solve-ms"]);
if (!(jobs >= 40 && jobs <= MAX_JOBS)) throw new RangeError(`--jobs must be 40 to ${MAX_JOBS}`);

const persistence = ["--appendonly", "yes", "--dir", makeFolder().path];
let redis = await startRedis(persistence);
const connection = redis.url;
const flags = ["--redis", connection, "--threads", "1", "--lock-time", LOCK_TIME];
const [victim, survivor] = await Promise.all([startWorker(flags), startWorker(flags)]);
const clients = await Promise.all(
  KEEP_MS.map((keepMs) => createClient({ connection, keepMs, onError() {} })),
);
const raw = new Redis(connection).on("error", () => {});
const signal = AbortSignal.timeout(2 * jobs * timeLimitMs + SLACK_MS);
const started = performance.now();
let ended = 0;

async function runJob(seed: number) {
  const { problem, options } = mixedRequest(seed);
  const client = clients[seed % clients.length];
  const id = await client.submit(problem, { ...options, timeLimitMs });
  const plan = await client.result(id, { signal }).finally(() => ended++);
  const goneBy = performance.now() + KEEP_MS[seed % clients.length] + SWEPT_WITHIN_MS;
  checkPlan(problem, plan, options);
  const starts = Number(await raw.hget(`bull:sdvrp:${id}`, "ats"));
  if (client === clients.at(-1)) return { id, starts, keptPlan: plan };
  return {
    id,
    starts,
    isLate: sleep(goneBy - performance.now()).then(() => raw.exists(`bull:sdvrp:${id}`)),
  };
}

async function reach(share: number): Promise<void> {
  while (ended < share * jobs && !signal.aborted) await sleep(POLL_MS);
}

const running = Promise.allSettled(Array.from({ length: jobs }, (_, index) => runJob(index + 1)));
await reach(1 / 4);
await victim.stop("SIGKILL");
await reach(1 / 2);
await redis.stop("SIGKILL");
redis = await startRedis(persistence, redis.port);
const outcomes = await running;
const seconds = (performance.now() - started) / 1000;

const failures = outcomes.flatMap((one) => (one.status === "rejected" ? [one.reason] : []));
const valid = outcomes.flatMap((one) => (one.status === "fulfilled" ? [one.value] : []));
const late = (await Promise.all(valid.map(({ isLate }) => isLate))).filter(Boolean).length;
const kept = valid.filter(({ keptPlan }) => keptPlan);
// A second plan for a job would have replaced the one that its client got.
for (const { id, keptPlan } of kept) deepEqual(await clients[0].result(id), keptPlan);
const restarted = valid.filter(({ starts }) => starts > 1).length;

raw.disconnect();
await Promise.all([...clients.map((client) => client.close()), survivor.stop("SIGTERM")]);
await redis.stop();

console.log(
  `${jobs} jobs of ${timeLimitMs} ms on two workers; one worker and then Redis were killed`,
);
console.log(
  `${valid.length} valid plans and ${failures.length} failures in ${seconds.toFixed(1)} s`,
);
console.log(`Jobs started anew: ${restarted}`);
console.log(`${kept.length} that were to stay gave the same plan again`);
console.log(`Of the others, ${late} were still there ${SWEPT_WITHIN_MS / 1000} s after their time`);
for (const reason of failures) console.log(`FAILED: ${reason}`);
if (restarted === 0) console.log("FAILED: no job was cut off, so this run shows nothing");
if (valid.length !== jobs || restarted === 0 || late > 0) process.exitCode = 1;
