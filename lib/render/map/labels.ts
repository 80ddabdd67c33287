import type { Layout, Point } from "./layout.js";

export const FONT_SIZE = 13;

/** Of a sans-serif letter, on the wide side, since the viewer's font is not known. */
export const LETTER_WIDTH = 0.58 * FONT_SIZE;

/** What a spot loses by lying on a line, beside 1 for covering a label or a marker. */
const LINE_PENALTY = 0.04;
const LINE_SAMPLE_STEP = 8;

/** Where a label's baseline is anchored, relative to its marker. */
export interface Label extends Point {
  anchor: "start" | "middle" | "end";
}

interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** By position, the side of each marker on which its text hides least. For small maps only. */
export function placeLabels(
  layout: Layout,
  texts: readonly string[],
  radii: readonly number[],
  paths: readonly (readonly Point[])[],
): Label[] {
  const taken = layout.points.map(({ x, y }, at): Box => {
    const reach = radii[at];
    return { left: x - reach, right: x + reach, top: y - reach, bottom: y + reach };
  });
  const ink = paths.flatMap(samplePath);
  return layout.points.map((point, at) => {
    const spots = spotsAround(radii[at] + 4).map((label) => {
      const box = boxOf(point, label, texts[at].length * LETTER_WIDTH);
      const isOutside = box.left < 0 || box.right > layout.width;
      const covered = taken.filter((other) => overlaps(box, other)).length;
      const crossed = ink.filter(({ x, y }) =>
        overlaps(box, { left: x, right: x, top: y, bottom: y }),
      );
      return {
        label,
        box,
        penalty: 3 * Number(isOutside) + covered + LINE_PENALTY * crossed.length,
      };
    });
    const best = spots.reduce((a, b) => (b.penalty < a.penalty ? b : a));
    taken.push(best.box);
    return best.label;
  });
}

/** In the order of preference. */
export function spotsAround(gap: number): Label[] {
  const [middle, above, below] = [0.35 * FONT_SIZE, -gap - 2, gap + 0.8 * FONT_SIZE];
  return [
    { x: 0, y: above, anchor: "middle" },
    { x: 0, y: below, anchor: "middle" },
    { x: gap, y: middle, anchor: "start" },
    { x: -gap, y: middle, anchor: "end" },
    { x: 0, y: above, anchor: "start" },
    { x: 0, y: above, anchor: "end" },
    { x: 0, y: below, anchor: "start" },
    { x: 0, y: below, anchor: "end" },
  ];
}

function boxOf(point: Point, label: Label, width: number): Box {
  const left = point.x + label.x - width * { start: 0, middle: 0.5, end: 1 }[label.anchor];
  const baseline = point.y + label.y;
  return { left, right: left + width, top: baseline - 0.8 * FONT_SIZE, bottom: baseline + 3 };
}

function overlaps(a: Box, b: Box): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

function samplePath(path: readonly Point[]): Point[] {
  return path.slice(1).flatMap((to, leg) => {
    const from = path[leg];
    const count = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / LINE_SAMPLE_STEP);
    return Array.from({ length: count }, (_, step) => ({
      x: from.x + ((to.x - from.x) * step) / count,
      y: from.y + ((to.y - from.y) * step) / count,
    }));
  });
}
