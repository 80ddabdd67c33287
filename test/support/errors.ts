import { expect } from "vitest";
import { SdvrpError } from "../../lib/index.js";

/** Asserts that the call throws an SdvrpError with this code, whose message matches. */
export function expectError(call, code, message) {
  let thrown: unknown;
  try {
    call();
  } catch (error) {
    thrown = error;
  }
  expect(thrown).toBeInstanceOf(SdvrpError);
  expect(thrown.message).toMatch(message);
  expect(thrown.code).toBe(code);
}
