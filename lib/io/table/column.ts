import type { Field } from "../../model/declared/field.js";
import type { Rule } from "../../model/fields.js";
import { describeValue } from "../../model/wording.js";
import { unexpected } from "../errors.js";
import type { Units } from "../units/units.js";
import { describeForm, isNothing, parseBoolean, parseValue } from "../units/values.js";
import { isNumeric, type NumberReader } from "./numbers.js";
import { type Cell, columnLetters, describeRow, isFilled, type Table } from "./table.js";
import { parseTitle, type Title } from "./title.js";

/** A column is judged by this many of its different cells. */
const SAMPLE_SIZE = 50;

/** The cells under one title. A row is named by its index in the table. */
export class Column {
  readonly table: Table;
  readonly index: number;
  readonly heading: Cell;
  readonly title: Title;
  /** The first different cells that hold something. */
  readonly samples: readonly Cell[];
  readonly numbers: NumberReader;

  constructor(
    table: Table,
    index: number,
    heading: Cell,
    rows: readonly number[],
    numbers: NumberReader,
  ) {
    this.table = table;
    this.index = index;
    this.heading = heading;
    this.title = parseTitle(heading);
    this.numbers = numbers;
    const samples = new Set<Cell>();
    for (let at = 0; at < rows.length && samples.size < SAMPLE_SIZE; at++) {
      const cell = this.cell(rows[at]);
      if (!samples.has(cell) && !isNothing(cell)) samples.add(cell);
    }
    this.samples = [...samples];
  }

  /** For messages. */
  get name(): string {
    return isFilled(this.heading) ? describeValue(this.heading) : columnLetters(this.index);
  }

  cell(row: number): Cell {
    return this.table.rows[row][this.index] ?? "";
  }

  text(row: number): string {
    return String(this.cell(row));
  }

  isFilled(row: number): boolean {
    return this.cell(row) !== "";
  }

  where(row: number): string {
    return `${describeRow(this.table, row)}, column ${this.name}`;
  }

  number(row: number, rule: Rule): number {
    return this.numbers.read(this.cell(row), rule, () => this.where(row));
  }

  /** Reads cells as values of a declared field. An empty one gives undefined. */
  reader(
    name: string,
    field: Field,
    units: Units,
    unit = this.title.unit,
  ): (row: number) => unknown {
    const values = new Map<Cell, unknown>();
    return (row) => {
      const cell = this.cell(row);
      if (values.has(cell) || cell === "") return values.get(cell);
      if (isNothing(cell) && !(field.isNullable && /none/i.test(String(cell)))) return undefined;
      const where = (): string => this.where(row);
      const parse = (text: string): number => this.numbers.parse(text, where);
      const value = parseValue(cell, field, { name, units, unit, parse, where });
      if (!field.accepts(value)) throw unexpected(where(), describeForm(field), String(cell));
      if (typeof value !== "object") values.set(cell, value);
      return value;
    };
  }
}

/** The texts that these columns have in a row. */
export function labelsAt(columns: readonly (Column | undefined)[], row: number): string[] {
  return columns.flatMap((column) => (column?.isFilled(row) ? column.text(row).normalize() : []));
}

/** Whether at least half of the column is like this, so that a slip does not hide what it is. */
export function isMostly({ samples }: Column, test: (cell: Cell) => boolean): boolean {
  return samples.length > 0 && 2 * samples.filter(test).length >= samples.length;
}

export function hasNumbers(column: Column): boolean {
  return isMostly(column, isNumeric);
}

/** Numbers, with or without units. */
export function hasFigures(column: Column): boolean {
  return isMostly(column, (cell) => /^\W*(?:pt)?\d/i.test(String(cell)));
}

export function hasBooleans({ samples }: Column): boolean {
  return samples.length > 0 && samples.every((cell) => parseBoolean(cell) !== undefined);
}

/** A column of nothing but zeros, or of "no", constrains nothing. */
export function constrains({ samples }: Column): boolean {
  return samples.some((cell) => parseBoolean(cell) !== false && !/^[0.,:]+$/.test(String(cell)));
}
