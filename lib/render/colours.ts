import type { Layout } from "./layout.js";
import type { View } from "./view.js";

/** Each is dark enough to carry white text, and far in hue from the one before it. */
const PALETTE = [
  "#2563c9",
  "#d9620a",
  "#15875a",
  "#c92f6d",
  "#7a4fd0",
  "#a37a00",
  "#0b8aa3",
  "#cf3430",
  "#5c8a16",
  "#a93db5",
  "#8a5a3c",
  "#4b6080",
];

/** A colour for each route. They are dealt around the depot, so that neighbours differ. */
export function colourRoutes({ routes }: View, layout?: Layout): string[] {
  const bearings = routes.map(({ stops }) => {
    if (!layout) return 0;
    const [depot] = layout.points;
    let [x, y] = [0, 0];
    for (const { customer } of stops) {
      x += layout.points[customer.position].x - depot.x;
      y += layout.points[customer.position].y - depot.y;
    }
    return Math.atan2(y, x);
  });
  const colours = new Array<string>(routes.length);
  [...routes.keys()]
    .sort((a, b) => bearings[a] - bearings[b])
    .forEach((route, rank) => {
      colours[route] = PALETTE[rank % PALETTE.length];
    });
  return colours;
}
