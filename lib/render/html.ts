import { createHash } from "node:crypto";
import { formatNumber } from "../model/wording.js";
import { colourRoutes } from "./colours.js";
import { escapeMarkup } from "./escape.js";
import { type Layout, layOut } from "./layout.js";
import { listRoutes, renderDepot, renderMap } from "./map.js";
import { SCRIPT } from "./report-script.js";
import { STYLE } from "./report-style.js";
import { SHARED_SYMBOL } from "./svg.js";
import {
  type CustomerView,
  formatDistance,
  formatFigure,
  hasPlaces,
  isShared,
  type RouteView,
  type View,
} from "./view.js";

/** One page that needs nothing else. Its policy lets it fetch nothing and run only its own script. */
export function renderHtml(view: View): string {
  const layout = hasPlaces(view.problem) ? layOut(view) : undefined;
  const colours = colourRoutes(view, layout);
  const hash = createHash("sha256").update(SCRIPT).digest("base64");
  const title = escapeMarkup(view.title);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${hash}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
<header><h1>${title}</h1>${renderFigures(view)}</header>
<main>
${layout ? renderMapCard(view, layout, colours) : '<p class="note">There is no map, because the problem lacks coordinates.</p>'}
<section class="card routes">
<div class="heading"><h2>Routes</h2><span class="note">Click a route for its stops</span></div>
<div class="scroll"><table id="routes">
<thead><tr><th>Route</th><th class="wide">Load of ${formatNumber(view.problem.capacity)}</th><th class="number">Stops</th><th class="number">Distance</th></tr></thead>
${view.routes.map((route) => renderRoute(view, route, colours[route.number - 1])).join("\n")}
</table></div>
</section>
<section class="card customers">
<div class="heading"><h2>Who gets what</h2><label><input type="checkbox" id="shared-only"> Shared only</label><input type="search" id="search" placeholder="Find a customer" aria-label="Find a customer"></div>
<div class="scroll"><table id="customers">
<thead><tr><th>Customer</th><th class="number">Demand</th><th>From each route</th></tr></thead>
<tbody>
${view.customers.map((customer) => renderCustomer(customer, colours)).join("\n")}
</tbody>
</table></div>
</section>
</main>
<script>${SCRIPT}</script>
</body>
</html>
`;
}

function renderFigures(view: View): string {
  const { routes, customers, cost, distance, problem } = view;
  const load = routes.reduce((sum, route) => sum + route.load, 0);
  const figures = [
    ...(cost === distance ? [] : [["Cost", formatFigure(cost)]]),
    ["Distance", formatDistance(view, distance)],
    ["Routes", formatNumber(routes.length)],
    ["Customers", formatNumber(customers.length)],
    ["Shared orders", formatNumber(customers.filter(isShared).length)],
    ["Mean load", `${Math.round(percent(load, routes.length * problem.capacity))}%`],
  ];
  return `<dl>${figures.map(([name, value]) => `<div><dt>${name}</dt><dd>${value}</dd></div>`).join("")}</dl>`;
}

function renderMapCard(view: View, layout: Layout, colours: readonly string[]): string {
  const symbol = (shape: string): string =>
    `<svg viewBox="-9 -9 18 18" aria-hidden="true">${shape}</svg>`;
  return `<section class="card map">
<svg id="map" viewBox="0 0 ${layout.width} ${layout.height}" role="img" aria-label="Route map">
${renderMap(view, layout, colours)}
</svg>
<div class="legend"><span>${symbol(renderDepot(7))}Depot</span><span>${symbol('<circle r="5" fill="#8b95a5"/>')}Customer</span><span>${symbol(SHARED_SYMBOL)}Order shared by vehicles</span>
<div class="zoom"><button data-zoom="1.6" aria-label="Zoom in">+</button><button data-zoom="0.625" aria-label="Zoom out">−</button><button data-zoom="0">Fit</button></div></div>
</section>`;
}

function renderRoute(view: View, route: RouteView, colour: string): string {
  const { number, stops, load, distance } = route;
  const fill = Math.min(100, percent(load, view.problem.capacity)).toFixed(1);
  const items = stops.map(({ customer, quantity }) => {
    const share = isShared(customer) ? ` of ${formatNumber(customer.demand)}` : "";
    return `<li>${escapeMarkup(customer.id)} <b>${formatNumber(quantity)}${share}</b></li>`;
  });
  return `<tbody data-routes="${number}" style="--colour:${colour}"><tr tabindex="0"><td><span class="badge">${number}</span></td><td><div class="load"><div class="bar"><div style="width:${fill}%"></div></div><span>${formatNumber(load)}</span></div></td><td class="number">${stops.length}</td><td class="number">${formatDistance(view, distance)}</td></tr><tr class="stops"><td colspan="4"><ol>${items.join("")}</ol></td></tr></tbody>`;
}

function renderCustomer(customer: CustomerView, colours: readonly string[]): string {
  const shares = customer.stops.map(
    ({ route, quantity }) =>
      `<span class="share" style="--colour:${colours[route.number - 1]}"><span class="badge">${route.number}</span> ${formatNumber(quantity)}</span>`,
  );
  const kind = isShared(customer) ? ' class="shared"' : "";
  return `<tr${kind} tabindex="0" data-customer="${customer.position}" data-routes="${listRoutes(customer)}"><td>${escapeMarkup(customer.id)}</td><td class="number">${formatNumber(customer.demand)}</td><td>${shares.join(" ")}</td></tr>`;
}

function percent(part: number, whole: number): number {
  return whole > 0 ? (100 * part) / whole : 0;
}
