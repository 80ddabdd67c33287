// Gives jobs to two `sdvrp worker` processes on a Redis of its own, kills one with SIGKILL a quarter
// of the way through, and checks that every job ends with a valid plan. Exits with 1 otherwise.
//
//   npx tsx bench/queue.ts [--jobs 200] [--solve-ms 50] [--customers 100]
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { Queue } from "bullmq";
import { createClient } from "sdvrp/bullmq";
import { startRedis, startWorker } from "../test/server/processes.js";
import { checkPlan } from "../test/support/check.js";
import { scatteredProblem } from "../test/support/problems.js";

const MAX_JOBS = 10_000;
const LOCK_TIME = "2s";
/** Beyond the time that one worker needs for all the jobs. */
const SLACK_MS = 60_000;

const { values } = parseArgs({
  options: {
    jobs: { type: "string", default: "200" },
    "solve-ms": { type: "string", default: "50" },
    customers: { type: "string", default: "100" },
  },
});
const jobs = Number(values.jobs);
const timeLimitMs = Number(values["solve-ms"]);
if (!(jobs >= 8 && jobs <= MAX_JOBS)) throw new RangeError(`--jobs must be 8 to ${MAX_JOBS}`);

const redis = await startRedis();
const flags = ["--redis", redis.url, "--threads", "1", "--lock-time", LOCK_TIME];
const [victim, survivor] = await Promise.all([startWorker(flags), startWorker(flags)]);
const client = await createClient({ connection: redis.url });
const queue = new Queue("sdvrp", { connection: { url: redis.url } });
const signal = AbortSignal.timeout(2 * jobs * timeLimitMs + SLACK_MS);
const started = performance.now();
let valid = 0;

async function runJob(seed: number): Promise<void> {
  const problem = scatteredProblem(Number(values.customers), { seed });
  const id = await client.submit(problem, { timeLimitMs });
  checkPlan(problem, await client.result(id, { signal }));
  valid++;
}

const running = Promise.allSettled(Array.from({ length: jobs }, (_, index) => runJob(index + 1)));
while (valid < jobs / 4 && !signal.aborted) await sleep(1);
await victim.stop("SIGKILL");
const validAtKill = valid;
const failures = (await running).filter((outcome) => outcome.status === "rejected");
const seconds = (performance.now() - started) / 1000;
const restarted = (await queue.getCompleted()).filter((job) => job.attemptsStarted > 1).length;

await Promise.all([client.close(), queue.close(), survivor.stop("SIGTERM")]);
await redis.stop();

console.log(`${jobs} jobs of ${values.customers} customers and ${timeLimitMs} ms, on two workers`);
console.log(
  `One was killed after ${validAtKill} plans; jobs that the other started anew: ${restarted}`,
);
console.log(`${valid} valid plans and ${failures.length} failures in ${seconds.toFixed(1)} s`);
for (const { reason } of failures) console.log(`FAILED: ${reason}`);
if (restarted === 0)
  console.log("FAILED: the killed worker held no job, so this run shows nothing");
if (valid !== jobs || restarted === 0) process.exitCode = 1;
