import type { DayModel } from "../day/day.js";
import type { ScheduledTrip } from "../day/schedule.js";
import { isLate } from "../day/tolerance.js";
import { ID } from "../declared/values.js";
import { isFields } from "../fields.js";
import { indexIds } from "../model.js";
import type { PlanLike, RouteLike } from "../plan.js";
import { fromUnits } from "../quantity.js";
import { describeCustomer, describeValue } from "../wording.js";
import type { Violation } from "./findings.js";

/** How far a stated figure may lie from ours, relative to it, for the order of a sum. */
const FIGURE_TOLERANCE = 1e-9;

/** Compares the figures that a plan or one of its routes states with the actual ones. */
export function checkFigures<Name extends string>(
  stated: Partial<Record<NoInfer<Name>, unknown>>,
  actual: Record<Name, number>,
  route?: number,
): Violation[] {
  const violations: Violation[] = [];
  for (const name in actual) {
    const figure = stated[name];
    if (figure === undefined || agrees(figure, actual[name])) continue;
    const owner = route === undefined ? "the plan" : `routes[${route}]`;
    const message = `${owner} states a ${name} of ${describeValue(figure)}, but its stops give ${actual[name]}`;
    violations.push({ kind: "statedFigure", message, ...(route === undefined ? {} : { route }) });
  }
  return violations;
}

/** A figure that is not finite comes of a fault that has its own violation. */
function agrees(stated: unknown, actual: number): boolean {
  if (!Number.isFinite(actual)) return true;
  const tolerance = FIGURE_TOLERANCE * Math.abs(actual);
  return typeof stated === "number" && Math.abs(stated - actual) <= tolerance;
}

const ROUTE_TIMES = ["startTime", "endTime"] as const;
const STOP_TIMES = ["arrivalTime", "startTime", "endTime"] as const;

/** A plan chooses when its trips and services start. Its other times must follow from those. */
export function checkTimes({ day }: DayModel, trip: ScheduledTrip, stated: RouteLike): Violation[] {
  // A stop that we cannot place has its own violation, and shifts every time after it.
  if (trip.stops.length < stated.stops.length || trip.distance === Infinity) return [];
  const { route } = trip;
  const violations: Violation[] = [];
  const compare = (
    name: string,
    time: unknown,
    actual: number,
    customer?: string | number,
  ): void => {
    if (time === undefined) return;
    if (
      Number.isFinite(time) &&
      !isLate(day, time as number, actual) &&
      !isLate(day, actual, time as number)
    )
      return;
    const where = customer === undefined ? "" : ` at ${describeCustomer(customer)}`;
    const message = `routes[${route}] states ${describeValue(time)} as its ${name}${where}, but its stops give ${actual}`;
    violations.push({ kind: "statedFigure", message, route, ...(where ? { customer } : {}) });
  };
  stated.stops.forEach((stop, index) => {
    for (const name of STOP_TIMES)
      compare(name, stop[name], trip.stops[index][name], stop.customer);
  });
  for (const name of ROUTE_TIMES) compare(name, stated[name], trip[name]);
  return violations;
}

/** A plan need not list what it leaves undelivered. If it does, the list must be right. */
export function checkUndelivered(
  model: DayModel,
  { undelivered }: PlanLike,
  shortfalls: Float64Array,
): Violation[] {
  if (undelivered === undefined) return [];
  const isEntry = (entry: unknown): boolean =>
    isFields(entry) && ID.accepts(entry.customer) && typeof entry.quantity === "number";
  if (!Array.isArray(undelivered) || undelivered.findIndex((entry) => !isEntry(entry)) >= 0) {
    const message = "the plan's undelivered must be an array of { customer, quantity }";
    return [{ kind: "statedFigure", message }];
  }
  const violations: Violation[] = [];
  const locations = indexIds(model);
  const listed = new Float64Array(model.size);
  for (const { customer, quantity } of undelivered) {
    const location = locations.get(String(customer));
    if (location !== undefined) listed[location] += quantity;
    else
      violations.push({
        kind: "unknownCustomer",
        message: `undelivered lists ${describeCustomer(customer)}, which is not in the problem`,
        customer,
      });
  }
  for (let location = 1; location < model.size; location++) {
    const actual = fromUnits(shortfalls[location], model.decimals);
    if (agrees(listed[location], actual)) continue;
    const customer = model.ids[location];
    const message = `the plan states that ${listed[location]} stays undelivered at ${describeCustomer(customer)}, but its stops leave ${actual}`;
    violations.push({ kind: "statedFigure", message, customer });
  }
  return violations;
}
