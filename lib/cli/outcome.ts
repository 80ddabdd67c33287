// What a dispatcher must hear of a plan, whichever files it goes to.

import type { PlanLike, ProblemInput } from "../index.js";
import type { Details } from "../io/index.js";
import { describeValue, formatCount, formatNumber } from "../model/wording.js";
import { buildView, type ViewOptions } from "../render/build-view.js";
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

export function noteChanges(plan: PlanLike, problem: ProblemInput, options: ViewOptions): void {
  const changes = buildView(problem, plan, options).changes?.all ?? [];
  if (changes.length === 0) {
    note("no stop has changed its vehicle or its quantity");
    return;
  }
  noteList(
    `${formatCount(changes.length, "change")} from the initial plan:`,
    changes.map(({ subject, text }) => `${subject}: ${text}`),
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
