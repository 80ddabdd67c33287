// From rows to orders: the lines of one order add up, and each order gets an id of its own.

import { SdvrpError } from "../../model/error.js";
import { MAX_CUSTOMERS } from "../../model/limits.js";
import type { Customer, CustomerId } from "../../model/problem.js";
import { describeValue, formatCount } from "../../model/wording.js";
import type { Contact } from "../../render/details.js";
import { unexpected } from "../errors.js";
import { checkCount } from "../limits.js";
import type { FormerIds } from "../plans/former-ids.js";
import type { Column } from "../table/column.js";
import { describeRow } from "../table/table.js";
import { isTitled, type OrderColumns } from "./columns.js";
import { addContact } from "./contacts.js";

export interface Order {
  customer: Customer;
  contact: Contact;
  /** Its first. */
  row: number;
  laterRows?: number[];
}

/** A column does not tell the orders apart. */
class KeyError extends Error {
  readonly refusal: SdvrpError;

  constructor(refusal: SdvrpError) {
    super(refusal.message);
    this.refusal = refusal;
  }
}

/** A row may join one of the latest few orders of its name, which keeps the work linear. */
const MAX_NAMESAKES = 20;

/** A row's own, where all else is the order's. */
const OWN_FIELDS = new Set(["id", "demand", "extraLoad"]);

type LineReader = (row: number, isContinued: boolean, isNamed: boolean) => Order;

/** A column that only may be the key, as "Ship-to" may, gives way if it does not tell the orders apart. */
export function gatherOrders(
  columns: OrderColumns,
  rows: readonly number[],
  readLine: LineReader,
  onWarning: ((message: string) => void) | undefined,
): Order[] {
  const { key, plainKey } = columns;
  const gather = (base: Column | undefined): Order[] => {
    try {
      return gatherBy(base, columns, rows, readLine, onWarning);
    } catch (error) {
      if (!(error instanceof KeyError)) throw error;
      if (base === plainKey) throw error.refusal;
      const instead = plainKey ? `go by ${plainKey.name}` : "were numbered";
      onWarning?.(
        `${error.message.replace(/; give each its own id$/, "")}; so the orders ${instead}`,
      );
      return gather(plainKey);
    }
  };
  return gather(key);
}

/** Undefined where release 0.1 gave the same ids. */
export function listFormerIds(
  { key, plainKey }: OrderColumns,
  rows: readonly number[],
  orders: readonly Order[],
): FormerIds | undefined {
  if (key === plainKey || orders[0]?.customer.id === undefined) return undefined;
  const ids: CustomerId[] = [];
  for (const { customer, row, laterRows = [] } of orders)
    for (const line of [row, ...laterRows]) ids[line] = customer.id as CustomerId;
  return new Map(rows.map((row, at) => [plainKey?.text(row).normalize() ?? `${at + 1}`, ids[row]]));
}

function gatherBy(
  base: Column | undefined,
  columns: OrderColumns,
  rows: readonly number[],
  readLine: LineReader,
  onWarning: ((message: string) => void) | undefined,
): Order[] {
  const { body, order, places } = columns;
  const [item] = body.candidates("item");
  // Some programs name the order only on its first line.
  const isContinued = (row: number): boolean =>
    item?.isFilled(row) && row !== rows[0] && !base?.isFilled(row) && !places.isFilled(row);
  const keys = chooseKeys(
    base,
    order,
    rows.filter((row) => !isContinued(row)),
  );

  const orders: Order[] = [];
  const book = new OrderBook();
  let owner: Order | undefined;
  let example: string | undefined;
  for (const row of rows) {
    const line = readLine(row, isContinued(row), keys !== undefined);
    if (!isContinued(row)) owner = keys && book.enter(readKey(keys, row), line, keys[0]);
    if (owner && owner !== line) {
      addLine(owner, line);
      example ??= [row, owner.row].map((at) => describeRow(body.header.table, at)).join(" to ");
      continue;
    }
    owner = line;
    checkCount("the table has at least", orders.push(line), "customers", MAX_CUSTOMERS);
    if (columns.key) describeOrder(line, columns, keys?.[0]);
  }
  if (example) {
    onWarning?.(
      `${formatCount(rows.length, "line")} were added up to ${formatCount(orders.length, "order")}, as ${example}`,
    );
  }
  return orders;
}

/** The orders so far, by id. */
class OrderBook {
  private readonly orders = new Map<string, Order>();
  /** The later orders of a name that several have. */
  private readonly namesakes = new Map<string, Order[]>();

  /** The order that the line belongs to. If that is the line itself, it now has an id. */
  enter(key: string, line: Order, column: Column): Order {
    const first = this.orders.get(key);
    let id = key;
    if (first) {
      const others = this.namesakes.get(key) ?? [];
      const same = [first, ...others.slice(-MAX_NAMESAKES)].findLast((order) =>
        areOneOrder(order, line),
      );
      if (same) return same;
      this.namesakes.set(key, others);
      const count = 1 + others.push(line);
      id = nameNamesake(key, first, line, count, column);
      while (this.orders.has(id)) id += ` (${count})`;
    }
    line.customer.id = id;
    this.orders.set(id, line);
    return line;
  }
}

/** The columns that name an order, the best first. Numbers of orders serve where customers repeat. */
function chooseKeys(
  base: Column | undefined,
  order: Column | undefined,
  rows: readonly number[],
): Column[] | undefined {
  if (!base || !order || base === order) return base && [base];
  const names = new Set([""]);
  const isNew = (row: number): boolean => names.size < names.add(base.text(row).normalize()).size;
  return rows.every(isNew) ? [base] : [order, base];
}

function readKey(keys: readonly Column[], row: number): string {
  const column = keys.find((candidate) => candidate.isFilled(row));
  if (column) return column.text(row).normalize();
  throw new KeyError(unexpected(keys[0].where(row), "the customer's id or name", ""));
}

/** Whatever names the order and is not its id goes to the driver. */
function describeOrder(
  { customer, contact, row }: Order,
  columns: OrderColumns,
  key: Column | undefined,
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
    return (
      OWN_FIELDS.has(name) || own === undefined || own === value || String(own) === String(value)
    );
  });
}

function addLine(order: Order, line: Order): void {
  const { customer, contact } = order;
  order.laterRows ??= [];
  order.laterRows.push(line.row);
  const { id: _, demand, extraLoad, ...terms } = line.customer;
  Object.assign(customer, terms, { demand: customer.demand + demand });
  for (const [name, load = 0] of Object.entries(extraLoad ?? {})) {
    customer.extraLoad = {
      ...customer.extraLoad,
      [name]: (customer.extraLoad?.[name] ?? 0) + load,
    };
  }
  addContact(contact, line.contact);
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
  throw new KeyError(
    new SdvrpError(
      "INVALID_PROBLEM",
      `${column.where(line.row)}: ${describeValue(key)} is also in ${describeRow({ ...column.table, name: undefined }, first.row)}, at another place; give each its own id`,
    ),
  );
}
