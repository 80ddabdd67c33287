// The results of one suite, as Markdown.

import { gapOf } from "../problems/instances.js";
import { groupBy } from "../support/groups.js";
import { formatFigure, formatTable, formatTime, mean } from "../support/table.js";
import { formatBuilds } from "./builds.js";
import { type Run, rateOf } from "./results.js";
import { gapsByInstance, gatherSeries, meanGap, type Series } from "./series.js";

const FURTHEST_SHOWN = 5;

export function formatReport(runs: Run[], perInstance: boolean): string {
  const series = gatherSeries(runs);
  const sections = [
    `## Suite ${runs[0].suite}: gap to the best-known cost, in percent`,
    formatSummary(series, [...groupBy(runs, (run) => run.set).keys()]),
    ...series.flatMap(formatLateness),
    ...(perInstance ? [formatInstances(series, runs)] : []),
    ...formatBuilds(series),
    ...formatFurthestBehind(series),
    ...formatRecords(runs),
  ];
  return `${sections.join("\n\n")}\n`;
}

function formatSummary(series: Series[], sets: string[]): string {
  const rows = series.map(({ source, solver, budget, runs }) => {
    const meanOf = (field: "elapsedMs" | "cpuMs" | "iterations"): number =>
      mean(runs.map((run) => Number(run[field])));
    return [
      solver,
      budget.label,
      ...sets.map((set) => formatFigure(meanGap(runs.filter((run) => run.set === set)))),
      formatFigure(meanGap(runs), 3),
      `${gapsByInstance(runs).size}`,
      `${new Set(runs.map((run) => run.seed)).size}`,
      formatTime(meanOf("elapsedMs")),
      source === "ours" ? formatTime(meanOf("cpuMs")) : "",
      formatFigure(meanOf("iterations"), 0),
      formatFigure(mean(runs.map(rateOf)), 0),
    ];
  });
  const header = ["Solver", "Budget", ...sets, "Mean", "Instances", "Seeds", "Time", "CPU"];
  return formatTable([...header, "Iterations", "A second"], rows, 2);
}

function formatLateness({ solver, budget, runs }: Series): string[] {
  const late = runs.filter((run) => run.isLate).length;
  if (late === 0) return [];
  return [`${solver} had no plan after ${budget.label} in ${late} of its runs; its first counts.`];
}

function formatInstances(series: Series[], runs: Run[]): string {
  const columns = series.map((one) => gapsByInstance(one.runs));
  const rows = [...groupBy(runs, (run) => run.instance)].map(([name, [{ bestKnown }]]) => [
    name,
    formatFigure(bestKnown),
    ...columns.map((gaps) => formatFigure(gaps.get(name) ?? Number.NaN)),
  ]);
  const titles = series.map(({ solver, budget }) => `${solver}, ${budget.label}`);
  return formatTable(["Instance", "Best known", ...titles], rows);
}

/** Against a peer that was run, or failing that the reference, wherever a time limit is shared. */
function formatFurthestBehind(series: Series[]): string[] {
  const rows = series.flatMap((ours) => {
    const { source, budget } = ours;
    if (source !== "ours" || budget.timeLimitMs === undefined) return [];
    const peer = series.find((one) => one.source !== "ours" && one.budget.label === budget.label);
    if (!peer) return [];
    const peerGaps = gapsByInstance(peer.runs);
    const behind = [...gapsByInstance(ours.runs)]
      .map(([name, gap]) => ({ name, lag: gapOf(100 + gap, 100 + Number(peerGaps.get(name))) }))
      .filter(({ lag }) => lag >= 0.005)
      .sort((a, b) => b.lag - a.lag);
    const furthest = behind
      .slice(0, FURTHEST_SHOWN)
      .map(({ name, lag }) => `${name} ${formatFigure(lag)}`);
    return [[ours.solver, peer.solver, budget.label, furthest.join(", "), `${behind.length}`]];
  });
  if (rows.length === 0) return [];
  const header = ["Solver", "Peer", "Budget", "Furthest behind, % of its cost", "Behind on"];
  return [formatTable(header, rows, 4)];
}

function formatRecords(runs: Run[]): string[] {
  const records = runs.filter((run) => run.plan).sort((a, b) => a.cost - b.cost);
  const rows = [...groupBy(records, (run) => `${run.instance} ${run.source}`).values()].map(
    ([{ instance, solver, budget, seed, cost, bestKnown }]) => [
      instance,
      solver,
      budget.label,
      `${seed}`,
      formatFigure(cost),
      formatFigure(bestKnown),
      formatFigure(gapOf(cost, bestKnown), 3),
    ],
  );
  if (rows.length === 0) return ["No cost is below the best known."];
  const header = ["Instance", "Solver", "Budget", "Seed", "Cost", "Best known", "Gap"];
  return ["Checked plans below the best-known cost:", formatTable(header, rows, 3)];
}
