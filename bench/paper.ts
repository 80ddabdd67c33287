// Redoes Tables 2 to 9 of Torkzaban, Gholami, Baras and Golden (2024) with engine "rtr".
import { parseArgs } from "node:util";
import { gapOf, type Instance, type Row, readInstances, readRows } from "./problems/instances.js";
import { runCommand, showStatus } from "./support/command.js";
import { measure, warmUp } from "./support/measure.js";
import { formatFigure, formatTable, mean } from "./support/table.js";

const HELP = `Redoes the paper's Tables 2 to 9 with engine "rtr", beside the printed values.

Usage: npm run bench:paper -- [flags]

  --data FOLDER   The public data. Default: SDVRP_DATA
  --filter REGEX  Only the instances whose names match
  --seed N        Default: 1
`;

const SETS = ["SET-1", "SET-2", "SET-3", "SET-4"];

/** What one splitting rule gave on one instance. */
interface Outcome {
  pieces: number;
  routes: number;
  cost: number;
  gap: number;
  seconds: number;
}

type Rule = "none" | "coins" | "aasa";

interface Entry extends Record<Rule, Outcome> {
  instance: Instance;
  /** The instance's columns of reference.csv and of paper.csv. */
  printed: Row;
}

/** Ours, a published figure, or ours with the paper's after it in brackets. */
interface Column {
  title: string;
  value(entry: Entry): number;
  printed?: string;
  decimals?: number;
  hasNoMean?: boolean;
}

const SIZE_COLUMNS: Column[] = [
  measured("Coins pieces", "coins", "pieces", "paper_coins_pieces"),
  measured("AASA pieces", "aasa", "pieces", "paper_aasa_pieces"),
  measured("Coins routes", "coins", "routes", "coins_routes"),
  measured("AASA routes", "aasa", "routes", "aasa_routes"),
];

const COST_COLUMNS: Column[] = [
  { ...quoted("Best known", "best_known"), hasNoMean: true },
  { ...measured("AASA cost", "aasa", "cost", "aasa_cost"), hasNoMean: true },
];

const GAP_COLUMNS: Column[] = [
  measured("None gap", "none", "gap", "paper_nosplit_gap"),
  measured("None s", "none", "seconds"),
  measured("Coins gap", "coins", "gap", "paper_coins_gap"),
  measured("Coins s", "coins", "seconds", "coins_seconds"),
  measured("AASA gap", "aasa", "gap", "paper_aasa_gap"),
  measured("AASA s", "aasa", "seconds", "paper_aasa_seconds"),
  {
    title: "VRPH gap",
    value: ({ printed, instance }) => gapOf(Number(printed.vrph_cost), instance.bestKnown),
  },
  quoted("VRPH s", "vrph_seconds"),
];

const ILS_MIP_COLUMNS: Column[] = [
  quoted("ILS-MIP gap", "ils_mip_gap"),
  quoted("ILS-MIP s", "ils_mip_seconds"),
];

await runCommand(async () => {
  const { values } = parseArgs({
    options: {
      help: { type: "boolean" },
      data: { type: "string" },
      filter: { type: "string" },
      seed: { type: "string", default: "1" },
    },
  });
  if (values.help) return console.log(HELP);
  const data = values.data ?? process.env.SDVRP_DATA;
  const instances = await readInstances(data, "split", values.filter);
  // The paper's gaps are to the best-known costs that it prints.
  for (const instance of instances) instance.bestKnown = Number(instance.reference.best_known);
  printTables(runInstances(instances, Number(values.seed)));
});

function measured(title: string, rule: Rule, figure: keyof Outcome, printed?: string): Column {
  const decimals = figure === "pieces" || figure === "routes" ? 0 : 2;
  return { title, value: (entry) => entry[rule][figure], printed, decimals };
}

function quoted(title: string, column: string): Column {
  return { title, value: (entry) => Number(entry.printed[column]) };
}

function runInstances(instances: Instance[], seed: number): Entry[] {
  const printedRows = readRows(new URL("support/paper.csv", import.meta.url));
  warmUp();
  const entries = instances.map((instance, index) => {
    showStatus(`${instance.name} (${index + 1} of ${instances.length})`);
    const [none, coins, aasa] = (["none", "coins-20", "aasa"] as const).map((split) => {
      const { plan, cost, cpuMs } = measure(instance, { engine: "rtr", split, seed });
      const [pieces, routes] = [plan.stats.pieces, plan.routes.length];
      return { pieces, routes, cost, gap: gapOf(cost, instance.bestKnown), seconds: cpuMs / 1000 };
    });
    const row = printedRows.find(({ name }) => name === instance.name);
    return { instance, printed: { ...instance.reference, ...row }, none, coins, aasa };
  });
  showStatus("");
  return entries;
}

function printTables(entries: Entry[]): void {
  console.log(`The paper's figures are in brackets; "coins" is its VRPHAS. Gaps are in percent.
Our times are CPU seconds, and the paper's are from its own hardware. VRPH's figures, on our AASA
pieces, are quoted from the data folder, and ILS-MIP's from the paper.\n`);
  const ofSet = (set: string): Entry[] => entries.filter(({ instance }) => instance.set === set);
  for (const [index, set] of SETS.entries()) {
    printTable(`Table ${2 + index}: pieces and routes on ${set}`, ofSet(set), SIZE_COLUMNS);
  }
  for (const [index, set] of SETS.entries()) {
    const columns = [...COST_COLUMNS, ...GAP_COLUMNS, ...(index === 0 ? ILS_MIP_COLUMNS : [])];
    printTable(`Table ${6 + index}: gap and time on ${set}`, ofSet(set), columns);
  }
  const columns = [...SIZE_COLUMNS, ...GAP_COLUMNS];
  const means = [...SETS.map((set) => [set, ofSet(set)] as const), ["All", entries] as const]
    .filter(([, group]) => group.length > 0)
    .map(([name, group]) => formatRow(name, group, columns));
  console.log(`## Means\n\n${formatTable(["Set", ...columns.map(({ title }) => title)], means)}`);
}

function printTable(title: string, entries: Entry[], columns: Column[]): void {
  if (entries.length === 0) return;
  const rows = entries.map((entry) => formatRow(entry.instance.name, [entry], columns));
  if (entries.length > 1) rows.push(formatRow("Mean", entries, columns));
  const header = ["Instance", ...columns.map((column) => column.title)];
  console.log(`## ${title}\n\n${formatTable(header, rows)}\n`);
}

/** The figures of one entry, or the means of several. */
function formatRow(name: string, entries: Entry[], columns: Column[]): string[] {
  const cells = columns.map(({ value, printed, decimals, hasNoMean }) => {
    if (hasNoMean && entries.length > 1) return "";
    const ours = formatFigure(mean(entries.map(value)), decimals);
    if (!printed) return ours;
    const theirs = mean(entries.map((entry) => Number(entry.printed[printed])));
    return `${ours} (${formatFigure(theirs, decimals)})`;
  });
  return [name, ...cells];
}
