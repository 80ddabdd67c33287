import { parseError } from "../errors.js";
import { isJson, parseJson } from "../json.js";
import type { ReadProblemOptions } from "../options.js";
import { parseDelimited } from "../table/delimited.js";
import { findHeader } from "../table/header.js";
import type { Table } from "../table/table.js";
import { parseTitle } from "../table/title.js";
import { decodeText, isZip } from "../text.js";
import { sizeOf } from "../units/amounts.js";
import { parseWorkbook } from "../workbook/workbook.js";
import { captionsOf, selectInGrid } from "./grid.js";
import { readJsonRoads } from "./json.js";
import { DURATION_TITLE, isLong, legVocabulary, readLongRoads } from "./long.js";
import type { Layer, Roads } from "./roads.js";

/** A comma comes late, since it may be a decimal mark. */
const SEPARATORS = ["\t", ";", "|", ","];

/** The separator is told from the end of the last two lines, where no title is in the way. */
const ENDING_LENGTH = 4096;

/** A table with a row for each place or for each leg, or JSON. `name` is for messages. */
export function parseRoadsFile(
  bytes: Uint8Array,
  name: string,
  options: ReadProblemOptions,
): Roads {
  if (isZip(bytes)) return readSheets(parseWorkbook(bytes), name, options);
  const text = decodeText(bytes, options).trimEnd();
  if (isJson(text)) return readJsonRoads(parseJson(text), name);
  const ending = text.slice(-ENDING_LENGTH).split("\n").slice(-2).join("\n");
  const separator = SEPARATORS.find((candidate) => ending.includes(candidate)) ?? " ";
  return readTable({ ...parseDelimited(text, separator), name }, options);
}

/** One sheet, or one of distances and one of durations. */
function readSheets(all: readonly Table[], name: string, options: ReadProblemOptions): Roads {
  const sheets = all.filter(({ rows }) => rows.length > 0);
  const [first, second] = sheets.slice(0, 2).map((sheet) => readTable({ ...sheet, name }, options));
  if (sheets.length === 1) return first;
  const both = { ...first, ...second };
  if (sheets.length === 2 && both.distances && both.durations) return both;
  throw parseError(
    `expected one sheet with the matrix, or two called Distances and Times, got ${sheets.length}`,
  );
}

function readTable(table: Table, options: ReadProblemOptions): Roads {
  const header = findHeader(table, legVocabulary(options));
  if (isLong(header)) return readLongRoads(header, options);
  const titles = captionsOf(table).map(parseTitle);
  // "m" and "h" alone may be the labels of places.
  const words = titles.flatMap(({ words, unit }) => [
    ...words.filter(({ length }) => length > 1),
    unit ?? "",
  ]);
  const metres = words.map((word) => sizeOf(word, "distance")).find(Boolean);
  const isTime = !metres && words.some((word) => DURATION_TITLE.test(word));
  const size = isTime ? words.map((word) => sizeOf(word, "time")).find(Boolean) : metres;
  const layer: Layer = { size, select: (sites) => selectInGrid(table, sites, options.decimal) };
  return isTime ? { durations: layer } : { distances: layer };
}
