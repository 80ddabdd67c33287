import { formatNumber } from "../model/wording.js";
import { printable } from "./escape.js";
import { formatDistance, isShared, type RouteView, summarise, type View } from "./view.js";

/** Longer names do not widen the column for all the others. */
const MAX_NAME_WIDTH = 32;

/** For a terminal: the routes, and last the summary, so that it stays on the screen. */
export function renderText(view: View): string {
  const width = view.customers.reduce((most, { id }) => Math.max(most, printable(id).length), 0);
  const routes = view.routes.map((route) =>
    renderRoute(view, route, Math.min(width, MAX_NAME_WIDTH)),
  );
  return `${[...routes, summarise(view)].join("\n\n")}\n`;
}

function renderRoute(view: View, route: RouteView, nameWidth: number): string {
  const capacity = formatNumber(view.problem.capacity);
  const stops = route.stops.map(({ customer, quantity }) => {
    const share = isShared(customer) ? ` of ${formatNumber(customer.demand)}` : "";
    const name = printable(customer.id).padEnd(nameWidth);
    return `  ${name}  ${formatNumber(quantity).padStart(capacity.length)}${share}`;
  });
  const figures = `load ${formatNumber(route.load)} of ${capacity}, distance ${formatDistance(view, route.distance)}`;
  return [`Route ${route.number}: ${figures}`, ...stops].join("\n");
}
