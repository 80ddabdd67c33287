// Examines a range of seeds, in a process of its own so that a crash or a hang ends only this.
import { writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import * as library from "sdvrp";
import { attemptWith, examine } from "../../test/support/properties.js";
import { CASES, type Case } from "../../test/support/random/cases.js";
import { type Assignment, CURRENT_FILE, REPORT_CHANNEL, type Report, sortOf } from "./protocol.js";
import { shrink } from "./shrink.js";

const SAVED_OF_A_SORT = 2;

const { kinds, from, to, folder }: Assignment = JSON.parse(process.argv[2]);
const seen = new Map<string, number>();

function report(news: Report): void {
  writeSync(REPORT_CHANNEL, `${JSON.stringify(news)}\n`);
}

/** The case is on disk before it runs, in case this process does not outlive it. */
function run(given: Case, seed: number): Pick<Report, "hasPlan" | "fault"> {
  writeFileSync(join(folder, CURRENT_FILE), JSON.stringify(given));
  report({ seed });
  try {
    return { hasPlan: examine(library, given) };
  } catch (error) {
    return { fault: (error as Error).message.split("\n")[0] };
  }
}

function saveSmaller(given: Case, fault: string, name: string, seed: number): string | undefined {
  const sort = sortOf(fault);
  seen.set(sort, (seen.get(sort) ?? 0) + 1);
  if (Number(seen.get(sort)) > SAVED_OF_A_SORT) return undefined;
  const isSlow = name.startsWith("large");
  const small = isSlow
    ? given
    : shrink(given, (one) => sortOf(run(one, seed).fault ?? "") === sort);
  const file = join(folder, `${name}.json`);
  writeFileSync(file, JSON.stringify({ fault: run(small, seed).fault, ...small }));
  return file;
}

for (let seed = from; seed <= to; seed++) {
  const kind = kinds[seed % kinds.length];
  const attempt = attemptWith(library);
  const given = CASES[kind](seed, (problem, options) => {
    writeFileSync(join(folder, CURRENT_FILE), JSON.stringify({ problem, options }));
    return attempt(problem, options);
  });
  const { hasPlan, fault } = run(given, seed);
  const file = fault && saveSmaller(given, fault, `${kind}-${seed}`, seed);
  report({ seed, isDone: true, hasPlan, fault, file });
}
