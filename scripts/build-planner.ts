// Joins examples/planner and the browser build into one page, which opens from a disk or any server.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build } from "esbuild";
import { ROOT } from "./command.js";

const SOURCE = join(ROOT, "examples/planner");
const destination = process.argv[2] ?? join(ROOT, "build-planner/planner.html");

const { outputFiles } = await build({
  entryPoints: [join(SOURCE, "main.ts")],
  bundle: true,
  format: "esm",
  minify: true,
  loader: { ".csv": "text" },
  write: false,
});
// esbuild escapes "</script". After "<!--", a "<script" would hide the element's end too.
const script = outputFiles[0].text.replaceAll("<!--", "\\x3C!--");
const style = readFileSync(join(SOURCE, "style.css"), "utf8");
const page = readFileSync(join(SOURCE, "index.html"), "utf8")
  .replace('<link rel="stylesheet" href="style.css">', () => `<style>${style}</style>`)
  .replace(' src="main.ts">', () => `>${script}`);

mkdirSync(dirname(destination), { recursive: true });
writeFileSync(destination, page);
console.log(`Open ${destination}`);
