import { createRequire } from "node:module";
import { parseError } from "../errors.js";
import { checkCount, MAX_CELLS, MAX_ROWS } from "../limits.js";
import type { Table } from "./table.js";

/** A space stands for any run of spaces and tabs. */
export const SEPARATORS = [",", ";", "\t", "|", " "];

/** Room for any title and header. */
const HEAD_LENGTH = 64 * 1024;

export function parseDelimited(text: string, separator: string): Table {
  const prepared = separator === " " ? collapseSpaces(text) : text;
  checkCount("the table has", occurrences(prepared, "\n"), "rows", MAX_ROWS);
  checkCount("the table has", occurrences(prepared, separator), "cells", MAX_CELLS);
  const { rows, fault } = splitRows(prepared, separator, null);
  if (fault === undefined) return { rows, separator };
  throw parseError(`row ${rows.length + 1}: a quoted cell does not end where it should`, fault);
}

/** The first rows, as far as this separator makes sense of them. */
export function parseHead(text: string, separator: string, count: number): Table {
  const head = text.slice(0, HEAD_LENGTH);
  const { rows } = splitRows(separator === " " ? collapseSpaces(head) : head, separator, count);
  return { rows, separator };
}

function splitRows(
  text: string,
  separator: string,
  count: number | null,
): { rows: string[][]; fault?: unknown } {
  // `require` loads it on first use and lets parseProblem stay synchronous.
  const csv: typeof import("csv-parse/sync") = createRequire(import.meta.url)("csv-parse/sync");
  const rows: string[][] = [];
  try {
    csv.parse(text, {
      delimiter: separator,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      trim: true,
      to: count,
      on_record: (cells: string[]) => {
        rows.push(cells.map((cell) => cell.trim()));
        return null;
      },
    });
    return { rows };
  } catch (fault) {
    if (fault instanceof csv.CsvError) return { rows, fault };
    throw fault;
  }
}

function collapseSpaces(text: string): string {
  return text.replace(/[ \t]+/g, " ").replace(/^ | $/gm, "");
}

function occurrences(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}
