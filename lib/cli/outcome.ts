// What a dispatcher must hear of a plan, whichever files it goes to.

import { type Change, listChanges, type Plan, type PlanLike } from "../index.js";
import type { Details } from "../io/index.js";
import { describeValue, formatCount, formatNumber } from "../model/wording.js";
import { note } from "./terminal.js";

/** The outputs list all. */
const MAX_LINES = 30;

export function noteUndelivered(
  { undelivered = [] }: Pick<PlanLike, "undelivered">,
  details: Details,
): void {
  if (undelivered.length === 0) return;
  noteList(
    `${formatCount(undelivered.length, "order")} not delivered in full:`,
    undelivered.map(
      ({ customer, quantity, reason }) =>
        `${nameOf(customer, details)}: ${formatNumber(quantity)} left${reason ? `, ${reason}` : ""}`,
    ),
  );
}

export function noteChanges(initial: PlanLike, plan: Plan, details: Details): void {
  const changes = listChanges(initial, plan);
  if (changes.length === 0) {
    note("no stop has changed its vehicle or its quantity");
    return;
  }
  noteList(
    `${formatCount(changes.length, "change")} from the initial plan:`,
    changes.map(
      (change) => `${nameOf(change.customer, details)}: ${describeChange(change, initial, plan)}`,
    ),
  );
}

function noteList(heading: string, lines: readonly string[]): void {
  note(heading);
  for (const line of lines.slice(0, MAX_LINES)) note(`  ${line}`);
  if (lines.length > MAX_LINES) note(`  and ${formatNumber(lines.length - MAX_LINES)} more`);
}

function nameOf(id: string | number, { customers = {} }: Details): string {
  const name = Object.hasOwn(customers, id) ? customers[id].name : undefined;
  return describeValue(id) + (name ? ` (${name})` : "");
}

function describeChange({ kind, before, after }: Change, initial: PlanLike, plan: Plan): string {
  const [from, to] = [
    before && describeVehicle(initial, before.route),
    after && describeVehicle(plan, after.route),
  ];
  const [was, is] = [before, after].map((delivery) =>
    formatNumber(Number((delivery?.quantity ?? 0).toFixed(6))),
  );
  if (kind === "added") return `${is} added to ${to}`;
  if (kind === "removed") return `${was} taken off ${from}`;
  if (kind === "quantity") return `${is} in place of ${was} on ${to}`;
  return `${was} moved from ${from} to ${to}${is === was ? "" : `, now ${is}`}`;
}

function describeVehicle({ routes }: PlanLike, index: number): string {
  const { vehicle, vehicleNumber = 1 } = routes[index];
  return vehicle === undefined ? `route ${index + 1}` : `${vehicle} ${vehicleNumber}`;
}
