import {
  copyFileSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { checkPlan } from "../support/check.js";
import { newProject, ROOT, runIn } from "./project.js";

const scratch = inject("scratch");
const tarball = inject("tarball");
const problem = {
  depot: { x: 0, y: 0 },
  customers: [{ id: "east", x: 10, y: 0, demand: 140 }],
  capacity: 100,
};

/** A PATH with no compiler, Python or make. */
const bare = { PATH: mkdtempSync(join(scratch, "bin-")) };

async function install(source: string, flags: string[] = [], env = {}) {
  const project = newProject(scratch);
  await runIn(project, ["npm", "install", "--prefer-offline", source, ...flags], env);
  copyFileSync(new URL("solves.mjs", import.meta.url), join(project, "solves.mjs"));
  writeFileSync(join(project, "problem.json"), JSON.stringify(problem));
  return project;
}

/** The npm registry has Node itself, in a package for each platform. */
async function fetchNode(arch: string, major: number) {
  const project = newProject(scratch);
  const name = `node-linux-${arch}`;
  // Forced, since npm refuses a package for another processor.
  await runIn(project, ["npm", "install", "--force", "--ignore-scripts", `${name}@${major}`]);
  return join(project, "node_modules", name, "bin/node");
}

async function expectRequireAndCommand(project: string, node: string) {
  const script = "JSON.stringify(require('sdvrp').solveSync(require('./problem.json')))";
  for (const command of [
    [node, "--input-type=commonjs", "--print", script],
    ["npx", "--no", "--", "sdvrp", "solve", "problem.json", "--json"],
  ]) {
    const path = `${join(node, "..")}:${bare.PATH}`;
    const env = { PATH: node === "node" ? bare.PATH : path };
    checkPlan(problem, JSON.parse(await runIn(project, command, env)));
  }
}

let project: string;
/** What solves.mjs prints on this machine. */
let solved: unknown;

async function expectSamePlans(folder: string, node: string[]) {
  expect(JSON.parse(await runIn(folder, [...node, "solves.mjs"]))).toEqual(solved);
}

beforeAll(async () => {
  for (const name of ["node", "npm", "npx", "sh"]) {
    symlinkSync(await runIn(scratch, ["sh", "-c", `command -v ${name}`]), join(bare.PATH, name));
  }
  project = await install(tarball, [], bare);
  solved = JSON.parse(await runIn(project, ["node", "solves.mjs"], bare));
});

describe.concurrent("the package", () => {
  test("builds from source when installed from a git URL", async () => {
    const repository = mkdtempSync(join(scratch, "repository-"));
    const git = (...args) => runIn(ROOT, ["git", "--git-dir", join(repository, ".git"), ...args]);
    await runIn(repository, ["git", "init"]);
    await git("add", "--all");
    await git("-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-m", "All");
    const folder = await install(`git+file://${repository}`, [], { JOBS: "max" });
    expect(readFileSync(join(folder, "node_modules/sdvrp/build/Release/sdvrp.node"))).toBeDefined();
    await expectSamePlans(folder, ["node"]);
    await expectRequireAndCommand(folder, "node");
  });

  test("installs with no build tools, and solves by import, require and npx", async () => {
    expect(solved).toHaveLength(6);
    for (const { problem, plan } of solved) checkPlan(problem, plan);
    await expectRequireAndCommand(project, "node");
  });

  test("does so with --ignore-scripts too", async () => {
    const folder = await install(tarball, ["--ignore-scripts"], bare);
    await expectSamePlans(folder, ["node"]);
    await expectRequireAndCommand(folder, "node");
  });

  test("says what to do with no binary and no build tools", async () => {
    const folder = await install(tarball, ["--ignore-scripts"], bare);
    rmSync(join(folder, "node_modules/sdvrp/prebuilds"), { recursive: true });
    await expect(runIn(folder, ["node", "solves.mjs"])).rejects.toThrow("npm rebuild sdvrp");
    await expect(runIn(folder, ["npm", "rebuild", "sdvrp"], bare)).rejects.toThrow(
      "apt-get install g++ make python3",
    );
  });

  test.each([20, 22, 24])("gives the same plans on Node %i", async (major) => {
    const node = await fetchNode("x64", major);
    expect(await runIn(project, [node, "--version"])).toMatch(`v${major}.`);
    await expectSamePlans(project, [node]);
    await expectRequireAndCommand(project, node);
  });

  test("gives the same plans on arm64", async () => {
    const node = await fetchNode("arm64", 20);
    await expectSamePlans(project, ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu", node]);
  });

  test("gives the same plans on an x64 processor with no AVX or SSE4", async () => {
    await expectSamePlans(project, ["qemu-x86_64", "-cpu", "qemu64", process.execPath]);
  });

  test("has types that a strict consumer compiles against", async () => {
    const { devDependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
    const names = ["typescript", "@types/node", "fastify", "bullmq", "ioredis"];
    const folder = await install(
      tarball,
      names.map((name) => `${name}@${devDependencies[name]}`),
    );
    const files = ["consumer.mts", "consumer.cts"];
    for (const file of files)
      copyFileSync(new URL("consumer.ts", import.meta.url), join(folder, file));
    const flags = ["--strict", "--noEmit", "--module", "nodenext", "--target", "es2022"];
    expect(await runIn(folder, ["npx", "--no", "--", "tsc", ...flags, ...files])).toBe("");
  });
});
