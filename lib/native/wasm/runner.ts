import type { Addon } from "../addon.js";
import type { Job, Outcome } from "../job.js";
import type { WasmModule } from "./api.js";
import { Instance, type Pause } from "./instance.js";

/** An instance's memory never shrinks, so one that has grown past this is let go. */
const MAX_KEPT_BYTES = 64 * 2 ** 20;

/** Gives the addon's `run`, in WebAssembly on this thread. */
export function wasmRunner(module: WasmModule): Addon["run"] {
  let idle: Instance | undefined;
  return (job, onProgress, stopped) => {
    // It is taken, so that a solve inside `onProgress` gets another. After a failure it is not kept.
    const instance = idle ?? new Instance(module);
    idle = undefined;
    const outcome = instance.run(forOneThread(job), onProgress, stopped);
    if (instance.heap.size <= MAX_KEPT_BYTES) idle = instance;
    return outcome;
  };
}

/** The same for one solve, which lets this thread take its messages before each report. */
export function pausingRunner(
  module: WasmModule,
  pause: Pause,
): (...args: Parameters<Addon["run"]>) => Promise<Outcome> {
  return async (job, ...rest) => new Instance(module, pause).run(forOneThread(job), ...rest);
}

/**
 * The shares of a job's threads run in turn here. That keeps the plan of a count of iterations, but
 * against the clock the first share would use up the time of all.
 */
function forOneThread(job: Job): Job {
  const isTimed = job.iterations === Infinity && job.timeLimitMs < Infinity;
  return isTimed ? { ...job, threads: 1 } : job;
}
