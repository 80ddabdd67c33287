// Which rows are depots, and which are neither depots nor deliveries.

import { SdvrpError } from "../../model/error.js";
import type { Place } from "../../model/problem.js";
import { describeValue } from "../../model/wording.js";
import { describeOption, parseError, unexpected, unsupported } from "../errors.js";
import { parseDecimal } from "../scanner.js";
import type { Column } from "../table/column.js";
import { describeRow, foldName } from "../table/table.js";
import { sumsUp, withoutTotals } from "../table/totals.js";
import { parseBoolean } from "../units/values.js";
import type { OrderColumns } from "./columns.js";
import { DEPOT_WORDS } from "./titles.js";

const DEPOT = "depot";
const DEPOT_NAME = new RegExp(`^(?:${DEPOT_WORDS})$`);
const DEPOT_TYPE = new RegExp(`^(?:${DEPOT_WORDS}|yard|base|start|origin|source|plant)$`);
const STARTS_AS_DEPOT = new RegExp(`^(?:${DEPOT_WORDS})\\b`);
const NAMES_DEPOT = new RegExp(`\\b(?:${DEPOT_WORDS})\\b`);

const PICKUP =
  /^(?:pick[ -]?ups?|collect(?:ions?)?|returns?|backhaul|abhol(?:ung|en)|retoure?|ruckholung|ramassage|enlevement|collecte|reprise|recogida|recoleccion|devolucion|ritiro|reso|recolha|coleta|devolucao|ophalen|ophaling|afhalen|afhaling)\b/;
const BREAK = /^(?:break|lunch|pause|descanso|pausa|pauze)$/;

export interface DepotRows {
  rows: number[];
  /** From the option. It moves the depot's row, if there is one. */
  place?: Place | undefined;
}

/** A shop may be called Total, but it has a place of its own, or a demand that is not the others' sum. */
export function listDataRows(
  { body, places }: OrderColumns,
  demand: Column,
  onWarning: ((message: string) => void) | undefined,
): number[] {
  const isTotal = (row: number, above: readonly number[]): boolean => {
    if (places.columns.length > 0 && !places.isFilled(row)) return true;
    if (row !== body.rows.at(-1) || above.length <= 2) return false;
    const isPoint = places.columns.length === 1;
    return !isPoint && [demand, ...places.columns].every((column) => sumsUp(column, row, above));
  };
  const rows = withoutTotals(body.header.table, body.rows, isTotal, onWarning);
  if (rows.length === 0) throw parseError(`${body.where}: no rows follow the header`);
  return rows;
}

/** Throws for the first row that is a pickup or a break. */
export function refuseOtherWork(columns: OrderColumns, rows: readonly number[]): void {
  const { types, body } = columns;
  // Under another title, a column shows itself by having nothing but such words.
  const others = body
    .unknown()
    .filter(
      ({ samples }) => samples.length < 5 && samples.some((cell) => PICKUP.test(foldName(cell))),
    );
  for (const column of [...types, ...others]) {
    for (const row of rows) {
      const type = foldName(column.cell(row));
      const isPickup = PICKUP.test(type) || (type === "p" && column.samples.includes("D"));
      if (!isPickup && !BREAK.test(type)) continue;
      const cause = `${column.where(row)} says ${describeValue(column.cell(row))}`;
      throw unsupported(cause, isPickup ? "pickups" : "breaks", "take such rows out");
    }
  }
}

export function findDepots(
  columns: OrderColumns,
  rows: readonly number[],
  demand: Column,
  option: string | Place | undefined,
): DepotRows {
  const hasDemand = (row: number): boolean => /[1-9]/.test(demand.text(row));
  if (typeof option === "string") {
    const named = findRows(
      [columns.id, columns.name, columns.order, ...columns.types],
      rows,
      option,
    );
    if (named.length > 0) return { rows: checkNoDemand(named, demand, hasDemand) };
  }
  const place = typeof option === "string" ? parsePlace(option, columns) : option;
  if (typeof option === "string" && !place) return { rows: [] };
  const idle = rows.filter((row) => !hasDemand(row));
  const called = findRows([columns.id, columns.name, ...columns.types], rows, DEPOT);
  checkNoDemand(called, demand, hasDemand);
  const says = (row: number, among: readonly (Column | undefined)[], words: RegExp): boolean =>
    among.some((column) => column && words.test(foldName(column.cell(row))));
  const names = [columns.id, columns.name, columns.order];
  const marks = columns.body.candidates("depot");
  const marked = idle.filter(
    (row) =>
      says(row, columns.types, DEPOT_TYPE) ||
      says(row, names, DEPOT_NAME) ||
      (!demand.isFilled(row) && says(row, names, STARTS_AS_DEPOT)) ||
      marks.some((column) => parseBoolean(column.cell(row))),
  );
  const found = marked.length > 0 ? marked : idle.filter((row) => says(row, names, NAMES_DEPOT));
  if (place && found.length > 1) {
    const message = `the table has ${found.length} depots, so ${describeOption("depot")} cannot move one; give a row's name`;
    throw new SdvrpError("INVALID_OPTIONS", message);
  }
  return { rows: found, place };
}

/** The first row, if it alone has no quantity. */
export function guessDepot(
  { body }: OrderColumns,
  rows: readonly number[],
  demand: Column,
  onWarning: ((message: string) => void) | undefined,
): number[] {
  const [row, second] = rows.filter((candidate) => !demand.isFilled(candidate));
  if (row !== rows[0] || second !== undefined || rows.length === 1) return [];
  onWarning?.(
    `${describeRow(body.header.table, row)} has no quantity, and was taken for the depot`,
  );
  return [row];
}

export function explainNoDepot(name: string = DEPOT): SdvrpError {
  return new SdvrpError(
    name === DEPOT ? "PARSE_ERROR" : "INVALID_OPTIONS",
    `no row is called ${describeValue(name)}; give the depot's id, or its place as in "52.52,13.40", with ${describeOption("depot")}`,
  );
}

/** Undefined for the label of a depot that only the matrix has. */
function parsePlace(option: string, { places }: OrderColumns): Place | undefined {
  const numbers = option.split(",").map((text) => parseDecimal(text.trim()));
  if (places.axes.length !== numbers.length || numbers.some(Number.isNaN)) return undefined;
  return Object.fromEntries(places.axes.map((axis, at) => [axis, numbers[at]]));
}

function findRows(
  columns: readonly (Column | undefined)[],
  rows: readonly number[],
  name: string,
): number[] {
  const wanted = foldName(name);
  const present = columns.filter((column) => column !== undefined);
  return rows.filter((row) => present.some((column) => foldName(column.cell(row)) === wanted));
}

function checkNoDemand(
  depots: number[],
  demand: Column,
  hasDemand: (row: number) => boolean,
): number[] {
  const row = depots.find(hasDemand);
  if (row === undefined) return depots;
  throw unexpected(demand.where(row), "no demand at the depot", demand.text(row));
}
