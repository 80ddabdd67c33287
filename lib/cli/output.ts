import { randomUUID } from "node:crypto";
import { constants, type Stats } from "node:fs";
import { access, chmod, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { describeSystemError } from "../io/errors.js";
import { usageError } from "./flags.js";

export const STDOUT = "-";

export class OutputError extends Error {}

/** Finds out now, before any long work, whether `path` can be written. It changes nothing. */
export async function checkOutput(
  path: string,
  inputs: readonly (string | undefined)[],
  flag = "--output",
): Promise<void> {
  if (path === STDOUT) return;
  const existing = await statIfAny(path);
  for (const input of inputs) {
    const other = input === undefined ? undefined : await statIfAny(input);
    if (existing?.isFile() && other?.ino === existing.ino && other.dev === existing.dev) {
      throw usageError(`${flag} ${path} would overwrite the input`);
    }
  }
  await writing(path, async () => {
    if (existing?.isDirectory() || /(^|[/\\])$/.test(path)) throw new Error("it is a directory");
    if (existing) await access(path, constants.W_OK);
    if (existing && !existing.isFile()) return;
    const probe = beside(existing ? await realpath(path) : path);
    await writeFile(probe, "", { flag: "wx" });
    await rm(probe);
  });
}

/** Each file is written beside its place, and all are moved in only when all are whole. */
export async function writeOutputs(
  outputs: readonly { path: string; text: string | Uint8Array }[],
): Promise<void> {
  const staged: { path: string; draft: string; target: string }[] = [];
  try {
    for (const { path, text } of outputs) {
      if (path === STDOUT) {
        process.stdout.write(text);
        continue;
      }
      await writing(path, async () => {
        const existing = await statIfAny(path);
        // A pipe or a device is there to be written to, not replaced.
        if (existing && !existing.isFile()) return writeFile(path, text);
        const target = existing ? await realpath(path) : path;
        const draft = beside(target);
        staged.push({ path, draft, target });
        await writeFile(draft, text, { flag: "wx", mode: existing?.mode });
        if (existing) await chmod(draft, existing.mode);
      });
    }
    for (const { path, draft, target } of staged) await writing(path, () => rename(draft, target));
  } finally {
    await Promise.all(staged.map(({ draft }) => rm(draft, { force: true })));
  }
}

function statIfAny(path: string): Promise<Stats | undefined> {
  return stat(path).catch(() => undefined);
}

function beside(path: string): string {
  return join(dirname(path), `.sdvrp-${randomUUID()}.tmp`);
}

async function writing(path: string, action: () => Promise<void>): Promise<void> {
  try {
    await action();
  } catch (cause) {
    throw new OutputError(`cannot write ${path}: ${describeSystemError(cause)}`, { cause });
  }
}
