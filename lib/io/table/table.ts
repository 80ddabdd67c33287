import type { SdvrpError } from "../../model/error.js";
import { parseError } from "../errors.js";

/** An empty cell is "". A workbook's dates and times are text, as in "2025-03-01 08:30:00". */
export type Cell = string | number;

/** A formula that was saved without its value. */
export interface Uncalculated {
  row: number;
  column: number;
}

/** The cells of a text or of a sheet. Blank rows are kept, so an index gives the row's number. */
export interface Table {
  rows: Cell[][];
  /** For text: what stood between the cells. */
  separator?: string | undefined;
  /** For a sheet or a second file: what a message calls it. */
  name?: string | undefined;
  /** For a sheet: the name on its tab. */
  title?: string | undefined;
  uncalculated?: readonly Uncalculated[] | undefined;
  /** For GeoJSON, whose features are the rows from index 1. */
  isFeatures?: boolean | undefined;
}

export function describeRow({ name, isFeatures }: Table, row: number): string {
  const features = row === 0 ? "the features" : `feature ${row}`;
  return `${name === undefined ? "" : `${name}, `}${isFeatures ? features : `row ${row + 1}`}`;
}

export function isFilled(cell: Cell | undefined): boolean {
  return cell !== undefined && cell !== "";
}

/** The form in which names are compared, since people type them in any case, with accents or not. */
export function foldName(cell: Cell | undefined): string {
  const text = String(cell ?? "")
    .trim()
    .toLowerCase();
  if (!/[^\0-\x7f]/.test(text)) return text;
  return text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .replaceAll("ß", "ss")
    .replaceAll("œ", "oe")
    .toLowerCase();
}

/** Throws for the first formula without a value that `matters`. */
export function checkCalculated(
  table: Table,
  matters: (cell: Uncalculated) => boolean = () => true,
): void {
  const cell = table.uncalculated?.find(matters);
  if (cell) throw explainUncalculated(table, cell);
}

function explainUncalculated({ name }: Table, { row, column }: Uncalculated): SdvrpError {
  return parseError(
    `${name}, cell ${columnLetters(column)}${row + 1}: the formula has no stored value; open the workbook in a spreadsheet program, recalculate and save it`,
  );
}

/** As a spreadsheet calls a column: A for 0, AA for 26. */
export function columnLetters(column: number): string {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : columnLetters(Math.floor(column / 26) - 1) + last;
}
