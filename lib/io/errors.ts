import { SdvrpError } from "../model/error.js";
import { describeValue } from "../model/wording.js";

export function parseError(message: string, cause?: unknown): SdvrpError {
  return new SdvrpError("PARSE_ERROR", message, cause === undefined ? undefined : { cause });
}

/** `where` is a line, row or cell. Without `found`, the file ended too soon. */
export function unexpected(where: string, expected: string, found?: string): SdvrpError {
  const got = found === undefined ? "the end of the file" : describeValue(found);
  return parseError(`${where}: expected ${expected}, got ${found === "" ? "nothing" : got}`);
}

/** `features` is a plural, as in "time windows". */
export function unsupported(cause: string, features: string, advice?: string): SdvrpError {
  const message = `${cause}, but ${features} are not supported`;
  return new SdvrpError("UNSUPPORTED", advice ? `${message}; ${advice}` : message);
}

/** The command-line flag for an option: `--max-vehicles` for `maxVehicles`. */
export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** For messages that reach both callers of the library and users of the command. */
export function describeOption(option: string): string {
  return `the option "${option}" (${flagOf(option)})`;
}

/** A user of the command needs only the flags. */
export function withFlagsAlone(message: string): string {
  return message.replace(/the option "\w+" \((--[^)]+)\)/g, "$1");
}

/** As in "no such file or directory". */
export function describeSystemError(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  if (errno === undefined) return message;
  return process.getBuiltinModule("node:util").getSystemErrorMap().get(errno)?.[1] ?? message;
}
