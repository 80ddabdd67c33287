import type { SolveOptions } from "../index.js";
import { SdvrpError, type SdvrpErrorCode } from "../model/error.js";
import { isFields } from "../model/fields.js";
import type { PlanLike } from "../model/plan.js";
import type { Problem } from "../model/problem.js";
import { validateProblem } from "../model/validate.js";
import type { Split, SplitFunction } from "../split/rule.js";
import { explain, findMismatch, type Schema } from "./json-schema.js";
import { solveRequestSchema, verifyRequestSchema } from "./schemas.js";

/** The options of `solve` that JSON can carry. */
export interface JsonSolveOptions
  extends Pick<SolveOptions, "timeLimitMs" | "iterations" | "seed" | "threads" | "initial"> {
  split?: Exclude<Split, SplitFunction>;
  engine?: "anneal" | "rtr";
}

export interface SolveRequest {
  problem: Problem;
  options?: JsonSolveOptions;
}

export interface VerifyRequest {
  problem: Problem;
  plan: PlanLike;
}

const CODE_BY_PART: Record<string, SdvrpErrorCode> = {
  problem: "INVALID_PROBLEM",
  plan: "INVALID_PROBLEM",
  options: "INVALID_OPTIONS",
};

export function readSolveRequest(json: unknown): SolveRequest {
  checkRequest(solveRequestSchema, json);
  return json as SolveRequest;
}

export function readVerifyRequest(json: unknown): VerifyRequest {
  checkRequest(verifyRequestSchema, json);
  return json as VerifyRequest;
}

function checkRequest(schema: Schema, json: unknown): void {
  const mismatch = findMismatch(schema, json);
  if (!mismatch) return;
  const [part] = mismatch.path;
  // Where the library objects too, it says more: that it has no time windows, for one.
  if (part === "problem" && isFields(json)) validateProblem(json.problem);
  throw new SdvrpError(CODE_BY_PART[part] ?? "PARSE_ERROR", explain(mismatch));
}
