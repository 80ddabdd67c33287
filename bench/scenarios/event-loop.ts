// How long `solve` holds the event loop when it is given large matrices.
import { type Matrix, type Problem, solve } from "sdvrp";
import { withRoads } from "../problems/changes.js";
import { FAMILIES, generate } from "../problems/families.js";
import { percentile } from "../support/percentile.js";
import type { Scenario } from "../support/scenario.js";
import { formatFigure, formatTime } from "../support/table.js";

const PLACES = 2000;
const CALLS = 15;

export const EVENT_LOOP: Scenario = {
  title: `The call of solve on a matrix of ${PLACES} places, as medians of ${CALLS}`,
  header: ["Matrix", "The call", "One flat copy", "Ratio"],
  async measure({ seeds }) {
    const [family] = Object.values(FAMILIES);
    const problem = withRoads(generate(family, PLACES - 1, seeds[0]));
    const flat = problem.matrix as Float64Array;
    const rows = Array.from({ length: PLACES }, (_, row) => [
      ...flat.subarray(row * PLACES, (row + 1) * PLACES),
    ]);
    return [
      ["Float64Array", ...(await compare(problem, flat, flat))],
      ["Arrays of rows", ...(await compare(problem, rows, flat))],
    ];
  },
};

async function compare(problem: Problem, matrix: Matrix, flat: Float64Array): Promise<string[]> {
  const [calls, copies]: number[][] = [[], []];
  for (let call = 0; call < CALLS; call++) {
    const start = performance.now();
    const solving = solve({ ...problem, matrix }, { iterations: 0 });
    calls.push(performance.now() - start);
    await solving;
    const resumed = performance.now();
    flat.slice();
    copies.push(performance.now() - resumed);
  }
  const [held, copied] = [percentile(calls, 50), percentile(copies, 50)];
  return [formatTime(held), formatTime(copied), formatFigure(held / copied)];
}
