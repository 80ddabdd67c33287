// Mean gap against time, as an SVG.
import { groupBy } from "../support/groups.js";
import { formatTime } from "../support/table.js";
import type { Run } from "./results.js";
import { gapsByInstance, gatherSeries, meanGap, type Series } from "./series.js";

const [WIDTH, HEIGHT] = [860, 440];
const FRAME = { left: 64, right: 630, top: 48, bottom: 388 };
/** Okabe and Ito's, which stay apart for colour-blind readers. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];

interface Axis {
  ticks: number[];
  place(value: number): number;
}

export function drawPlot(runs: Run[]): string {
  const series = gatherSeries(runs).filter(
    (one) => one.timeMs > 0 && Number.isFinite(meanGap(one.runs)),
  );
  const times = series.map(({ timeMs }) => timeMs);
  const gaps = series.map((one) => meanGap(one.runs));
  const x = logAxis(times, [1], FRAME.left, FRAME.right);
  const y = gaps.every((gap) => gap >= 0.01)
    ? logAxis(gaps, [1, 2, 5], FRAME.bottom, FRAME.top)
    : linearAxis(gaps, FRAME.bottom, FRAME.top);
  const solvers = [...groupBy(series, ({ solver }) => solver).values()];
  const title = `Mean gap to the best-known cost on ${gapsByInstance(runs).size} instances`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" font-family="sans-serif" font-size="13" fill="#222">`,
    `<title>${title}</title>`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    `<text x="${FRAME.left}" y="28" font-size="16" font-weight="bold">${title}</text>`,
    ...drawGrid(x, y),
    ...solvers.map((ofSolver, index) => drawSolver(ofSolver, index, x, y)).reverse(),
    "</svg>\n",
  ].join("\n");
}

/** Ticks at these multiples of the powers of ten, from just below the values to just above. */
function logAxis(values: number[], multiples: number[], from: number, to: number): Axis {
  const steps = Array.from({ length: 14 }, (_, power) =>
    multiples.map((multiple) => Number(`${multiple}e${power - 4}`)),
  ).flat();
  const first = steps.findLastIndex((step) => step <= Math.min(...values));
  const last = steps.findIndex((step) => step >= Math.max(...values));
  return scaled(steps.slice(first, Math.max(last, first + 1) + 1), Math.log, from, to);
}

function linearAxis(values: number[], from: number, to: number): Axis {
  const [low, high] = [Math.min(0, ...values), Math.max(0.01, ...values)];
  const step = 10 ** Math.floor(Math.log10(high - low));
  const first = Math.floor(low / step);
  const ticks = Array.from({ length: Math.ceil(high / step) - first + 1 }, (_, index) =>
    Number(((first + index) * step).toPrecision(3)),
  );
  return scaled(ticks, (value) => value, from, to);
}

function scaled(ticks: number[], warp: (value: number) => number, from: number, to: number): Axis {
  const [low, high] = [warp(ticks[0]), warp(ticks[ticks.length - 1])];
  return {
    ticks,
    place: (value) => Math.round(from + ((to - from) * (warp(value) - low)) / (high - low)),
  };
}

function drawGrid(x: Axis, y: Axis): string[] {
  const { left, right, top, bottom } = FRAME;
  return [
    ...x.ticks.map(
      (ms) =>
        `<path d="M${x.place(ms)} ${top}V${bottom}" stroke="#e2e2e2"/><text x="${x.place(ms)}" y="${bottom + 20}" text-anchor="middle">${formatTime(ms)}</text>`,
    ),
    ...y.ticks.map(
      (gap) =>
        `<path d="M${left} ${y.place(gap)}H${right}" stroke="#e2e2e2"/><text x="${left - 8}" y="${y.place(gap) + 4}" text-anchor="end">${gap} %</text>`,
    ),
    `<text x="${(left + right) / 2}" y="${bottom + 42}" text-anchor="middle">Time for one instance</text>`,
  ];
}

/** A solver's line and its entry in the legend. Quoted figures are dashed and hollow. */
function drawSolver(series: Series[], index: number, x: Axis, y: Axis): string {
  const { source, solver } = series[0];
  const colour = COLOURS[index % COLOURS.length];
  const isQuoted = source === "reference";
  const points = series.map(({ timeMs, runs }) => [x.place(timeMs), y.place(meanGap(runs))]);
  const [keyX, keyY] = [FRAME.right + 32, FRAME.top + 10 + 24 * index];
  const name = solver.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  return [
    `<g stroke="${colour}" stroke-width="${source === "ours" ? 3 : 2}" fill="${isQuoted ? "#fff" : colour}">`,
    `<polyline points="${points.join(" ")}" fill="none"${isQuoted ? ' stroke-dasharray="5 4"' : ""}/>`,
    ...[...points, [keyX, keyY]].map(([cx, cy]) => `<circle cx="${cx}" cy="${cy}" r="4"/>`),
    `</g><text x="${keyX + 12}" y="${keyY + 4}">${name}</text>`,
  ].join("");
}
