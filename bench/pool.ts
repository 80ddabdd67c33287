// What the pool costs a server, and how promptly it obeys. It needs two idle cores.
//   npx tsx bench/pool.ts [--seconds 3] [overhead scaling loop overshoot abort]
// Each line of output is measured for about that many seconds.
import { readFile } from "node:fs/promises";
import { availableParallelism } from "node:os";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { createSolver, type Problem, type SolveOptions, solve, solveSync } from "sdvrp";
import { scatteredProblem, seededRandom } from "../test/support/problems.js";
import { describeMs, percentile } from "./support/percentile.js";

const { values, positionals } = parseArgs({
  options: { seconds: { type: "string", default: "3" } },
  allowPositionals: true,
});
const spanMs = 1000 * Number(values.seconds);

async function timeMs(action: () => unknown): Promise<number> {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

/** Takes one sample after another for the span. */
async function sample<Sample>(take: () => Promise<Sample>): Promise<Sample[]> {
  const samples: Sample[] = [];
  for (const end = performance.now() + spanMs; performance.now() < end; )
    samples.push(await take());
  return samples;
}

/** Keeps a solve waiting behind each thread for the span. Gives the solves a second. */
async function saturate(threads: number, problem: Problem, options: SolveOptions): Promise<number> {
  const solver = createSolver({ threads });
  const client = () => sample(() => timeMs(() => solver.solve(problem, options)));
  const elapsedMs = await timeMs(() => Promise.all(Array.from({ length: 2 * threads }, client)));
  await solver.close();
  return (1000 * solver.stats().finished) / elapsedMs;
}

async function overhead(): Promise<void> {
  const problem = scatteredProblem(10);
  // In turns, so that a change in the machine's speed touches both alike.
  const pairs = await sample(async () => [
    await timeMs(() => solveSync(problem)),
    await timeMs(() => solve(problem)),
  ]);
  const [sync, pooled] = [0, 1].map((side) =>
    Math.round(
      1000 *
        percentile(
          pairs.map((pair) => pair[side]),
          50,
        ),
    ),
  );
  console.log(
    `10 customers, median: solveSync ${sync} µs, solve ${pooled} µs (${pooled - sync} more)`,
  );
}

async function scaling(): Promise<void> {
  const problem = scatteredProblem(50);
  const one = await saturate(1, problem, { iterations: 5000 });
  const two = await saturate(2, problem, { iterations: 5000 });
  const rates = `${one.toFixed(0)} on one thread, ${two.toFixed(0)} on two`;
  console.log(`Solves a second, 50 customers: ${rates} (${(two / one).toFixed(2)} times)`);
}

async function loop(): Promise<void> {
  const read = () => sleep(10).then(() => timeMs(() => readFile(new URL(import.meta.url))));
  console.log(`fs.readFile, pool idle: ${describeMs(await sample(read))}`);
  const delay = monitorEventLoopDelay({ resolution: 1 });
  delay.enable();
  const [reads] = await Promise.all([
    sample(read),
    saturate(availableParallelism(), scatteredProblem(200), { timeLimitMs: 20 }),
  ]);
  delay.disable();
  console.log(`fs.readFile, pool saturated by 200-customer solves: ${describeMs(reads)}`);
  const p99 = (delay.percentile(99) / 1e6).toFixed(2);
  console.log(`Event-loop delay meanwhile, with the probe's own 1 ms: p99 ${p99} ms`);
}

async function overshoot(): Promise<void> {
  for (const customers of [10, 200, 1000]) {
    const problem = scatteredProblem(customers);
    for (const timeLimitMs of [5, 20, 100]) {
      const times = await sample(() => timeMs(() => solve(problem, { timeLimitMs })));
      const over = describeMs(times.map((time) => time - timeLimitMs));
      console.log(`Overshoot of ${timeLimitMs} ms, ${customers} customers: ${over}`);
    }
  }
}

/** From `abort()` until the rejection, which comes only when the thread is free. */
async function abortLatencyMs(problem: Problem, afterMs: number): Promise<number> {
  const controller = new AbortController();
  const rejected = solve(problem, { timeLimitMs: 60_000, signal: controller.signal }).then(
    () => Promise.reject(new Error("the solve ended before its abort")),
    (error: Error) => (error.name === "AbortError" ? undefined : Promise.reject(error)),
  );
  await sleep(afterMs);
  return timeMs(() => {
    controller.abort();
    return rejected;
  });
}

async function abort(): Promise<void> {
  const random = seededRandom(1);
  for (const [customers, latestMs] of [
    [1000, 30],
    [30_000, 600],
  ]) {
    const problem = scatteredProblem(customers);
    // Squared, so that many aborts fall in the short phases before the search.
    const latencies = await sample(() => abortLatencyMs(problem, random() ** 2 * latestMs));
    console.log(
      `Abort in the first ${latestMs} ms, ${customers} customers: ${describeMs(latencies)}`,
    );
  }
}

const parts: Record<string, () => Promise<void>> = { overhead, scaling, loop, overshoot, abort };
// A server's code is warm.
for (let round = 0; round < 200; round++) await solve(scatteredProblem(200), { iterations: 1 });
for (const name of positionals.length > 0 ? positionals : Object.keys(parts)) {
  if (!(name in parts)) throw new Error(`no part "${name}"; choose from ${Object.keys(parts)}`);
  await parts[name]();
}
