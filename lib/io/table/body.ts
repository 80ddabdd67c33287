import { SdvrpError } from "../../model/error.js";
import { describeValue } from "../../model/wording.js";
import { parseError } from "../errors.js";
import { checkCount, MAX_CELLS } from "../limits.js";
import { Column } from "./column.js";
import { chosenField, fitsTitle, type Header, isTitled } from "./header.js";
import {
  type DecimalMark,
  isNumeric,
  markImpliedBy,
  markShownBy,
  NumberReader,
} from "./numbers.js";
import { type Cell, checkCalculated, describeRow, foldName, isFilled } from "./table.js";

export const IGNORE_OPTION = 'the option "ignoreColumns" (--ignore-column TITLE)';

const MAX_LISTED_TITLES = 20;

/** As many as a spreadsheet has. */
const MAX_COLUMNS = 16_384;

/** The rows below a header, and what its columns are taken for. */
export class Body<Field extends string> {
  readonly header: Header<Field>;
  /** Those that hold data. */
  readonly rows: number[] = [];
  /** All but those that the caller passes over. */
  readonly columns: Column[];
  /** What each column may be, and how well its title fits: the lower the better. */
  private readonly guesses = new Map<Column, { field: Field; rank: number }>();
  /** What each column became. */
  private readonly uses = new Map<Column, string>();

  constructor(header: Header<Field>, decimal: DecimalMark | undefined) {
    const { table, titles, vocabulary } = header;
    this.header = header;
    const isIgnored = (column: number): boolean =>
      vocabulary.ignored.some((name) => isTitled(titles[column] ?? "", name));
    checkCalculated(table, ({ row, column }) => row >= header.row && !isIgnored(column));
    let width = titles.length;
    for (let row = header.firstRow; row < table.rows.length; row++) {
      if (this.isFiller(table.rows[row])) continue;
      this.rows.push(row);
      if (table.separator === undefined) width = Math.max(width, table.rows[row].length);
      else this.checkWidth(row);
    }
    checkCount("the table has", width, "columns", MAX_COLUMNS);
    checkCount("the table has", this.rows.length * width, "cells", MAX_CELLS);
    this.columns = Array.from({ length: width }, (_, index) => {
      const numbers = new NumberReader(decimal, () => this.findMark(index));
      return new Column(table, index, titles[index] ?? "", this.rows, numbers);
    }).filter(({ index }) => !isIgnored(index));
    for (const column of this.columns) this.guess(column);
    this.checkChosen();
  }

  get where(): string {
    return describeRow(this.header.table, this.header.row);
  }

  /** The columns that may be this field, and are not yet anything. */
  candidates(field: Field): Column[] {
    const rankOf = (column: Column): number => this.guesses.get(column)?.rank ?? 0;
    return this.unused()
      .filter((column) => this.guesses.get(column)?.field === field)
      .sort((a, b) => rankOf(a) - rankOf(b));
  }

  /** The one column that fits this field best, if any does. */
  take(field: Field, use: string = field): Column | undefined {
    const [column, rival] = this.candidates(field);
    if (rival && this.guesses.get(rival)?.rank === this.guesses.get(column)?.rank) {
      throw this.explainRivals(field, [column, rival]);
    }
    return column && this.use(column, use);
  }

  /** The first of those that fit best, for a field where a wrong choice does no harm. */
  takeFirst(field: Field, use: string = field): Column | undefined {
    const column = this.candidates(field).at(0);
    return column && this.use(column, use);
  }

  /** In the table's order. */
  takeAll(field: Field): Column[] {
    const columns = this.candidates(field).sort((a, b) => a.index - b.index);
    return columns.map((column) => this.use(column, field));
  }

  use(column: Column, use: string): Column {
    this.uses.set(column, use);
    return column;
  }

  release(column: Column): void {
    this.uses.delete(column);
  }

  unused(): Column[] {
    return this.columns.filter((column) => !this.uses.has(column));
  }

  /** Those that hold something, under a title that we do not know. */
  unknown(): Column[] {
    return this.unused().filter((column) => !this.guesses.has(column) && column.samples.length > 0);
  }

  isChosen(column: Column): boolean {
    return this.guesses.get(column)?.rank === -1;
  }

  explainRivals(field: string, columns: readonly Column[]): SdvrpError {
    const choice = this.header.vocabulary.describeChoice(field);
    return parseError(
      `${this.where}: the columns ${listColumns(columns)} could ${columns.length > 2 ? "all" : "both"} be ${field}; choose with ${choice}, or pass over one with ${IGNORE_OPTION}`,
    );
  }

  explainMissing(field: string): SdvrpError {
    return parseError(
      `${this.where}: found no column for ${field} among ${listColumns(this.titled())}; name it with ${this.header.vocabulary.describeChoice(field)}`,
    );
  }

