// Places as maps and GPS units write them: 33.9° S, 33°54'00"S, "48.1, 11.5", POINT(11.5 48.1).

import { parseDecimal } from "../scanner.js";
import type { Cell } from "./table.js";

export type Axis = "lat" | "lon";

const MAX_LENGTH = 300;

const PART = "(\\d+(?:[.,]\\d+)?)";
const DEGREES = new RegExp(
  `^([nsewol])? ?([-+])?${PART} ?(?:(?:[°: ]|[od](?= ?\\d)) ?(?:${PART} ?(?:[':m ] ?(?:${PART} ?(?:"|'')?)?)?)?)? ?([nsewol])?$`,
);

const NUMBER = "[-+]?\\d+(?:\\.\\d+)?";
const WELL_KNOWN_TEXT = new RegExp(`^(?:srid=4326;)?point ?z? ?\\( ?(${NUMBER}) (${NUMBER})`);
const LINK = new RegExp(
  `^(?:geo:|https?:.*?(?:@|[?&](?:q|query|ll|destination)=))(${NUMBER})(?:,|%2c)[+ ]?(${NUMBER})`,
);

/** The surest first, since a comma or a space may also stand inside a number. */
const GAPS = [/ ?[;/|] ?/, /, /, /(?<=\d.{0,3}[ns]),? ?/, /,? (?=[ewol] ?\d)/, / ?,/, / /];

function normalize(cell: Cell): string {
  return String(cell)
    .slice(0, MAX_LENGTH)
    .toLowerCase()
    .replace(/[º˚]/g, "°")
    .replace(/[′’‘´]/g, "'")
    .replace(/[″”“]/g, '"')
    .replace(/[−–]/g, "-")
    .replace(/\s+/g, " ")
    .trim();
}

/** NaN unless the cell is degrees on this axis. O is refused: it is east in German, west in French. */
export function parseDegrees(cell: Cell, axis: Axis): number {
  const [, before, sign, degrees, minutes, seconds, after] = DEGREES.exec(normalize(cell)) ?? [];
  const letter = before ?? after;
  const fits = letter === undefined || (axis === "lat" ? "ns" : "ewl").includes(letter);
  if (degrees === undefined || !fits || (before && after) || (sign && letter)) return Number.NaN;
  const parts = [degrees, minutes, seconds].filter(Boolean).map(toNumber);
  const isSound = parts.every(
    (part, at) => (at === 0 || part < 60) && (at === parts.length - 1 || Number.isInteger(part)),
  );
  // Two plain numbers are more likely a slip than degrees and minutes.
  if (!isSound || (minutes && !letter && !/[°:]/.test(normalize(cell)))) return Number.NaN;
  const value = parts.reduce((sum, part, at) => sum + part / 60 ** at, 0);
  return sign === "-" || letter === "s" || letter === "w" ? 0 - value : value;
}

/** Latitude and longitude. `first` is the order where the cell does not show it. */
export function parsePoint(cell: Cell, first: Axis): [number, number] | undefined {
  const text = normalize(cell);
  const known = WELL_KNOWN_TEXT.exec(text);
  if (known) return [Number(known[2]), Number(known[1])];
  const link = LINK.exec(text);
  if (link) return [Number(link[1]), Number(link[2])];
  for (const halves of splitPair(text)) {
    const inOrder = first === "lat" ? halves : halves.toReversed();
    for (const [lat, lon] of [inOrder, inOrder.toReversed()]) {
      const point: [number, number] = [parseDegrees(lat, "lat"), parseDegrees(lon, "lon")];
      if (!point.some(Number.isNaN)) return point;
    }
  }
  return undefined;
}

/** x and y. */
export function parsePair(cell: Cell): [number, number] | undefined {
  return splitPair(normalize(cell).replace(/^point ?/, ""))
    .map(([x, y]): [number, number] => [toNumber(x), toNumber(y)])
    .find((pair) => !pair.some(Number.isNaN));
}

/** The ways to cut a text in two. */
function splitPair(text: string): string[][] {
  const inner = text.replace(/^[([] ?| ?[)\]]$/g, "");
  const withCommas = /^(-?\d+,\d+),(-?\d+,\d+)$/.exec(inner)?.slice(1);
  return withCommas
    ? [withCommas]
    : GAPS.map((gap) => inner.split(gap)).filter(({ length }) => length === 2);
}

function toNumber(text: string): number {
  return parseDecimal(text.replace(",", "."));
}
