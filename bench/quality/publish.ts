// What a run of the quality benchmarks leaves behind: its tables, saved runs and plot.

import { writeFileSync } from "node:fs";
import { groupBy } from "../support/groups.js";
import { drawPlot } from "./plot.js";
import { formatReport } from "./report.js";
import { type Results, saveResults } from "./results.js";
import type { Settings } from "./settings.js";

export function publish(results: Results, settings: Settings): void {
  const { filter, suite, save, plot } = settings;
  const runs = results.runs.filter(({ instance }) => new RegExp(filter).test(instance));
  if (save) saveResults(save, { ...results, runs });

  console.log(`Measured on: ${results.machines.join("; ")}\n`);
  const suites = groupBy(runs, (run) => run.suite);
  for (const ofSuite of suites.values()) console.log(formatReport(ofSuite, settings.perInstance));
  if (!plot) return;
  const plotted = suites.get(suite);
  if (!plotted) throw new Error(`there are no runs of suite ${suite} to plot`);
  writeFileSync(plot, drawPlot(plotted));
}
