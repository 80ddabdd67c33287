// Tells a file's format by its content.

import { SdvrpError } from "../../model/error.js";
import { isDimacs, parseDimacs } from "../dimacs.js";
import { parseError } from "../errors.js";
import { locateFleet } from "../fleet/locate.js";
import type { FleetField } from "../fleet/titles.js";
import { isJson, parseJson } from "../json.js";
import type { ReadProblemOptions } from "../options.js";
import { EXPECTED_HEADER, locateDepots, locateOrders } from "../orders/locate.js";
import { type OrderField, orderVocabulary } from "../orders/titles.js";
import { isSolomon, parseSolomon } from "../solomon.js";
import { isGeoJson, tabulateFeatures } from "../table/geojson.js";
import { findHeaderInText, type Header } from "../table/header.js";
import { isTsplib } from "../tsplib/document.js";
import { parseTsplib } from "../tsplib/parse.js";
import { checkRequest, isVroomRequest, type Request } from "../vroom/fields.js";
import { parseWorkbook } from "../workbook/workbook.js";

/** A table of orders, and what else its workbook has. */
export interface TableContents {
  orders: Header<OrderField>;
  depots?: Header<OrderField> | undefined;
  fleet?: Header<FleetField> | undefined;
}

/** A problem in a format of its own, not yet checked. */
export interface FileContents {
  draft: unknown;
}

export type Contents = TableContents | FileContents | { vroom: Request };

export function openWorkbook(bytes: Uint8Array, options: ReadProblemOptions): TableContents {
  const sheets = parseWorkbook(bytes);
  const orders = locateOrders(sheets, options);
  const others = sheets.filter((sheet) => sheet !== orders.table);
  const fleet = options.vehicles === undefined ? locateFleet(others, options) : undefined;
  return { orders, depots: locateDepots(others, options), fleet };
}

export function openText(text: string, options: ReadProblemOptions): Contents {
  refuseOptions(options, ["sheet"], "xlsx workbooks");
  if (options.vehicles === undefined) {
    refuseOptions(options, ["vehicleSheet", "vehicleColumns"], "a table of vehicles");
  }
  const untabled = (draft: unknown): Contents => {
    refuseOptions(options, ["depot", "columns"], "tables of orders");
    if (!(options.vehicles ?? options.matrix)) refuseOptions(options, ["ignoreColumns"], "tables");
    return isVroomRequest(draft) ? { vroom: checkRequest(draft, options.onWarning) } : { draft };
  };
  if (isJson(text)) {
    const json = parseJson(text);
    if (!isGeoJson(json)) return untabled(json);
    const table = tabulateFeatures(json);
    const vocabulary = orderVocabulary(options);
    return {
      orders: { table, vocabulary, row: 0, firstRow: 1, titles: table.rows[0], fields: new Set() },
    };
  }
  if (isTsplib(text)) return untabled(parseTsplib(text, options));
  if (isSolomon(text)) return untabled(parseSolomon(text));
  // Only words can make a header, and a table's title may start with numbers.
  const orders = /\p{L}/u.test(text) ? findHeaderInText(text, orderVocabulary(options)) : undefined;
  if (orders) return { orders };
  if (isDimacs(text)) return untabled(parseDimacs(text));
  throw parseError(`expected JSON, TSPLIB, DIMACS, or a table with ${EXPECTED_HEADER}`);
}

function refuseOptions(
  options: ReadProblemOptions,
  names: readonly (keyof ReadProblemOptions)[],
  formats: string,
): void {
  const name = names.find((candidate) => options[candidate] !== undefined);
  if (name === undefined) return;
  throw new SdvrpError("INVALID_OPTIONS", `the option "${name}" is only for ${formats}`);
}
