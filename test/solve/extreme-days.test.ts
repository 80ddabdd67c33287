import { describe, expect, it } from "vitest";
import { solveSync } from "../../lib/index.js";
import { checkPlan } from "../support/check.js";

const depot = { x: 0, y: 0 };

describe("days whose work could grow with the square of their size", () => {
  it("sends 20,000 truckloads to one customer", () => {
    const problem = {
      depot,
      vehicles: [{ capacity: 1, count: Infinity }],
      customers: [{ x: 3, y: 4, demand: 20_000 }],
    };
    const plan = solveSync(problem, { iterations: 20 });
    checkPlan(problem, plan);
    expect(plan.cost).toBe(200_000);
  });

  it("gives one vehicle up to 1,000 trips, and refuses a demand that needs more", () => {
    const problemOf = (demand) => ({
      depot,
      vehicles: [{ capacity: 1, maxTrips: Infinity }],
      customers: [{ x: 3, y: 4, demand }],
    });
    expect(solveSync(problemOf(1000), { iterations: 20 }).routes).toHaveLength(1000);
    expect(() => solveSync(problemOf(1001))).toThrow(
      expect.objectContaining({
        code: "LIMIT_EXCEEDED",
        message: expect.stringContaining("1,000 trips for each vehicle"),
      }),
    );
  });

  it("keeps 20,000 orders at 20 addresses together", () => {
    const rows = Array.from({ length: 21 }, (_, row) => row);
    const problem = {
      matrix: rows.map((from) => rows.map((to) => Math.abs(from - to))),
      customers: Array.from({ length: 20_000 }, (_, index) => ({
        location: 1 + (index % 20),
        demand: 1,
      })),
      capacity: 20,
    };
    const plan = solveSync(problem, { iterations: 200 });
    checkPlan(problem, plan);
    // Fifty full loads go to each address and back.
    expect(plan.cost).toBeLessThan(1.05 * 50 * 2 * 210);
  });
});

it("is never dearer than staying at home, even with no search", () => {
  const problem = { depot, capacity: 10, customers: [{ x: 3, y: 4, demand: 1, dropCost: 9 }] };
  const plan = solveSync(problem, { iterations: 0 });
  checkPlan(problem, plan);
  expect(plan.cost).toBe(9);
});
