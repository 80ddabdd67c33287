import fc from "fast-check";
import { expect, test } from "vitest";
import { MAX_UNITS } from "../../lib/model/limits.js";
import { countDecimals, fromUnits, toUnits } from "../../lib/model/quantity.js";
import { runs } from "../support/problems.js";

const addedUp = (term, times) => Array.from({ length: times }).reduce((sum) => sum + term, 0);

test.each([
  [12, 0],
  [2.4, 1],
  [0.000001, 6],
  [3_999_999_999.000001, 6],
  [100_000_000_000.1, 1],
  [0.1 + 0.2, 1],
  [0.1 + 0.2 - 0.3, 0],
  [1000.1 - 1000, 1],
  [1.1 * 1.1, 2],
  [addedUp(0.1, 1000), 0],
  [0.0000001, Infinity],
  [0.3000000001, Infinity],
  [12_345_678.0000001, Infinity],
  [1 / 3, Infinity],
  [Infinity, Infinity],
])("%d has %d decimals", (quantity, decimals) => {
  expect(countDecimals(quantity)).toBe(decimals);
});

test("every quantity within the limit keeps its digits", () => {
  const anyUnits = fc.oneof(fc.nat(), fc.integer({ min: 0, max: MAX_UNITS }));
  fc.assert(
    fc.property(anyUnits, fc.nat(6), (units, decimals) => {
      const quantity = Number(`${units}e-${decimals}`);
      expect(fromUnits(units, decimals)).toBe(quantity);
      expect(toUnits(quantity, decimals)).toBe(units);
      const zeros = units === 0 ? decimals : /0*$/.exec(String(units))[0].length;
      expect(countDecimals(quantity)).toBe(Math.max(0, decimals - zeros));
    }),
    runs(5000),
  );
});
