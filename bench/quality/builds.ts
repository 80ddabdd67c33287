// Our builds against each other: their speed, and whether they find the same plans.
import { formatFigure, formatTable, mean } from "../support/table.js";
import { type Run, rateOf } from "./results.js";
import type { Series } from "./series.js";

/** The first of our solvers against each of the others, for every budget that they share. */
export function formatBuilds(series: Series[]): string[] {
  const ours = series.filter(({ source }) => source === "ours");
  const rows = ours
    .filter(({ solver }) => solver === ours[0].solver)
    .flatMap((one) =>
      ours
        .filter((other) => other !== one && other.budget.label === one.budget.label)
        .map((other) => compare(one, other)),
    );
  if (rows.length === 0) return [];
  const header = ["Solver", "Against", "Budget", "Iteration rate, % more", "Identical plans"];
  return [formatTable(header, rows, 3)];
}

function compare(one: Series, other: Series): string[] {
  const keyOf = ({ instance, seed }: Run): string => `${instance} ${seed}`;
  const twins = new Map(other.runs.map((run) => [keyOf(run), run]));
  const pairs = one.runs.flatMap((run) => {
    const twin = twins.get(keyOf(run));
    return twin ? [{ run, twin }] : [];
  });
  const logRatios = pairs
    .map(({ run, twin }) => Math.log(rateOf(run) / rateOf(twin)))
    .filter(Number.isFinite);
  const identical = pairs.filter(({ run, twin }) => run.digest && run.digest === twin.digest);
  return [
    one.solver,
    other.solver,
    one.budget.label,
    formatFigure(100 * Math.expm1(mean(logRatios))),
    one.budget.timeLimitMs ? "" : `${identical.length} of ${pairs.length}`,
  ];
}
