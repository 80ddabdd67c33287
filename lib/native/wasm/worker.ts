// What a worker of the pool does, and the messages between them.
import type { Progress } from "../../model/plan.js";
import type { Addon } from "../addon.js";
import type { Job, Outcome } from "../job.js";
import type { WasmModule } from "./api.js";
import type { Pause } from "./instance.js";
import { pausingRunner, wasmRunner } from "./runner.js";

export interface Request {
  module: WasmModule;
  job: Job;
  reportsProgress: boolean;
  /** The token of a `StopFlag`, if the job has one. */
  stopToken: unknown;
}

export type Reply = { progress: Progress } | { outcome: Outcome } | { failure: Error };

/** A worker's view of a `StopFlag`. */
export interface StopWatch {
  isRaised(): boolean;
  /** Given if the flag comes as a message, which a worker takes only while it pauses. */
  pause?: Pause;
}

/** Gives the listener for a worker's messages. */
export function serveJobs<Token>(
  reply: (message: Reply) => void,
  watch: (token: Token) => StopWatch,
): (request: Request) => Promise<void> {
  let run: Addon["run"] | undefined;

  function solve({ module, job, reportsProgress, stopToken }: Request): Outcome | Promise<Outcome> {
    const flag = stopToken === undefined ? undefined : watch(stopToken as Token);
    const isStopped = (): boolean => flag?.isRaised() ?? false;
    const onProgress = (progress: Progress): boolean => {
      if (reportsProgress && progress.cost < Infinity) reply({ progress });
      return isStopped();
    };
    run ??= wasmRunner(module);
    return (flag?.pause ? pausingRunner(module, flag.pause) : run)(job, onProgress, isStopped());
  }

  return async (request) => {
    try {
      reply({ outcome: await solve(request) });
    } catch (error) {
      // Not every error can be sent: a trap cannot.
      reply({ failure: new Error((error as Error).message) });
    }
  };
}
