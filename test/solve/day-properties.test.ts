// Random days with every rule. bench/fuzz.ts draws the same cases by the hundred thousand.
import { expect, test } from "vitest";
import * as library from "../../lib/index.js";
import { formatProblem, parseProblem } from "../../lib/io/index.js";
import { attemptWith, examine } from "../support/properties.js";
import { CASES } from "../support/random/cases.js";

/** How many of the cases had a valid plan. */
function examineAll(kind, count) {
  const seeds = Array.from({ length: count }, (_, index) => index + 1);
  return seeds.filter((seed) => {
    try {
      return examine(library, CASES[kind](seed, attemptWith(library)));
    } catch (cause) {
      const again = `npx tsx bench/fuzz.ts --kinds ${kind} --from ${seed} --count 1`;
      throw new Error(`${cause.message}\nFor a small case, run: ${again}`, { cause });
    }
  }).length;
}

test("every plan keeps every rule, states its figures, and comes again with its seed", () => {
  expect(examineAll("small", 300)).toBeGreaterThan(200);
});

test("a new plan keeps the locks, and is never dearer than a valid initial", () => {
  expect(examineAll("replanned", 300)).toBeGreaterThan(180);
});

test("verify and the checker judge random plans alike, and at the same cost", () => {
  const valid = examineAll("judged", 1000);
  expect(valid).toBeGreaterThan(250);
  expect(valid).toBeLessThan(750);
});

test("a day comes back whole from JSON", () => {
  for (let seed = 1; seed <= 300; seed++) {
    const { problem } = CASES.small(seed);
    expect(parseProblem(formatProblem(problem))).toEqual(problem);
  }
});
