import fc from "fast-check";
import { expect, test } from "vitest";
import { solveSync, verify } from "../../lib/index.js";
import { anyProblem } from "../support/arbitraries.js";
import { checkPlan } from "../support/check.js";
import { optimalCost } from "../support/exhaustive.js";
import { runs } from "../support/problems.js";

/** The plan, checked, or undefined if the solve gave up with one of these codes. */
function attempt(problem, options, codes = ["INFEASIBLE", "NO_PLAN_FOUND"]) {
  try {
    const plan = solveSync(problem, options);
    checkPlan(problem, plan);
    expect(verify(problem, plan)).toEqual({ valid: true, cost: plan.cost, violations: [] });
    return plan;
  } catch (error) {
    // The last audit of a plan must not hide a fault of the engine.
    const isAudit = options.engine !== "rtr" && /breaks a limit/.test(error.message);
    if (codes.includes(error.code) && !isAudit) return undefined;
    throw error;
  }
}

const problems = fc.oneof(
  anyProblem({ mostCustomers: 25, mostDemand: 12, mostCapacity: 20 }),
  anyProblem({ mostCustomers: 12, mostDemand: 5000, mostCapacity: 4000, scale: 1000 }),
);
const options = fc.record({
  seed: fc.nat(),
  iterations: fc.constantFrom(0, 30, 1000),
  split: fc.constantFrom("aasa", "aasa", "coins-20", "coins-25", "none"),
});

test("every plan keeps every limit, at the cost that it states", () => {
  const solved = fc.sample(fc.tuple(problems, options), runs(600)).filter(([problem, chosen]) => {
    return attempt(problem, chosen);
  });
  expect(solved.length).toBeGreaterThan(200);
});

test("rtr honours each limit or refuses it", () => {
  const codes = ["INFEASIBLE", "NO_PLAN_FOUND", "UNSUPPORTED"];
  const solved = fc.sample(fc.tuple(problems, options), runs(1000)).filter(([problem, chosen]) => {
    return attempt(problem, { ...chosen, engine: "rtr" }, codes);
  });
  expect(solved.length).toBeGreaterThan(30);
});

test("starting from a plan of the same problem never gives a worse one", () => {
  fc.assert(
    fc.property(problems, options, (problem, { seed, iterations }) => {
      const initial = attempt(problem, { iterations: 2000 });
      fc.pre(initial !== undefined);
      const plan = attempt(problem, { seed, iterations, initial }, []);
      expect(plan.cost).toBeLessThanOrEqual(initial.cost * (1 + 1e-12));
    }),
    runs(150),
  );
});

test("a plan of another problem is repaired", () => {
  const solved = fc.sample(fc.tuple(problems, problems, options), runs(300)).filter((sample) => {
    const [earlier, problem, chosen] = sample;
    const initial = attempt(earlier, { iterations: 30 });
    return initial && attempt(problem, { ...chosen, initial });
  });
  expect(solved.length).toBeGreaterThan(40);
});

test("a tiny problem costs what exhaustive search finds, and fails only if that finds nothing", () => {
  const tiny = anyProblem({ mostCustomers: 5, mostDemand: 5, mostCapacity: 7 });
  fc.assert(
    fc.property(tiny, (problem) => {
      const cost = attempt(problem, { iterations: 5000 })?.cost ?? Infinity;
      expect(cost).toBeCloseTo(optimalCost(problem), 6);
    }),
    runs(600),
  );
});
