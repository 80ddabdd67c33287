// What a worker of the pool does, and the messages between them.
import type { Progress } from "../../model/plan.js";
import type { Addon } from "../addon.js";
import type { Job, Outcome } from "../job.js";
import type { WasmModule } from "./api.js";
import { wasmRunner } from "./runner.js";

export interface Request {
  module: WasmModule;
  job: Job;
  reportsProgress: boolean;
  /** The token of a `StopFlag`, if the job has one. */
  stopToken: unknown;
}

export type Reply = { progress: Progress } | { outcome: Outcome } | { failure: Error };

/** Gives the listener for a worker's messages. `isRaised` reads a `StopFlag` from its token. */
export function serveJobs<Token>(
  reply: (message: Reply) => void,
  isRaised: (token: Token) => boolean,
): (request: Request) => void {
  let run: Addon["run"] | undefined;
  return ({ module, job, reportsProgress, stopToken }) => {
    const isStopped = (): boolean => stopToken !== undefined && isRaised(stopToken as Token);
    const onProgress = (progress: Progress): boolean => {
      if (reportsProgress && progress.cost < Infinity) reply({ progress });
      return isStopped();
    };
    try {
      run ??= wasmRunner(module);
      reply({ outcome: run(job, onProgress, isStopped()) });
    } catch (error) {
      // Not every error can be sent: a trap cannot.
      reply({ failure: new Error((error as Error).message) });
    }
  };
}
