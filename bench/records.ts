// Keeps the plans that are cheaper than the best published costs of the 82 instances.
//   npx tsx bench/records.ts [FILE]...
// Each file is from `npm run bench -- --save`. It needs SDVRP_DATA, and prints all the records.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import type { PlanLike } from "sdvrp";
import { readInstances } from "./problems/instances.js";
import { loadResults } from "./quality/results.js";
import { runCommand } from "./support/command.js";
import { checkPlan } from "./support/measure.js";
import { formatFigure, formatTable } from "./support/table.js";

const FOLDER = new URL("records/", import.meta.url);

/** Plan JSON, with a route on each line. */
function formatRecord({ cost, distance, routes }: PlanLike): string {
  const lines = routes.map((route) => JSON.stringify(route)).join(",\n");
  return `{"cost":${cost},"distance":${distance},"routes":[\n${lines}\n]}\n`;
}

await runCommand(async () => {
  const runs = process.argv.slice(2).flatMap((file) => loadResults(file).runs);
  const rows: string[][] = [];
  mkdirSync(FOLDER, { recursive: true });
  for (const instance of await readInstances(process.env.SDVRP_DATA, "split")) {
    const { name, bestKnown, scale } = instance;
    const file = new URL(`${name}.json`, FOLDER);
    const plans: PlanLike[] = [
      ...(existsSync(file) ? [JSON.parse(readFileSync(file, "utf8"))] : []),
      ...runs.flatMap((run) => (run.source === "ours" && run.instance === name && run.plan) || []),
    ];
    const [best] = plans.sort((one, other) => Number(one.cost) - Number(other.cost));
    if (!best) continue;
    checkPlan(instance, best);
    writeFileSync(file, formatRecord(best));
    rows.push([name, formatFigure(bestKnown), formatFigure(Number(best.cost) / scale)]);
  }
  console.log(formatTable(["Instance", "Best published", "Ours"], rows));
});
