// The speed of the shipped binary and of WebAssembly, beside the build from source.
// It needs `npm run build`, and `npm run prebuilds` before that.
import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { type Problem, solveSync } from "sdvrp";
import { withRoads } from "./problems/changes.js";
import { GROCERY, generateDay } from "./problems/days.js";
import { FAMILIES, generate } from "./problems/families.js";
import { percentile } from "./support/percentile.js";
import { formatFigure, formatTable } from "./support/table.js";

const ITERATIONS = 20_000;
const ROUNDS = 31;
/** These are not counted, since WebAssembly is optimised while it first runs. */
const FIRST_ROUNDS = 8;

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

/** Answers each problem's name with its iterations a second. */
function serve(): void {
  const problems = new Map(Object.entries(PROBLEMS).map(([name, make]) => [name, make()]));
  process.on("message", (name: string) => {
    const { stats } = solveSync(problems.get(name) as Problem, { iterations: ITERATIONS });
    process.send?.((1000 * stats.iterations) / stats.elapsedMs);
  });
}

async function askRate(child: ChildProcess, name: string): Promise<number> {
  child.send(name);
  const [rate] = await once(child, "message");
  return rate;
}

/** The backends take short turns, so that a change in the machine's speed hits all alike. */
async function compare(): Promise<string> {
  const children = Object.values(BACKENDS).map((variables) =>
    fork(process.argv[1], ["serve"], { env: { ...process.env, ...variables } }),
  );
  const rows: string[][] = [];
  for (const name of Object.keys(PROBLEMS)) {
    const rounds: number[][] = [];
    while (rounds.length < FIRST_ROUNDS + ROUNDS) {
      const rates: number[] = [];
      for (const child of children) rates.push(await askRate(child, name));
      rounds.push(rates);
    }
    const median = (figure: (rates: number[]) => number): string =>
      formatFigure(percentile(rounds.slice(FIRST_ROUNDS).map(figure), 50), 0);
    const shares = [1, 2].map((backend) => median((rates) => (100 * rates[backend]) / rates[0]));
    rows.push([name, median((rates) => rates[0]), ...shares.map((share) => `${share} %`)]);
  }
  for (const child of children) child.disconnect();
  return formatTable(["Iterations a second", ...Object.keys(BACKENDS)], rows);
}

if (process.argv[2]) serve();
else console.log(await compare());
