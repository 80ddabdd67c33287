import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, inject, test } from "vitest";
import { ROOT, runIn } from "./project.js";

const tarball = inject("tarball");

const binariesIn = (folder: string) =>
  readdirSync(join(folder, "prebuilds"), { recursive: true })
    .filter((file) => /\.(node|wasm)$/.test(file))
    .sort();

describe("the tarball", () => {
  test("is under 5 MB", () => {
    expect(statSync(tarball).size).toBeLessThan(5_000_000);
  });

  test("has a binary for every platform", () => {
    expect(binariesIn(join(inject("project"), "node_modules/sdvrp"))).toEqual([
      "darwin-arm64/sdvrp.node",
      "darwin-x64/sdvrp.node",
      "linux-arm64/sdvrp.glibc.node",
      "linux-arm64/sdvrp.musl.node",
      "linux-x64/sdvrp.glibc.node",
      "linux-x64/sdvrp.musl.node",
      "wasm32/sdvrp.wasm",
      "win32-arm64/sdvrp.node",
      "win32-x64/sdvrp.node",
    ]);
  });

  test("passes publint", async () => {
    const report = await runIn(ROOT, ["node_modules/.bin/publint", "run", "--strict", tarball]);
    expect(report).not.toMatch(/Errors|Warnings/);
  });

  test("passes arethetypeswrong", async () => {
    // Its CommonJS checks predate require() of an ES module, which install.test.ts covers.
    const report = await runIn(ROOT, ["node_modules/.bin/attw", tarball, "--profile", "esm-only"]);
    expect(report).toContain("sdvrp/io");
  });
});

describe("packing", () => {
  function copyOfCheckout() {
    const copy = mkdtempSync(join(inject("scratch"), "checkout-"));
    for (const name of ["package.json", "cpp", "lib", "scripts", "prebuilds"]) {
      cpSync(join(ROOT, name), join(copy, name), { recursive: true });
    }
    symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"));
    return copy;
  }
  const prepack = (folder: string, SDVRP_TARGETS: string) =>
    runIn(folder, ["npm", "run", "prepack"], { SDVRP_TARGETS });

  test("for this machine alone keeps no other binary", async () => {
    const copy = copyOfCheckout();
    await prepack(copy, "host");
    expect(binariesIn(copy)).toEqual(["linux-x64/sdvrp.glibc.node", "wasm32/sdvrp.wasm"]);
  });

  test("refuses a target that it does not know", async () => {
    await expect(prepack(copyOfCheckout(), "host,beos")).rejects.toThrow('names "beos"');
  });

  test("fails when a target does not build, and keeps no binary of older sources", async () => {
    const copy = copyOfCheckout();
    appendFileSync(join(copy, "cpp/solver/solve.hpp"), '#include "lost.hpp"\n');
    await expect(prepack(copy, "wasm32")).rejects.toThrow(/Could not build wasm32.*lost\.hpp/s);
    expect(existsSync(join(copy, "prebuilds"))).toBe(false);
  });
});
