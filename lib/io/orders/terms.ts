// What a row asks of its delivery, beyond a place and a quantity.

import { CUSTOMER_FIELDS } from "../../model/declared/customer.js";
import { BOOLEAN } from "../../model/declared/values.js";
import type { Fields } from "../../model/fields.js";
import type { Customer } from "../../model/problem.js";
import { describeOption, parseError } from "../errors.js";
import type { Hours } from "../hours/hours.js";
import { type Column, hasBooleans } from "../table/column.js";
import type { Units } from "../units/units.js";
import { parseLabels } from "../units/values.js";
import type { OrderColumns } from "./columns.js";

/** Sets some fields of a row's customer. */
export type TermReader = (customer: Customer, row: number) => void;

const YES_OR_NO = { ...BOOLEAN, meaning: "" };

/** `skills` are those that some vehicle has, if anything is said of the vehicles. */
export function takeTerms(
  columns: OrderColumns,
  hours: Hours,
  skills: ReadonlySet<string> | undefined,
  units: Units,
): TermReader[] {
  const { body, release } = columns;
  const terms = [...columns.simple].map(([name, column]): TermReader => {
    const read = column.reader(name, CUSTOMER_FIELDS[name], units);
    return (customer, row) => {
      // A lot of 0 is how programs write "none".
      const value = name === "lot" && Number(column.cell(row)) === 0 ? undefined : read(row);
      if (value !== undefined && value !== false) (customer as unknown as Fields)[name] = value;
    };
  });
  terms.push((customer, row) => {
    const windows = hours.windows(row);
    if (windows.length > 0) customer.timeWindows = windows;
    const time = release && hours.moment(release, row);
    if (time !== undefined) customer.releaseTime = time;
    if (customer.partial && customer.dropCost === undefined) {
      const where = columns.simple.get("partial")?.where(row);
      throw parseError(`${where}: to deliver a part, the order needs a dropCost for the rest`);
    }
  });
  const whenSaid = (column: Column, answer: boolean, act: (customer: Customer) => void): void => {
    const read = column.reader("", YES_OR_NO, units);
    terms.push((customer, row) => void (read(row) === answer && act(customer)));
  };
  for (const field of ["splittable", "whole"] as const) {
    const column = body.take(field, "maxVisits");
    if (column)
      whenSaid(column, field === "whole", (customer) => Object.assign(customer, { maxVisits: 1 }));
  }
  const named = body
    .unknown()
    .filter((column) => hasBooleans(column) && skills?.has(skillOf(column)));
  const asking = columns.simple.get("skills") ?? body.candidates("need").at(0);
  if (asking && skills === undefined) {
    const advice = `say which vehicles have what with ${describeOption("vehicles")} or ${describeOption("skills")}`;
    throw body.refuse(asking, "which asks for skills", advice);
  }
  for (const column of [...body.candidates("need"), ...named]) {
    whenSaid(body.use(column, "a skill"), true, (customer) => addSkill(customer, skillOf(column)));
  }
  return terms;
}

/** The skill that a column of yes and no stands for: "Needs tail lift?" gives "tail lift". */
export function skillOf({ heading }: Column): string {
  const [label = ""] = parseLabels(
    String(heading)
      .replace(/[(?].*/s, "")
      .replace(/[_/+]/g, " "),
  );
  return label.replace(
    /^(?:needs?|requires?|has|with|mit|avec|con|com|met) | (?:required|needed)$/g,
    "",
  );
}

export function addSkill(owner: { skills?: readonly string[] }, skill: string): void {
  if (!owner.skills?.includes(skill)) owner.skills = [...(owner.skills ?? []), skill];
}
