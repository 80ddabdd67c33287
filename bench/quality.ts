// The gap to the best-known costs, by budget, beside other solvers. See `npm run bench -- --help`.
import { readInstances } from "./problems/instances.js";
import { publish } from "./quality/publish.js";
import { loadResults, mergeResults } from "./quality/results.js";
import { runInstances } from "./quality/run.js";
import { FLAGS_HELP, readSettings } from "./quality/settings.js";
import { runCommand } from "./support/command.js";

const HELP = `Measures the gap to the best-known costs of public instances, and checks every plan.

Usage: npm run bench -- [flags]

  --suite NAME        split: the paper's 82 instances (default)
                      cvrp: ten X instances, with split "none"
                      large: Leuven1 and Flanders2, against their best unsplit costs
                      tsp: pr1002 and pr2392, each one long route
${FLAGS_HELP}`;

await runCommand(async () => {
  const defaults = { suite: "split", budgets: "10ms,100ms,1s" };
  const settings = readSettings(process.argv.slice(2), defaults);
  if (settings.help) return console.log(HELP);
  const { data, suite, filter, load, names } = settings;
  if (names.length > 0) throw new Error(`expected a flag, got "${names[0]}"`);
  if (load.length > 0) return publish(mergeResults(load.map(loadResults)), settings);
  publish(await runInstances(settings, await readInstances(data, suite, filter)), settings);
});
