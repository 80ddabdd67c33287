// What the plain numbers among a table's hours count: 8, 8.30, 0800, 0.3333 or 480.

import { LEAST_SERIAL, MOST_SERIAL } from "./dates.js";
import { DAY, HOUR } from "./spans.js";

/** Gives seconds from midnight. */
export type BareReading = (bare: string) => number;

/** A night shift may be written as 22-30. */
const LATEST_HOUR = 30;

const MINUTES_PER_DAY = 1440;

export const asHours: BareReading = (bare) => {
  const [hours, minutes] = /^\d{3,4}$/.test(bare)
    ? [bare.slice(0, -2), bare.slice(-2)]
    : bare.split(".");
  if (minutes?.length !== 2 || Number(minutes) >= 60) return Math.round(Number(bare) * HOUR);
  return HOUR * Number(hours) + 60 * Number(minutes);
};

/** Undefined unless the numbers can only be times of day, in one way. */
export function findClockReading(bares: readonly string[]): BareReading | undefined {
  const values = bares.map(Number);
  const least = values.reduce((a, b) => Math.min(a, b), Infinity);
  const most = values.reduce((a, b) => Math.max(a, b), 0);
  const hasFractions = !values.every(Number.isInteger);
  const isSerial = least >= LEAST_SERIAL && most <= MOST_SERIAL;
  if (hasFractions && (most <= 1 || isSerial)) {
    return (bare) => Math.round((Number(bare) - Math.floor(least)) * DAY);
  }
  if (most > LATEST_HOUR) {
    const areClocks = bares.every((bare) => /^(?:0|(?:[01]?\d|2[0-4])[0-5]\d)$/.test(bare));
    const showIt = bares.some((bare) => /^0\d{3}$/.test(bare)) || most > MINUTES_PER_DAY;
    return areClocks && showIt ? asHours : undefined;
  }
  const allEndIn = (pattern: RegExp): boolean =>
    bares.every((bare) => pattern.test(bare.split(".")[1] ?? ""));
  if (allEndIn(/^(?:0*|250*|50*|750*)$/)) return (bare) => Number(bare) * HOUR;
  // A spreadsheet stores 8.30 as 8.3.
  if (allEndIn(/^(?:|[0-5][05]?)$/)) return (bare) => asHours(Number(bare).toFixed(2));
  return undefined;
}
