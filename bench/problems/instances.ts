// The public instances, read from the folder that the caller names.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import type { Problem } from "sdvrp";
import { readProblem } from "sdvrp/io";

export const SUITES = ["split", "cvrp", "large"] as const;
export type Suite = (typeof SUITES)[number];

export type Row = Record<string, string>;

export interface Instance {
  name: string;
  set: string;
  problem: Problem;
  /** Costs are published in units of this many of the file's. */
  scale: number;
  bestKnown: number;
  /** The instance's row in reference.csv. */
  reference: Row;
}

export function readRows(path: string | URL): Row[] {
  return parse(readFileSync(path), { columns: true, comment: "#" });
}

/** In percent. `cost` is in the published units. */
export function gapOf(cost: number, bestKnown: number): number {
  return 100 * (cost / bestKnown - 1);
}

/** The instances of a suite whose names match `filter`, a regular expression. */
export async function readInstances(
  data: string | undefined,
  suite: Suite,
  filter = "",
): Promise<Instance[]> {
  if (!data) throw new Error("name the folder of public data with --data or SDVRP_DATA");
  const folder = join(data, suite === "split" ? "sdvrp" : "cvrp");
  const table = join(folder, "reference.csv");
  if (!existsSync(table)) throw new Error(`${table} is missing: is ${data} the data folder?`);
  const rows = suite === "large" ? largeRows(folder) : readRows(table);
  const chosen = rows.filter(({ name }) => new RegExp(filter).test(name));
  if (chosen.length === 0) throw new Error(`no instance of suite ${suite} matches ${filter}`);
  return Promise.all(
    chosen.map(async (row) => ({
      name: row.name,
      set: suite === "split" ? row.file.split("/")[0] : suite === "cvrp" ? "X" : row.name,
      problem: await readProblem(join(folder, row.file ?? `${row.name}.vrp`)),
      scale: Number(row.scale ?? 1),
      bestKnown: Number(row.best_known),
      reference: row,
    })),
  );
}

/** These have no row in reference.csv, but their solution files state the best-known cost. */
function largeRows(folder: string): Row[] {
  return ["Leuven1", "Flanders2"].map((name) => {
    const path = join(folder, `${name}.sol`);
    const cost = /^Cost\s+(\d+)/m.exec(readFileSync(path, "utf8"));
    if (!cost) throw new Error(`${path} states no cost`);
    return { name, best_known: cost[1] };
  });
}
