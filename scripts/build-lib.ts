// Compiles lib/ to dist/, from nothing, so that the output of a removed source is never packed.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { ROOT, runPackage } from "./command.js";

rmSync(join(ROOT, "dist"), { recursive: true, force: true });
runPackage("typescript", [], { command: "tsc" });
