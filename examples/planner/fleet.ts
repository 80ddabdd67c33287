// The fleet's form. It is handed on as a sheet, so that sdvrp/io reads its clock times and numbers.
import { byId, create } from "./elements.js";

/** The titles of the sheet's columns, and what an empty field means. */
const COLUMNS = {
  Vehicle: "",
  Count: "1",
  Capacity: "",
  Shift: "any time",
  "Max trips": "1",
  "Fixed cost": "0",
  "Cost per km": "1",
};

export type Kind = Partial<Record<keyof typeof COLUMNS, string>>;

const fleet = byId("fleet");

export function addKind(kind: Kind = {}): void {
  const row = create("div", { className: "row" });
  for (const [name, placeholder] of Object.entries(COLUMNS)) {
    const label = create("label", { textContent: name });
    label.append(create("input", { name, placeholder, value: kind[name as keyof Kind] ?? "" }));
    row.append(label);
  }
  fleet.append(row);
}

export function setFleet(kinds: Kind[]): void {
  fleet.replaceChildren();
  for (const kind of kinds) addKind(kind);
}

/** Nothing if the form is empty. */
export function fleetSheet(): Uint8Array | undefined {
  const rows = Array.from(fleet.children, (row) =>
    Array.from(row.querySelectorAll("input"), ({ value }) => value.trim()),
  ).filter((cells) => cells.some(Boolean));
  if (rows.length === 0) return undefined;
  const isUsed = (_: string, column: number): boolean => rows.some((cells) => cells[column]);
  const quote = (cell: string): string => `"${cell.replaceAll('"', '""')}"`;
  const lines = [Object.keys(COLUMNS), ...rows].map((cells) => cells.filter(isUsed).map(quote));
  return new TextEncoder().encode(lines.join("\n"));
}
