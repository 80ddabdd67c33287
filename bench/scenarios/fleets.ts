// Fleets with little room to spare, and the price of each set of rules.
import type { Problem } from "sdvrp";
import { GROCERY, generateDay, generateFleetDay, HOUR } from "../problems/days.js";
import { costOf, timeSolve } from "../support/measure.js";
import type { Scenario } from "../support/scenario.js";
import { formatFigure, mean } from "../support/table.js";

const TIGHT_SEEDS = 10;
const MIXED = { depots: 2, kinds: 3, vehicles: 12, room: 1.03, hasWindows: false };

export const TIGHT_FLEET: Scenario = {
  title: "150 orders for a fleet only 3 % larger than their demand, at the default budget",
  header: ["Fleet", "Full plans, orders shared", "Orders whole"],
  measure: () =>
    Object.entries({
      "12 alike": { ...MIXED, depots: 1, kinds: 1 },
      "12 of 3 kinds at 2 depots": MIXED,
      "The same, with windows": { ...MIXED, hasWindows: true },
      "40 of 3 kinds, with windows": { ...MIXED, vehicles: 40, hasWindows: true },
    }).map(([name, shape]) => [
      name,
      ...(["aasa", "none"] as const).map((split) => {
        const costs = Array.from({ length: TIGHT_SEEDS }, (_, seed) =>
          costOf(generateFleetDay(shape, 150, seed + 1), { seed: seed + 1, split }),
        );
        return `${costs.filter(Number.isFinite).length} of ${TIGHT_SEEDS}`;
      }),
    ]),
};

const withVans = (day: Problem, fields: object): Problem => ({
  ...day,
  vehicles: day.vehicles?.map((kind) => ({ ...kind, ...fields })),
});

const withOrders = (day: Problem, fields: object): Problem => ({
  ...day,
  customers: day.customers.map((order) => ({ ...order, ...fields })),
});

const priced = (day: Problem): Problem => withVans(day, { timeCost: 5, maxDuration: 8 * HOUR });

const withTrucks = (day: Problem): Problem => ({
  ...day,
  vehicles: day.vehicles?.flatMap((van) => [
    van,
    { ...van, id: "truck", capacity: 300, distanceCost: 1.5 },
  ]),
});

const reloading = (day: Problem): Problem =>
  withVans(day, { maxTrips: 3, reloadTime: 900, vehicleCost: 30_000 });

const RULES: Record<string, (day: Problem) => Problem> = {
  Plain: ({ depot, customers, capacity }) => ({
    depot,
    customers: customers.map(({ x, y, demand }) => ({ x, y, demand })),
    capacity,
  }),
  Windows: (day) => day,
  "Windows, and a price and a limit on duration": priced,
  "Windows and two kinds of vehicle": withTrucks,
  "Windows and reloads": reloading,
  "Windows and optional orders": (day) => withOrders(day, { dropCost: 8000 }),
  "All of these, with time by quantity and a second measure": (day) =>
    withOrders(withTrucks(reloading(priced(withVans(day, { extraCapacity: { kg: 1500 } })))), {
      serviceTimePerUnit: 10,
      extraLoad: { kg: 80 },
      dropCost: 60_000,
    }),
};

export const RATES: Scenario = {
  title: "The iteration rate of each set of rules, on the same 200 orders",
  header: ["Rules", "Iterations a second"],
  measure: ({ seeds }) =>
    Object.entries(RULES).map(([name, change]) => {
      const rates = seeds.map((seed) => {
        const problem = change(generateDay({ ...GROCERY, hasRoads: false }, 200, seed));
        const { plan, elapsedMs } = timeSolve(problem, { iterations: 30_000, seed });
        return (1000 * plan.stats.iterations) / elapsedMs;
      });
      return [name, formatFigure(mean(rates), 0)];
    }),
};
