import { CUSTOMER_FIELDS } from "../../model/declared/customer.js";
import { type HourColumns, takeHourColumns } from "../hours/columns.js";
import { listHourColumns } from "../hours/hours.js";
import { isDeliveryDate } from "../hours/judge.js";
import { Body } from "../table/body.js";
import { type Column, hasNumbers } from "../table/column.js";
import { fitsTitle, type Header } from "../table/header.js";
import type { DecimalMark } from "../table/numbers.js";
import { refuseUnsupported } from "../table/refusals.js";
import { Contacts } from "./contacts.js";
import { Places } from "./places.js";
import { type OrderField, PLAIN_ID, PLAIN_NAME } from "./titles.js";

/** The fields of a customer that one cell gives as it stands. */
const SIMPLE_FIELDS = [
  "serviceTime",
  "maxVisits",
  "minDelivery",
  "serviceTimePerUnit",
  "setupTime",
  "skills",
  "lot",
  "dropCost",
  "partial",
] as const satisfies readonly (keyof typeof CUSTOMER_FIELDS)[];

export type SimpleField = (typeof SIMPLE_FIELDS)[number];

/** What the columns of a table of orders are, but for the loads, which depend on the vehicles. */
export class OrderColumns {
  readonly body: Body<OrderField>;
  readonly id: Column | undefined;
  readonly name: Column | undefined;
  readonly order: Column | undefined;
  readonly types: readonly Column[];
  readonly places: Places;
  /** A row of the matrix, or a label of one. */
  readonly location: Column | undefined;
  readonly contacts: Contacts;
  readonly simple = new Map<SimpleField, Column>();
  readonly release: Column | undefined;
  readonly hours: HourColumns;

  constructor(header: Header<OrderField>, decimal: DecimalMark | undefined, hasRoads: boolean) {
    const body = new Body(header, decimal);
    this.body = body;
    refuseUnsupported(body);
    this.places = new Places(body, hasRoads);
    const [first, second] = body.candidates("name");
    // Of "Customer" and "Name", the one with numbers is the id.
    const numbered = second && hasNumbers(first) && !hasNumbers(second) ? first : undefined;
    this.id = body.take("id") ?? (numbered && body.use(numbered, "id"));
    this.name = body.takeFirst("name") ?? (this.id ? undefined : takeSiteAsName(body));
    this.order = body.takeFirst("order");
    this.types = body.takeAll("type");
    this.location = hasRoads ? (body.take("location") ?? body.take("site", "location")) : undefined;
    this.contacts = new Contacts(body);
    for (const field of SIMPLE_FIELDS) {
      const column = body.take(field);
      if (column) this.simple.set(field, column);
    }
    this.release = body.take("releaseTime");
    const fields = { range: "timeWindows", open: "open", close: "close", date: "date" } as const;
    this.hours = takeHourColumns(body, fields);
    this.checkDate();
  }

  /** The column that names a customer. */
  get key(): Column | undefined {
    return this.id ?? this.name ?? (this.order && isTitled(this.order) ? this.order : undefined);
  }

  /** The key, if no title counted but the plainest. It is what release 0.1 took. */
  get plainKey(): Column | undefined {
    const isPlain = (column: Column | undefined): boolean =>
      column !== undefined &&
      (this.body.isChosen(column) ||
        [PLAIN_ID, PLAIN_NAME].some((title) => fitsTitle(title, column.title)));
    return [this.id, this.name].find(isPlain);
  }

  /** The first that gives the plan times. */
  get clockColumn(): Column | undefined {
    const simple = [...this.simple].filter(([field]) => CUSTOMER_FIELDS[field].brings === "clock");
    return listHourColumns(this.hours).at(0) ?? this.release ?? simple.at(0)?.[1];
  }

  /** Without hours, a plan has no days to keep apart. */
  private checkDate(): void {
    const { date } = this.hours;
    if (!date || this.clockColumn) return;
    this.body.release(date);
    if (date.samples.length < 2 || !isDeliveryDate(date)) return;
    throw this.body.refuse(date, "with orders for several days", "plan each day apart, add hours");
  }
}

/** A column "No." or "#" may only count the rows. */
export function isTitled({ title }: Column): boolean {
  return title.plain.length > 2;
}

/** "Location" may be all that names a row. */
function takeSiteAsName(body: Body<OrderField>): Column | undefined {
  const site = body.candidates("site").at(0);
  return site && !hasNumbers(site) ? body.use(site, "name") : undefined;
}
