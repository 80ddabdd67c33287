import { SdvrpError } from "../../model/error.js";
import { describeValue } from "../../model/wording.js";
import { describeOption, parseError } from "../errors.js";
import type { ReadProblemOptions } from "../options.js";
import { parseDelimited, parseHead, SEPARATORS } from "./delimited.js";
import { bestHeader, describeChoice, findHeader, type Header, MAX_HEADER_ROW } from "./header.js";
import { foldName, type Table } from "./table.js";

export const EXPECTED_HEADER = `a header that names demand, and x and y or lat and lon; other titles need ${describeChoice("demand")}`;

/** The separator is the one that gives the best header. */
export function locateInText(text: string, options: ReadProblemOptions): Header | undefined {
  const header = bestHeader(
    SEPARATORS.map((separator) => findHeader(parseHead(text, separator, MAX_HEADER_ROW), options)),
  );
  return header && { ...header, table: parseDelimited(text, header.table.separator as string) };
}

export function locateInWorkbook(sheets: readonly Table[], options: ReadProblemOptions): Header {
  const { sheet: title } = options;
  const named = sheets.filter((sheet) => !title || foldName(sheet.title) === foldName(title));
  if (title && named.length === 0) {
    const titles = sheets.map((sheet) => describeValue(sheet.title)).join(", ");
    const message = `the workbook has no sheet ${describeValue(title)}, only ${titles}`;
    throw new SdvrpError("INVALID_OPTIONS", message);
  }
  const headers = named.flatMap((sheet) => findHeader(sheet, options) ?? []);
  const [first, second] = headers.filter(({ candidates }) => {
    const isPlaced = candidates.has("x") || candidates.has("lat") || options.matrix !== undefined;
    return candidates.has("demand") && isPlaced;
  });
  if (second) {
    throw parseError(
      `${first.table.name} and ${second.table.name} both hold orders; choose one with ${describeOption("sheet")}`,
    );
  }
  const header = first ?? bestHeader(headers);
  if (!header) throw parseError(`no sheet has ${EXPECTED_HEADER}`);
  return header;
}
