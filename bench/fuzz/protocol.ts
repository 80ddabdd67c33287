// What the fuzz command and its worker tell each other.
import type { CASES } from "../../test/support/random/cases.js";

export type CaseKind = keyof typeof CASES;

export interface Assignment {
  /** Seeds take these in turn. */
  kinds: CaseKind[];
  from: number;
  to: number;
  folder: string;
}

/** A line of JSON. One that is not done only shows that the worker lives. */
export interface Report {
  seed: number;
  isDone?: boolean;
  hasPlan?: boolean | undefined;
  fault?: string | undefined;
  file?: string | undefined;
}

/** The file descriptor for reports, which leaves the usual ones to a sanitizer. */
export const REPORT_CHANNEL = 3;

/** In the folder: the case at hand. */
export const CURRENT_FILE = "current.json";

/** A fault's message without its figures and names. */
export function sortOf(fault: string): string {
  return fault
    .replace(/"[^"]*"|(?:order|kind|yard) \d+|-?\d[\d.,]*(?:e[-+]?\d+)?/g, "_")
    .slice(0, 90);
}
