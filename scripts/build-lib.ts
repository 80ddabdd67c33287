// Builds dist/ from lib/. tsc's modules are joined into a few files, because Node takes longer to
// find and link the forty modules behind `import "sdvrp"` than to run them.
import { chmodSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { rollup } from "rollup";
import { buildForBrowsers } from "./build-browser.js";
import { ROOT, runPackage } from "./command.js";

const MODULES = join(ROOT, "build-lib");
const DIST = join(ROOT, "dist");

const manifest: { bin: { sdvrp: string }; exports: Record<string, { default?: string }> } =
  JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
/** Such as "io/index". */
const entries = [manifest.bin.sdvrp, ...Object.values(manifest.exports).map((to) => to.default)]
  .filter((path) => path !== undefined)
  .filter((path) => !path.startsWith("./dist/browser/"))
  .concat("dist/native/hosts/node-worker.js", "dist/server/http/background/thread.js")
  .map((path) => path.replace(/^(\.\/)?dist\/|\.js$/g, ""));

// From nothing, so that the output of a removed source is never packed.
for (const folder of [MODULES, DIST]) rmSync(folder, { recursive: true, force: true });
runPackage("typescript", ["--outDir", MODULES, "--declarationDir", DIST], { command: "tsc" });

const bundle = await rollup({
  input: Object.fromEntries(entries.map((entry) => [entry, join(MODULES, `${entry}.js`)])),
  external: (name, importer, isResolved) => !isResolved && !!importer && !name.startsWith("."),
});
await bundle.write({
  dir: DIST,
  // As deep as the modules that look for the package's root, such as lib/native/load.ts.
  chunkFileNames: "chunks/[name].js",
  manualChunks: { core: [join(MODULES, "index.js")] },
  minifyInternalExports: false,
  hoistTransitiveImports: false,
});
await buildForBrowsers(MODULES, join(DIST, "browser"));
chmodSync(join(ROOT, manifest.bin.sdvrp), 0o755);
rmSync(MODULES, { recursive: true });
