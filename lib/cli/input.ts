// The flags that say what the problem is, for every command that reads one.

import type { Plan, Problem, Split } from "../index.js";
import { readPlan, readProblem, type Source } from "../io/index.js";
import { COLUMN_FIELDS, type ColumnTitles } from "../io/options.js";
import {
  AMOUNT,
  COUNT,
  LENGTH_LIMIT,
  POSITIVE_QUANTITY,
  QUANTITY,
} from "../model/declared/values.js";
import { badValue, plainName, wholeNumberRule } from "../model/fields.js";
import { type Flag, type Flags, usageError } from "./flags.js";
import { note } from "./terminal.js";

const PROBLEM_FLAGS: readonly Flag[] = [
  { name: "capacity", value: "N", help: "What one vehicle carries. A table needs this" },
  { name: "distance", value: "KIND", help: "euclidean or rounded, between x, y places" },
  { name: "matrix", value: "FILE", help: "Distances or times, as a table or JSON" },
  { name: "max-vehicles", value: "N", help: 'The most routes. "none" lifts a --max limit' },
  { name: "max-route-length", value: "N", help: "The most distance plus service time on a route" },
  { name: "service-time", value: "N", help: "Counts toward route length at every stop" },
  { name: "vehicle-cost", value: "N", help: "Added to the cost for each route" },
  { name: "stop-cost", value: "N", help: "Added to the cost for each stop" },
  { name: "max-visits", value: "N", help: "The most stops at one customer" },
  { name: "min-delivery", value: "N", help: "The least quantity of a stop" },
];

const TABLE_FLAGS: readonly Flag[] = [
  {
    name: "depot",
    value: "ID|PLACE",
    help: 'The depot\'s row, or its place as "lat,lon" or "x,y"\n(default: the row called "depot")',
  },
  {
    name: "column",
    value: "FIELD=TITLE",
    help: "The column for id, x, y, lat, lon, demand,\nserviceTime, maxVisits or minDelivery. Repeatable",
  },
  { name: "ignore-column", value: "TITLE", help: "Pass over this column. Repeatable" },
  { name: "sheet", value: "NAME", help: "The sheet of a workbook" },
  { name: "decimal", value: "MARK", help: '"." or ",", where the numbers do not show it' },
  { name: "encoding", value: "LABEL", help: "For text in a code page, such as windows-1251" },
];

export const INPUT_GROUPS = {
  "Problem (these override the file)": PROBLEM_FLAGS,
  Tables: TABLE_FLAGS,
};

export const SPLIT_FLAGS: readonly Flag[] = [
  { name: "split", value: "RULE", help: "aasa (default), coins-20, coins-25 or none" },
  { name: "levels", value: "N", help: "AASA's rings around the depot (default 3)" },
  { name: "base", value: "N", help: "AASA's ratio between sizes of piece (default 2)" },
];

export const FILE_HELP =
  "FILE is a table of orders (CSV, TSV, xlsx), or JSON, TSPLIB or DIMACS.\nIts content tells which. - is standard input.";

const STDIN = "-";

export function loadProblem(flags: Flags): Promise<Problem> {
  if ([...flags.operands, flags.text("initial")].filter((path) => path === STDIN).length > 1) {
    throw usageError("only one file can come from standard input");
  }
  return readProblem(toSource(flags.operands[0]), {
    capacity: flags.number("capacity", POSITIVE_QUANTITY),
    distance: flags.choice("distance", ["euclidean", "rounded"]),
    matrix: flags.text("matrix"),
    maxVehicles: flags.number("max-vehicles", COUNT),
    maxRouteLength: flags.number("max-route-length", LENGTH_LIMIT),
    serviceTime: flags.number("service-time", AMOUNT),
    vehicleCost: flags.number("vehicle-cost", AMOUNT),
    stopCost: flags.number("stop-cost", AMOUNT),
    maxVisits: flags.number("max-visits", COUNT),
    minDelivery: flags.number("min-delivery", QUANTITY),
    depot: flags.text("depot"),
    columns: flags.has("column") ? readColumns(flags.all("column")) : undefined,
    ignoreColumns: flags.has("ignore-column") ? flags.all("ignore-column") : undefined,
    sheet: flags.text("sheet"),
    decimal: flags.choice("decimal", [".", ","]),
    encoding: flags.text("encoding"),
    onWarning: note,
  });
}

export function loadPlan(path: string, problem: Problem, flags: Flags): Promise<Plan> {
  const options = { split: readSplit(flags), encoding: flags.text("encoding"), onWarning: note };
  return readPlan(toSource(path), problem, options);
}

/** Undefined if no flag speaks of it. */
export function readSplit(flags: Flags): Split | undefined {
  const rule = flags.choice("split", ["aasa", "coins-20", "coins-25", "none"]);
  const levels = flags.number("levels", COUNT);
  const base = flags.number("base", wholeNumberRule(2));
  if (levels === undefined && base === undefined) return rule;
  if (rule === undefined || rule === "aasa") return { rule: "aasa", levels, base };
  throw usageError(`--levels and --base are for --split aasa, got --split ${rule}`);
}

function toSource(path: string): Source {
  return path === STDIN ? process.stdin : path;
}

function readColumns(pairs: readonly string[]): ColumnTitles {
  const columns: ColumnTitles = {};
  for (const pair of pairs) {
    const [, name = "", title] = /^([^=]+)=(.+)$/s.exec(pair) ?? [];
    const field = COLUMN_FIELDS.find((candidate) => plainName(candidate) === plainName(name));
    if (!field) {
      const expected = `FIELD=TITLE for one of ${COLUMN_FIELDS.join(", ")}`;
      throw badValue("INVALID_OPTIONS", "--column", expected, pair);
    }
    columns[field] = title;
  }
  return columns;
}
