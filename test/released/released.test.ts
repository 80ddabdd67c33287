// What users wrote and stored with release 0.1.0. The samples and the figures here came from it.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";
import { solveSync, verify } from "../../lib/index.js";
import { formatPlan, formatProblem, readPlan, readProblem } from "../../lib/io/index.js";
import { checkFields } from "../support/check/fields.js";
import { checkPlan } from "../support/check.js";
import { run } from "./program.js";

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));

test.each(["plane", "earth", "matrix"])(
  "a stored problem and plan open whole: %s",
  async (name) => {
    const paths = ["problem", "plan"].map((sort) => pathOf(`stored/${name}.${sort}.json`));
    const [storedProblem, storedPlan] = paths.map((path) => JSON.parse(readFileSync(path, "utf8")));
    const problem = await readProblem(paths[0]);
    const plan = await readPlan(paths[1], problem);
    expect([problem, plan]).toStrictEqual([storedProblem, storedPlan]);
    expect(JSON.parse(formatProblem(problem))).toEqual(storedProblem);
    expect(JSON.parse(formatPlan(plan, problem))).toEqual(storedPlan);
    expect(verify(problem, plan)).toEqual({ valid: true, cost: storedPlan.cost, violations: [] });

    for (const options of [{}, { initial: plan }]) {
      const solved = solveSync(problem, options);
      checkPlan(problem, solved);
      checkFields(problem, solved, options);
      expect(solved.cost).toBeCloseTo(storedPlan.cost, 9);
    }
  },
);

test("a program still compiles against the built declarations", () => {
  const program = ts.createProgram([pathOf("program.ts")], {
    strict: true,
    skipLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2023,
    types: ["node"],
  });
  const messages = ts
    .getPreEmitDiagnostics(program)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"));
  expect(messages).toEqual([]);
});

test("the program still gives what it gave", async () => {
  expect(await run()).toEqual({
    cost: "54.14",
    delivered: 20,
    spare: [0, 0],
    violations: ["capacity 0", "demand north"],
    pieces: [6, 7, 7],
    byFunction: 60,
    fromText: "54.14",
    fromDimacs: "54.14",
    capacities: 15,
    again: "54.14",
    code: "INFEASIBLE",
  });
});
