// Builds of this package, to be measured in turns.
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import * as sdvrp from "sdvrp";

export interface Build {
  label: string;
  library: typeof sdvrp;
}

/** This build, and then the one in each folder, which must have had `npm run build`. */
export async function loadBuilds(label: string, folders: readonly string[]): Promise<Build[]> {
  const builds = [{ label, library: sdvrp }];
  for (const folder of folders) {
    const library = await import(pathToFileURL(join(resolve(folder), "dist/index.js")).href);
    builds.push({ label: folder, library });
  }
  return builds;
}
