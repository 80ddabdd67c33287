import type { Problem } from "../model/problem.js";
import type { Details } from "../render/details.js";
import { completeProblem } from "./assembly/complete.js";
import {
  type FileContents,
  openText,
  openWorkbook,
  type TableContents,
} from "./assembly/contents.js";
import type { Drafted } from "./assembly/drafted.js";
import { draftFromFile } from "./assembly/from-file.js";
import { draftFromTable } from "./assembly/from-table.js";
import { completeVroom } from "./assembly/from-vroom.js";
import { fetchRoads, givenInputs, type Inputs, readInputs } from "./assembly/inputs.js";
import {
  checkProblemOptions,
  type ParseProblemOptions,
  type ReadProblemOptions,
} from "./options.js";
import { readSource, type Source } from "./source.js";
import { decodeText, isZip } from "./text.js";
import { fetchMatrices } from "./vroom/places.js";

/** A problem, and what its file says beyond that. */
export interface Orders {
  problem: Problem;
  /** For `formatPlan`. */
  details: Details;
}

/** Like `readProblem`, with the names, addresses and warnings that the outputs can show. */
export async function readOrders(
  source: Source,
  options: ReadProblemOptions = {},
): Promise<Orders> {
  checkProblemOptions(options);
  const inputs = await readInputs(options);
  return readSource(source, async (bytes) => {
    const contents = isZip(bytes)
      ? openWorkbook(bytes, options)
      : openText(decodeText(bytes, options), options);
    const { matrix } = options;
    if ("vroom" in contents) {
      const request =
        typeof matrix === "function" ? await fetchMatrices(contents.vroom, matrix) : contents.vroom;
      return completeVroom(request, inputs, options);
    }
    const drafted = draft(contents, inputs, options);
    const roads =
      typeof matrix === "function" ? await fetchRoads(matrix, drafted.draft) : inputs.roads;
    return completeProblem(drafted, roads, options);
  });
}

/** Reads a table of orders, GeoJSON, JSON, a VROOM request or a benchmark's file, telling which by the content. */
export async function readProblem(
  source: Source,
  options: ReadProblemOptions = {},
): Promise<Problem> {
  return (await readOrders(source, options)).problem;
}

/** Like `readProblem`, for a file's content. It does not read xlsx. */
export function parseProblem(
  content: string | Uint8Array,
  options: ParseProblemOptions = {},
): Problem {
  checkProblemOptions(options);
  const inputs = givenInputs(options);
  const contents = openText(decodeText(content, options), options);
  if ("vroom" in contents) return completeVroom(contents.vroom, inputs, options).problem;
  return completeProblem(draft(contents, inputs, options), inputs.roads, options).problem;
}

function draft(
  contents: FileContents | TableContents,
  inputs: Inputs,
  options: ReadProblemOptions,
): Drafted {
  return "draft" in contents
    ? draftFromFile(contents, inputs, options)
    : draftFromTable(contents, inputs, options);
}
