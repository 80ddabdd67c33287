import { compile } from "../model/compile.js";
import { validateProblem } from "../model/validate.js";
import { throwIfAborted } from "../native/index.js";
import { type SplitModel, splitModel } from "../split/split.js";
import { checkCounts } from "./counting.js";
import { readOptions, type Settings } from "./options.js";
import { checkReach } from "./reach.js";
import { checkSupport } from "./support.js";

/** Kept back from the engine for building and checking the plan, for each stop that it may have. */
const RECONSTRUCTION_MS_PER_STOP = 0.0005;

/** A solve that is checked and ready for its engine. */
export interface Task extends SplitModel {
  settings: Settings;
  /** The clock's reading at the call. */
  startedAt: number;
}

export function prepare(problem: unknown, options: unknown): Task {
  const startedAt = performance.now();
  const valid = validateProblem(problem);
  const settings = readOptions(options);
  throwIfAborted(settings.signal);
  const { model, pieces } = splitModel(compile(valid), settings.split);
  checkSupport(model, settings);
  checkCounts(model);
  checkReach(model);
  return { model, pieces, settings, startedAt };
}

export function spentMs({ startedAt }: Task): number {
  return performance.now() - startedAt;
}

/** What is left of the time limit for the engine. */
export function engineTimeMs(task: Task): number {
  const { size, totalDemand, capacity } = task.model;
  const reserve = (size + totalDemand / capacity) * RECONSTRUCTION_MS_PER_STOP;
  return Math.max(0, task.settings.timeLimitMs - spentMs(task) - reserve);
}
