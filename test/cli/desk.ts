import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { scratch } from "../io/files.js";

export const MAIN = resolve("dist/cli/main.js");

/** A folder with these files, and a way to run a command line in it. */
export function openDesk(files) {
  const at = scratch(files);
  const sdvrp = (line, input = "") =>
    spawnSync(process.execPath, [MAIN, ...line.split(" ").filter(Boolean)], {
      cwd: at(),
      input,
      encoding: "utf8",
    });
  return { at, sdvrp, read: (name) => readFileSync(at(name), "utf8") };
}
