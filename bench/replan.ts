// After 5 % of the orders change: 10 ms from the earlier plan against 100 ms from nothing.
import { type Customer, type Problem, solveSync } from "sdvrp";
import { drawFrom, FAMILIES, generate } from "./problems/families.js";
import { gapOf } from "./problems/instances.js";
import { formatFigure, formatTable, mean } from "./support/table.js";

const CUSTOMERS = 200;
const CHANGES = 10;
const SEEDS = [1, 2, 3, 4, 5];
const EARLIER_MS = [100, 1000];

/** Drops, adds or resizes an order by turns, taking what is new from `source`. */
function changeOrders(problem: Problem, source: Problem, seed: number): Problem {
  const draw = drawFrom(seed);
  const customers: Customer[] = [...problem.customers];
  source.customers.forEach((fresh, turn) => {
    const index = Math.floor(draw() * customers.length);
    if (turn % 3 === 0) customers.splice(index, 1);
    else if (turn % 3 === 1) customers.push({ ...fresh, id: `new ${turn}` });
    else customers[index] = { ...customers[index], demand: fresh.demand };
  });
  return { ...problem, customers };
}

const rows = Object.entries(FAMILIES).map(([name, family]) => {
  const excesses = SEEDS.map((seed) => {
    const all = generate(family, CUSTOMERS + CHANGES, seed);
    const customers = all.customers.map((customer, id) => ({ ...customer, id }));
    const earlier = { ...all, customers: customers.slice(0, CUSTOMERS) };
    const later = changeOrders(earlier, { ...all, customers: customers.slice(CUSTOMERS) }, seed);
    const fresh = solveSync(later, { timeLimitMs: 100, seed }).cost;
    return EARLIER_MS.map((timeLimitMs) => {
      const initial = solveSync(earlier, { timeLimitMs, seed });
      return gapOf(solveSync(later, { timeLimitMs: 10, seed, initial }).cost, fresh);
    });
  });
  return { name, means: EARLIER_MS.map((_, column) => mean(excesses.map((row) => row[column]))) };
});
const overall = EARLIER_MS.map((_, column) => mean(rows.map(({ means }) => means[column])));
console.log("Cost of 10 ms from the earlier plan, in percent above 100 ms from nothing\n");
console.log(
  formatTable(
    ["Family", ...EARLIER_MS.map((ms) => `Earlier plan of ${ms} ms`)],
    [...rows, { name: "Mean", means: overall }].map(({ name, means }) => [
      name,
      ...means.map((excess) => formatFigure(excess)),
    ]),
  ),
);
