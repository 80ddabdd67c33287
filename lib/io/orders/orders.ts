import { POSITIVE_QUANTITY } from "../../model/declared/values.js";
import { SdvrpError } from "../../model/error.js";
import type { Customer } from "../../model/problem.js";
import { describeOption } from "../errors.js";
import type { Column } from "../table/column.js";
import { roundQuantity } from "../table/quantities.js";
import { measureCalled, ratioOf } from "../units/measures.js";
import type { Units } from "../units/units.js";
import type { OrderColumns } from "./columns.js";
import { gatherOrders, type Order } from "./lines.js";
import type { Loads } from "./loads.js";
import type { TermReader } from "./terms.js";

export function readOrderRows(
  columns: OrderColumns,
  rows: readonly number[],
  { demand, extras }: Loads,
  terms: readonly TermReader[],
  units: Units,
): Order[] {
  const ratios = [...extras].map(
    ([name, load]) => [name, load, ratioOf(load.measure, measureCalled(name))] as const,
  );
  const readLine = (row: number, isContinued: boolean, isNamed: boolean): Order => {
    const place = isContinued ? undefined : columns.places.read(row);
    // The id comes first, for those who read the JSON. Lines get theirs as they become orders.
    const customer: Customer = isNamed ? { id: "", ...place, demand: 0 } : { ...place, demand: 0 };
    customer.demand = demand.read(row);
    for (const [name, load, ratio] of ratios) {
      if (!load.column.isFilled(row)) continue;
      customer.extraLoad = { ...customer.extraLoad, [name]: load.read(row) * ratio };
    }
    for (const term of terms) term(customer, row);
    return { customer, contact: columns.contacts.read(row), row };
  };
  const orders = gatherOrders(columns, rows, readLine, units.facts.onWarning);
  let rounded: number | undefined;
  for (const { customer, row } of orders) {
    customer.demand = roundQuantity(customer.demand, () => {
      rounded ??= row;
    });
  }
  if (rounded !== undefined) {
    units.say(
      `${demand.column.where(rounded)}: this and any other quantities with more than six decimals were rounded`,
    );
  }
  return orders;
}

/** A column that holds one value. */
export function readCapacity(column: Column, rows: readonly number[]): number | undefined {
  const [first, ...others] = rows.filter((row) => column.isFilled(row));
  if (first === undefined) return undefined;
  const capacity = column.number(first, POSITIVE_QUANTITY);
  const odd = others.find((row) => column.number(row, POSITIVE_QUANTITY) !== capacity);
  if (odd === undefined) return capacity;
  throw new SdvrpError(
    "UNSUPPORTED",
    `${column.where(odd)} differs from row ${first + 1}; mixed fleets need a table of their own, with ${describeOption("vehicles")}`,
  );
}
