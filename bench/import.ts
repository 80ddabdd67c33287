// How long `import "sdvrp"` and the first solve take, each time in a new process.
//   npx tsx bench/import.ts [--runs 40]
import { execFileSync } from "node:child_process";
import { parseArgs } from "node:util";
import { describeMs } from "./support/percentile.js";

const { values } = parseArgs({ options: { runs: { type: "string", default: "40" } } });

const PROGRAM = `
  const start = performance.now();
  const { solve } = await import("sdvrp");
  const imported = performance.now();
  await solve({ depot: { x: 0, y: 0 }, customers: [{ x: 1, y: 1, demand: 1 }], capacity: 1 });
  console.log(JSON.stringify({ importMs: imported - start, solveMs: performance.now() - imported }));
`;

const runs: { importMs: number; solveMs: number }[] = Array.from(
  { length: Number(values.runs) },
  () =>
    JSON.parse(
      execFileSync(process.execPath, ["--input-type=module", "--eval", PROGRAM], {
        cwd: new URL("..", import.meta.url),
        encoding: "utf8",
      }),
    ),
);
console.log(`import "sdvrp": ${describeMs(runs.map((run) => run.importMs))}`);
console.log(`First solve, which loads the binary: ${describeMs(runs.map((run) => run.solveMs))}`);
