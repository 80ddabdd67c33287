import { formatNumber } from "../model/wording.js";
import { escapeMarkup } from "./escape.js";
import { FONT_SIZE, type Label, placeLabels, spotsAround } from "./labels.js";
import { type Layout, type Point, round } from "./layout.js";
import { type CustomerView, formatDistance, isShared, type RouteView, type View } from "./view.js";

export const INK = "#1c2430";

/** More names than this hide the routes. */
const MAX_LABELS = 50;
const MAX_LABEL_LENGTH = 24;

/** Past this many routes, the legs from and to the depot are drawn faintly: they would hide the rest. */
const MAX_BOLD_ROUTES = 15;

const DEPOT_RADIUS = 9;

/** Of a leg's length. */
const LEG_BEND = 0.05;

/** The SVG elements of the route map, for the picture and for the report. */
export function renderMap(view: View, layout: Layout, colours: readonly string[]): string {
  const { customers, routes } = view;
  const size = Math.max(1.2, Math.min(7, 60 / customers.length ** 0.42));
  const largest = customers.reduce((most, { demand }) => Math.max(most, demand), 0) || 1;
  const radii = [
    DEPOT_RADIUS,
    ...customers.map((customer) => {
      const radius = size * (0.6 + 0.6 * Math.sqrt(customer.demand / largest));
      return round(isShared(customer) ? 1.35 * radius + 1 : radius);
    }),
  ];
  const paths = routes.map(({ stops }) =>
    [0, ...stops.map(({ customer }) => customer.position), 0].map((at) => layout.points[at]),
  );
  const texts = ["Depot", ...customers.map(({ id }) => shorten(String(id)))];
  const labels =
    customers.length <= MAX_LABELS
      ? placeLabels(layout, texts, radii, routes.length <= 4 * MAX_LABELS ? paths : [])
      : [spotsAround(DEPOT_RADIUS + 4)[0]];

  // Shared customers come last, so that nothing covers them.
  const stacked = [...customers.filter((one) => !isShared(one)), ...customers.filter(isShared)];
  return [
    `<g fill="none" stroke-width="${round(Math.max(0.6, size / 3))}" stroke-linejoin="round" stroke-linecap="round">`,
    ...routes.map((route, index) => renderRoute(view, route, paths[index], colours[index])),
    "</g>",
    ...stacked.map((customer) =>
      renderCustomer(customer, layout.points[customer.position], radii[customer.position], colours),
    ),
    renderAt(layout.points[0], 'class="depot"', renderDepot(DEPOT_RADIUS)),
    `<g font-size="${FONT_SIZE}" fill="${INK}" stroke="#fff" stroke-width="3" stroke-linejoin="round" paint-order="stroke" pointer-events="none">`,
    ...labels.map((label, at) => renderLabel(layout.points[at], label, texts[at], at)),
    "</g>",
  ].join("\n");
}

export function renderDepot(radius: number): string {
  return `<rect x="${-radius}" y="${-radius}" width="${2 * radius}" height="${2 * radius}" rx="3" fill="${INK}" stroke="#fff" stroke-width="2"/>`;
}

/** A slice for each share, in a dark ring. */
export function renderPie(radius: number, slices: readonly [number, string][]): string {
  const total = slices.reduce((sum, [share]) => sum + share, 0) || 1;
  const rim = (share: number): string => {
    const angle = (2 * Math.PI * share) / total;
    return `${round(radius * Math.sin(angle))} ${round(-radius * Math.cos(angle))}`;
  };
  let before = 0;
  const wedges = slices.map(([share, colour]) => {
    const arc = (to: number): string => `A${radius} ${radius} 0 0 1 ${rim(to)}`;
    // In two halves, since one arc cannot tell nearly all from nearly nothing.
    const outline = `M0 0L${rim(before)}${arc(before + share / 2)}${arc(before + share)}Z`;
    before += share;
    return `<path d="${outline}" fill="${colour}"/>`;
  });
  const ring = `<circle r="${round(1.2 * radius)}" fill="#fff" stroke="${INK}" stroke-width="${round(Math.min(1.6, radius / 4))}"/>`;
  return ring + wedges.join("");
}

