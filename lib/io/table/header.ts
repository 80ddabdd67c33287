import type { Column } from "./column.js";
import { parseDelimited, parseHead, SEPARATORS } from "./delimited.js";
import { type Cell, isFilled, type Table } from "./table.js";
import { isCalled, parseTitle, type Title } from "./title.js";

/** A field, its titles, and what a column's cells must be like where the title is not enough. */
export type Term<Field> = readonly [Field, RegExp, ((column: Column) => boolean)?];

/** How to read one kind of table. */
export interface Vocabulary<Field extends string> {
  /** Where two columns fit one field, the earlier term wins. */
  terms: readonly Term<Field>[];
  /** The fields that name a row, which a row of units leaves empty. */
  keys: readonly Field[];
  /** One of these makes a header alone. Otherwise that takes two fields. */
  vital: readonly Field[];
  /** The caller's titles, by field. */
  chosen: Readonly<Partial<Record<Field, string | undefined>>>;
  ignored: readonly string[];
  /** For messages: how to choose a column, as in `the option "columns" (--column lat=TITLE)`. */
  describeChoice(field: string): string;
}

export interface Header<Field extends string> {
  table: Table;
  vocabulary: Vocabulary<Field>;
  row: number;
  /** Past the header and any second line of it. */
  firstRow: number;
  titles: readonly Cell[];
  fields: ReadonlySet<Field>;
}

/** How many rows of titles and notes may stand above the header. */
const MAX_HEADER_ROW = 100;

/** Titles beyond these are read, but do not help to find the header. */
const MAX_SEARCHED_COLUMNS = 300;

/** A header of this many fields is no chance likeness, as the words of a heading can be. */
const CONVINCING = 3;

/** The row with the most titles that we know, if it looks like a header at all. */
export function findHeader<Field extends string>(
  table: Table,
  vocabulary: Vocabulary<Field>,
): Header<Field> | undefined {
  const known = new Map<Cell, Field | undefined>();
  const fieldOf = (cell: Cell): Field | undefined => {
    if (!known.has(cell)) known.set(cell, guessField(cell, vocabulary));
    return known.get(cell);
  };
  const fieldsOf = (titles: readonly Cell[]): Set<Field> =>
    new Set(titles.slice(0, MAX_SEARCHED_COLUMNS).flatMap((title) => fieldOf(title) ?? []));
  const headers = table.rows.slice(0, MAX_HEADER_ROW).map((cells, row) => {
    // Data, with no need to ask what its texts may mean.
    if (cells.filter((cell) => /^-?\d+[.,]\d/.test(`${cell}`)).length === 2) return undefined;
    const fields = fieldsOf(cells);
    if (fields.size < 2 && !vocabulary.vital.some((field) => fields.has(field))) return undefined;
    const header = { table, vocabulary, row, firstRow: row + 1, titles: cells, fields };
    const isKey = (title: Cell): boolean => vocabulary.keys.includes(fieldOf(title) as Field);
    const titles = withSubtitles(cells, table.rows[row + 1] ?? [], isKey);
    return titles ? { ...header, firstRow: row + 2, titles, fields: fieldsOf(titles) } : header;
  });
  return bestHeader(headers);
}

/** The separator is the one that gives the best header. */
export function findHeaderInText<Field extends string>(
  text: string,
  vocabulary: Vocabulary<Field>,
): Header<Field> | undefined {
  let best: Header<Field> | undefined;
  for (const separator of SEPARATORS) {
    if (separator === " " && (best?.fields.size ?? 0) >= CONVINCING) break;
    best = bestHeader([best, findHeader(parseHead(text, separator, MAX_HEADER_ROW), vocabulary)]);
  }
  return best && { ...best, table: parseDelimited(text, best.table.separator as string) };
}

/** The first of those with the most fields. */
export function bestHeader<Field extends string>(
  headers: readonly (Header<Field> | undefined)[],
): Header<Field> | undefined {
  const size = (header?: Header<Field>): number => header?.fields.size ?? 0;
  return headers.reduce((best, header) => (size(header) > size(best) ? header : best), undefined);
}

export function fitsTitle(pattern: RegExp, { full, plain }: Title): boolean {
  return pattern.test(full) || pattern.test(plain);
}

/** "Qty" names the column that a row of units has made "Qty (kg)". */
export function isTitled(title: Cell, name: string | undefined): boolean {
  if (name === undefined) return false;
  return isCalled(title, name) || isCalled(String(title).split(SUBTITLE_MARK)[0], name);
}

export function chosenField<Field extends string>(
  title: Cell,
  { chosen }: Vocabulary<Field>,
): Field | undefined {
  return (Object.keys(chosen) as Field[]).find((field) => isTitled(title, chosen[field]));
}

function guessField<Field extends string>(
  cell: Cell,
  vocabulary: Vocabulary<Field>,
): Field | undefined {
  if (!isFilled(cell) || vocabulary.ignored.some((name) => isTitled(cell, name))) return undefined;
  const chosen = chosenField(cell, vocabulary);
  if (chosen !== undefined || !/[\p{L}#]/u.test(`${cell}`) || /\d{5}/.test(`${cell}`))
    return chosen;
  const title = parseTitle(cell);
  const field = vocabulary.terms.find(([, pattern]) => fitsTitle(pattern, title))?.[0];
  return field !== undefined && vocabulary.chosen[field] === undefined ? field : undefined;
}

/** Starts with a no-break space, which tells our brackets from the title's own. */
const SUBTITLE_MARK = "\u00a0(";

/** The titles with the units, or the "From" and "To", that the next row puts under them. */
function withSubtitles(
  titles: readonly Cell[],
  below: readonly Cell[],
  isKey: (title: Cell) => boolean,
): Cell[] | undefined {
  const subtitles = below.map((cell, column) =>
    cell === titles[column] ? "" : String(cell).replace(/^[([]|[)\]]$/g, ""),
  );
  const isData = (text: string, column: number): boolean =>
    /^\W*\d|^#|\d\D{0,9}\d/.test(text) || (text !== "" && isKey(titles[column] ?? ""));
  if (!subtitles.some((text) => /[\p{L}°]/u.test(text)) || subtitles.some(isData)) return undefined;
  let above: Cell = "";
  return Array.from({ length: Math.max(titles.length, subtitles.length) }, (_, column) => {
    const [title = "", subtitle] = [titles.at(column), subtitles.at(column)];
    if (isFilled(title)) above = title;
    if (!subtitle) return title;
    return above === "" ? subtitle : `${above}${SUBTITLE_MARK}${subtitle})`;
  });
}
