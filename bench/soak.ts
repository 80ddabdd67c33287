// Whether memory grows over many solves of every rule, aborts and bad inputs. It fails on any surprise.
//   npx tsx bench/soak.ts [--count 100000] [--warm-up 20000]
import { equal, ok, rejects } from "node:assert/strict";
import { setImmediate as nextTurn } from "node:timers/promises";
import { parseArgs } from "node:util";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { createSolver, type Plan, type SolveOptions, solveSync, verify } from "sdvrp";
import { mixedRequest, type Request, replanRequest } from "../test/server/requests.js";

const { values } = parseArgs({
  options: {
    count: { type: "string", default: "100000" },
    "warm-up": { type: "string", default: "20000" },
  },
});
const CLIENTS = 8;
const REPORTS = 5;
const BRIEF = { iterations: 50 };
const ENDLESS = { timeLimitMs: 3_600_000 };

setFlagsFromString("--expose-gc");
const collectGarbage: () => void = runInNewContext("gc");

const solver = createSolver({ threads: 2 });
/** Shared by all solves and never fired, like a server's signal to shut down. */
const shutdown = new AbortController().signal;

/** A signal that finds its solve running, or still in the queue. */
function firingSoon(): AbortSignal {
  const controller = new AbortController();
  setImmediate(() => controller.abort());
  return controller.signal;
}

type Action = (request: Request, seed: number) => Promise<unknown>;

function expectValid({ problem, options }: Request, plan: Plan): void {
  ok(verify(problem, plan, { bestEffort: options.bestEffort }).valid);
}

function solve({ problem, options }: Request, more: SolveOptions): Promise<Plan> {
  return solver.solve(problem, { ...options, ...more });
}

/** A tiny problem is solved exactly, and may end before its signal fires. */
function isAborted(error: Error): void {
  equal(error.name, "AbortError");
}

const COMMON: Action[] = [
  async (request) => expectValid(request, await solve(request, BRIEF)),
  async (request, seed) => {
    const plan = solveSync(request.problem, { ...request.options, ...BRIEF });
    expectValid(request, await solve(replanRequest(request, plan, seed), BRIEF));
  },
  (request) => solve(request, { ...BRIEF, threads: 2, signal: shutdown, onProgress() {} }),
  (request) => solve(request, { ...ENDLESS, signal: firingSoon() }).catch(isAborted),
  async (request) =>
    expectValid(request, await solve(request, { ...ENDLESS, stopSignal: firingSoon() })),
  ({ problem }) => rejects(solver.solve({ ...problem, capacity: -1 }), { code: "INVALID_PROBLEM" }),
  (request) => rejects(solve(request, { seed: Number.NaN }), { code: "INVALID_OPTIONS" }),
];

/** These are slow, so one action in `RARE_EVERY` is one of them. It falls on plain problems. */
const RARE_EVERY = 252;
const RARE: Action[] = [
  ({ problem }) => {
    const onProgress = (): never => {
      throw new Error("from the callback");
    };
    return rejects(solver.solve(problem, { ...ENDLESS, onProgress }), /from the callback/);
  },
  async ({ problem }) => {
    const own = createSolver({ threads: 1, maxQueue: 0 });
    const plan = own.solve(problem, { timeLimitMs: 1, engine: "rtr" });
    await Promise.all([plan, own.close()]);
  },
];

let done = 0;

async function perform(count: number): Promise<void> {
  const end = done + count;
  async function client(): Promise<void> {
    while (done < end) {
      const seed = done++;
      const action =
        seed % RARE_EVERY === 0
          ? RARE[(seed / RARE_EVERY) % RARE.length]
          : COMMON[seed % COMMON.length];
      await action(mixedRequest(seed), seed);
    }
  }
  await Promise.all(Array.from({ length: CLIENTS }, client));
}

async function reportResidentMb(): Promise<number> {
  // Native memory is freed a turn after the objects that own it.
  for (let round = 0; round < 3; round++) await nextTurn(collectGarbage());
  const { rss, heapUsed } = process.memoryUsage();
  console.log(
    `${done} done: resident ${(rss / 1e6).toFixed(1)} MB, heap ${(heapUsed / 1e6).toFixed(1)} MB`,
  );
  return rss / 1e6;
}

await perform(Number(values["warm-up"]));
const warmMb = await reportResidentMb();
let lastMb = warmMb;
for (let report = 0; report < REPORTS; report++) {
  await perform(Number(values.count) / REPORTS);
  lastMb = await reportResidentMb();
}
console.log(`Growth after warm-up: ${(lastMb - warmMb).toFixed(1)} MB`);
await solver.close();
