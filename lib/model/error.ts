/** Why a call failed. Codes are stable; messages may change. */
export type SdvrpErrorCode =
  | "INVALID_PROBLEM"
  | "INVALID_OPTIONS"
  | "PARSE_ERROR"
  | "UNSUPPORTED"
  | "LIMIT_EXCEEDED"
  | "INFEASIBLE"
  | "NO_PLAN_FOUND"
  | "QUEUE_FULL"
  | "CLOSED";

/** The message names the field or line, what came and what was expected. */
export class SdvrpError extends Error {
  override readonly name = "SdvrpError";
  readonly code: SdvrpErrorCode;

  constructor(code: SdvrpErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}
