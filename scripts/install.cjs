// Run by `npm install`, so it is plain JavaScript and needs no development tool.
const { spawnSync } = require("node:child_process");
const { existsSync } = require("node:fs");
const { join } = require("node:path");

const TOOLS = `To build one, install a C++17 compiler, make and Python 3, then install again:
  Debian, Ubuntu  apt-get install g++ make python3
  Alpine          apk add g++ make python3
  macOS           xcode-select --install
  Windows         Python 3, and Visual Studio 2022 with "Desktop development with C++"
The build downloads Node's headers. Offline, set npm_config_nodedir to the folder that holds include/node.`;

/** Builds from source unless a prebuilt binary loads. If that fails, WebAssembly will do. */
function installPackage() {
  const script = require.resolve("node-gyp-build/bin.js");
  const { status } = spawnSync(process.execPath, [script], { stdio: "inherit" });
  if (status === 0) return 0;
  const platform = `${process.platform}-${process.arch}`;
  console.error(
    `\nsdvrp has no prebuilt binary that loads on ${platform}, and building one failed.`,
  );
  const canDoWithout =
    process.env.npm_config_build_from_source !== "true" &&
    existsSync(join(__dirname, "../prebuilds/wasm32/sdvrp.wasm"));
  if (canDoWithout) console.error("It will solve with WebAssembly, which is slower.");
  console.error(TOOLS);
  return canDoWithout ? 0 : status;
}

/** Makes the development build, which `npm run build` then only has to bring up to date. */
function installClone() {
  // Set while npm clones a git URL only to pack it. The binary is built when that pack is installed.
  if (process.env._PACOTE_NO_PREPARE_) return 0;
  // Bun installs a git URL as it is, without the development tools. With them, this runs again.
  const hasTools = existsSync(join(__dirname, "../node_modules/tsx"));
  const command = hasTools ? "npm run build:addon" : "npm install --include=dev --no-audit";
  if (!hasTools && process.env.SDVRP_FETCHES_TOOLS) {
    console.error("sdvrp needs its development dependencies to build from a clone.");
    return 1;
  }
  const env = { ...process.env, SDVRP_FETCHES_TOOLS: "1" };
  return spawnSync(command, { stdio: "inherit", shell: true, env }).status;
}

const isClone = existsSync(join(__dirname, "../lib"));
process.exitCode = (isClone ? installClone() : installPackage()) ?? 1;
