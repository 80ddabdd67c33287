import { describe, expect, test } from "vitest";
import { solveSync, splitDemands, verify } from "../../lib/index.js";
import { formatPlan, formatProblem, parsePlan, parseProblem } from "../../lib/io/index.js";
import { checkPlan } from "../support/check.js";
import { expectError } from "../support/errors.js";
import { lineProblem, matrixProblem, scatteredProblem } from "../support/problems.js";
import { SHOPS } from "./files.js";

const LINE = lineProblem([60, 90, 40], 100);
const stopsOf = ({ routes }) => routes.map(({ stops }) => stops.map(Object.values));
const faultsOf = (text, problem = LINE) =>
  verify(problem, parsePlan(text, problem)).violations.map(({ kind }) => kind);

test("JSON and DIMACS read back what was written", () => {
  const plan = solveSync(SHOPS, { iterations: 50 });
  expect(parsePlan(formatPlan(plan, SHOPS), SHOPS)).toStrictEqual(plan);
  const read = parsePlan(formatPlan(plan, SHOPS, "dimacs"), SHOPS);
  checkPlan(SHOPS, read);
  expect(read.routes).toEqual(plan.routes);
  const idle = lineProblem([0], 1);
  expect(parsePlan(formatPlan({ routes: [] }, idle, "dimacs"), idle).routes).toEqual([]);
});

test("JSON gets the figures that it lacks, and keeps its faults for verify", () => {
  const routes = [{ stops: [{ customer: 1, quantity: 5 }] }];
  const problem = lineProblem([5], 9);
  checkPlan(problem, parsePlan(JSON.stringify({ routes }), problem));
  expect(faultsOf(JSON.stringify({ cost: 1, routes }), problem)).toEqual(["statedFigure"]);
  routes[0].stops.push({ customer: "gone", quantity: 1 });
  expect(faultsOf(JSON.stringify({ routes }), problem)).toEqual(["unknownCustomer"]);
});

test.each([
  ["CVRPLIB", "Route #1: 1 3 \r\nRoute #2: 2\r\nCost 100\r\n"],
  [
    "CVRPLIB, with depots and an idle vehicle",
    "route 1 : 0 1 3 0\nroute 2 :\nroute 3 : 2\nCost: 100.00\nTime 3.5",
  ],
  ["DIMACS", "Route 1: 0 - 1 ( 60 ) - 3 ( 40 ) - 0\nRoute 2: 0 – 2(90) – 0\n100\nSome CPU\n0.25\n"],
  ["VRPH", "3 -1 3 -2 0 \n\nOBJ=\n100.000\nBEST_KNOWN=\n-1.000"],
])("reads %s", (_, text) => {
  const plan = parsePlan(text, LINE);
  checkPlan(LINE, plan);
  expect(stopsOf(plan)).toEqual([
    [
      [1, 60],
      [3, 40],
    ],
    [[2, 90]],
  ]);
});

test("a stated cost counts to the digits that it has", () => {
  const problem = { ...LINE, customers: [{ x: 1, y: 1, demand: 1 }] };
  const faults = (cost) => faultsOf(`Route #1: 1\nCost ${cost}`, problem);
  expect(["3", "2.83", "2.82", "2.828427"].flatMap(faults)).toEqual([]);
  expect(["2", "2.81"].flatMap(faults)).toEqual(["statedFigure", "statedFigure"]);
});

test("a wrong solution is read, for verify to judge", () => {
  expect(faultsOf("Route #1: 1 2")).toEqual(["capacity", "demand"]);
});

test("a visit to a customer with no demand is no stop", () => {
  const problem = lineProblem([1, 0], 9);
  checkPlan(problem, parsePlan("Route #1: 1 2\nCost 40", problem));
});

