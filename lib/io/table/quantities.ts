import { numberRule } from "../../model/fields.js";
import { MAX_DECIMALS } from "../../model/limits.js";
import { countDecimals } from "../../model/quantity.js";
import { unexpected } from "../errors.js";
import { type Measure, measureOf, measureOfWord } from "../units/measures.js";
import type { Column } from "./column.js";
import { type Cell, foldName } from "./table.js";

const LOAD = numberRule("a number of at least 0", 0, Number.MAX_VALUE);
const WITH_UNIT = /^([\d.,' ]{1,30}?) ?([a-z]{1,20}3?)\.?$/;

/** A column of loads or capacities, whose cells may carry their unit, as in "120 kg". */
export class Quantities {
  readonly column: Column;
  /** By its title, or else by its cells. */
  readonly measure: Measure | undefined;
  private readonly titled: Measure | undefined;

  constructor(column: Column) {
    this.column = column;
    this.titled = measureOf(column.title);
    const written = column.samples.map((cell) => splitUnit(cell)?.measure).find(Boolean);
    this.measure = written && this.titled?.size === undefined ? written : this.titled;
  }

  /** In the column's measure. */
  read(row: number): number {
    const { column, measure } = this;
    const where = (): string => column.where(row);
    const written = splitUnit(column.cell(row));
    const value = column.numbers.read(written?.digits ?? column.cell(row), LOAD, where);
    const own = written?.measure ?? this.titled;
    if (own?.kind === measure?.kind || value === 0) {
      return own?.size && measure?.size ? (value * own.size) / measure.size : value;
    }
    throw unexpected(
      where(),
      `a quantity in the column's unit, ${measure?.kind}`,
      column.text(row),
    );
  }
}

function splitUnit(cell: Cell): { digits: string; measure: Measure } | undefined {
  if (typeof cell === "number" || !/[a-z]/i.test(cell)) return undefined;
  const [, digits, unit] = WITH_UNIT.exec(foldName(cell)) ?? [];
  const measure = unit === undefined ? undefined : measureOfWord(unit);
  return measure && { digits, measure };
}

/** A spreadsheet's thirds have more decimals than can be shared exactly. */
export function roundQuantity(value: number, onRounded: () => void): number {
  if (Number.isInteger(value)) return value;
  if (countDecimals(value) > MAX_DECIMALS) onRounded();
  return Number(value.toFixed(MAX_DECIMALS));
}
