import { isFields } from "../model/fields.js";
import type { Problem } from "../model/problem.js";
import { validateProblem } from "../model/validate.js";
import { isDimacs, parseDimacs } from "./dimacs.js";
import { parseError } from "./errors.js";
import { isJson, parseJson } from "./json.js";
import { readSource, type Source } from "./source.js";
import { decodeText, type TextOptions } from "./text.js";
import { isTsplib } from "./tsplib/document.js";
import { parseTsplib } from "./tsplib/parse.js";

export interface ReadOptions extends TextOptions {
  distance?: Problem["distance"];
}

export function readProblem(source: Source, options: ReadOptions = {}): Promise<Problem> {
  return readSource(source, (bytes) => parseProblem(bytes, options));
}

export function parseProblem(content: string | Uint8Array, options: ReadOptions = {}): Problem {
  const { distance } = options;
  const draft = parseDraft(decodeText(content, options), options);
  return validateProblem(distance && isFields(draft) ? { ...draft, distance } : draft);
}

function parseDraft(text: string, options: ReadOptions): unknown {
  if (isJson(text)) return parseJson(text);
  if (isTsplib(text)) return parseTsplib(text, options.distance === undefined);
  if (isDimacs(text)) return parseDimacs(text);
  throw parseError("expected JSON, TSPLIB or DIMACS");
}
