import { numberRule, type Rule, wholeNumberRule } from "../fields.js";
import { MAX_DECIMALS, MAX_MAGNITUDE } from "../limits.js";
import { countDecimals, toUnits } from "../quantity.js";

const MOST = MAX_MAGNITUDE.toExponential().replace("+", "");
export const COORDINATE = numberRule(
  `a number from -${MOST} to ${MOST}`,
  -MAX_MAGNITUDE,
  MAX_MAGNITUDE,
);
export const AMOUNT = numberRule(`a number from 0 to ${MOST}`, 0, MAX_MAGNITUDE);
export const LENGTH_LIMIT = numberRule("a number of at least 0", 0, Infinity);
export const COUNT = wholeNumberRule(1);

export const QUANTITY: Rule = {
  expected: `a number of at least 0 with at most ${MAX_DECIMALS} decimals`,
  accepts: (value) =>
    typeof value === "number" && value >= 0 && countDecimals(value) <= MAX_DECIMALS,
};

export const POSITIVE_QUANTITY: Rule = {
  expected: `a number above 0 with at most ${MAX_DECIMALS} decimals`,
  accepts: (value) => QUANTITY.accepts(value) && toUnits(value as number, MAX_DECIMALS) > 0,
};

export const ID: Rule = {
  expected: "a finite number or a string that is not empty",
  accepts: (value) => (typeof value === "string" ? value !== "" : Number.isFinite(value)),
};
