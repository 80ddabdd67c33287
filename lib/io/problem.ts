import { ID } from "../model/declared/values.js";
import { SdvrpError } from "../model/error.js";
import { type Fields, isFields } from "../model/fields.js";
import type { Problem } from "../model/problem.js";
import { validateProblem } from "../model/validate.js";
import { isDimacs, parseDimacs } from "./dimacs.js";
import { describeOption, parseError } from "./errors.js";
import { isJson, parseJson } from "./json.js";
import {
  checkProblemOptions,
  OVERRIDES,
  type ParseProblemOptions,
  type ReadProblemOptions,
} from "./options.js";
import { isSolomon, parseSolomon } from "./solomon.js";
import { readSource, type Source } from "./source.js";
import { EXPECTED_HEADER, locateInText, locateInWorkbook } from "./table/locate.js";
import { type MatrixSource, readMatrix } from "./table/matrix.js";
import { type Orders, readOrders } from "./table/orders.js";
import { decodeText, isZip } from "./text.js";
import { isTsplib } from "./tsplib/document.js";
import { parseTsplib } from "./tsplib/parse.js";
import { parseWorkbook } from "./workbook/workbook.js";

/** What a file holds. Only a table says more than the draft. */
type Contents = Partial<Omit<Orders, "draft">> & { draft: unknown };

/** Reads JSON, TSPLIB, DIMACS, CSV, TSV or xlsx, telling which by the content. */
export async function readProblem(
  source: Source,
  options: ReadProblemOptions = {},
): Promise<Problem> {
  checkProblemOptions(options);
  const { matrix } = options;
  const isPath = typeof matrix === "string" || matrix instanceof URL;
  const matrixSource = isPath ? await readMatrix(matrix, options) : givenMatrix(matrix);
  return readSource(source, async (bytes) => {
    const contents = isZip(bytes)
      ? readOrders(locateInWorkbook(parseWorkbook(bytes), options), options)
      : parseText(decodeText(bytes, options), options);
    return complete(contents, matrixSource, options);
  });
}

/** Like `readProblem`, for a file's content. It does not read xlsx. */
export function parseProblem(
  content: string | Uint8Array,
  options: ParseProblemOptions = {},
): Problem {
  checkProblemOptions(options);
  const contents = parseText(decodeText(content, options), options);
  return complete(contents, givenMatrix(options.matrix), options);
}

function givenMatrix(entries: unknown): MatrixSource | undefined {
  return entries === undefined ? undefined : () => ({ entries, isLabelled: false });
}

function parseText(text: string, options: ReadProblemOptions): Contents {
  refuseOptions(options, ["sheet"], "xlsx workbooks");
  const untabled = (draft: unknown): Contents => {
    refuseOptions(options, ["depot", "columns", "ignoreColumns"], "tables of orders");
    return { draft };
  };
  if (isJson(text)) return untabled(parseJson(text));
  if (isTsplib(text)) return untabled(parseTsplib(text, options));
  if (isSolomon(text)) return untabled(parseSolomon(text));
  // Only words can make a header, and a table's title may start with numbers.
  const header = /\p{L}/u.test(text) ? locateInText(text, options) : undefined;
  if (header) return readOrders(header, options);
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

/** Lays the options over the draft, and validates the result. */
function complete(
  contents: Contents,
  matrixSource: MatrixSource | undefined,
  options: ReadProblemOptions,
): Problem {
  const { draft } = contents;
  if (!isFields(draft) || !Array.isArray(draft.customers)) return validateProblem(draft);
  const problem: Fields = { ...draft };
  if (options.distance !== undefined) delete problem.matrix;
  if (matrixSource) {
    delete problem.distance;
    problem.matrix = placeMatrix(matrixSource, draft.customers, contents);
  }
  for (const name of OVERRIDES) {
    if (options[name] !== undefined) problem[name] = options[name];
    if (name.startsWith("max") && problem[name] === Infinity) delete problem[name];
  }
  const { serviceTime } = options;
  if (serviceTime !== undefined) {
    problem.customers = draft.customers.map((customer) =>
      isFields(customer) ? { ...customer, serviceTime } : customer,
    );
  }
  if (problem.capacity === undefined && !hasOwnCapacities(problem.vehicles)) {
    const message = `the file has no vehicle capacity; give it with ${describeOption("capacity")}`;
    throw new SdvrpError("INVALID_PROBLEM", message);
  }
  return validateProblem(problem);
}

function hasOwnCapacities(vehicles: unknown): boolean {
  return Array.isArray(vehicles) && vehicles.some((kind) => kind?.capacity !== undefined);
}

function placeMatrix(
  matrixSource: MatrixSource,
  customers: readonly unknown[],
  { depotName = "depot", isDepotFirst = true }: Contents,
): unknown {
  const ids = customers.map((customer, index) =>
    isFields(customer) && ID.accepts(customer.id) ? String(customer.id) : String(index + 1),
  );
  const { entries, isLabelled } = matrixSource([depotName, ...ids]);
  if (isLabelled || isDepotFirst) return entries;
  throw parseError(
    "the matrix has no labels and the depot's row is not the first, so its order is unclear; put the depot first in both, or label the matrix",
  );
}
