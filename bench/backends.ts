// The speed of the shipped binary and of WebAssembly, beside the build from source.
// It needs `npm run build`, and `npm run prebuilds` before that.
import { execFileSync } from "node:child_process";
import { type Problem, solveSync } from "sdvrp";
import { withRoads } from "./problems/changes.js";
import { GROCERY, generateDay } from "./problems/days.js";
import { FAMILIES, generate } from "./problems/families.js";
import { formatFigure, formatTable } from "./support/table.js";

const ITERATIONS = 50_000;
const ROUNDS = 7;

const BACKENDS = {
  "From source": { SDVRP_BACKEND: "native" },
  // This makes node-gyp-build pass over build/.
  Shipped: { SDVRP_BACKEND: "native", PREBUILDS_ONLY: "1" },
  WebAssembly: { SDVRP_BACKEND: "wasm" },
};

const PROBLEMS: Record<string, () => Problem> = {
  "50 customers": () => generate(FAMILIES.scattered, 50, 1),
  "300 customers": () => generate(FAMILIES.scattered, 300, 1),
  "5,000 customers": () => generate(FAMILIES.scattered, 5000, 1),
  "200, one-way roads": () =>
    withRoads(generate(FAMILIES.scattered, 200, 1), (length, from, to) =>
      from < to ? length : 1.2 * length,
    ),
  "A day of 150 orders": () => generateDay(GROCERY, 150, 1),
};

/** Iterations a second of processor time, for each problem. */
function measure(): number[] {
  const problems = Object.values(PROBLEMS).map((make) => make());
  // WebAssembly is optimised while it first runs, and the processor time would count that too.
  for (const problem of problems) solveSync(problem, { iterations: ITERATIONS / 2 });
  return problems.map((problem) => {
    const before = process.cpuUsage();
    const { stats } = solveSync(problem, { iterations: ITERATIONS });
    const { user, system } = process.cpuUsage(before);
    return (1e6 * stats.iterations) / (user + system);
  });
}

function measureApart(variables: Record<string, string>): number[] {
  const args = [...process.execArgv, process.argv[1], "measure"];
  const env = { ...process.env, ...variables };
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8", env }));
}

function compare(): string {
  const rounds = Array.from({ length: ROUNDS }, () => Object.values(BACKENDS).map(measureApart));
  const rows = Object.keys(PROBLEMS).map((name, problem) => {
    const [source, ...others] = Object.keys(BACKENDS).map((_, backend) =>
      Math.max(...rounds.map((round) => round[backend][problem])),
    );
    const shares = others.map((rate) => `${formatFigure((100 * rate) / source, 0)} %`);
    return [name, formatFigure(source, 0), ...shares];
  });
  return formatTable(["Iterations a second", ...Object.keys(BACKENDS)], rows);
}

console.log(process.argv[2] ? JSON.stringify(measure()) : compare());
