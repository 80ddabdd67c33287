// Sharing the work evenly.
import type { Problem, SolveOptions } from "sdvrp";
import { auditPlan } from "../../test/support/check.js";
import { GROCERY, generateDay, SPEED } from "../problems/days.js";
import { gapOf, readInstances } from "../problems/instances.js";
import { timeSolve } from "../support/measure.js";
import type { Scenario } from "../support/scenario.js";
import { formatSpread, mean } from "../support/table.js";

/** A second of the longest day costs as much as a second of driving for thirty vans. */
const BALANCE_COST = 30 * SPEED;

/** Nine vans' worth of orders, for ten. */
function tenVans(seed: number, hasWindows: boolean): Problem {
  const day = generateDay(GROCERY, 148, seed);
  const customers = day.customers.map(({ timeWindows, ...order }) => order);
  return { ...day, maxVehicles: 10, ...(!hasWindows && { customers }) };
}

function measureDays(problem: Problem, options: SolveOptions) {
  const { plan } = timeSolve(problem, options);
  const durations = auditPlan(problem, plan).days.map(({ duration }) => duration);
  return { longest: Math.max(...durations), usual: mean(durations), distance: plan.distance };
}

function compare(problem: Problem, seed: number): number[] {
  const options = { timeLimitMs: 200, seed };
  const free = measureDays(problem, options);
  const even = measureDays({ ...problem, balanceCost: BALANCE_COST }, options);
  return [
    -gapOf(even.longest, free.longest),
    gapOf(even.longest, even.usual),
    gapOf(even.distance, free.distance),
  ];
}

export const BALANCE: Scenario = {
  title: "A strong balanceCost, at 200 ms, in percent",
  header: [
    "Problems",
    "The longest day falls by",
    "It is above the mean day by",
    "Distance grows by",
  ],
  async measure({ data, seeds }) {
    const sixOf = (hasWindows: boolean): Problem[] =>
      Array.from({ length: 6 }, (_, seed) => tenVans(seed, hasWindows));
    const made = data ? await readInstances(data, "days", "^made/") : [];
    return Object.entries({
      "Ten vans": sixOf(false),
      "Ten vans, with windows": sixOf(true),
      ...(data && { "days/made": made.map(({ problem }) => problem) }),
    }).map(([sort, problems]) => {
      const runs = problems.flatMap((problem) => seeds.map((seed) => compare(problem, seed)));
      return [
        sort,
        ...runs[0].map((_, column) =>
          formatSpread(
            runs.map((run) => run[column]),
            1,
          ),
        ),
      ];
    });
  },
};
