// The gap to the best-known costs, by budget, beside other solvers. See `npm run bench -- --help`.
import { writeFileSync } from "node:fs";
import { type Instance, readInstances } from "./problems/instances.js";
import { runPeer } from "./quality/peer.js";
import { drawPlot } from "./quality/plot.js";
import { referenceRuns } from "./quality/references.js";
import { formatReport } from "./quality/report.js";
import {
  describeInstance,
  describeMachine,
  loadResults,
  mergeResults,
  planIfRecord,
  type Results,
  type Run,
  saveResults,
} from "./quality/results.js";
import { groupBy } from "./quality/series.js";
import { HELP, readSettings, type Settings } from "./quality/settings.js";
import { runCommand, showStatus } from "./support/command.js";
import { measure, warmUp } from "./support/measure.js";

await runCommand(async () => {
  const settings = readSettings(process.argv.slice(2));
  if (settings.help) return console.log(HELP);
  const { load, filter, suite, save, plot } = settings;
  const results = load.length > 0 ? mergeResults(load.map(loadResults)) : await runSuite(settings);
  const runs = results.runs.filter(({ instance }) => new RegExp(filter).test(instance));
  if (save) saveResults(save, { ...results, runs });

  console.log(`Measured on: ${results.machines.join("; ")}\n`);
  const suites = groupBy(runs, (run) => run.suite);
  for (const ofSuite of suites.values()) console.log(formatReport(ofSuite, settings.perInstance));
  if (!plot) return;
  const plotted = suites.get(suite);
  if (!plotted) throw new Error(`there are no runs of suite ${suite} to plot`);
  writeFileSync(plot, drawPlot(plotted));
});

/** Instance by instance, so that a change in the machine's speed hits both solvers alike. */
async function runSuite(settings: Settings): Promise<Results> {
  const { suite, seeds, peer, save } = settings;
  const instances = await readInstances(settings.data, suite, settings.filter);
  const times = settings.budgets.filter(({ timeLimitMs }) => timeLimitMs);
  const results: Results = { machines: [describeMachine()], runs: [] };
  if (settings.ours) warmUp(instances[0]);
  for (const [index, instance] of instances.entries()) {
    // Saved as it goes: a bad path shows at once, and an interruption loses little.
    if (save) saveResults(save, results);
    showStatus(`${instance.name} (${index + 1} of ${instances.length})`);
    for (const seed of seeds) {
      results.runs.push(...runOurs(settings, instance, seed));
      if (peer) results.runs.push(...runPeer(peer, instance, times, seed));
    }
    results.runs.push(...referenceRuns(suite, instance));
  }
  showStatus("");
  return results;
}

function runOurs({ suite, budgets, ours }: Settings, instance: Instance, seed: number): Run[] {
  if (!ours) return [];
  return budgets.map((budget) => {
    const { timeLimitMs, iterations } = budget;
    const options = { ...ours.options, timeLimitMs, iterations, seed };
    const { plan, ...figures } = measure(instance, options);
    return {
      ...describeInstance(suite, instance),
      source: "ours",
      solver: ours.label,
      budget,
      seed,
      ...figures,
      iterations: plan.stats.iterations,
      plan: planIfRecord(instance, plan),
    };
  });
}
