// Cells as people's programs write them: RFC 4180, but with spaces around cells, rows of any width
// and quotes inside a cell that needed none. The libraries that allow all that take four times as long.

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
  const { rows, isWhole } = splitRows(prepared, separator, Infinity);
  if (isWhole) return { rows, separator };
  throw parseError(`row ${rows.length + 1}: a quoted cell does not end where it should`);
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
  count: number,
): { rows: string[][]; isWhole: boolean } {
  const rows: string[][] = [];
  let cells: string[] = [];
  let at = 0;
  while (rows.length < count && (at < text.length || cells.length > 0)) {
    while (text[at] === " " || (text[at] === "\t" && separator !== "\t")) at++;
    const isQuoted = text[at] === '"';
    const closing = isQuoted ? closingQuote(text, at) : at;
    if (closing < 0) return { rows, isWhole: false };
    const end = endOfCell(text, closing, separator);
    const written = text.slice(at, end).trim();
    if (!isQuoted) cells.push(written);
    else if (at + written.length === closing + 1) cells.push(unquote(written));
    // As in `"Mill" Café`. Over several lines, it is a stray quote that would swallow rows.
    else if (written.includes("\n")) return { rows, isWhole: false };
    else cells.push(written);
    at = end + 1;
    if (text[end] === separator) continue;
    rows.push(cells);
    cells = [];
  }
  return { rows, isWhole: true };
}

/** -1 if there is none. Two quotes together stand for one. */
function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

function endOfCell(text: string, from: number, separator: string): number {
  let at = from;
  while (at < text.length && text[at] !== separator && text[at] !== "\n") at++;
  return at;
}

function unquote(written: string): string {
  return written.slice(1, -1).replaceAll('""', '"').trim();
}

function collapseSpaces(text: string): string {
  return text.replace(/[ \t]+/g, " ").replace(/^ | $/gm, "");
}

function occurrences(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}
