// From rows to orders: the lines of one order add up, and each order gets an id of its own.

import { SdvrpError } from "../../model/error.js";
import { MAX_CUSTOMERS } from "../../model/limits.js";
import type { Customer } from "../../model/problem.js";
import { describeValue, formatCount } from "../../model/wording.js";
import type { Contact } from "../../render/details.js";
import { unexpected } from "../errors.js";
import { checkCount } from "../limits.js";
import type { Column } from "../table/column.js";
import { describeRow } from "../table/table.js";
import type { OrderColumns } from "./columns.js";
import { addContact } from "./contacts.js";

export interface Order {
  customer: Customer;
  contact: Contact;
  /** Its first. */
  row: number;
}

/** A row may join one of the latest few orders of its name, which keeps the work linear. */
const MAX_NAMESAKES = 20;

/** A row's own, where all else is the order's. */
const SUMMED = new Set(["demand", "extraLoad"]);

export function gatherOrders(
  columns: OrderColumns,
  rows: readonly number[],
  readLine: (row: number, isContinued: boolean) => Order,
  onWarning: ((message: string) => void) | undefined,
): Order[] {
  const { body, name, order, id, places } = columns;
  const base = id ?? name ?? (order && isTitled(order) ? order : undefined);
  const hasItem = body.candidates("item").length > 0;
  const isContinued = (row: number): boolean =>
    hasItem &&
    row !== rows[0] &&
    !base?.isFilled(row) &&
    !places.isFilled(row) &&
    body.candidates("item")[0].isFilled(row);
  const keys = chooseKeys(
    base,
    order,
    rows.filter((row) => !isContinued(row)),
  );

  const orders: Order[] = [];
  const namesakes = new Map<string, { count: number; latest: number[] }>();
  const ids = new Set<string>();
  let owner = -1;
  const owners = rows.map((row) => {
    const line = readLine(row, isContinued(row));
    if (isContinued(row)) return addLine(orders, owner, line);
    const key = keys && readKey(keys, row);
    const earlier = key === undefined ? undefined : namesakes.get(key);
    const same = earlier?.latest.findLast((index) => areOneOrder(orders[index], line));
    owner = same ?? orders.length;
    if (same !== undefined) return addLine(orders, same, line);
    checkCount("the table has", orders.push(line), "customers", MAX_CUSTOMERS);
    if (key === undefined || !keys) return owner;
    let unique = key;
    if (earlier) {
      unique = nameNamesake(key, orders[earlier.latest[0]], line, ++earlier.count, keys[0]);
      earlier.latest = [...earlier.latest.slice(1 - MAX_NAMESAKES), owner];
    } else namesakes.set(key, { count: 1, latest: [owner] });
    while (ids.size === ids.add(unique).size) unique += "′";
    line.customer = { id: unique, ...line.customer };
    describeOrder(line, columns, keys[0]);
    return owner;
  });
  if (orders.length < rows.length) {
    const at = owners.findIndex((index, position) => orders[index].row !== rows[position]);
    const [line, first] = [rows[at], orders[owners[at]].row].map((row) =>
      describeRow(body.header.table, row),
    );
    onWarning?.(
      `${formatCount(rows.length, "line")} were added up to ${formatCount(orders.length, "order")}, as ${line} to ${first}`,
    );
  }
  return orders;
}

/** A column "No." or "#" may only count the rows. */
function isTitled({ title }: Column): boolean {
  return title.plain.length > 2;
}

/** The columns that name an order, the best first. Numbers of orders serve where customers repeat. */
function chooseKeys(
  base: Column | undefined,
  order: Column | undefined,
  rows: readonly number[],
): Column[] | undefined {
  if (!base || !order || base === order) return base && [base];
  const names = new Set(rows.map((row) => base.text(row).normalize()));
  return names.size === rows.length && !names.has("") ? [base] : [order, base];
}

function readKey(keys: readonly Column[], row: number): string {
  const column = keys.find((candidate) => candidate.isFilled(row));
  if (column) return column.text(row).normalize();
  throw unexpected(keys[0].where(row), "the customer's id or name", "");
}

/** Whatever names the order and is not its id goes to the driver. */
function describeOrder(
  { customer, contact, row }: Order,
  columns: OrderColumns,
  key: Column,
): void {
  const name = (columns.name ?? columns.id)?.text(row).normalize();
  if (name && name !== customer.id) contact.name = name;
  const { order } = columns;
  if (order && order !== key && order.isFilled(row) && isTitled(order)) {
    addContact(contact, { notes: `${order.heading} ${order.text(row)}` });
  }
}

function isSamePlace(a: Customer, b: Customer): boolean {
  return (
    a.x === b.x && a.y === b.y && a.lat === b.lat && a.lon === b.lon && a.location === b.location
  );
}

/** An empty cell agrees with anything, since an order's hours are often given only on its first line. */
function areOneOrder(
  { customer: a, contact }: Order,
  { customer: b, contact: other }: Order,
): boolean {
  const isElsewhere = contact.address && other.address && contact.address !== other.address;
  if (!isSamePlace(a, b) || (isElsewhere && (a.x ?? a.lat) === undefined)) return false;
  return Object.entries(b).every(([name, value]) => {
    const own = a[name as keyof Customer];
    return SUMMED.has(name) || own === undefined || own === value || String(own) === String(value);
  });
}

function addLine(orders: readonly Order[], index: number, line: Order): number {
  const { customer, contact } = orders[index];
  const { demand, extraLoad, ...terms } = line.customer;
  Object.assign(customer, terms, { demand: customer.demand + demand });
  for (const [name, load = 0] of Object.entries(extraLoad ?? {})) {
    customer.extraLoad = {
      ...customer.extraLoad,
      [name]: (customer.extraLoad?.[name] ?? 0) + load,
    };
  }
  addContact(contact, line.contact);
  return index;
}

/** Branches of a chain differ by their addresses. With none, one name in two places is a slip. */
function nameNamesake(
  key: string,
  first: Order,
  line: Order,
  count: number,
  column: Column,
): string {
  const { address } = line.contact;
  if (address && address !== first.contact.address) return `${key}, ${address}`;
  if (isSamePlace(first.customer, line.customer)) return `${key} (${count})`;
  throw new SdvrpError(
    "INVALID_PROBLEM",
    `${column.where(line.row)}: ${describeValue(key)} is also in ${describeRow({ ...column.table, name: undefined }, first.row)}, at another place; give each its own id`,
  );
}
