// Writes generated problems as a data folder for `npm run bench`. No best cost is known for them,
// so gaps are measured from a fixed search of 500,000 iterations, and may be negative.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { solveSync } from "sdvrp";
import { FAMILIES, generate } from "./problems/families.js";
import { runCommand } from "./support/command.js";

const SIZES = [60, 180];
const YARDSTICK = { iterations: 500_000, seed: 0 };
/** Gives a peer coordinates as large as those of the public instances. It may not end on larger. */
const SCALE = 10;

await runCommand(async () => {
  const [folder] = process.argv.slice(2);
  if (!folder) throw new Error("usage: npx tsx bench/generate.ts FOLDER");
  const rows = ["name,file,scale,best_known"];
  for (const [set, family] of Object.entries(FAMILIES)) {
    mkdirSync(join(folder, "sdvrp", set), { recursive: true });
    for (const size of SIZES) {
      const problem = generate(family, size, size);
      const file = `${set}/${size}.json`;
      writeFileSync(join(folder, "sdvrp", file), JSON.stringify(problem));
      rows.push(`${set}-${size},${file},${SCALE},${solveSync(problem, YARDSTICK).cost / SCALE}`);
    }
  }
  writeFileSync(join(folder, "sdvrp", "reference.csv"), `${rows.join("\n")}\n`);
});