test.each([
  ["name,x", /expected a plan/],
  ['{"routes": [{}]}', /routes\[0\].stops/],
  ["Route #1: 1 two", /line 1.*"two"/],
  ["Route #1: 1\nRoute two: 2", /line 2/],
  ["Route 1: 0 - 1 ( 60 ) - 3 (", /line 1.*depot/],
  ["Route 1: 0 - 1 - 0", /line 1: expected a stop/],
  ["Route 1: 0 - 4 ( 1 ) - 0", /route 1: expected a customer from 1 to 3, got 4/],
  ["Route #1: 1 2 99", /3 customers and \d+ pieces.*--split/],
  ["3 -1 3", /node 3 of 3, got the end/],
  ["1000000000 -1 0", /node 2 of/],
])("%j is refused", (text, message) => {
  expectError(() => parsePlan(text, LINE), "PARSE_ERROR", message);
});

test("a solution past the limit is refused", () => {
  expectError(() => parsePlan(`Route 1: ${"1 ".repeat(5e6)}`, LINE), "LIMIT_EXCEEDED", /numbers/);
});

describe("the file of pieces", () => {
  /** Stands in for another solver: it sees only the file. */
  function solveFile(text) {
    const { routes, cost } = solveSync(parseProblem(text), { split: "none", iterations: 200 });
    const nodes = routes.map(({ stops }) => stops.map(({ customer }) => customer));
    return {
      cost,
      cvrplib: nodes.map((route, index) => `Route #${index + 1}: ${route.join(" ")}\n`).join(""),
      vrph: `${nodes.flat().length} ${nodes.map((route) => `-${route.join(" ")}`).join(" ")} 0\n`,
    };
  }

  test("has VRPH's form, and whole quantities", () => {
    const halves = (demand) => [demand / 2, demand / 2];
    expect(formatProblem(lineProblem([0, 3], 2), "tsplib", { split: halves })).toBe(`NAME : sdvrp
COMMENT : A node for each piece of a demand; quantities are times 10
TYPE : CVRP
DIMENSION : 3
CAPACITY : 20
EDGE_WEIGHT_TYPE : EXACT_2D
NODE_COORD_SECTION
1 0 0
2 20 0
3 20 0
DEMAND_SECTION
1 0
2 15
3 15
DEPOT_SECTION
1
-1
EOF
`);
  });

  const onEarth = {
    depot: { lat: 0, lon: 0 },
    customers: [
      { lat: 1, lon: 1, demand: 15 },
      { lat: 2, lon: 0, demand: 0 },
    ],
    capacity: 10,
  };
  const roads = matrixProblem(
    [
      [0, 2, 3],
      [3, 0, 2],
      [2, 3, 0],
    ],
    [12, 7],
    10,
  );

  test.each([
    [scatteredProblem(12), "aasa"],
    [scatteredProblem(12), "coins-20"],
    [scatteredProblem(12), { rule: "aasa", levels: 2, base: 3 }],
    [SHOPS, "aasa"],
    [onEarth, "coins-25"],
    [roads, "aasa"],
  ])("has solutions that become plans of problem %#", (problem, split) => {
    const { cost, cvrplib, vrph } = solveFile(formatProblem(problem, "tsplib", { split }));
    for (const text of [cvrplib, vrph]) {
      const plan = parsePlan(text, problem, split === "aasa" ? {} : { split });
      checkPlan(problem, plan);
      expect(plan.cost).toBeLessThanOrEqual(cost * (1 + 1e-9));
      expect(plan.stats.pieces).toBe(splitDemands(problem, split).length);
    }
  });

  test("numbers that may be pieces or customers need the option", () => {
    const problem = lineProblem([0, 3], 2);
    expectError(() => parsePlan("2 -1 -2 0", problem), "PARSE_ERROR", /customers or pieces/);
    checkPlan(problem, parsePlan("2 -1 -2 0", problem, { split: "aasa" }));
  });

  test.each([
    [{ maxVisits: 2 }, "UNSUPPORTED", /maxVisits/],
    [{ minDelivery: 25 }, "UNSUPPORTED", /minDelivery/],
    [
      { capacity: 1e10, customers: [{ x: 1, y: 1, demand: 1e10 }] },
      "LIMIT_EXCEEDED",
      /whole units/,
    ],
  ])("is refused with %j", (more, code, message) => {
    expectError(
      () => formatProblem({ ...LINE, ...more }, "tsplib", { split: "coins-20" }),
      code,
      message,
    );
  });
});
