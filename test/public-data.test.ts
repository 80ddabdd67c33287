// Published figures that the library must reproduce. They need the folder that SDVRP_DATA names.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { solveSync, splitDemands } from "../lib/index.js";
import { readProblem } from "../lib/io/index.js";
import { checkPlan } from "./support/check.js";

const data = process.env.SDVRP_DATA;

describe.skipIf(!data)("public data", () => {
  async function expectPieceCounts(names, split, column, instances) {
    const rows = parse(readFileSync(join(data, "sdvrp/reference.csv")), { columns: true });
    const chosen = rows.filter(({ name }) => names.test(name));
    expect(chosen).toHaveLength(instances);
    for (const row of chosen) {
      const problem = await readProblem(join(data, "sdvrp", row.file));
      expect(splitDemands(problem, split).length, row.name).toBe(Number(row[column]));
    }
  }

  test("AASA gives the paper's piece counts on SET-1", () =>
    expectPieceCounts(/^SD/, "aasa", "paper_aasa_pieces", 21));

  test("coins-20 gives the paper's piece counts on SET-1, p03, p04, p05 and p11", () =>
    expectPieceCounts(/^(SD|p0[345]|p11)/, "coins-20", "paper_coins_pieces", 45));

  test("each plan in bench/records is valid, and cheaper than the best published", async () => {
    const folder = new URL("../bench/records/", import.meta.url);
    const rows = parse(readFileSync(join(data, "sdvrp/reference.csv")), { columns: true });
    const files = readdirSync(folder);
    expect(files.length).toBeGreaterThan(0);
    for (const file of files) {
      const row = rows.find(({ name }) => `${name}.json` === file);
      const plan = JSON.parse(readFileSync(new URL(file, folder), "utf8"));
      checkPlan(await readProblem(join(data, "sdvrp", row.file)), plan);
      expect(plan.cost / row.scale, file).toBeLessThan(row.best_exact - 0.01);
    }
  });

  test("CMT6 reaches 555.43 within its length limit", async () => {
    const read = await readProblem(join(data, "formats/CMT6.vrp"));
    const problem = { ...read, distance: "euclidean" };
    expect(problem.maxRouteLength).toBe(200);
    const plan = solveSync(problem, { iterations: 200_000 });
    checkPlan(problem, plan);
    expect(plan.cost).toBeLessThan(555.435);
  });
});
