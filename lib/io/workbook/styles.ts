// A workbook stores dates and times as days. Only a cell's number format tells them from numbers.

import type { Cell } from "../table/table.js";
import { findElements } from "./xml.js";

/** Gives a stored number the meaning that its format shows. */
export type NumberStyle = (value: number) => Cell;

const SECONDS_PER_DAY = 86_400;

/** Day 0 of each date system. That of 1900 is right from March 1900, as it counts a 29 February. */
const DAY_ZERO = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) };

/** The end of the year 9999. */
const LAST_DAY = 2_957_000;

/** Fewer days than this are a time that runs past midnight, whatever date a program would show. */
const FIRST_DATE = 61;

/** The built-in formats of ECMA-376, part 1, 18.8.30, with those of East Asia. */
function builtInCode(id: number): string {
  if (id === 22) return "d h";
  if ((id >= 18 && id <= 21) || (id >= 32 && id <= 35) || (id >= 45 && id <= 47)) return "h";
  const isDate = (id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
  return isDate ? "d" : "";
}

/** By the index that a cell gives. Undefined for a plain number. */
export function readStyles(
  xml: Uint8Array | undefined,
  system: keyof typeof DAY_ZERO,
): (NumberStyle | undefined)[] {
  const codes = new Map(
    findElements(xml, "numFmt", "numFmts").map(({ numFmtId, formatCode }) => [
      numFmtId,
      formatCode,
    ]),
  );
  return findElements(xml, "xf", "cellXfs").map(({ numFmtId }) =>
    styleOf(codes.get(numFmtId) ?? builtInCode(Number(numFmtId)), DAY_ZERO[system]),
  );
}

function styleOf(code: string, dayZero: number): NumberStyle | undefined {
  const symbols = code.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]/gi, "");
  const hasTime = /[hs]|\[m/i.test(symbols);
  if (!hasTime && !/[dy]|mmm/i.test(symbols)) return undefined;
  return (days) => {
    if (days < 0 || days > LAST_DAY) return days;
    const seconds = Math.round(days * SECONDS_PER_DAY);
    if (days < FIRST_DATE && (hasTime || !Number.isInteger(days))) return formatTime(seconds);
    const date = new Date(dayZero + seconds * 1000).toISOString().slice(0, 10);
    const time = seconds % SECONDS_PER_DAY;
    return hasTime || time > 0 ? `${date} ${formatTime(time)}` : date;
  };
}

function formatTime(seconds: number): string {
  return [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60]
    .map((part) => String(part).padStart(2, "0"))
    .join(":");
}
