import { expect, inject } from "vitest";
import { runIn } from "./project.js";

/** JavaScript works out a plan's figures, and its engines differ in the last bit of a sine. */
const shortened = (solved) =>
  JSON.parse(JSON.stringify(solved), (_, value) =>
    typeof value === "number" ? Number(value.toPrecision(9)) : value,
  );

export function expectSameCases(solved) {
  expect(shortened(solved)).toEqual(shortened(inject("solved")));
}

/** Runs solves.mjs with a command that stands for Node. */
export async function expectSamePlans(
  project: string,
  node: string[],
  backend = "native",
  env = {},
) {
  const printed = JSON.parse(await runIn(project, [...node, "solves.mjs"], env));
  expect(printed.backend).toBe(backend);
  expectSameCases(printed.solved);
}
