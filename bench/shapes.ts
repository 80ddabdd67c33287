// How good the plans stay on problems that look nothing like the public ones.
import { parseArgs } from "node:util";
import { DEGENERATE_TRIALS } from "./shapes/degenerate.js";
import { FEASIBILITY_TRIALS } from "./shapes/feasibility.js";
import { SPLIT_TRIALS } from "./shapes/splits.js";
import { TIMED_TRIALS } from "./shapes/timed.js";
import type { Conditions, Trial } from "./shapes/trial.js";
import { TWIN_TRIALS } from "./shapes/twins.js";
import { loadBuilds } from "./support/builds.js";
import { runCommand, wholeNumber } from "./support/command.js";
import { formatFigure, formatSpread, mean } from "./support/table.js";

const HELP = `Measures awkward shapes of problem against their ordinary twins, or a known optimum.
Each figure is a mean over seeds with its standard error. "!" marks one above its target.

Usage: npx tsx bench/shapes.ts [REGEX] [flags]

  REGEX           Only the shapes whose names match
  --customers N   Default: 150
  --iterations N  Default: 15000
  --seeds N       Each draws another problem. Default: 4
  --timed         Also the shapes that are measured by the clock, at 20 s a seed
  --data FOLDER   The public data, for the two tours. Default: SDVRP_DATA
  --build FOLDER  Also run the build of this package that is there. It may be repeated
`;

const COUNTED_TRIALS = [
  ...TWIN_TRIALS,
  ...DEGENERATE_TRIALS,
  ...SPLIT_TRIALS,
  ...FEASIBILITY_TRIALS,
];

await runCommand(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      help: { type: "boolean" },
      customers: { type: "string", default: "150" },
      iterations: { type: "string", default: "15000" },
      seeds: { type: "string", default: "4" },
      timed: { type: "boolean" },
      data: { type: "string" },
      build: { type: "string", multiple: true, default: [] },
    },
  });
  if (values.help) return console.log(HELP);
  const filter = new RegExp(positionals.join("|"));
  const offered = [...COUNTED_TRIALS, ...(values.timed ? TIMED_TRIALS : [])];
  const trials = offered.filter(({ name }) => filter.test(name));
  if (trials.length === 0) throw new Error(`no shape matches ${filter}; some need --timed`);
  const builds = await loadBuilds("sdvrp", values.build);
  const conditions = {
    customers: wholeNumber("--customers", values.customers),
    iterations: wholeNumber("--iterations", values.iterations),
    data: values.data ?? process.env.SDVRP_DATA,
  };
  const seeds = wholeNumber("--seeds", values.seeds);
  const width = Math.max(...trials.map(({ name }) => name.length));
  const printRow = (name: string, cells: string[], target: string): void =>
    console.log(
      `${name.padEnd(width)} ${cells.map((cell) => cell.padStart(18)).join("")} ${target}`,
    );
  printRow(
    "Shape",
    builds.map(({ label }) => `${label}  `),
    "Target",
  );
  for (const trial of trials) {
    const cells: string[] = [];
    for (const { library } of builds)
      cells.push(await runTrial(trial, { ...conditions, library }, seeds));
    printRow(trial.name, cells, `${formatFigure(trial.target)} ${trial.unit}`);
  }
});

async function runTrial(
  trial: Trial,
  conditions: Omit<Conditions, "seed">,
  seeds: number,
): Promise<string> {
  const figures: number[] = [];
  for (let seed = 1; seed <= seeds; seed++)
    figures.push(await trial.measure({ ...conditions, seed }));
  return `${formatSpread(figures)} ${mean(figures) > trial.target ? "!" : " "}`;
}
