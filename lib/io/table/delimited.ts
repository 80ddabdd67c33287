import { createRequire } from "node:module";
import { parseError } from "../errors.js";
import { checkCount, MAX_CELLS, MAX_ROWS } from "../limits.js";
import type { Table } from "./table.js";

/** A space stands for any run of spaces and tabs. */
export const SEPARATORS = [",", ";", "\t", "|", " "];

/** Room for any title and header. */
const HEAD_LENGTH = 64 * 1024;

/** Enough that orders outnumber the rows above the header. */
const SAMPLE_ROWS = 300;

export function parseDelimited(text: string, separator: string): Table {
  const prepared = separator === " " ? collapseSpaces(text) : text;
  checkCount("the table has", occurrences(prepared, "\n"), "rows", MAX_ROWS);
  checkCount("the table has", occurrences(prepared, separator), "cells", MAX_CELLS);
  const width = usualWidth(parseHead(text, separator, SAMPLE_ROWS));
  // csv-parse builds an error, even if told to ignore it, for each row that is not as wide as the
  // first. That is most of the time for a table with a title, so a row of the usual width goes first.
  const firstRow = new Array(width).fill("-").join(separator);
  const { rows, fault } = splitRows(`${firstRow}\n${prepared}`, separator, null);
  rows.shift();
  if (fault === undefined) return { rows, separator };
  throw parseError(`row ${rows.length + 1}: a quoted cell does not end where it should`, fault);
}

/** The first rows, as far as this separator makes sense of them. */
export function parseHead(text: string, separator: string, count: number): Table {
  const head = text.slice(0, HEAD_LENGTH);
  const { rows } = splitRows(separator === " " ? collapseSpaces(head) : head, separator, count);
  return { rows: rows.slice(0, count), separator };
}

function splitRows(
  text: string,
  separator: string,
  count: number | null,
): { rows: string[][]; fault?: unknown } {
  // `require` loads it on first use and lets parseProblem stay synchronous.
  const csv: typeof import("csv-parse/sync") = createRequire(import.meta.url)("csv-parse/sync");
  const rows: string[][] = [];
  // Blank lines are skipped for speed, and put back so that rows keep their numbers.
  let blanks = 0;
  const restoreBlanks = (skipped: number): void => {
    for (; blanks < skipped; blanks++) rows.push([""]);
  };
  try {
    csv.parse(text, {
      delimiter: separator,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      trim: true,
      to: count,
      on_record: (cells: string[], { empty_lines }) => {
        restoreBlanks(empty_lines);
        rows.push(cells.map((cell) => cell.trim()));
        return null;
      },
    });
    return { rows };
  } catch (fault) {
    if (!(fault instanceof csv.CsvError)) throw fault;
    restoreBlanks(Number(fault.empty_lines));
    return { rows, fault };
  }
}

function usualWidth({ rows }: Table): number {
  const widths = rows.map((cells) => cells.length).filter((width) => width > 1);
  widths.sort((a, b) => a - b);
  return widths[widths.length >> 1] ?? 1;
}

function collapseSpaces(text: string): string {
  return text.replace(/[ \t]+/g, " ").replace(/^ | $/gm, "");
}

function occurrences(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}