function renderRoute(view: View, route: RouteView, path: readonly Point[], colour: string): string {
  const { stops } = route;
  if (stops.length === 0) return "";
  const inner = path.slice(1, -1);
  const legs =
    drawLeg(path, inner[0], stops[0].customer) +
    drawLeg(path, inner[inner.length - 1], stops[stops.length - 1].customer);
  const opacity = view.routes.length <= MAX_BOLD_ROUTES ? 1 : 0.2;
  const shape = `<path class="legs" opacity="${opacity}" d="${legs}"/><path d="M${inner.map(formatPoint).join("L")}"/>`;
  const title = `Route ${route.number}: load ${formatNumber(route.load)}, distance ${formatDistance(view, route.distance)}`;
  return `<g class="route" data-routes="${route.number}" stroke="${colour}"><title>${title}</title>${shape}</g>`;
}

/** Routes that share a customer often share its leg to the depot, so each bends toward its own middle. */
function drawLeg(path: readonly Point[], end: Point, customer: CustomerView): string {
  const [depot] = path;
  if (!isShared(customer)) return `M${formatPoint(depot)}L${formatPoint(end)}`;
  const meanOf = (axis: "x" | "y"): number =>
    path.slice(1).reduce((sum, point) => sum + point[axis], 0) / (path.length - 1);
  const [dx, dy] = [end.x - depot.x, end.y - depot.y];
  const turn = dx * (meanOf("y") - depot.y) - dy * (meanOf("x") - depot.x);
  const bend = LEG_BEND * Math.sign(Math.round(turn));
  const control = {
    x: round(depot.x + dx / 2 - bend * dy),
    y: round(depot.y + dy / 2 + bend * dx),
  };
  return `M${formatPoint(depot)}Q${formatPoint(control)} ${formatPoint(end)}`;
}

function formatPoint({ x, y }: Point): string {
  return `${x} ${y}`;
}

function renderCustomer(
  customer: CustomerView,
  point: Point,
  radius: number,
  colours: readonly string[],
): string {
  const { id, position, stops } = customer;
  const slices = stops.map(({ route, quantity }): [number, string] => [
    quantity,
    colours[route.number - 1],
  ]);
  const paint =
    slices.length > 0 ? `fill="${slices[0][1]}" stroke="#fff"` : 'fill="#fff" stroke="#8b95a5"';
  const shape = isShared(customer)
    ? renderPie(radius, slices)
    : `<circle r="${radius}" ${paint} stroke-width="${round(radius / 4)}"/>`;
  const shares = stops.map(
    ({ route, quantity }) => `${formatNumber(quantity)} from route ${route.number}`,
  );
  const title = `<title>${escapeMarkup(id)}: ${shares.join(", ") || "no delivery"}</title>`;
  const kind = isShared(customer) ? "customer shared" : "customer";
  const attributes = `class="${kind}" data-customer="${position}" data-routes="${listRoutes(customer)}"`;
  return renderAt(point, attributes, title + shape);
}

/** For a `data-routes` attribute. */
export function listRoutes({ stops }: CustomerView): string {
  return stops.map(({ route }) => route.number).join(" ");
}

function renderLabel(
  point: Point,
  { x, y, anchor }: Label,
  text: string,
  position: number,
): string {
  const weight = position === 0 ? ' font-weight="600"' : "";
  const element = `<text x="${round(x)}" y="${round(y)}" text-anchor="${anchor}"${weight}>${escapeMarkup(text)}</text>`;
  return renderAt(
    point,
    position === 0 ? 'class="depot"' : `class="label" data-customer="${position}"`,
    element,
  );
}

/** The report scales the inner group against its zoom, so that marks keep their size. */
function renderAt({ x, y }: Point, attributes: string, content: string): string {
  return `<g ${attributes} transform="translate(${x} ${y})"><g class="mark">${content}</g></g>`;
}

function shorten(text: string): string {
  const letters = [...text];
  return letters.length > MAX_LABEL_LENGTH
    ? `${letters.slice(0, MAX_LABEL_LENGTH - 1).join("")}…`
    : text;
}
