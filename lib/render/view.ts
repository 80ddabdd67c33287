import { SdvrpError } from "../model/error.js";
import type { Plan } from "../model/plan.js";
import type { CustomerId, Place, Problem } from "../model/problem.js";
import { describeCustomer, formatCount, formatNumber } from "../model/wording.js";

/** A plan joined with its problem, as every renderer wants it. */
export interface View {
  title: string;
  problem: Problem;
  cost: number;
  distance: number;
  routes: RouteView[];
  customers: CustomerView[];
}

export interface RouteView {
  /** From 1, as people count. */
  number: number;
  stops: StopView[];
  load: number;
  distance: number;
}

export interface StopView {
  route: RouteView;
  customer: CustomerView;
  quantity: number;
}

export interface CustomerView {
  id: CustomerId;
  /** In the problem, from 1. */
  position: number;
  place: Place;
  demand: number;
  stops: StopView[];
}

export function buildView(problem: Problem, plan: Omit<Plan, "stats">, title: string): View {
  const customers = problem.customers.map(
    (customer, index): CustomerView => ({
      id: customer.id ?? index + 1,
      position: index + 1,
      place: customer,
      demand: customer.demand,
      stops: [],
    }),
  );
  const byId = new Map(customers.map((customer) => [String(customer.id), customer]));
  const routes = plan.routes.map(({ stops, load, distance }, index) => {
    const route: RouteView = { number: index + 1, stops: [], load, distance };
    for (const { customer: id, quantity } of stops) {
      const customer = byId.get(String(id));
      if (!customer) {
        const message = `routes[${index}] stops at ${describeCustomer(id)}, which is not in the problem`;
        throw new SdvrpError("INVALID_PROBLEM", message);
      }
      const stop = { route, customer, quantity };
      route.stops.push(stop);
      customer.stops.push(stop);
    }
    return route;
  });
  return { title, problem, cost: plan.cost, distance: plan.distance, routes, customers };
}

export function isShared(customer: CustomerView): boolean {
  return customer.stops.length > 1;
}

/** With a matrix, places are optional. */
export function hasPlaces({ depot, customers }: Problem): boolean {
  return [depot ?? {}, ...customers].every(({ x, lat }) => (x ?? lat) !== undefined);
}

export function requirePlaces(problem: Problem, format: string): void {
  if (hasPlaces(problem)) return;
  const message = `${format} needs x and y, or lat and lon, for the depot and every customer`;
  throw new SdvrpError("UNSUPPORTED", message);
}

/** A distance or cost: two decimals, or four digits if that says more. */
export function formatFigure(value: number): string {
  return formatNumber(Number(value < 10 ? value.toPrecision(4) : value.toFixed(2)));
}

export function formatDistance({ problem }: View, distance: number): string {
  const isKilometres = problem.depot?.lat !== undefined && problem.matrix === undefined;
  return `${formatFigure(distance)}${isKilometres ? " km" : ""}`;
}

/** As in "9 routes, distance 201.5, 25 customers, 4 shared". */
export function summarise(view: View): string {
  const served = view.customers.filter(({ stops }) => stops.length > 0);
  return [
    formatCount(view.routes.length, "route"),
    ...(view.cost === view.distance ? [] : [`cost ${formatFigure(view.cost)}`]),
    `distance ${formatDistance(view, view.distance)}`,
    formatCount(served.length, "customer"),
    `${formatNumber(served.filter(isShared).length)} shared`,
  ].join(", ");
}
