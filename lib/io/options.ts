import { checkFields, isFields, type Rule, shapeOf } from "../model/fields.js";
import type { Matrix, Place, Problem } from "../model/problem.js";
import { type Split, validateSplit } from "../split/rule.js";

export interface TextOptions {
  /** For text that is neither UTF-8 nor UTF-16: a label such as `"windows-1251"` or `"gbk"`. */
  encoding?: string | undefined;
  /** Hears of what was assumed about a file, or left unused. */
  onWarning?: ((message: string) => void) | undefined;
}

/** The titles of a table's columns, where they are not the usual ones. */
export interface ColumnTitles {
  id?: string;
  x?: string;
  y?: string;
  lat?: string;
  lon?: string;
  demand?: string;
  serviceTime?: string;
  maxVisits?: string;
  minDelivery?: string;
}

/** The fields that a problem has too override what the file says. */
export interface ParseProblemOptions extends TextOptions {
  capacity?: number | undefined;
  /** Also replaces a file's matrix, with distances between its places. */
  distance?: Problem["distance"] | undefined;
  matrix?: Matrix | undefined;
  /** `Infinity` lifts the file's limit. */
  maxVehicles?: number | undefined;
  maxRouteLength?: number | undefined;
  vehicleCost?: number | undefined;
  stopCost?: number | undefined;
  maxVisits?: number | undefined;
  minDelivery?: number | undefined;
  /** For every customer. */
  serviceTime?: number | undefined;
  /** For a table: the id or name in the depot's row, or its place. Default `"depot"`. */
  depot?: string | Place | undefined;
  /** For a table. */
  columns?: ColumnTitles | undefined;
  /** For a table: titles of columns to pass over, whatever they hold. */
  ignoreColumns?: readonly string[] | undefined;
  /** For a table whose numbers do not show which mark is the decimal one, as in 1,234. */
  decimal?: "." | "," | undefined;
}

export interface ReadProblemOptions extends Omit<ParseProblemOptions, "matrix"> {
  /** A matrix, or the path of a file that holds one. */
  matrix?: Matrix | string | URL | undefined;
  /** For a workbook with orders on several sheets: the name of one. */
  sheet?: string | undefined;
}

export interface ReadPlanOptions extends TextOptions {
  /** For a solution of a file of pieces: how they were cut. Default `"aasa"`. */
  split?: Split | undefined;
}

/** The options that replace the problem's field of the same name. */
export const OVERRIDES = [
  "capacity",
  "distance",
  "maxVehicles",
  "maxRouteLength",
  "vehicleCost",
  "stopCost",
  "maxVisits",
  "minDelivery",
] as const;

export const COLUMN_FIELDS = [
  "id",
  "x",
  "y",
  "lat",
  "lon",
  "demand",
  "serviceTime",
  "maxVisits",
  "minDelivery",
] as const;

const TEXT: Rule = { expected: "a string", accepts: (value) => typeof value === "string" };

/** Checked in its place in the problem. */
const ANY: Rule = { expected: "anything", accepts: () => true };

const TEXT_RULES: Record<string, Rule> = {
  encoding: { expected: 'the label of an encoding, such as "windows-1251"', accepts: isEncoding },
  onWarning: { expected: "a function", accepts: (value) => typeof value === "function" },
};

const PROBLEM_OPTIONS = shapeOf({
  ...TEXT_RULES,
  ...Object.fromEntries(OVERRIDES.map((name) => [name, ANY])),
  matrix: ANY,
  serviceTime: ANY,
  depot: {
    expected: "a string or a place",
    accepts: (value) => TEXT.accepts(value) || isFields(value),
  },
  columns: ANY,
  ignoreColumns: {
    expected: "an array of strings",
    accepts: (value) => Array.isArray(value) && value.every(TEXT.accepts),
  },
  decimal: { expected: '"." or ","', accepts: (value) => value === "." || value === "," },
  sheet: TEXT,
});

const COLUMN_TITLES = shapeOf(Object.fromEntries(COLUMN_FIELDS.map((name) => [name, TEXT])));
const PLAN_OPTIONS = shapeOf({ ...TEXT_RULES, split: ANY });

export function checkProblemOptions(options: unknown): void {
  checkFields("INVALID_OPTIONS", "options", options, PROBLEM_OPTIONS);
  if (options.columns === undefined) return;
  checkFields("INVALID_OPTIONS", "options.columns", options.columns, COLUMN_TITLES);
}

export function checkPlanOptions(options: unknown): void {
  checkFields("INVALID_OPTIONS", "options", options, PLAN_OPTIONS);
  if (options.split !== undefined) validateSplit(options.split, "options.split");
}

function isEncoding(label: unknown): boolean {
  try {
    return typeof label === "string" && new TextDecoder(label).encoding !== "";
  } catch {
    return false;
  }
}
