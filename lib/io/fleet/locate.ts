import { describeOption, parseError } from "../errors.js";
import { isJson, parseJson } from "../json.js";
import type { ReadProblemOptions } from "../options.js";
import { findHeader, findHeaderInText, type Header } from "../table/header.js";
import { checkCalculated, foldName, type Table } from "../table/table.js";
import { decodeText, isZip } from "../text.js";
import { findSheet, parseWorkbook } from "../workbook/workbook.js";
import { type FleetField, fleetVocabulary } from "./titles.js";

const FLEET_SHEET =
  /^(?:vehicles?(?: types)?|fleet|trucks|vans|fahrzeuge?|fuhrpark|flotte|lkws?|vehicules?|camions|parc|vehiculos?|flota|camiones|veicoli|mezzi|flotta|veiculos?|frota|viaturas|voertuigen|wagenpark|vloot)$/;

const EXPECTED = `a table of vehicles, with a header that names their capacity; other titles need ${fleetVocabulary({}).describeChoice("capacity")}`;

/** By its name, or by a header that could be nothing else. */
export function isFleetSheet(sheet: Table, options: ReadProblemOptions): boolean {
  if (FLEET_SHEET.test(foldName(sheet.title))) return true;
  const fields = findHeader(sheet, fleetVocabulary(options))?.fields;
  const isOwn = (field: FleetField): boolean => /^(?:shift|max|.*Cost|count)/.test(field);
  const hasCapacity = sheet.rows
    .slice(0, 20)
    .some((cells) => cells.some((cell) => /^(?:capac|kapaz)/.test(foldName(cell))));
  return (
    !!fields && hasCapacity && !fields.has("place") && (fields.has("id") || [...fields].some(isOwn))
  );
}

/** The sheet with the vehicles, if there is one. */
export function locateFleet(
  sheets: readonly Table[],
  options: ReadProblemOptions,
): Header<FleetField> | undefined {
  const { vehicleSheet } = options;
  const filled = sheets.filter(({ rows }) => rows.length > 0);
  const [sheet, second] = vehicleSheet
    ? [findSheet(sheets, vehicleSheet)]
    : filled.filter((candidate) => isFleetSheet(candidate, options));
  if (second) {
    throw parseError(
      `${sheet.name} and ${second.name} both hold vehicles; choose one with ${describeOption("vehicleSheet")}`,
    );
  }
  return sheet && requireHeader(sheet, options);
}

/** A table, or the JSON of a problem's `vehicles`. */
export function parseFleetFile(
  bytes: Uint8Array,
  name: string,
  options: ReadProblemOptions,
): Header<FleetField> | unknown[] {
  let header: Header<FleetField> | undefined;
  if (isZip(bytes)) {
    const sheets = parseWorkbook(bytes);
    header = locateFleet(sheets, options) ?? (sheets[0] && requireHeader(sheets[0], options));
  } else {
    const text = decodeText(bytes, options);
    const json = isJson(text) ? (parseJson(text) as { vehicles?: unknown }) : undefined;
    const list = json?.vehicles ?? json;
    if (Array.isArray(list)) return list;
    header = json ? undefined : findHeaderInText(text, fleetVocabulary(options));
  }
  if (!header) throw parseError(`expected ${EXPECTED}`);
  const { table } = header;
  return { ...header, table: { ...table, name: table.name ? `${name}, ${table.name}` : name } };
}

function requireHeader(sheet: Table, options: ReadProblemOptions): Header<FleetField> {
  const header = findHeader(sheet, fleetVocabulary(options));
  if (header) return header;
  checkCalculated(sheet);
  throw parseError(
    `${sheet.name}: expected ${EXPECTED}, or "none" for ${describeOption("vehicles")}`,
  );
}
