import type { Place } from "../model/problem.js";
import type { View } from "./view.js";

export interface Point {
  x: number;
  y: number;
}

/** Where things are in the picture, whose y runs down. */
export interface Layout {
  width: number;
  height: number;
  /** By position: the depot, then the customers. */
  points: Point[];
}

export const WIDTH = 900;
const MARGIN = 50;
const MAX_INNER_HEIGHT = 720;
const MIN_HEIGHT = 320;

/** Fits the places into the picture, north up and to one scale. */
export function layOut({ problem }: View): Layout {
  const plane = project([problem.depot as Place, ...problem.customers]);
  const [left, right] = extent(plane.map(({ x }) => x));
  const [bottom, top] = extent(plane.map(({ y }) => y));
  const fit = Math.min((WIDTH - 2 * MARGIN) / (right - left), MAX_INNER_HEIGHT / (top - bottom));
  const scale = Number.isFinite(fit) ? fit : 0;
  const height = Math.max(MIN_HEIGHT, Math.round((top - bottom) * scale + 2 * MARGIN));
  const points = plane.map(({ x, y }) => ({
    x: round(WIDTH / 2 + (x - (left + right) / 2) * scale),
    y: round(height / 2 - (y - (bottom + top) / 2) * scale),
  }));
  return { width: WIDTH, height, points };
}

/** Fine enough for the closest zoom. */
export function round(coordinate: number): number {
  return Math.round(100 * coordinate) / 100;
}

/** Longitudes count from the depot's, so the date line cuts nothing apart. */
function project(places: readonly Place[]): Point[] {
  const origin = places[0].lon;
  if (origin === undefined) return places as Point[];
  const degrees = places as readonly { lat: number; lon: number }[];
  const [south, north] = extent(degrees.map(({ lat }) => lat));
  const narrowing = Math.cos((((south + north) / 2) * Math.PI) / 180);
  return degrees.map(({ lat, lon }) => ({
    x: (((lon - origin + 540) % 360) - 180) * narrowing,
    y: lat,
  }));
}

function extent(values: readonly number[]): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}
