// How time and memory grow with the customers, and what the default budget costs.
// Each size runs in a process of its own, so that its peak memory is its own.
import { execFileSync } from "node:child_process";
import { solveSync, verify } from "sdvrp";
import { FAMILIES, generate } from "./problems/families.js";
import { percentile } from "./support/percentile.js";
import { formatFigure, formatTable, formatTime } from "./support/table.js";

const SIZES = [1000, 10_000, 30_000, 100_000];
const DEFAULT_SIZES = [5, 10, 20, 50, 200, 1000, 10_000];
const ITERATIONS = 1_000_000;

function medianMs(times: number, work: (round: number) => void): number {
  const samples = Array.from({ length: times }, (_, round) => {
    const start = performance.now();
    work(round);
    return performance.now() - start;
  });
  return percentile(samples, 50);
}

function measureSize(size: number): string[] {
  const problem = generate(FAMILIES.scattered, size, 1);
  solveSync(generate(FAMILIES.scattered, 10, 1));
  const before = process.resourceUsage().maxRSS;
  const plan = solveSync(problem, { iterations: ITERATIONS });
  const peak = process.resourceUsage().maxRSS;
  if (!verify(problem, plan).valid) throw new Error(`the plan for ${size} customers is wrong`);
  const setUpMs = medianMs(7, () => solveSync(problem, { iterations: 1 }));
  const rate = (1000 * ITERATIONS) / (plan.stats.elapsedMs - setUpMs);
  const megabytes = [peak - before, peak].map((kilobytes) => formatFigure(kilobytes / 1024, 1));
  return [`${size}`, formatTime(setUpMs), ...megabytes, formatFigure(rate, 0)];
}

function measureDefault(size: number): string[] {
  const problems = Array.from({ length: Math.ceil(5000 / size ** 1.2) }, (_, seed) =>
    generate(FAMILIES.scattered, size, seed),
  );
  const ms = medianMs(problems.length, (round) => solveSync(problems[round]));
  return [`${size}`, `${solveSync(problems[0]).stats.iterations}`, formatTime(ms)];
}

function measureApart(size: number): string[] {
  const args = [...process.execArgv, process.argv[1], `${size}`];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
}

if (process.argv[2]) {
  console.log(JSON.stringify(measureSize(Number(process.argv[2]))));
} else {
  const header = ["Customers", "First plan", "MB added", "MB peak", "Iterations a second"];
  console.log(`${formatTable(header, SIZES.map(measureApart))}\n`);
  measureDefault(10);
  const rows = DEFAULT_SIZES.map(measureDefault);
  console.log(formatTable(["Customers", "Default iterations", "Median time"], rows));
}
