import { SdvrpError } from "../../model/error.js";
import { describeValue } from "../../model/wording.js";
import { parseError } from "../errors.js";
import { checkBytes, checkCount, MAX_CELLS, MAX_ROWS } from "../limits.js";
import type { Cell, Table } from "./table.js";

export interface Sheet extends Table {
  title: string;
}

/** Deflate packs at most 1,032 to 1, so one step unpacks no more than 17 MB past the limit. */
const UNPACK_STEP = 16 * 1024;

const ROW_OR_CELL = /<(?:\w+:)?(row|c)\s[^<>]*>/g;

export async function parseWorkbook(bytes: Uint8Array): Promise<Sheet[]> {
  const [fflate, { default: readExcelFile }] = await Promise.all([
    import("fflate"),
    import("read-excel-file/universal"),
  ]);
  try {
    const parts = unpack(bytes, fflate);
    if (!Object.keys(parts).some((name) => name.endsWith("workbook.xml"))) {
      throw parseError(
        "the file is a zip archive, but no whole xlsx workbook; save it as xlsx or CSV",
      );
    }
    let cells = 0;
    for (const [name, part] of Object.entries(parts)) {
      const xml = Buffer.from(part).toString("latin1");
      cells += countCells(xml);
      checkCount("the workbook has", cells, "cells", MAX_CELLS);
      parts[name] = Buffer.from(showErrorCells(xml), "latin1");
    }
    // Packed anew, so that the reader gets exactly what was measured.
    const sheets = await readExcelFile(new Blob([fflate.zipSync(parts, { level: 0 })]));
    return sheets.map(({ sheet, data }) => ({
      title: sheet,
      name: `sheet ${describeValue(sheet)}`,
      rows: data.map((row) => row.map(toCell)),
    }));
  } catch (error) {
    if (error instanceof SdvrpError) throw error;
    throw parseError(`the workbook is damaged: ${(error as Error).message}`, error);
  }
}

/** Counts the bytes that really come out, whatever sizes the archive states. */
function unpack(bytes: Uint8Array, fflate: typeof import("fflate")): Record<string, Uint8Array> {
  const parts: Record<string, Uint8Array> = {};
  let size = 0;
  let open = 0;
  const archive = new fflate.Unzip((file) => {
    if (!/\.xml(\.rels)?$/.test(file.name)) return;
    const chunks: Uint8Array[] = [];
    file.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      size += chunk.length;
      checkBytes(size, "the workbook unpacks to");
      chunks.push(chunk);
      if (!isLast) return;
      parts[file.name] = Buffer.concat(chunks);
      open--;
    };
    open++;
    file.start();
  });
  archive.register(fflate.UnzipInflate);
  for (let at = 0; at < bytes.length; at += UNPACK_STEP) {
    archive.push(bytes.subarray(at, at + UNPACK_STEP), at + UNPACK_STEP >= bytes.length);
  }
  if (open > 0) throw new Error("it is cut short");
  return parts;
}

/** The reader fills the rectangle up to the farthest value, so one stray cell can mean billions. */
function countCells(xml: string): number {
  let [lastRow, height, width] = [0, 0, 0];
  for (const [tag, name] of xml.matchAll(ROW_OR_CELL)) {
    const reference = /\sr\s*=\s*["']([^"']*)/.exec(tag)?.[1] ?? "";
    const [, letters, digits] = /^([A-Z]{0,3})(\d*)$/.exec(reference) ?? [];
    if (letters === undefined) throw new Error(`it has a cell at ${describeValue(reference)}`);
    lastRow = Math.max(lastRow, Number(digits));
    checkCount("a sheet has", lastRow, "rows", MAX_ROWS);
    if (name === "row" || tag.endsWith("/>")) continue;
    height = lastRow;
    const column = [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0);
    width = Math.max(width, column);
  }
  return Math.max(lastRow, height * width);
}

/** The reader would give #N/A as an empty cell, and an empty cell can mean "no limit". */
function showErrorCells(xml: string): string {
  return xml.replace(ROW_OR_CELL, (tag) => tag.replace(/\st=["']e["']/, ' t="str"'));
}

function toCell(value: unknown): Cell {
  if (typeof value === "number") return value;
  return value instanceof Date ? (value.toJSON() ?? "a date") : String(value ?? "");
}
