import { stopsOf, type View } from "../view.js";
import type { Layout } from "./layout.js";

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

/** A colour for each route: its vehicle's. They are dealt around the depot, so that neighbours differ. */
export function colourRoutes({ days, routes }: View, layout?: Layout): string[] {
  const bearings = days.map((day) => {
    if (!layout) return 0;
    const depot = layout.points[day.routes[0].from.index];
    let [x, y] = [0, 0];
    for (const { customer } of stopsOf(day)) {
      x += layout.points[customer.index].x - depot.x;
      y += layout.points[customer.index].y - depot.y;
    }
    return Math.atan2(y, x);
  });
  const depotOf = (day: number): number => days[day].routes[0].from.index;
  const colours = new Array<string>(routes.length);
  [...days.keys()]
    .sort((a, b) => depotOf(a) - depotOf(b) || bearings[a] - bearings[b])
    .forEach((day, rank) => {
      for (const { number } of days[day].routes)
        colours[number - 1] = PALETTE[rank % PALETTE.length];
    });
  return colours;
}
