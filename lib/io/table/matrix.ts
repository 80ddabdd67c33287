import { isFields, numberRule } from "../../model/fields.js";
import { MAX_MAGNITUDE, MAX_MATRIX_PLACES } from "../../model/limits.js";
import { describeValue, formatCount } from "../../model/wording.js";
import { parseError } from "../errors.js";
import { isJson, parseJson } from "../json.js";
import { checkCount } from "../limits.js";
import type { ReadProblemOptions } from "../options.js";
import { readSource } from "../source.js";
import { decodeText, isZip } from "../text.js";
import { parseWorkbook } from "../workbook/workbook.js";
import { parseDelimited } from "./delimited.js";
import { isNumeric, markImpliedBy, markShownBy, NumberReader } from "./numbers.js";
import { type Cell, describeRow, foldName, isFilled, type Table } from "./table.js";

/** Gives the matrix for places of these names, the depot's first. */
export type MatrixSource = (names: readonly string[]) => { entries: unknown; isLabelled: boolean };

/** Where in a table the entries are. */
interface Grid {
  rows: number[];
  columns: number[];
  rowLabels?: Cell[] | undefined;
  columnLabels?: Cell[] | undefined;
}

const NO_ROAD = /^(?:-|null|inf|infinity|∞)$/i;
const ENTRY = numberRule('a number of at least 0, or "-" for no road', 0, MAX_MAGNITUDE);

/** A comma comes late, since it may be a decimal mark. */
const SEPARATORS = ["\t", ";", "|", ","];

/** The separator is told from the end of the last two lines, where no title is in the way. */
const ENDING_LENGTH = 4096;

export function readMatrix(path: string | URL, options: ReadProblemOptions): Promise<MatrixSource> {
  return readSource(path, async (bytes): Promise<MatrixSource> => {
    const fromTable = (table: Table): MatrixSource => {
      return (names) => arrange({ ...table, name: String(path) }, names, options);
    };
    if (isZip(bytes)) {
      const sheets = parseWorkbook(bytes).filter(({ rows }) => rows.length > 0);
      if (sheets.length === 1) return fromTable(sheets[0]);
      throw parseError(`expected one sheet, with the matrix, got ${sheets.length}`);
    }
    const text = decodeText(bytes, options).trimEnd();
    if (isJson(text)) {
      const entries = entriesOf(parseJson(text), options);
      return () => ({ entries, isLabelled: false });
    }
    const ending = text.slice(-ENDING_LENGTH).split("\n").slice(-2).join("\n");
    const separator = SEPARATORS.find((candidate) => ending.includes(candidate)) ?? " ";
    return fromTable(parseDelimited(text, separator));
  });
}

/** An array of rows, or an object that holds one as the answer of OSRM's table service does. */
function entriesOf(json: unknown, { onWarning }: ReadProblemOptions): unknown {
  if (!isFields(json)) return json;
  const [key, other] = ["matrix", "durations", "distances"].filter((name) => name in json);
  if (!key) throw parseError('expected an array of rows, or "matrix", "durations" or "distances"');
  if (other) onWarning?.(`the matrix file has both ${key} and ${other}; using ${key}`);
  return json[key];
}