  /** For a column that holds a constraint which we cannot read or keep. */
  refuse(column: Column, fault: string, advice?: string): SdvrpError {
    return new SdvrpError(
      "UNSUPPORTED",
      `${this.where}: the table has the column ${column.name}, ${fault}; ${advice ? `${advice}, or ` : ""}to plan without it, use ${IGNORE_OPTION}`,
    );
  }

  /** Says which column became what, unless each title says so itself, and which went unread. */
  report(subject: string, onWarning: ((message: string) => void) | undefined): void {
    const uses = [...this.uses].sort(([a], [b]) => a.index - b.index);
    if (uses.some(([{ title }, use]) => title.full !== use.toLowerCase())) {
      const listed = uses.map(([{ name }, use]) => `${name} as ${use}`);
      onWarning?.(`${subject}columns read: ${listed.join(", ")}`);
    }
    const unused = this.unused().filter((one) => isFilled(one.heading) || one.samples.length > 0);
    if (unused.length > 0) onWarning?.(`${subject}columns not used: ${listColumns(unused)}`);
  }

  private titled(): Column[] {
    return this.columns.filter(({ heading }) => isFilled(heading));
  }

  private guess(column: Column): void {
    const { vocabulary } = this.header;
    const chosen = chosenField(column.heading, vocabulary);
    const rank = chosen
      ? -1
      : vocabulary.terms.findIndex(
          ([, pattern, fits]) =>
            fitsTitle(pattern, column.title) && (fits?.(column) ?? column.samples.length > 0),
        );
    const field = chosen ?? vocabulary.terms[rank]?.[0];
    if (field !== undefined) this.guesses.set(column, { field, rank });
  }

  private checkChosen(): void {
    for (const [field, title] of Object.entries<string | undefined>(
      this.header.vocabulary.chosen,
    )) {
      if (title === undefined || this.columns.some(({ heading }) => isTitled(heading, title))) {
        continue;
      }
      throw new SdvrpError(
        "INVALID_OPTIONS",
        `${this.where}: there is no column ${describeValue(title)} for ${field}, only ${listColumns(this.titled())}`,
      );
    }
  }

  /** A blank row, a ruled line, a comment, or the header again atop a page. */
  private isFiller(cells: readonly Cell[]): boolean {
    if (cells.every((cell) => cell === "" || /^(?:-|[-=_:]{3,})$/.test(`${cell}`))) return true;
    if (/^#(?!\d)/.test(String(cells[0]))) return !cells.some(isNumeric);
    const { table, row, firstRow } = this.header;
    return [table.rows[row], table.rows[firstRow - 1]].some((titles) =>
      titles.every((title, column) => isAlike(title, cells[column] ?? "")),
    );
  }

  /** A separator that should have been quoted moves every later cell into the wrong column. */
  private checkWidth(row: number): void {
    const { table, titles } = this.header;
    const cells = table.rows[row];
    if (cells.length <= titles.length || !cells.slice(titles.length).some(isFilled)) return;
    throw parseError(
      `${describeRow(table, row)}: expected ${titles.length} cells like the header, got ${cells.length}; put quotes around a cell that holds ${describeValue(table.separator)}`,
    );
  }

  private findMark(index: number): DecimalMark | undefined {
    const { table } = this.header;
    const columnsUsedAs = (pattern: RegExp): number[] =>
      [...this.uses].filter(([, use]) => pattern.test(use)).map(([column]) => column.index);
    const cellsOf = (columns: readonly number[]): (Cell | undefined)[] =>
      columns.flatMap((column) => this.rows.map((row) => table.rows[row][column]));
    // Degrees never reach a thousand, so whatever mark they have is a decimal one.
    const degrees = columnsUsedAs(/^(?:lat|lon)$/);
    const markOf = (columns: readonly number[]): DecimalMark =>
      columns.some((column) => this.rows.some((row) => `${table.rows[row][column]}`.includes(",")))
        ? ","
        : ".";
    if (degrees.includes(index)) return markOf([index]);
    // They are often pasted from a map, though, so their point says little of other columns.
    const trusted = markOf(degrees) === "," || table.separator === "," ? degrees : [];
    const others = [...trusted, ...columnsUsedAs(NUMBER_USES)];
    const own = cellsOf([index]);
    return markShownBy(own) ?? markShownBy(cellsOf(others)) ?? markImpliedBy(table, own);
  }
}

/** The columns whose decimal mark speaks for the table's. An id or a time of 8.30 does not. */
const NUMBER_USES =
  /^(?:[xy]|demand|extra.*|capacity|lot|distance|duration|m(?:in|ax).*|.*(?:Cost|eTime|pTime))$/;

function isAlike(title: Cell, cell: Cell): boolean {
  if (title === cell) return true;
  return String(title).length === String(cell).length && foldName(title) === foldName(cell);
}

function listColumns(columns: readonly Column[]): string {
  const listed = columns.slice(0, MAX_LISTED_TITLES).map(({ name }) => name);
  return listed.join(", ") + (columns.length > MAX_LISTED_TITLES ? ", …" : "");
}
