import { SdvrpError } from "../../model/error.js";
import { describeValue } from "../../model/wording.js";
import { parseError, unsupported } from "../errors.js";
import { checkCount, MAX_CELLS } from "../limits.js";
import { COLUMN_FIELDS, type ParseProblemOptions } from "../options.js";
import { type Cell, describeRow, foldName, isFilled, type Table } from "./table.js";

export type Field = (typeof COLUMN_FIELDS)[number] | "name" | "type" | "capacity";

type Options = Pick<ParseProblemOptions, "columns" | "ignoreColumns" | "onWarning">;

export interface Header {
  table: Table;
  row: number;
  /** The columns whose titles fit each field. */
  candidates: Map<Field, number[]>;
}

/** How many rows of titles and notes may stand above the header. */
export const MAX_HEADER_ROW = 100;

const MAX_TITLE_LENGTH = 100;
const MAX_LISTED_TITLES = 20;

const IGNORE_OPTION = 'the option "ignoreColumns" (--ignore-column TITLE)';

const OWNER = "(?:customer|client|cust|shop|store|stop|site|location|node)";

/** Matched against `plainTitle`. */
const USUAL_TITLES: readonly [Field, RegExp][] = [
  ["id", new RegExp(`^(?:id|${OWNER}(?:id|no|number|code))$`)],
  ["name", new RegExp(`^(?:name|${OWNER}name|customer|client|shop|store)$`)],
  ["x", /^(?:x|xcoord(?:inate)?|coordx|xpos|easting)$/],
  ["y", /^(?:y|ycoord(?:inate)?|coordy|ypos|northing)$/],
  ["lat", /^lat(?:itude)?$/],
  ["lon", /^(?:lon|lng|long|longitude)$/],
  ["demand", /^(?:demands?|(?:order|delivery)?(?:quantity|qty)(?:ordered)?)$/],
  ["serviceTime", /^service(?:time|duration)?$/],
  ["maxVisits", /^max(?:imum)?visits$/],
  ["minDelivery", /^min(?:imum)?delivery$/],
  ["capacity", /^(?:vehicle|truck)?capacity$/],
  ["type", /^(?:type|kind|role)$/],
];

const UNSUPPORTED_TITLES: readonly [RegExp, string][] = [
  [
    /window|^tw(?:$|early|late|start|end|from|to|open|close|[12ab]$)|timeslot|deadline/,
    "time windows",
  ],
  [/^(?:earliest|latest|release(?:date|time)|(?:ready|due)(?:$|date|time|by|at))/, "time windows"],
  [/^(?:open|clos)(?:e|s|es|ing)?(?:$|time|hours|at|from|until)/, "time windows"],
  [/^(?:start|end|from|to|delivery|arrival)time$|^time(?:from|to|start|end)$/, "time windows"],
  [/^(?:not|deliver|arrive)(?:before|after|by|from|until)$/, "time windows"],
  [/pickup|backhaul|^(?:returns?|collect(?:ion)?)(?:$|qty|quantity)/, "pickups"],
  [/^(?:vehicle|truck)type$/, "mixed fleets"],
  [/^(?:required)?skills?$/, "skills"],
  [/^(?:priority|prize)$/, "optional customers"],
];

const DEPOT_TITLE = /^depot(?:id|name)?$/;

/** The row with the most titles that we know, if it looks like a header at all. */
export function findHeader(table: Table, options: Options): Header | undefined {
  const headers = table.rows
    .slice(0, MAX_HEADER_ROW)
    .map((titles, row) => ({ table, row, candidates: matchTitles(titles, options) }));
  return bestHeader(
    headers.filter(({ candidates }) => candidates.size >= 2 || candidates.has("demand")),
  );
}

/** The first of those with the most fields. */
export function bestHeader(headers: readonly (Header | undefined)[]): Header | undefined {
  const size = (header?: Header): number => header?.candidates.size ?? 0;
  return headers.reduce((best, header) => (size(header) > size(best) ? header : best), undefined);
}

/** One column for each field that the table has. */
export function chooseColumns(header: Header, options: Options): Map<Field, number> {
  const { table, row } = header;
  const candidates = new Map(header.candidates);
  const chosen = options.columns ?? {};
  if (chosen.x ?? chosen.y) for (const field of ["lat", "lon"] as const) candidates.delete(field);
  if (chosen.lat ?? chosen.lon) for (const field of ["x", "y"] as const) candidates.delete(field);

  const isPlanar = candidates.has("x") && candidates.has("y");
  if (isPlanar && candidates.has("lat") && candidates.has("lon")) {
    throw parseError(
      `${describeRow(table, row)}: the table has both x, y and lat, lon; choose with ${describeChoice("lat")} or x=TITLE`,
    );
  }
  const needed = COLUMN_FIELDS.filter((field) => field === "demand" || chosen[field] !== undefined);
  for (const field of needed) requireColumn(header, field, chosen[field]);

  const columns = new Map<Field, number>();
  for (const [field, [column, rival]] of candidates) {
    const onlyMarksDepot = field === "type" || (field === "name" && candidates.has("id"));
    if (rival !== undefined && !onlyMarksDepot) throw explainRivals(header, field, column, rival);
    columns.set(field, column);
  }
  checkUnused(header, new Set(columns.values()), options);
  return columns;
}