function arrange(
  table: Table,
  names: readonly string[],
  options: ReadProblemOptions,
): ReturnType<MatrixSource> {
  checkCount("the matrix is for", names.length, "places", MAX_MATRIX_PLACES);
  const grid = findGrid(table, names.length);
  const rowLabels = grid.rowLabels ?? grid.columnLabels;
  const columnLabels = grid.columnLabels ?? grid.rowLabels;
  const rows = select(table, grid.rows, rowLabels, names, "row");
  const columns = select(table, grid.columns, columnLabels, names, "column");
  const cells = rows.map((row) => columns.map((column) => table.rows[row][column] ?? ""));

  const reader = new NumberReader(
    options.decimal,
    () => markShownBy(cells.flat()) ?? markImpliedBy(table, cells.flat()),
  );
  const isHalf = (isEmptySide: (from: number, to: number) => boolean): boolean =>
    cells.every((row, from) => row.every((cell, to) => cell === "" || !isEmptySide(from, to)));
  const isTriangle = isHalf((from, to) => from < to) || isHalf((from, to) => from > to);
  const readEntry = (from: number, to: number): number | null => {
    const cell = cells[from][to];
    if (NO_ROAD.test(String(cell))) return null;
    return reader.read(
      cell,
      ENTRY,
      () => `${describeRow(table, rows[from])}, cell ${columns[to] + 1}`,
    );
  };
  const entries = cells.map((row, from) =>
    row.map((_, to) => {
      if (from === to) return 0;
      return isTriangle && cells[from][to] === "" ? readEntry(to, from) : readEntry(from, to);
    }),
  );
  return { entries, isLabelled: rowLabels !== undefined };
}

function findGrid({ rows: cells }: Table, places: number): Grid {
  const isTitle = (row: Cell[]): boolean => row.filter(isFilled).length === 1 && isText(row[0]);
  const start = cells.findIndex((row) => row.some(isFilled) && !isTitle(row));
  const rows = [...cells.keys()].filter((row) => row >= start && cells[row].some(isFilled));
  let [left, right] = [Infinity, -1];
  for (const row of rows) {
    left = Math.min(left, cells[row].findIndex(isFilled));
    right = Math.max(right, cells[row].findLastIndex(isFilled));
  }
  if (rows.length === 0) return { rows, columns: [] };
  const columns = Array.from({ length: right - left + 1 }, (_, index) => left + index);
  const top = columns.map((column) => cells[rows[0]][column] ?? "");
  const side = rows.map((row) => cells[row][left] ?? "");
  const [hasTop, hasSide] = findLabels(top, side, places);
  return {
    rows: rows.slice(Number(hasTop)),
    columns: columns.slice(Number(hasSide)),
    rowLabels: hasSide ? side.slice(Number(hasTop)) : undefined,
    columnLabels: hasTop ? top.slice(Number(hasSide)) : undefined,
  };
}

/** Whether the first row and the first column are labels. Numbers show as labels by the corner. */
function findLabels(top: Cell[], side: Cell[], places: number): [boolean, boolean] {
  const [hasTop, hasSide] = [top, side].map((line) => line.slice(1).some(isText));
  const isMarked = isText(top[0]) || (top[0] === "" && side.length > places);
  return [
    hasTop || (isMarked && side.length >= top.length),
    hasSide || (isMarked && top.length >= side.length),
  ];
}

function isText(cell: Cell): boolean {
  return isFilled(cell) && !NO_ROAD.test(String(cell)) && !isNumeric(cell);
}

/** The rows or columns of the places, in the order of `names`. */
function select(
  table: Table,
  lines: readonly number[],
  labels: readonly Cell[] | undefined,
  names: readonly string[],
  noun: string,
): readonly number[] {
  const expected = (labels ?? names).length;
  if (lines.length !== expected) {
    const owners = labels ? "each label" : "the depot and each customer";
    throw parseError(
      `${table.name}: expected ${formatCount(expected, noun)}, for ${owners}, got ${lines.length}`,
    );
  }
  if (labels === undefined) return lines;
  const linesByLabel = new Map<string, number[]>(names.map((name) => [foldName(name), []]));
  labels.forEach((label, index) => {
    linesByLabel.get(foldName(label))?.push(index);
  });
  return names.map((name) => {
    const alike = linesByLabel.get(foldName(name)) ?? [];
    const found = alike.length > 1 ? alike.filter((at) => String(labels[at]) === name) : alike;
    if (found.length === 1) return lines[found[0]];
    throw parseError(
      `${table.name}: expected one ${noun} labelled ${describeValue(name)}, got ${found.length}`,
    );
  });
}
