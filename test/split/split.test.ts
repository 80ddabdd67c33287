import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { splitDemands } from "../../lib/index.js";
import { anyProblem } from "../support/arbitraries.js";
import { lineDay } from "../support/days.js";
import { expectError } from "../support/errors.js";
import { lineProblem, matrixProblem, runs } from "../support/problems.js";

/** The quantities of each customer that has pieces. */
function cuts(problem, split) {
  const byCustomer = new Map();
  for (const { customer, quantity } of splitDemands(problem, split)) {
    if (!byCustomer.has(customer)) byCustomer.set(customer, []);
    byCustomer.get(customer).push(quantity);
  }
  return [...byCustomer.values()];
}
const text = (lists) => lists.map((list) => list.join("+")).join(" ");

describe("aasa", () => {
  // The gcd is 10 and the mean 7 of them, so the sizes are 80, 40, 20 and 10.
  const problem = lineProblem([70, 70, 70], 100);

  test("cuts finer toward the depot, and a ring includes its outer edge", () => {
    expect(text(cuts(lineProblem([70, 80, 80], 100)))).toBe("20+20+20+10 40+40 80");
  });

  test("follows levels and base", () => {
    expect(text(cuts(problem, { rule: "aasa", levels: 1 }))).toBe("40+20+10 40+20+10 40+20+10");
    expect(cuts(problem, { rule: "aasa", levels: 1, base: 3 })[0]).toEqual([30, 30, 10]);
    expect(cuts(problem, { rule: "aasa", levels: 100 })[0]).toEqual(new Array(7).fill(10));
  });

  test("leaves out sizes above capacity", () => {
    expect(cuts(lineProblem([5000], 2000))).toEqual([[2000, 2000, 1000]]);
  });

  test("puts distance 0 in the innermost ring", () => {
    expect(cuts(lineProblem([8], 9, { depot: { x: 10, y: 0 } }))).toEqual([[2, 2, 2, 2]]);
  });

  test("puts a customer with no road to or from the depot in the outermost ring", () => {
    const matrix = Float64Array.of(0, 1, Infinity, 9, 1, 0, 1, 1, Infinity, 1, 0, 1, 9, 1, 1, 0);
    expect(text(cuts(matrixProblem(matrix, [8, 8, 8], 9)))).toBe("2+2+2+2 8 8");
  });

  test("cuts decimals as it cuts whole numbers", () => {
    expect(cuts(lineProblem([0.7, 0.8, 0.8], 1))[0]).toEqual([0.2, 0.2, 0.2, 0.1]);
  });
});

test("coins are percentages of capacity, rounded down, with the remainder as one piece", () => {
  expect(text(cuts(lineProblem([76], 100), "coins-20"))).toBe("20+20+20+10+5+1");
  expect(text(cuts(lineProblem([76], 100), "coins-25"))).toBe("25+25+25+1");
  expect(text(cuts(lineProblem([95], 399), "coins-20"))).toBe("79+3+3+3+3+3+1");
  expect(text(cuts(lineProblem([3], 4), "coins-20"))).toBe("1+1+1");
});

test("none keeps orders whole, and names one that does not fit", () => {
  expect(splitDemands(lineProblem([7, 0, 2.5], 10), "none")).toEqual([
    { customer: 1, quantity: 7 },
    { customer: 3, quantity: 2.5 },
  ]);
  const tooLarge = () => splitDemands(lineProblem([7, 11], 10), "none");
  expectError(tooLarge, "INFEASIBLE", "customer 2 has a demand of 11, above the capacity of 10");
});

test("an order that its limits keep whole is one piece", () => {
  expect(cuts(lineProblem([7, 9], 10, { maxVisits: 1 }))).toEqual([[7], [9]]);
  expect(text(cuts(lineProblem([7, 9], 10, { minDelivery: 4 })))).toBe("7 8+1");
});

describe("the number of pieces is bounded", () => {
  const small = new Array(1000).fill(1);

  test("for an order of many truckloads among small ones", () => {
    const [large] = cuts(lineProblem([1_000_003, ...small], 100_000));
    expect(large).toEqual([...new Array(10).fill(100_000), 2, 1]);
  });

  test("for a large order that fits one vehicle", () => {
    const [large] = cuts(lineProblem([1_000_003, ...small], 1e9));
    expect(large).toEqual([...new Array(3).fill(62_501), ...new Array(13).fill(62_500)]);
  });

  test("and too many truckloads or units are refused", () => {
    expectError(() => splitDemands(lineProblem([1e12], 1)), "LIMIT_EXCEEDED", /routes; the limit/);
    const fine = lineProblem([1e12, 0.000001], 1e12);
    expectError(() => splitDemands(fine), "LIMIT_EXCEEDED", /total demand .* 6 decimals/);
  });
});

