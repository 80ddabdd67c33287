import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import { ROOT, runIn } from "./project.js";

declare module "vitest" {
  export interface ProvidedContext {
    /** A folder outside the checkout, removed after the tests. */
    scratch: string;
    tarball: string;
  }
}

export default async function pack({ provide }: TestProject) {
  const scratch = mkdtempSync(join(tmpdir(), "sdvrp-package-"));
  const name = await runIn(ROOT, ["npm", "pack", "--silent", "--pack-destination", scratch]);
  provide("scratch", scratch);
  provide("tarball", join(scratch, name));
  return () => rmSync(scratch, { recursive: true });
}
