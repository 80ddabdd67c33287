import { INDEX } from "../../model/declared/values.js";
import type { Sites } from "../matrix/roads.js";
import { hasNumbers, labelsAt } from "../table/column.js";
import type { OrderColumns } from "./columns.js";
import type { TableDepot } from "./depots.js";
import type { Order } from "./lines.js";

/**
 * A matrix with no labels may have a row for each order, for each place, or for each row of the
 * table. `rows` are the table's, without the depots'.
 */
export function listSites(
  columns: OrderColumns,
  depots: readonly TableDepot[],
  orders: readonly Order[],
  rows: readonly number[],
): Omit<Sites, "onWarning"> {
  const { location, id, name } = columns;
  const list = [
    ...depots.map(({ labels, place, row }) => ({
      labels: [...(row === undefined ? [] : labelsAt([location], row)), ...labels, "depot"],
      place,
    })),
    ...orders.map(({ customer, row, contact }, index) => ({
      labels: [
        ...new Set([
          ...(location && !hasNumbers(location) ? labelsAt([location], row) : []),
          String(customer.id ?? index + 1),
          ...labelsAt([id, name, location], row),
          ...(contact.address ? [contact.address] : []),
        ]),
      ],
      place: customer,
    })),
  ];
  const isDepotFirst = depots.every(
    ({ row }) => row === undefined || rows.length === 0 || row < rows[0],
  );
  if (
    location &&
    hasNumbers(location) &&
    location.samples.every((cell) => INDEX.accepts(Number(cell)))
  ) {
    const stated = [...depots, ...orders].map(({ row }, index) =>
      row !== undefined && location.isFilled(row) ? location.number(row, INDEX) : index,
    );
    const counted = { rows: [...list.keys()], count: list.length };
    return { list, numberings: [{ rows: stated, count: undefined }, counted], isDepotFirst: true };
  }

  const places = new Map<string, number>();
  const byPlace = orders.map(({ customer: { x, y, lat, lon }, row, contact }) => {
    const key =
      (x ?? lat) === undefined
        ? (contact.address ?? labelsAt([location, id, name], row)[0] ?? `${row}`)
        : [x, y, lat, lon].join();
    if (!places.has(key)) places.set(key, places.size);
    return places.get(key) as number;
  });
  const positions = new Map(rows.map((row, position) => [row, position]));
  const byRow = orders.map(({ row }) => positions.get(row) as number);
  const numberings = (
    [
      [[...orders.keys()], orders.length],
      [byPlace, places.size],
      [byRow, rows.length],
    ] as const
  ).map(([own, count]) => ({
    rows: [...depots.keys(), ...own.map((row) => depots.length + row)],
    count: depots.length + count,
  }));
  return { list, numberings, isDepotFirst };
}
