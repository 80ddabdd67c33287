import { expect, test } from "vitest";
import { solveSync, verify } from "../../lib/index.js";
import { formatPlan, parsePlan, readPlan } from "../../lib/io/index.js";
import { expectError } from "../support/errors.js";

const IDS = ["007", "=1+1", 'Café, "Zum" Hof', 4, "a\nb"];
const DAY = {
  depots: [{ id: "yard", x: 0, y: 0 }],
  vehicles: [{ id: "van", count: 2, capacity: 5, maxTrips: 2, shift: [420, 1080] }],
  customers: IDS.map((id, index) => ({
    id,
    x: 1 + index,
    y: 3,
    demand: 4.5,
    dropCost: index === 3 ? 0 : 1000,
  })),
  timeUnit: "minutes",
};

const SHOPS = {
  depot: { x: 0, y: 0 },
  capacity: 9,
  customers: [..."ABCDE"].map((id, x) => ({ id, x, y: 1, demand: 1 })),
};
const FLEET = { ...SHOPS, vehicles: [{ id: "van" }, { id: "truck" }] };

/** From rows such as "1,2,B", each for a quantity of 1. */
function read(rows, { titles = "route,stop,customer", problem = SHOPS, ...options } = {}) {
  const notes = [];
  const text = [`${titles},quantity`, ...rows.split(" ").map((row) => `${row},1`)].join("\n");
  const { routes } = parsePlan(text, problem, {
    onWarning: (note) => notes.push(note),
    ...options,
  });
  const order = routes.map(({ stops }) => stops.map(({ customer }) => customer).join("")).join(" ");
  return { routes, order, notes };
}

test.each(["csv", "xlsx"])("a day's plan reads back from %s", async (format) => {
  const { stats, ...plan } = solveSync(DAY, { iterations: 500 });
  const again = await readPlan(Buffer.from(formatPlan(plan, DAY, format)), DAY);
  expect(plan.undelivered).toHaveLength(1);
  expect(again).toMatchObject(plan);
  expect(verify(DAY, again).valid).toBe(true);
});

test("a spreadsheet may have saved it in its own way", () => {
  const { routes } = parsePlan(
    "Monday\n\nRoute;Customer;Quantity\n1;7;4,5\n;;\n2;=1+1;4,5\nTotal;;9",
    DAY,
  );
  expect(routes.map(({ stops }) => stops)).toMatchObject([
    [{ customer: "007", quantity: 4.5 }],
    [{ customer: "=1+1" }],
  ]);
});

test.each([
  [
    "rows were moved within a route",
    "1,3,C 1,1,A 1,2,B 2,1,D 2,2,E",
    "CAB DE",
    /row 2.*rows were followed/,
  ],
  [
    "a row was moved to another route",
    "1,1,A 1,2,B 2,1,D 2,3,C 2,2,E",
    "AB DCE",
    /rows were followed/,
  ],
  [
    "a row only got another route",
    "2,3,A 1,2,B 1,3,C 2,1,D 2,2,E",
    "BC DEA",
    /numbers were followed/,
  ],
  ["the sheet was sorted", "2,2,A 1,3,B 2,1,C 1,2,D 1,1,E", "EDB CA", /numbers were followed/],
  ["a stop got a number in between", "1,1,A 1,2,B 1,1.5,C", "ACB", /numbers were followed/],
  ["a row was added, and an order left out", "1,1,A 1,,C 1,2,B ,,D", "ACB", /^$/],
])("it is understood if %s", (_, rows, order, note) => {
  const plan = read(rows);
  expect([plan.order, plan.notes.join()]).toEqual([order, expect.stringMatching(note)]);
});

test("times that still ascend show that the numbers were changed, and the option decides over all", () => {
  const [rows, titles] = ["1,2,A,8:00 1,1,B,9:00", "route,stop,customer,arrival"];
  expect([read(rows, { titles }).order, read(rows, { titles, stopOrder: "rows" }).order]).toEqual([
    "BA",
    "AB",
  ]);
  expect(read("1,2,A 1,1,B", { stopOrder: "numbers" }).order).toBe("BA");
});

test("a moved row takes its new route's vehicle, and stops may be locked", () => {
  const { routes, notes } = read("1,A,van,yes 1,B,van, 2,C,van, 2,D,truck,", {
    titles: "route,customer,vehicle,locked",
    problem: FLEET,
  });
  expect(routes.map(({ vehicle, locked }) => [vehicle, locked])).toEqual([
    ["van", 1],
    ["truck", undefined],
  ]);
  expect(notes).toEqual([expect.stringMatching(/row 4 names another vehicle/)]);
});

test.each([
  [",1,A", /row 2, column "route"/],
  ["1,1,", /row 2, column "customer"/],
  ["1,first,A", /row 2, column "stop"/],
])("the row %j is refused", (rows, message) =>
  expectError(() => read(rows), "PARSE_ERROR", message),
);
