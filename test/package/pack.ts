import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import { install, ROOT, runIn } from "./project.js";

declare module "vitest" {
  export interface ProvidedContext {
    /** A folder outside the checkout, removed after the tests. */
    scratch: string;
    tarball: string;
    /** A project that has the tarball, installed with --ignore-scripts. Tests leave it as it is. */
    project: string;
    /** The plans of cases.mjs, from this machine's binary. */
    solved: unknown[];
  }
}

export default async function pack({ provide }: TestProject) {
  const scratch = mkdtempSync(join(tmpdir(), "sdvrp-package-"));
  // The release workflow publishes the very tarball that was tested.
  const destination = process.env.SDVRP_PACK_DESTINATION ?? scratch;
  const name = await runIn(ROOT, ["npm", "pack", "--silent", "--pack-destination", destination]);
  const tarball = join(destination, name);
  const project = await install(scratch, ["--ignore-scripts", tarball]);
  const printed = await runIn(project, ["node", "solves.mjs"], { SDVRP_BACKEND: "native" });
  provide("scratch", scratch);
  provide("tarball", tarball);
  provide("project", project);
  provide("solved", JSON.parse(printed).solved);
  return () => rmSync(scratch, { recursive: true });
}
