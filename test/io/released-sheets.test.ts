import { expect, test } from "vitest";
import { verify } from "../../lib/index.js";
import { parsePlan, parseProblem } from "../../lib/io/index.js";

/** The titles, then the cells of each order. Its x and quantity come last. */
function read(titles, ...orders) {
  const depot = ",".repeat(titles.split(",").length);
  const rows = [
    `Type,y,${titles},x,qty`,
    `depot,0,${depot}0,0`,
    ...orders.map((row) => `shop,0,${row}`),
  ];
  return parseProblem(rows.join("\n"), { capacity: 10 });
}

const STATS = { pieces: 2, iterations: 0, elapsedMs: 1, stoppedBy: "finished" };

/** As release 0.1 wrote it for orders of 3 and 4. */
function store(first, second, cost = 4) {
  const stops = [
    { customer: first, quantity: 3 },
    { customer: second, quantity: 4 },
  ];
  return JSON.stringify({ cost, routes: [{ stops, load: 7, distance: cost }], stats: STATS });
}

test.each([
  ["names", ["Ship-to", "A,1,3", "B,2,4"], store(1, 2), ["A", "B"]],
  ["numbers that look like positions", ["Order No", "2,1,3", "1,2,4"], store(1, 2), ["2", "1"]],
  [
    "ids beside its names",
    ["Kundennr,Name", "11,A,1,3", "12,B,2,4"],
    store("A", "B"),
    ["11", "12"],
  ],
  ["lines of one order", ["Ship-to", "A,1,3", "A,1,4"], store(1, 2, 2), ["A"]],
  ["a name in two places", ["Ship-to", "A,1,3", "A,2,4"], store(1, 2), [1, 2]],
  ["a missing name", ["Ship-to", ",1,3", "B,2,4"], store(1, 2), [1, 2]],
  ["a missing id", ["Customer Ref,Name", ",A,1,3", "12,B,2,4"], store("A", "B"), ["A", "B"]],
  ["an id in two places", ["Customer Ref,Name", "7,A,1,3", "7,B,2,4"], store("A", "B"), ["A", "B"]],
])("a plan of release 0.1 opens though its sheet has %s", (_, [titles, ...orders], stored, ids) => {
  const problem = read(titles, ...orders);
  const plan = parsePlan(stored, problem);
  expect(plan.routes[0].stops.map(({ customer }) => customer)).toEqual(ids);
  expect(verify(problem, plan).violations).toEqual([]);
});

test("the matching is noted, and a plan in today's ids is left alone", () => {
  const problem = read("Order No", "2,1,3", "3,2,4");
  const notes = [];
  const onWarning = (message) => notes.push(message);
  const [{ stops }] = parsePlan(store("1", "2"), problem, { onWarning }).routes;
  expect([stops.map(({ customer }) => customer), notes]).toEqual([["1", "2"], []]);
  parsePlan(store(1, 2), problem, { onWarning });
  expect(notes).toEqual([expect.stringContaining('as 1 to "2"')]);
});

test.each([
  ["Vehicle", "Van 1", "Van 2"],
  ["Distance to depot", "5", "12"],
])("a column %s is still passed over", (title, first, second) => {
  expect(read(title, `${first},1,3`, `${second},2,4`).customers).toEqual([
    { x: 1, y: 0, demand: 3 },
    { x: 2, y: 0, demand: 4 },
  ]);
});
