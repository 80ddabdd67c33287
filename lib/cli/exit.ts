import type { SdvrpErrorCode } from "../model/error.js";

/** Scripts rely on these. docs/files.md lists them. */
export const EXIT = {
  ok: 0,
  invalidPlan: 1,
  badInput: 2,
  infeasible: 3,
  noPlanFound: 4,
  cannotWrite: 5,
  failure: 70,
  interrupted: 130,
} as const;

export const EXIT_BY_CODE: Record<SdvrpErrorCode, number> = {
  INVALID_PROBLEM: EXIT.badInput,
  INVALID_OPTIONS: EXIT.badInput,
  PARSE_ERROR: EXIT.badInput,
  UNSUPPORTED: EXIT.badInput,
  LIMIT_EXCEEDED: EXIT.badInput,
  INFEASIBLE: EXIT.infeasible,
  NO_PLAN_FOUND: EXIT.noPlanFound,
  QUEUE_FULL: EXIT.failure,
  CLOSED: EXIT.failure,
};
