import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import type { Progress } from "../model/plan.js";
import type { Job, Outcome } from "./job.js";

export interface PoolStats {
  running: number;
  queued: number;
  /** Solves that have ended in any way, aborted and failed ones included. */
  finished: number;
}

export type JobResult = { ticket: number } & ({ outcome: Outcome } | { failure: Error });

/** cpp/addon/thread_pool.hpp says how jobs share the threads. */
export interface NativePool {
  /** Copies the job and gives its ticket, or nothing if the queue is full. */
  submit(job: Job, reportsProgress: boolean): number | undefined;
  stop(ticket: number): void;
  abort(ticket: number): void;
  takeProgress(): { ticket: number; progress: Progress }[];
  /** Every ticket gives one result. Until all are taken, the pool keeps the process alive. */
  takeResult(): JobResult | undefined;
  stats(): PoolStats;
  /** Aborts every job and ends the threads. The other methods then throw. */
  close(): void;
}

/** What cpp/addon exports. Every function checks its arguments, and throws for bad ones. */
export interface Addon {
  /** Solves on this thread. `onProgress` gives true to stop the search, or throws to abort it. */
  run(job: Job, onProgress: (progress: Progress) => boolean, stopped: boolean): Outcome;
  /** `wake` is called when there may be progress or results to take. */
  NativePool: new (
    threads: number,
    maxQueue: number,
    wake: () => void,
  ) => NativePool;
}

let addon: Addon | undefined;

/** Loads the binary on first use, so that an import which never solves does not pay for it. */
export function loadAddon(): Addon {
  try {
    addon ??= createRequire(import.meta.url)("node-gyp-build")(
      fileURLToPath(new URL("../..", import.meta.url)),
    ) as Addon;
    return addon;
  } catch (cause) {
    throw new Error(
      [
        `sdvrp could not load its native binary for ${process.platform}-${process.arch}.`,
        '- If you use a bundler, mark "sdvrp" as external and deploy node_modules/sdvrp whole.',
        '- Otherwise install a C++17 compiler, make and Python 3, then run "npm rebuild sdvrp".',
        '- In a clone of sdvrp, run "npm run build".',
      ].join("\n"),
      { cause },
    );
  }
}
