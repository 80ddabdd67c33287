// How the time and memory to read a table of orders grow with its rows.
// Each reading runs in a fresh process, as the command's does, and so has its own peak memory.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readOrders } from "sdvrp/io";
import writeExcelFile from "write-excel-file/node";
import { seededRandom } from "../test/support/problems.js";
import { percentile } from "./support/percentile.js";
import { formatFigure, formatTable, formatTime } from "./support/table.js";

type Row = (string | number)[];

const SIZES = [10_000, 100_000];
const RUNS = 3;
const TITLES = [
  "Order no",
  "Customer",
  "Address",
  "Phone",
  "Lat",
  "Lon",
  "Pallets",
  "Slot",
  "Unloading (min)",
];

function generateRows(count: number): Row[] {
  const random = seededRandom(count);
  const whole = (least: number, most: number): number =>
    least + Math.floor(random() * (most - least + 1));
  const orders = Array.from({ length: count }, (_, index): Row => {
    const opens = whole(6, 15);
    return [
      `A-${index}`,
      `Shop ${whole(1, count)}`,
      `${whole(1, 999)} Hill Road, Town ${whole(1, 99)}`,
      `0100 ${whole(100_000, 999_999)}`,
      whole(48e6, 49e6) / 1e6,
      whole(11e6, 12e6) / 1e6,
      whole(1, 30),
      `${opens}:${whole(0, 5)}0-${opens + 2}:00`,
      whole(5, 20),
    ];
  });
  return [TITLES, ["", "Depot", "", "", 48.5, 11.5, "", "", ""], ...orders];
}

function formatCsv(rows: readonly Row[]): string {
  const quote = (cell: Row[number]): string => (`${cell}`.includes(",") ? `"${cell}"` : `${cell}`);
  return rows.map((cells) => `${cells.map(quote).join(",")}\n`).join("");
}

/** Milliseconds on the clock and of the processor, and megabytes added. */
async function measure(path: string, size: number): Promise<number[]> {
  const before = process.resourceUsage();
  const start = performance.now();
  const { problem } = await readOrders(path, { capacity: 33, speed: "40km/h" });
  const elapsed = performance.now() - start;
  const after = process.resourceUsage();
  const read = problem.customers.filter(({ timeWindows }) => timeWindows).length;
  if (read !== size) throw new Error(`${path} gave ${read} orders with hours, not ${size}`);
  return [
    elapsed,
    (after.userCPUTime - before.userCPUTime) / 1000,
    (after.maxRSS - before.maxRSS) / 1024,
  ];
}

function measureApart(path: string, size: number): number[] {
  const args = [...process.execArgv, process.argv[1], path, `${size}`];
  const runs: number[][] = Array.from({ length: RUNS }, () =>
    JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" })),
  );
  return runs[0].map((_, figure) =>
    percentile(
      runs.map((run) => run[figure]),
      50,
    ),
  );
}

async function compare(folder: string): Promise<void> {
  const lines: string[][] = [];
  for (const size of SIZES) {
    const rows = generateRows(size);
    const files = { csv: formatCsv(rows), xlsx: await writeExcelFile(rows).toBuffer() };
    for (const [format, content] of Object.entries(files)) {
      const path = join(folder, `${size}.${format}`);
      writeFileSync(path, content);
      const [elapsed, processor, megabytes] = measureApart(path, size);
      lines.push([
        format,
        `${size}`,
        formatTime(elapsed),
        formatTime(processor),
        formatFigure(megabytes, 0),
      ]);
    }
  }
  console.log(formatTable(["Format", "Rows", "Time", "CPU time", "MB added"], lines.sort()));
}

if (process.argv[2]) {
  console.log(JSON.stringify(await measure(process.argv[2], Number(process.argv[3]))));
} else {
  const folder = mkdtempSync(join(tmpdir(), "sdvrp-bench-"));
  await compare(folder).finally(() => rmSync(folder, { recursive: true }));
}
