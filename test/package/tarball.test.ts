import { appendFileSync, cpSync, mkdtempSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { ROOT, runIn } from "./project.js";

const tarball = inject("tarball");
const unpacked = mkdtempSync(join(inject("scratch"), "unpacked-"));

beforeAll(() => runIn(unpacked, ["tar", "-xzf", tarball, "--strip-components=1"]));

describe("the tarball", () => {
  test("is under 2 MB", () => {
    expect(statSync(tarball).size).toBeLessThan(2_000_000);
  });

  test("passes publint", async () => {
    const report = await runIn(ROOT, ["node_modules/.bin/publint", "run", "--strict", tarball]);
    expect(report).toContain("All good");
  });

  test("passes arethetypeswrong", async () => {
    // Its CommonJS checks predate require() of an ES module, which install.test.ts covers.
    const report = await runIn(ROOT, ["node_modules/.bin/attw", tarball, "--profile", "esm-only"]);
    expect(report).toContain("sdvrp/io");
  });

  test("cannot be made with a binary of other sources", async () => {
    const copy = mkdtempSync(join(inject("scratch"), "checkout-"));
    for (const name of ["package.json", "binding.gyp", "cpp", "scripts", "prebuilds"]) {
      cpSync(join(ROOT, name), join(copy, name), { recursive: true });
    }
    symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"));
    // With a compiler that fails, the script succeeds only if it finds nothing to rebuild.
    const prepack = () => runIn(copy, ["npm", "run", "prepack"], { CXX: "false" });
    await prepack();

    const foreign = join(copy, "prebuilds/win32-x64");
    cpSync(join(ROOT, "LICENSE"), join(foreign, "sdvrp.node"));
    await expect(prepack()).rejects.toThrow("win32-x64/sdvrp.node is not built from these sources");

    appendFileSync(join(copy, "cpp/solver/solve.hpp"), "// A change.\n");
    await expect(prepack()).rejects.toThrow("node-gyp exited");
  });
});

describe.each([
  ["x64", "X86-64"],
  ["arm64", "AArch64"],
])("the binary for linux-%s", (arch, machine) => {
  const readElf = (flag) =>
    runIn(unpacked, ["readelf", "--wide", flag, `prebuilds/linux-${arch}/sdvrp.glibc.node`]);

  test("is for that processor", async () => {
    expect(await readElf("--file-header")).toContain(machine);
  });

  test("needs no more than glibc 2.28 and the runtime of GCC 8", async () => {
    const newest = { GLIBC: "2.28", GLIBCXX: "3.4.25", CXXABI: "1.3.11", GCC: "7.0.0" };
    const isTooNew = ([, library, version]) =>
      !(library in newest) || version.localeCompare(newest[library], "en", { numeric: true }) > 0;
    const symbols = [...(await readElf("--dyn-syms")).matchAll(/\S+@([A-Z]+)_(\S+)/g)];
    expect(symbols.length).toBeGreaterThan(20);
    expect(symbols.filter(isTooNew).map(([symbol]) => symbol)).toEqual([]);
    // A linker feature can need a version that no symbol shows.
    const versions = [...(await readElf("--version-info")).matchAll(/Name: ([A-Z]+)_(\S+)/g)];
    expect(versions.filter(isTooNew).map(([version]) => version)).toEqual([]);
  });
});
