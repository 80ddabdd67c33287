// Edge weights as Reinelt's TSPLIB 95 defines them.

import type { Scanner } from "../scanner.js";

/** x and y. */
export type Point = readonly number[];

type Metric = (from: Point, to: Point) => number;

/** The columns from and before which a row has entries. */
type Layout = (row: number, size: number) => [number, number];

/** TSPLIB's own values, on which its published costs depend. */
const GEO_PI = 3141592 / 1e6;
const GEO_RADIUS_KM = 6378.388;

/** The weight types that have no `distance` of their own, and become a matrix. */
export const METRICS = new Map<string, Metric>([
  ["CEIL_2D", (a, b) => Math.ceil(Math.sqrt(squaredGap(a, b)))],
  ["FLOOR_2D", (a, b) => Math.floor(Math.sqrt(squaredGap(a, b)))],
  ["ATT", (a, b) => Math.ceil(Math.sqrt(squaredGap(a, b) / 10))],
  ["MAN_2D", (a, b) => Math.round(Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]))],
  ["MAX_2D", (a, b) => Math.round(Math.max(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1])))],
  ["GEO", geoDistance],
]);

const upper: Layout = (row, size) => [row + 1, size];
const lower: Layout = (row) => [0, row];
const upperWithDiagonal: Layout = (row, size) => [row, size];
const lowerWithDiagonal: Layout = (row) => [0, row + 1];

/** A triangle by columns has the numbers of the opposite triangle by rows. */
export const LAYOUTS = new Map<string, Layout>([
  ["FULL_MATRIX", (_, size) => [0, size]],
  ["UPPER_ROW", upper],
  ["LOWER_ROW", lower],
  ["UPPER_DIAG_ROW", upperWithDiagonal],
  ["LOWER_DIAG_ROW", lowerWithDiagonal],
  ["UPPER_COL", lower],
  ["LOWER_COL", upper],
  ["UPPER_DIAG_COL", lowerWithDiagonal],
  ["LOWER_DIAG_COL", upperWithDiagonal],
]);

/** Rows grow with the numbers read, so a false DIMENSION allocates nothing. */
export function readWeights(scanner: Scanner, format: string, size: number): Weights {
  const layout = LAYOUTS.get(format) as Layout;
  const rows: number[][] = [];
  const starts: number[] = [];
  for (let row = 0; row < size; row++) {
    const [start, end] = layout(row, size);
    const entries: number[] = [];
    for (let column = start; column < end; column++) {
      const describe = (): string =>
        `the weight between nodes ${row + 1} and ${column + 1} of ${size} (${format})`;
      entries.push(scanner.number(describe, (weight) => weight >= 0 || row === column));
    }
    rows.push(entries);
    starts.push(start);
  }
  return (from, to) => rows[from][to - starts[from]] ?? rows[to][from - starts[to]];
}

/** Between two different nodes, counted from 0. */
export type Weights = (from: number, to: number) => number;

/** GEO writes 52° 31′ as 52.31. */
export function geoDegrees(coordinate: number): number {
  const degrees = Math.trunc(coordinate);
  return degrees + (5 * (coordinate - degrees)) / 3;
}

function squaredGap(a: Point, b: Point): number {
  return (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2;
}

function geoDistance(a: Point, b: Point): number {
  const radians = (coordinate: number): number => (GEO_PI * geoDegrees(coordinate)) / 180;
  const q1 = Math.cos(radians(a[1]) - radians(b[1]));
  const q2 = Math.cos(radians(a[0]) - radians(b[0]));
  const q3 = Math.cos(radians(a[0]) + radians(b[0]));
  const cosine = Math.max(-1, Math.min(1, ((1 + q1) * q2 - (1 - q1) * q3) / 2));
  return Math.trunc(GEO_RADIUS_KM * Math.acos(cosine) + 1);
}
