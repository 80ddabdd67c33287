import { type SpawnSyncOptions, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** Runs a program in the checkout, and ends this script if it fails. */
export function run(program: string, args: string[], options: SpawnSyncOptions = {}): void {
  const { status, error } = spawnSync(program, args, { cwd: ROOT, stdio: "inherit", ...options });
  if (status === 0) return;
  console.error(`Failed: ${program} ${args.join(" ")}${error ? `\n${error.message}` : ""}`);
  process.exit(status ?? 1);
}

/** Runs a command of an installed package, with no shell, so that Windows needs no quoting. */
export function runPackage(
  name: string,
  args: string[],
  { command = name, ...options }: SpawnSyncOptions & { command?: string } = {},
): void {
  const folder = join(ROOT, "node_modules", name);
  const { bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const script: string = typeof bin === "string" ? bin : bin[command];
  run(process.execPath, [join(folder, script), ...args], options);
}
