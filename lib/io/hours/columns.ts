import type { Body } from "../table/body.js";
import { type Column, constrains } from "../table/column.js";
import { isDeliveryDate, judge, lookOf, PART_OF_DAY, type Role, roleOf } from "./judge.js";

export interface HourColumns {
  /** Each cell has whole spans. */
  ranges: Column[];
  /** Paired in their order. */
  opens: Column[];
  closes: Column[];
  date: Column | undefined;
}

/** What the fields are called, which is not the same for orders and for vehicles. */
type HourFields<Field> = Record<Role, Field>;

const ROLES: readonly Role[] = ["range", "open", "close", "date"];

/** Takes them from the body, and refuses a column that looks like hours and is not clear. */
export function takeHourColumns<Field extends string>(
  body: Body<Field>,
  fields: HourFields<Field>,
): HourColumns {
  const [range, open, close, date] = ROLES.map((role) =>
    body.candidates(fields[role]).filter((column) => body.isChosen(column)),
  );
  const chosen = { range, open, close, date };
  const { unclear, ...found } = judgeColumns(body.unknown().filter(constrains), chosen);
  if (isPair(unclear)) {
    found.open.push(unclear[0]);
    found.close.push(unclear[1]);
  } else if (unclear.length > 0) throw explainUnclear(body, unclear[0], fields);
  // What the caller chose has no rivals.
  if (range.length > 0) [found.open, found.close] = [[], []];
  if (open.length + close.length > 0) found.range = [];
  for (const role of ROLES) if (chosen[role].length > 0) found[role] = chosen[role];
  found.date = [found.date.find(isDeliveryDate) ?? found.date.slice(0, 1)].flat();
  checkRivals(body, found, fields);
  for (const role of ROLES) for (const column of found[role]) body.use(column, fields[role]);
  return { ranges: found.range, opens: found.open, closes: found.close, date: found.date.at(0) };
}

function judgeColumns(
  columns: readonly Column[],
  chosen: Record<Role, Column[]>,
): Record<Role | "unclear", Column[]> {
  const looks = columns.map(lookOf);
  const has = (role: Role): boolean =>
    chosen[role].length > 0 ||
    columns.some(
      ({ title }, at) => /clocks|numbers|dates/.test(looks[at]) && roleOf(title) === role,
    );
  const hasBothEnds = has("open") && has("close");
  const found: Record<Role | "unclear", Column[]> = {
    range: [],
    open: [],
    close: [],
    date: [],
    unclear: [],
  };
  columns.forEach((column, at) => {
    const role = judge(column, looks[at], hasBothEnds);
    if (role) found[role].push(column);
  });
  return found;
}

/** As "Time 1" and "Time 2", or a title that is merged over two columns. */
function isPair(columns: readonly Column[]): boolean {
  if (columns.length !== 2 || columns[1].index !== columns[0].index + 1) return false;
  const [first, second] = columns.map(({ title }) => title.plain.replace(/[\dab]$/, ""));
  const areLone = columns.every((column) => ["clocks", "numbers"].includes(lookOf(column)));
  return areLone && (second === first || second === "");
}

function explainUnclear<Field extends string>(
  body: Body<Field>,
  column: Column,
  { range, open, close }: HourFields<Field>,
): Error {
  const choice = body.header.vocabulary.describeChoice(range);
  const advice = `say what it is with ${choice} for spans such as 8:00-12:00, or ${open}=TITLE or ${close}=TITLE for one end, or another field`;
  return body.refuse(column, "which looks like hours, but not clearly", advice);
}

/** "Window 1" and "Window 2" are both open to us. "Opening hours" and "Slot" may not be. */
function checkRivals<Field extends string>(
  body: Body<Field>,
  { range, open, close }: Record<Role, Column[]>,
  fields: HourFields<Field>,
): void {
  const stemOf = ({ title }: Column): string =>
    title.words
      .filter((word) => !PART_OF_DAY.test(word) && !/^(?:first|second|third|[\d]\w*)$/.test(word))
      .join("")
      .replace(/\d/g, "");
  for (const [role, columns] of [
    ["range", range],
    ["open", open],
    ["close", close],
  ] as const) {
    if (new Set(columns.map(stemOf)).size > 1) throw body.explainRivals(fields[role], columns);
  }
  const ends = [...open, ...close];
  const areUneven = open.length !== close.length && Math.max(open.length, close.length) > 1;
  if (areUneven || (range.length > 0 && ends.length > 0)) {
    throw body.explainRivals(fields.range, [...range, ...ends]);
  }
}
