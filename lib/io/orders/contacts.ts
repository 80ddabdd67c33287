import type { Contact } from "../../render/details.js";
import type { Body } from "../table/body.js";
import type { Column } from "../table/column.js";
import type { OrderField } from "./titles.js";

/** A part of an address that follows the one before it without a comma. */
const HOUSE_NUMBER = /^(?:house|street|haus|huis)(?:no|nr|number|nummer)$|^civico$/;

/** The columns for the driver, which the solver does not need. */
export class Contacts {
  readonly notes: readonly Column[];
  private readonly address: readonly Column[];
  private readonly phone: readonly Column[];

  constructor(body: Body<OrderField>) {
    this.address = body.takeAll("address");
    this.phone = body.takeAll("phone");
    this.notes = body.takeAll("notes");
  }

  read(row: number): Contact {
    const contact: Contact = {};
    let address = "";
    for (const column of this.address) {
      if (!column.isFilled(row)) continue;
      if (address !== "") address += HOUSE_NUMBER.test(column.title.plain) ? " " : ", ";
      address += column.text(row);
    }
    const [phone, notes] = [join(this.phone, row, ", "), join(this.notes, row, "; ")];
    if (address) contact.address = address;
    if (phone) contact.phone = phone;
    if (notes) contact.notes = notes;
    return contact;
  }
}

function join(columns: readonly Column[], row: number, gap: string): string {
  let text = "";
  for (const column of columns) {
    if (column.isFilled(row)) text += (text === "" ? "" : gap) + column.text(row);
  }
  return text;
}

/** For another line of the same order. No line's note is lost. */
export function addContact(contact: Contact, { address, phone, notes }: Contact): void {
  if (address) contact.address ??= address;
  if (phone) contact.phone ??= phone;
  if (notes && !contact.notes?.includes(notes)) {
    contact.notes = contact.notes ? `${contact.notes}; ${notes}` : notes;
  }
}
