import { vi } from "vitest";
import { scatteredProblem } from "../support/problems.js";

/** A budget that no test waits out. */
export const FOREVER_MS = 3_600_000;

export const small = scatteredProblem(6);

/** Large enough that a search never comes to its own end. */
export const busy = scatteredProblem(60);

export function until(assertion) {
  return vi.waitFor(assertion, { timeout: 60_000, interval: 10 });
}
