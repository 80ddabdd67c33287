import { checkFields, type Rule, shapeOf, wholeNumberRule } from "../model/fields.js";

/** A longer delay overflows `setTimeout`, which then fires at once. */
export const DURATION_MS = wholeNumberRule(1, 2 ** 31 - 1);

/** Refuses a wrong or unknown setting: a misspelt cap or token must not leave a server open. */
export function checkSettings(settings: unknown, rules: Record<string, Rule>): void {
  checkFields("INVALID_OPTIONS", "options", settings, shapeOf(rules));
}
