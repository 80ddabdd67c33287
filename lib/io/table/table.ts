/** An empty cell is "". Only a workbook has numbers; text has them still to be read. */
export type Cell = string | number;

/** The cells of a text or of a sheet. Blank rows are kept, so an index gives the row's number. */
export interface Table {
  rows: Cell[][];
  /** For text: what stood between the cells. */
  separator?: string;
  /** For a sheet or a second file: what a message calls it. */
  name?: string;
}

export function describeRow({ name }: Table, row: number): string {
  return `${name === undefined ? "" : `${name}, `}row ${row + 1}`;
}

export function isFilled(cell: Cell | undefined): boolean {
  return cell !== undefined && cell !== "";
}

/** The form in which names are compared, since people type them in any case, with accents or not. */
export function foldName(cell: Cell | undefined): string {
  return String(cell ?? "")
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .trim()
    .toLowerCase();
}
