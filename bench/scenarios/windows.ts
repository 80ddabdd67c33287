// Days with time windows.
import { join } from "node:path";
import type { Problem } from "sdvrp";
import { readProblem } from "sdvrp/io";
import { changeDemands } from "../problems/changes.js";
import { GROCERY, generateDay, whole } from "../problems/days.js";
import { drawFrom } from "../problems/families.js";
import { gapOf } from "../problems/instances.js";
import { costOf, timeSolve } from "../support/measure.js";
import { percentile } from "../support/percentile.js";
import type { Scenario } from "../support/scenario.js";
import { formatFigure, formatSpread, formatTime } from "../support/table.js";

const C101_OPTIMUM = 827.3;

export const SOLOMON: Scenario = {
  title: `Solomon's C101, whose optimum is ${C101_OPTIMUM}`,
  header: ["Time limit", "Seeds that reach it", "Highest cost", "Longest call"],
  async measure({ data }) {
    if (!data) return [];
    const problem = await readProblem(join(data, "formats/C101.txt"));
    timeSolve(problem, { iterations: 100 });
    return [2, 5, 10, 20].map((timeLimitMs) => {
      const runs = Array.from({ length: 10 }, (_, seed) =>
        timeSolve(problem, { timeLimitMs, seed: seed + 1, split: "none" }),
      );
      const costs = runs.map(({ plan }) => plan.cost);
      return [
        formatTime(timeLimitMs),
        `${costs.filter((cost) => cost < C101_OPTIMUM + 0.05).length} of ${runs.length}`,
        formatFigure(Math.max(...costs), 1),
        formatTime(Math.max(...runs.map(({ elapsedMs }) => elapsedMs))),
      ];
    });
  },
};

const SHARING_TIMES_MS = [50, 500];

/** From a third of `largest` up to it, in vehicles. Split "none" refuses any above one vehicle. */
function withOrdersUpTo(largest: number, seed: number): Problem {
  const day = generateDay(GROCERY, 100, seed);
  const draw = drawFrom(seed + 1000);
  const most = Math.floor(largest * day.capacity);
  return changeDemands(day, () => whole(draw, Math.ceil(most / 3), most));
}

export const SHARING: Scenario = {
  title: 'What sharing saves against split "none", in percent, on 100 orders with windows',
  header: ["Orders, in vehicles", ...SHARING_TIMES_MS.map(formatTime)],
  measure: ({ seeds }) =>
    [0.1, 0.25, 0.5, 0.75, 1].map((largest) => [
      `${formatFigure(largest / 3)} to ${formatFigure(largest)}`,
      ...SHARING_TIMES_MS.map((timeLimitMs) => {
        const savings = seeds.map((seed) => {
          const problem = withOrdersUpTo(largest, seed);
          const unshared = costOf(problem, { timeLimitMs, seed, split: "none" });
          return -gapOf(costOf(problem, { timeLimitMs, seed }), unshared);
        });
        return formatSpread(savings);
      }),
    ]),
};

export const GROCERY_DAY: Scenario = {
  title: "200 orders with windows and two matrices, against a run of 10 s",
  header: ["Budget", "Above it, %", "Median call"],
  measure({ seeds }) {
    const days = seeds.map((seed) => {
      const problem = generateDay(GROCERY, 200, seed);
      return { problem, yardstick: costOf(problem, { timeLimitMs: 10_000, seed }) };
    });
    return [undefined, 50, 150].map((timeLimitMs) => {
      const runs = days.flatMap(({ problem, yardstick }) =>
        seeds.map((seed) => {
          const { plan, elapsedMs } = timeSolve(problem, { timeLimitMs, seed });
          return { gap: gapOf(plan.cost, yardstick), elapsedMs };
        }),
      );
      return [
        timeLimitMs ? formatTime(timeLimitMs) : "default",
        formatSpread(runs.map(({ gap }) => gap)),
        formatTime(
          percentile(
            runs.map(({ elapsedMs }) => elapsedMs),
            50,
          ),
        ),
      ];
    });
  },
};
