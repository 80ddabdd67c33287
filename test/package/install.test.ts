// The ways to install the package, and what happens when it has no binary.
import {
  copyFileSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { checkPlan } from "../support/check.js";
import { expectSamePlans } from "./expect.js";
import { fetchProgram, install, newProject, ROOT, runIn } from "./project.js";

const scratch = inject("scratch");
const tarball = inject("tarball");

/** A PATH with no compiler, Python or make. */
const bare = { PATH: mkdtempSync(join(scratch, "bin-")) };
/** The tarball with every binary deleted. */
const withoutBinaries = join(scratch, "without-binaries.tgz");

beforeAll(async () => {
  for (const name of ["node", "npm", "npx", "sh"]) {
    symlinkSync(await runIn(scratch, ["sh", "-c", `command -v ${name}`]), join(bare.PATH, name));
  }
  const folder = mkdtempSync(join(scratch, "unpacked-"));
  await runIn(folder, ["tar", "-xzf", tarball, "--exclude=*.node"]);
  await runIn(folder, ["tar", "-czf", withoutBinaries, "package"]);
});

/** Solves by import, by require and by the command. */
async function expectWorks(project: string, backend = "native") {
  const [{ problem }] = inject("solved");
  writeFileSync(join(project, "problem.json"), JSON.stringify(problem));
  await expectSamePlans(project, ["node"], backend, bare);
  expect(await runIn(project, ["node", "readme.mjs"], bare)).toMatch(/\d/);
  const script = "JSON.stringify(require('sdvrp').solveSync(require('./problem.json')))";
  for (const command of [
    ["node", "--input-type=commonjs", "--print", script],
    ["npx", "--no", "--", "sdvrp", "solve", "problem.json", "--json"],
  ]) {
    checkPlan(problem, JSON.parse(await runIn(project, command, bare)));
  }
}

describe("with npm, the package", () => {
  test("installs with no build tools, and with no warning about its engines", async () => {
    await expectWorks(await install(scratch, ["--engine-strict", tarball], bare));
  });

  test("does so with --ignore-scripts too", async () => {
    await expectWorks(await install(scratch, ["--ignore-scripts", tarball], bare));
  });

  test("builds from source when installed from a git URL", async () => {
    const repository = mkdtempSync(join(scratch, "repository-"));
    const git = (...args) => runIn(ROOT, ["git", "--git-dir", join(repository, ".git"), ...args]);
    await runIn(repository, ["git", "init"]);
    await git("add", "--all");
    await git("-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-m", "All");
    const project = await install(scratch, ["--engine-strict", `git+file://${repository}`], {
      JOBS: "max",
    });
    expect(
      readFileSync(join(project, "node_modules/sdvrp/build/Release/sdvrp.node")),
    ).toBeDefined();
    await expectWorks(project);
  });

  test("passes the script that the release runs on each system", async () => {
    const printed = await runIn(ROOT, ["sh", "scripts/try-tarball.sh", tarball]);
    expect(printed).toContain("gives the same plans");
  });

  test("has types that a strict consumer compiles against", async () => {
    const { devDependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
    const names = ["typescript", "@types/node", "fastify", "bullmq", "ioredis"];
    const tools = names.map((name) => `${name}@${devDependencies[name]}`);
    const project = await install(scratch, [tarball, ...tools]);
    const files = ["consumer.mts", "consumer.cts"];
    for (const file of files) {
      copyFileSync(new URL("consumer.ts", import.meta.url), join(project, file));
    }
    const flags = ["--strict", "--noEmit", "--module", "nodenext", "--target", "es2022"];
    expect(await runIn(project, ["npx", "--no", "--", "tsc", ...flags, ...files])).toBe("");
  });
});

describe("with no binary, the package", () => {
  let project: string;
  const folder = () => realpathSync(join(project, "node_modules/sdvrp"));
  const printed = (env = {}) =>
    runIn(project, ["sh", "-c", "node solves.mjs 2>&1 >/dev/null"], env);

  beforeAll(async () => {
    project = await install(scratch, [withoutBinaries], bare);
  });

  test("installs with no build tools, and solves with WebAssembly", () =>
    expectWorks(project, "wasm"));

  test("warns once, with the reason and the remedy", async () => {
    const warnings = await printed();
    expect(warnings.match(/\[SDVRP_WASM\]/g)).toHaveLength(1);
    expect(warnings).toContain("No native build was found");
    expect(warnings).toContain(`"npm run install" in ${folder()}`);
  });

  test("does as SDVRP_BACKEND says", async () => {
    expect(await printed({ SDVRP_BACKEND: "wasm" })).toBe("");
    await expect(printed({ SDVRP_BACKEND: "native" })).rejects.toThrow("could not load its native");
    await expect(printed({ SDVRP_BACKEND: "gpu" })).rejects.toThrow('"native" or "wasm"');
  });

  test("fails to install only if a build was asked for, and names the tools", async () => {
    const env = { ...bare, npm_config_build_from_source: "true" };
    await expect(runIn(folder(), ["npm", "run", "install"], env)).rejects.toThrow(
      "apt-get install g++ make python3",
    );
  });

  test("also falls back from a binary that is damaged", async () => {
    const damaged = await install(scratch, ["--ignore-scripts", tarball]);
    writeFileSync(join(damaged, "node_modules/sdvrp/prebuilds/linux-x64/sdvrp.glibc.node"), "?");
    await expectSamePlans(damaged, ["node"], "wasm");
    rmSync(join(damaged, "node_modules/sdvrp/prebuilds/wasm32"), { recursive: true });
    await expect(runIn(damaged, ["node", "readme.mjs"])).rejects.toThrow(
      /file too short.*nor its WebAssembly/,
    );
  });
});

describe.each([
  ["pnpm", "@pnpm/exe.linux-x64", "12.30.1", "pnpm"],
  ["bun", "@oven/bun-linux-x64", "1.4.4", "bin/bun"],
])("with %s, the package", (name, ...source) => {
  let program: string;
  beforeAll(async () => {
    program = await fetchProgram(scratch, ...source);
  });

  test.each([
    ["native", tarball],
    ["wasm", withoutBinaries],
  ])("installs and solves: %s", async (backend, file) => {
    const project = newProject(scratch);
    await runIn(project, [program, "add", "--ignore-scripts", file]);
    await expectSamePlans(project, [name === "bun" ? program : "node"], backend);
  });
});
