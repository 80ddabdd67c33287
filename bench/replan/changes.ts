// Planning again after orders change.
import type { Plan, Problem } from "sdvrp";
import { GROCERY, generateDay } from "../problems/days.js";
import { gapOf } from "../problems/instances.js";
import { costOf, timeSolve } from "../support/measure.js";
import { percentile } from "../support/percentile.js";
import type { Scenario } from "../support/scenario.js";
import { formatFigure, formatSpread, formatTime, mean } from "../support/table.js";
import { listProblems, morningOf } from "./mornings.js";

const WARM_TIMES_MS = [5, 10];

export const WARM_START: Scenario = {
  title: "3 % of orders change: from a plan that had 1 s, in percent above 100 ms from nothing",
  header: ["Problems", ...WARM_TIMES_MS.map(formatTime)],
  async measure({ data, seeds }) {
    return (await listProblems(data, [150, 200, 300, 400, 600, 1000])).map(([sort, problems]) => {
      const runs = problems.flatMap((problem) => {
        const { earlier, later } = morningOf(problem, Math.ceil(0.03 * problem.customers.length));
        const initial = timeSolve(earlier, { timeLimitMs: 1000 }).plan;
        return seeds.map((seed) => {
          const day = later(seed);
          const fresh = costOf(day, { timeLimitMs: 100, seed });
          return WARM_TIMES_MS.map((ms) =>
            gapOf(costOf(day, { timeLimitMs: ms, seed, initial }), fresh),
          );
        });
      });
      return [
        sort,
        ...WARM_TIMES_MS.map((_, column) => formatSpread(runs.map((run) => run[column]))),
      ];
    });
  },
};

const TYPICAL_LEGS = 3;

function costOfLeg({ cost, routes }: Plan): number {
  return cost / routes.reduce((sum, { stops }) => sum + stops.length + 1, 0);
}

export const FEW_CHANGES: Scenario = {
  title: `5 of 150 orders change: 50 ms with a changeCost of ${TYPICAL_LEGS} mean legs`,
  header: ["Problems", "Stops that change vehicle", "At most", "Above a free plan, %"],
  async measure({ data, seeds }) {
    return (await listProblems(data, new Array(6).fill(150))).map(([sort, problems]) => {
      const runs = problems.flatMap((problem) => {
        const { earlier, later } = morningOf(problem, 5);
        const initial = timeSolve(earlier, { timeLimitMs: 500 }).plan;
        const changeCost = TYPICAL_LEGS * costOfLeg(initial);
        return seeds.map((seed) => {
          const [day, options] = [later(seed), { timeLimitMs: 50, seed }];
          const { cost, stats } = timeSolve(day, { ...options, initial, changeCost }).plan;
          const free = Math.min(costOf(day, options), costOf(day, { ...options, initial }));
          return { changed: Number(stats.changedStops), excess: gapOf(cost, free) };
        });
      });
      const changed = runs.map((run) => run.changed);
      return [
        sort,
        formatSpread(changed, 1),
        `${Math.max(...changed)}`,
        formatSpread(runs.map(({ excess }) => excess)),
      ];
    });
  },
};

const CALLS = 40;
/** Node compiles the library's code during so many calls. */
const FIRST_CALLS = 300;

const flatten = (day: Problem): Problem => ({
  ...day,
  matrix: Float64Array.from((day.matrix as number[][]).flat()),
  durations: Float64Array.from((day.durations as number[][]).flat()),
});

export const RUSH_ORDER: Scenario = {
  title: "One new order into a day of 200 with windows, with iterations: 0",
  header: [
    "Travel",
    `Median of the first ${FIRST_CALLS}`,
    "Median after",
    "p95",
    "Above 100 ms from the same plan, %",
  ],
  measure: ({ seeds }) =>
    Object.entries({
      Coordinates: (seed: number) => generateDay({ ...GROCERY, hasRoads: false }, 201, seed),
      "Two matrices": (seed: number) => generateDay(GROCERY, 201, seed),
      "Two flat matrices": (seed: number) => flatten(generateDay(GROCERY, 201, seed)),
    }).map(([name, generate]) => {
      const excesses: number[] = [];
      const times = seeds.flatMap((seed, round) => {
        const { earlier, later } = morningOf(generate(seed), 1);
        const [day, initial] = [later(seed), timeSolve(earlier, { timeLimitMs: 300 }).plan];
        const calls = Array.from({ length: CALLS + (round === 0 ? FIRST_CALLS : 0) }, () =>
          timeSolve(day, { initial, iterations: 0 }),
        );
        excesses.push(gapOf(calls[0].plan.cost, costOf(day, { initial, timeLimitMs: 100 })));
        return calls.map(({ elapsedMs }) => elapsedMs);
      });
      return [
        name,
        formatTime(percentile(times.slice(0, FIRST_CALLS), 50)),
        ...[50, 95].map((at) => formatTime(percentile(times.slice(FIRST_CALLS), at))),
        formatFigure(mean(excesses)),
      ];
    }),
};
