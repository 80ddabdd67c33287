// Brings prebuilds/ up to date. `npm pack` runs it, and it fails rather than leave a stale binary.
import { createHash } from "node:crypto";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { ROOT, runPackage } from "./command.js";
import { isInstalled, nodeGypEnvironment } from "./toolchain.js";

interface Target {
  arch: string;
  /** The start of the names of the cross tools, or empty for the machine's own. */
  toolPrefix: string;
}

const PREBUILDS = join(ROOT, "prebuilds");
const IS_LINUX = process.platform === "linux";
const IS_MUSL = existsSync("/etc/alpine-release");
const LINUX_TARGETS: Target[] = [
  { arch: "x64", toolPrefix: "x86_64-linux-gnu-" },
  { arch: "arm64", toolPrefix: "aarch64-linux-gnu-" },
];

function filesBelow(folder: string): string[] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .map((file) => file.replaceAll("\\", "/"))
    .filter((file) => statSync(join(folder, file)).isFile())
    .sort();
}

/** A digest of all that goes into a binary. It is the same on every platform. */
function sourceStamp(): string {
  const sources = filesBelow(join(ROOT, "cpp")).map((file) => `cpp/${file}`);
  const hash = createHash("sha256");
  for (const file of ["binding.gyp", "node_modules/node-addon-api/package.json", ...sources]) {
    hash.update(`${file}\0`).update(readFileSync(join(ROOT, file)));
  }
  return `sources_${hash.digest("hex")}`;
}

/** This machine, and on Linux with glibc the other processor too. */
function targets(): Target[] {
  const crossTargets = IS_LINUX && !IS_MUSL ? LINUX_TARGETS : [];
  return [
    { arch: process.arch, toolPrefix: "" },
    ...crossTargets.filter(({ arch }) => arch !== process.arch),
  ];
}

function binaryOf({ arch }: Target): string {
  const libcTag = IS_MUSL ? ".musl" : ".glibc";
  return `${process.platform}-${arch}/sdvrp${IS_LINUX ? libcTag : ""}.node`;
}

function hasStamp(binary: string, stamp: string): boolean {
  const path = join(PREBUILDS, binary);
  return existsSync(path) && readFileSync(path).includes(stamp);
}

/** Builds in a copy, because node-gyp empties build/, where the development binary is. */
function build({ arch, toolPrefix }: Target, stamp: string): void {
  const copy = join(ROOT, "build-prebuild");
  rmSync(copy, { recursive: true, force: true });
  for (const name of ["package.json", "binding.gyp", "cpp"]) {
    cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  }
  const flags = ["--napi", "--strip", "--arch", arch, "--target", process.versions.node];
  runPackage("prebuildify", [...flags, "--out", ROOT, ...(IS_LINUX ? ["--tag-libc"] : [])], {
    cwd: copy,
    // The standard output of `npm pack` is the tarball's name, and scripts read it.
    stdio: ["ignore", process.stderr, process.stderr],
    env: {
      ...nodeGypEnvironment(),
      ...(toolPrefix && { CXX: `${toolPrefix}g++`, PREBUILD_STRIP_BIN: `${toolPrefix}strip` }),
      GYP_DEFINES: `source_stamp=${stamp}`,
      npm_config_loglevel: "error",
    },
  });
  rmSync(copy, { recursive: true });
}

const stamp = sourceStamp();
for (const target of targets()) {
  if (hasStamp(binaryOf(target), stamp)) continue;
  const compiler = `${target.toolPrefix}g++`;
  if (target.toolPrefix === "" || isInstalled(compiler)) build(target, stamp);
  else console.error(`Not building ${binaryOf(target)}: it needs ${compiler} on the PATH.`);
}

for (const binary of filesBelow(PREBUILDS).filter((file) => !hasStamp(file, stamp))) {
  console.error(`prebuilds/${binary} is not built from these sources. Rebuild or remove it.`);
  process.exitCode = 1;
}