test("every rule's pieces add up to each demand, and fit a vehicle", () => {
  const problems = anyProblem({ mostCustomers: 8, mostDemand: 9e4, mostCapacity: 2e4, scale: 100 });
  const rules = fc.oneof(
    fc.constantFrom("aasa", "coins-20", "coins-25"),
    fc.record({
      rule: fc.constant("aasa"),
      levels: fc.integer({ min: 1, max: 20 }),
      base: fc.integer({ min: 2, max: 50 }),
    }),
  );
  fc.assert(
    fc.property(problems, rules, (problem, rule) => {
      const demands = problem.customers.map(({ demand }) => demand).filter(Boolean);
      const lists = cuts(problem, rule);
      const total = (list) => list.reduce((sum, piece) => sum + Math.round(piece * 100), 0) / 100;
      expect(lists.map(total)).toEqual(demands);
      expect(lists.flat().every((piece) => piece > 0 && piece <= problem.capacity)).toBe(true);
      lists.forEach((list, index) => {
        expect(list.length).toBeLessThanOrEqual(64 + demands[index] / problem.capacity);
      });
    }),
    runs(300),
  );
});

describe("a split function", () => {
  const problem = lineProblem([5, 0, 12], 10);

  test("is called for each demand, and may use more decimals than the problem", () => {
    const calls = [];
    const halves = (demand, context) => {
      calls.push(context);
      return [demand / 2, 0, demand / 2];
    };
    expect(text(cuts(problem, halves))).toBe("2.5+2.5 6+6");
    expect(calls).toEqual([
      { customer: 1, capacity: 10, depotDistance: 10 },
      { customer: 3, capacity: 10, depotDistance: 30 },
    ]);
  });

  test.each([
    ["customer 1 must add up to its demand of 5, got 4", () => [2, 2]],
    ["customer 3 must fit the capacity of 10, got 12", (demand) => [demand]],
    [/item 1 of .* customer 1 .* got -1/, () => [6, -1]],
    [/item 0 of .* at most 6 decimals/, (demand) => new Array(3).fill(demand / 3)],
    [/item 0 of .* got nothing/, () => new Array(2)],
    ["must be an array of numbers, got 5", (demand) => demand],
    ["got a promise", async (demand) => [demand]],
  ])("is checked: %s", (message, split) => {
    expectError(() => splitDemands(problem, split), "INVALID_OPTIONS", message);
  });

  test("may not pass the limit on pieces", () => {
    expectError(() => splitDemands(problem, () => new Array(1e9)), "LIMIT_EXCEEDED", "pieces");
  });
});

test.each([
  [/split must be "aasa", .* got "coins"/, "coins"],
  [/split.rule must be "aasa", got nothing/, { levels: 2 }],
  [/split.levels .* got 0/, { rule: "aasa", levels: 0 }],
  [/split.base .* got 1/, { rule: "aasa", base: 1 }],
  [/"level"; did you mean "levels"/, { rule: "aasa", level: 2 }],
])("a bad rule is refused: %s", (message, split) => {
  expectError(() => splitDemands(lineProblem([1], 1), split), "INVALID_OPTIONS", message);
});

describe("in a day", () => {
  const quantities = (problem, split?) =>
    splitDemands(problem, split).map(({ quantity }) => quantity);

  test("AASA's pieces fit the smallest vehicle", () => {
    const vehicles = [{ capacity: 120 }, { capacity: 40 }];
    expect(quantities(lineDay([{ demand: 110 }], {}, { vehicles }))).toEqual([40, 40, 20, 10]);
  });

  test("AASA measures from the nearest depot", () => {
    const orders = [
      { x: 90, demand: 8 },
      { x: 50, demand: 8 },
      { x: 0, demand: 7 },
    ];
    const depots = [0, 100].map((x) => ({ x, y: 0 }));
    expect(quantities(lineDay(orders, {}, { depot: undefined, depots }))).toEqual([
      2, 2, 2, 2, 8, 2, 2, 2, 1,
    ]);
  });

  test.each([["aasa"], ["coins-25"]])("%s cuts whole lots and one remainder", (split) => {
    const pieces = quantities(lineDay([{ demand: 1003, lot: 4 }]), split);
    expect(pieces.filter((piece) => piece % 4 > 0)).toEqual([3]);
    expect(Math.max(...pieces)).toBeLessThanOrEqual(10);
    expect(pieces.reduce((sum, piece) => sum + piece)).toBe(1003);
  });
});
