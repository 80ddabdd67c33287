import { POSITIVE_QUANTITY, QUANTITY } from "../../model/declared/values.js";
import { numberRule, type Rule, wholeNumberRule } from "../../model/fields.js";
import { MAX_CUSTOMERS, MAX_MAGNITUDE } from "../../model/limits.js";
import { describeValue } from "../../model/wording.js";
import { parseError } from "../errors.js";
import { checkCount } from "../limits.js";
import type { ParseProblemOptions } from "../options.js";
import { chooseColumns, type Field, type Header } from "./header.js";
import {
  type DecimalMark,
  isNumeric,
  markImpliedBy,
  markShownBy,
  NumberReader,
} from "./numbers.js";
import { type Cell, checkCalculated, describeRow, foldName, isFilled } from "./table.js";

const COORDINATE = numberRule("a number", -MAX_MAGNITUDE, MAX_MAGNITUDE);

const RULES = {
  x: COORDINATE,
  y: COORDINATE,
  lat: numberRule("a number from -90 to 90", -90, 90),
  lon: numberRule("a number from -180 to 180", -180, 180),
  demand: QUANTITY,
  serviceTime: numberRule("a number of at least 0", 0, MAX_MAGNITUDE),
  maxVisits: wholeNumberRule(1),
  minDelivery: QUANTITY,
  capacity: POSITIVE_QUANTITY,
} satisfies Partial<Record<Field, Rule>>;

/** For a cell that holds a number. An empty one, or "n/a", is no sign of a swap. */
const SWAPPABLE_LAT: Rule = {
  ...RULES.lat,
  expected: `${RULES.lat.expected} (are lat and lon swapped?)`,
};

export type NumberField = keyof typeof RULES;

const NUMBER_FIELDS = Object.keys(RULES) as NumberField[];
const DEGREE_FIELDS: readonly Field[] = ["lat", "lon"];
const PLACE_FIELDS: readonly Field[] = ["x", "y", ...DEGREE_FIELDS];

const SUM_TOLERANCE = 1e-9;

/** The rows below a header, read by field. A row is named by its index in the table. */
export class Rows {
  /** Those that hold an order or a depot. */
  readonly indexes: number[] = [];
  private readonly header: Header;
  private readonly columns: Map<Field, number>;
  private readonly readers = new Map<Field, NumberReader>();

  constructor(header: Header, options: Omit<ParseProblemOptions, "matrix">) {
    checkCalculated(header.table, ({ row }) => row >= header.row);
    this.header = header;
    this.columns = chooseColumns(header, options);
    for (const field of NUMBER_FIELDS) {
      this.readers.set(field, new NumberReader(options.decimal, () => this.findMark(field)));
    }
    const lastRow = header.table.rows.findLastIndex((cells) => cells.some(isFilled));
    for (let row = header.row + 1; row <= lastRow; row++) {
      if (this.isFiller(row)) continue;
      if (this.isTotal(row, lastRow)) {
        options.onWarning?.(`${this.where(row)} was taken for a total, and left out`);
        continue;
      }
      this.checkWidth(row);
      this.indexes.push(row);
    }
    checkCount("the table has", this.indexes.length - 1, "customers", MAX_CUSTOMERS);
  }

  has(field: Field): boolean {
    return this.columns.has(field);
  }

  isFilled(row: number, field: Field): boolean {
    return isFilled(this.cell(row, field));
  }

  text(row: number, field: Field): string {
    return String(this.cell(row, field) ?? "");
  }

  number(row: number, field: NumberField): number {
    const reader = this.readers.get(field) as NumberReader;
    const cell = this.cell(row, field);
    const rule = field === "lat" && isNumeric(cell ?? "") ? SWAPPABLE_LAT : RULES[field];
    return reader.read(cell, rule, () => this.where(row, field));
  }

  where(row: number, field?: Field): string {
    const where = describeRow(this.header.table, row);
    if (field === undefined) return where;
    return `${where}, column ${describeValue(this.cell(this.header.row, field))}`;
  }

  private cell(row: number, field: Field): Cell | undefined {
    const column = this.columns.get(field);
    return column === undefined ? undefined : this.header.table.rows[row][column];
  }

  /** A blank row, a ruled line, a comment, the units, or the header again atop a page. */
  private isFiller(row: number): boolean {
    const cells = this.header.table.rows[row];
    if (cells.every((cell) => /^(?:|[-=_:]{3,})$/.test(String(cell)))) return true;
    const hasNumber = NUMBER_FIELDS.some((field) => isNumeric(this.cell(row, field) ?? ""));
    if (hasNumber) return false;
    const isNamed = this.isFilled(row, "id") || this.isFilled(row, "name");
    const hasFigure = cells.some((cell) => /^\W*\d/.test(String(cell)));
    if (row === this.header.row + 1 && !isNamed && !hasFigure) return true;
    const title = foldName(this.cell(this.header.row, "demand"));
    return /^#(?!\d)/.test(String(cells[0])) || foldName(this.cell(row, "demand")) === title;
  }

  /** A shop may be called Total, but it has a place, and its demand is not the sum of the others. */
  private isTotal(row: number, lastRow: number): boolean {
    const label = foldName(this.header.table.rows[row].find(isFilled));
    if (!/^(?:(?:grand |sub)?totals?|sum):?$/.test(label)) return false;
    const places = PLACE_FIELDS.filter((field) => this.has(field));
    if (places.length > 0 && !places.some((field) => this.isFilled(row, field))) return true;
    if (row < lastRow || this.indexes.length <= 2) return false;
    const demandAt = (at: number): number =>
      this.isFilled(at, "demand") ? this.number(at, "demand") : 0;
    const sum = this.indexes.reduce((total, at) => total + demandAt(at), 0);
    return Math.abs(demandAt(row) - sum) <= SUM_TOLERANCE * sum;
  }

  /** A separator that should have been quoted moves every later cell into the wrong column. */
  private checkWidth(row: number): void {
    const { rows, separator } = this.header.table;
    const width = rows[this.header.row].length;
    if (separator === undefined || !rows[row].slice(width).some(isFilled)) return;
    throw parseError(
      `${this.where(row)}: expected ${width} cells like the header, got ${rows[row].length}; put quotes around a cell that holds ${describeValue(separator)}`,
    );
  }

  private findMark(field: NumberField): DecimalMark | undefined {
    const { table } = this.header;
    const cellsOf = (fields: readonly Field[]): (Cell | undefined)[] =>
      fields.flatMap((name) => this.indexes.map((row) => this.cell(row, name)));
    // Degrees never reach a thousand, so whatever mark they have is a decimal one.
    const markOf = (fields: readonly Field[]): DecimalMark =>
      cellsOf(fields).join("").includes(",") ? "," : ".";
    if (DEGREE_FIELDS.includes(field)) return markOf([field]);
    // They are often pasted from a map, though, so their point says little of other columns.
    const trustsDegrees = markOf(DEGREE_FIELDS) === "," || table.separator === ",";
    const others = NUMBER_FIELDS.filter((name) => trustsDegrees || !DEGREE_FIELDS.includes(name));
    const own = cellsOf([field]);
    return markShownBy(own) ?? markShownBy(cellsOf(others)) ?? markImpliedBy(table, own);
  }
}
