import { escapeCell } from "../escape.js";
import type { View } from "../view.js";
import { listStops, listUndelivered, REASON_COLUMN, stopColumns } from "./columns.js";

/** A row for each stop, and then one without a route for each undelivered order. */
export function renderCsv(view: View): string {
  const undelivered = listUndelivered(view);
  const columns = [...stopColumns(view), ...(undelivered.length > 0 ? [REASON_COLUMN] : [])];
  const rows = [...listStops(view), ...undelivered].map((delivery) =>
    columns.map(({ kind, cell }) => {
      const value = cell(delivery) ?? "";
      return kind === "time" && view.clock && value !== "" ? view.clock.cell(Number(value)) : value;
    }),
  );
  const header = columns.map(({ title }) => title);
  const text = [header, ...rows].map((cells) => `${cells.map(escapeCell).join(",")}\n`).join("");
  // Without the mark, Excel reads UTF-8 in the local code page.
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
}
