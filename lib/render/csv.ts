import { escapeCell } from "./escape.js";
import { isShared, type View } from "./view.js";

/** A row for each stop. */
export function renderCsv({ routes, customers }: View): string {
  const axes = (["x", "y", "lat", "lon"] as const).filter((axis) =>
    customers.some(({ place }) => place[axis] !== undefined),
  );
  const header = ["route", "stop", "customer", "quantity", "demand", "shared", ...axes];
  const rows = routes.flatMap(({ number, stops }) =>
    stops.map(({ customer, quantity }, index) => [
      number,
      index + 1,
      customer.id,
      quantity,
      customer.demand,
      isShared(customer) ? "yes" : "no",
      ...axes.map((axis) => customer.place[axis] ?? ""),
    ]),
  );
  const text = [header, ...rows].map((cells) => `${cells.map(escapeCell).join(",")}\n`).join("");
  // Without the mark, Excel reads UTF-8 in the local code page.
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
}
