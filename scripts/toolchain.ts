import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";

/** Not build/, which node-gyp empties. */
export const CMAKE_FOLDER = "build-cmake";

export const JOBS = String(Number(process.env.JOBS) || availableParallelism());

export function isInstalled(program: string): boolean {
  return spawnSync(program, ["--version"], { stdio: "ignore" }).status === 0;
}

/** An environment in which node-gyp uses the headers that came with Node, and downloads none. */
export function nodeGypEnvironment(): NodeJS.ProcessEnv {
  const prefix = join(process.execPath, "../..");
  const hasHeaders = existsSync(join(prefix, "include/node/common.gypi"));
  return { ...(hasHeaders && { npm_config_nodedir: prefix }), JOBS, ...process.env };
}
