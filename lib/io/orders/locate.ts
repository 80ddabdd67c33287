import { describeOption, parseError } from "../errors.js";
import { isFleetSheet } from "../fleet/locate.js";
import type { ReadProblemOptions } from "../options.js";
import { bestHeader, findHeader, type Header } from "../table/header.js";
import { checkCalculated, foldName, type Table } from "../table/table.js";
import { findSheet } from "../workbook/workbook.js";
import { DEPOT_WORDS, describeColumnChoice, type OrderField, orderVocabulary } from "./titles.js";

export const EXPECTED_HEADER = `a header that names demand, and x and y or lat and lon; other titles need ${describeColumnChoice("demand")}`;

const PLACE_FIELDS: readonly OrderField[] = ["x", "lat", "latLon", "lonLat", "xy", "point"];
const DEPOT_SHEET = new RegExp(`^(?:${DEPOT_WORDS})(?:s|es|en)?$`);

export function locateOrders(
  sheets: readonly Table[],
  options: ReadProblemOptions,
): Header<OrderField> {
  const named = options.sheet ? [findSheet(sheets, options.sheet)] : sheets;
  const headers = named.flatMap((sheet) => findHeader(sheet, orderVocabulary(options)) ?? []);
  const hasRoads = (options.matrix ?? options.durations) !== undefined;
  const placed = headers.filter(
    ({ fields }) => hasRoads || PLACE_FIELDS.some((field) => fields.has(field)),
  );
  const isOther = ({ table }: Header<OrderField>): boolean =>
    isFleetSheet(table, options) || DEPOT_SHEET.test(foldName(table.title));
  const withDemand = placed.filter(({ fields }) => fields.has("demand"));
  const withLoad = placed.filter(({ fields }) => fields.has("load"));
  const likely = [withDemand, withLoad].map((found) => found.filter((one) => !isOther(one)));
  const [first, second] = [...likely, withDemand].find(({ length }) => length > 0) ?? [];
  if (second) {
    throw parseError(
      `${first.table.name} and ${second.table.name} both hold orders; choose one with ${describeOption("sheet")}`,
    );
  }
  const header = first ?? bestHeader(headers.filter((one) => !isOther(one))) ?? bestHeader(headers);
  if (header) return header;
  for (const sheet of named) checkCalculated(sheet);
  throw parseError(`no sheet has ${EXPECTED_HEADER}`);
}

/** A sheet called Depots, which lists them apart from the orders. */
export function locateDepots(
  sheets: readonly Table[],
  options: ReadProblemOptions,
): Header<OrderField> | undefined {
  const sheet = sheets.find(({ title }) => DEPOT_SHEET.test(foldName(title)));
  const vocabulary = orderVocabulary({ ignoreColumns: options.ignoreColumns });
  return sheet && findHeader(sheet, { ...vocabulary, vital: ["name", "id", "depot"] });
}