export function requireColumn(header: Header, field: Field, title?: string): void {
  if (header.candidates.has(field)) return;
  const titles = listTitles(header.table.rows[header.row].filter(isFilled));
  const where = describeRow(header.table, header.row);
  if (title !== undefined) {
    const message = `${where}: there is no column ${describeValue(title)} for ${field}, only ${titles}`;
    throw new SdvrpError("INVALID_OPTIONS", message);
  }
  throw parseError(
    `${where}: found no column for ${field} among ${titles}; name it with ${describeChoice(field)}`,
  );
}

export function describeChoice(field: Field): string {
  return `the option "columns" (--column ${field}=TITLE)`;
}

function explainRivals({ table, row }: Header, field: Field, ...columns: number[]): SdvrpError {
  const titles = listTitles(columns.map((column) => table.rows[row][column]));
  return parseError(
    `${describeRow(table, row)}: the columns ${titles} could both be ${field}; rename one, or pass over it with ${IGNORE_OPTION}`,
  );
}

/** Refuses columns that hold a constraint, and reports the other ones that go unread. */
function checkUnused({ table, row }: Header, used: Set<number>, options: Options): void {
  const body = table.rows.slice(row + 1).filter((cells) => cells.some(isFilled));
  checkCount("the table has", body.length * table.rows[row].length, "cells", MAX_CELLS);
  const unused: Cell[] = [];
  table.rows[row].forEach((title, column) => {
    if (used.has(column) || !isFilled(title) || isIgnored(title, options)) return;
    const feature = findFeature(title, () => body.map((cells) => cells[column]));
    if (feature) {
      const cause = `${describeRow(table, row)}: the table has the column ${describeValue(title)}`;
      throw unsupported(cause, feature, `to plan without it, use ${IGNORE_OPTION}`);
    }
    unused.push(title);
  });
  if (unused.length > 0) options.onWarning?.(`columns not used: ${listTitles(unused)}`);
}

/** A column that holds nothing but zeros, or names one depot, constrains nothing. */
function findFeature(title: Cell, cells: () => (Cell | undefined)[]): string | undefined {
  const plain = plainTitle(title);
  const isDepots = DEPOT_TITLE.test(plain);
  const feature = isDepots
    ? "several depots"
    : UNSUPPORTED_TITLES.find(([pattern]) => pattern.test(plain))?.[1];
  if (feature === undefined) return undefined;
  const values = new Set(cells().map(foldName));
  for (const nothing of ["", "0", "no", "false"]) values.delete(nothing);
  return values.size > (isDepots ? 1 : 0) ? feature : undefined;
}

function matchTitles(titles: readonly Cell[], options: Options): Map<Field, number[]> {
  const chosen = options.columns ?? {};
  const candidates = new Map<Field, number[]>();
  titles.forEach((title, column) => {
    if (!isFilled(title) || isIgnored(title, options)) return;
    let field: Field | undefined = COLUMN_FIELDS.find((name) => isCalled(title, chosen[name]));
    if (field === undefined) {
      const plain = plainTitle(title);
      field = USUAL_TITLES.find(([, pattern]) => pattern.test(plain))?.[0];
      if (field === undefined || COLUMN_FIELDS.some((name) => name === field && chosen[name]))
        return;
    }
    candidates.set(field, [...(candidates.get(field) ?? []), column].slice(0, 2));
  });
  return candidates;
}

function isIgnored(title: Cell, { ignoreColumns = [] }: Options): boolean {
  return ignoreColumns.some((ignored) => isCalled(title, ignored));
}

function isCalled(title: Cell, name: string | undefined): boolean {
  return name !== undefined && foldName(title) === foldName(name);
}

/** Without case, punctuation or unit: "Order qty. (kg)" and "order_qty_kg" give "orderqty". */
function plainTitle(title: Cell): string {
  return foldName(String(title).slice(0, MAX_TITLE_LENGTH))
    .replace(/(?<=.)[([].*/s, "")
    .replace(/[ _](?:kg|t|lbs?|l|m3|km|m|deg|min|s|units|pcs|pallets|crates|boxes)$/, "")
    .replace(/[^\p{L}\p{N}]/gu, "");
}

function listTitles(titles: readonly Cell[]): string {
  const listed = titles.slice(0, MAX_LISTED_TITLES).map(describeValue).join(", ");
  return titles.length > MAX_LISTED_TITLES ? `${listed}, …` : listed;
}
