// The tarball's binaries, run on every platform that one x64 Linux machine can stand in for.
import { copyFileSync, mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, inject, test } from "vitest";
import { checkPlan } from "../support/check.js";
import { expectSamePlans } from "./expect.js";
import { fetchProgram, runIn } from "./project.js";

const scratch = inject("scratch");
const project = inject("project");

const fetchNode = (platform: string, major = 20) =>
  fetchProgram(scratch, `node-${platform}`, `${major}`, "bin/node");

/** Debian has no libstdc++ for musl. Its static one serves Bun, with these in place of glibc's. */
async function libstdcxxFor(program: string): Promise<string> {
  const folder = mkdtempSync(join(scratch, "musl-"));
  const unused = ["arc4random", "__strftime_l", "_dl_find_object"];
  writeFileSync(
    join(folder, "glibc.c"),
    `char __libc_single_threaded;
     void* __dso_handle;
     int __cxa_thread_atexit_impl() { return 0; }
     ${unused.map((name) => `void ${name}() { __builtin_trap(); }`).join("\n")}`,
  );
  const symbols = await runIn(folder, ["nm", "--dynamic", "-j", program]);
  const wanted = symbols.match(/^(_Z|__cxa|__once|__dynamic)\w+/gm).map((name) => `-u${name}`);
  const flags = ["-shared", "-fPIC", "-nostdlib", "-o", "libstdc++.so.6"];
  const libraries = ["-Wl,-Bstatic", "-lstdc++", "-lgcc_eh", "-lgcc"];
  await runIn(folder, ["gcc", ...flags, "glibc.c", ...wanted, ...libraries]);
  return folder;
}

test("the plans of this machine are right", () => {
  expect(inject("solved").length).toBeGreaterThan(5);
  for (const { problem, plan, options } of inject("solved")) checkPlan(problem, plan, options);
});

describe("the same plans come", () => {
  test.each([22, 24])("on Node %i, from the binary and from WebAssembly", async (major) => {
    const node = await fetchNode("linux-x64", major);
    expect(await runIn(project, [node, "--version"])).toMatch(`v${major}.`);
    await expectSamePlans(project, [node]);
    await expectSamePlans(project, [node], "wasm", { SDVRP_BACKEND: "wasm" });
  });

  test("on an x64 processor with no AVX or SSE4", async () => {
    await expectSamePlans(project, ["qemu-x86_64", "-cpu", "qemu64", process.execPath]);
  });

  test("on arm64", async () => {
    const node = await fetchNode("linux-arm64");
    await expectSamePlans(project, ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu", node]);
  });

  test("with musl", async () => {
    // The registry has no Node for musl, but it has Bun.
    const bun = await fetchProgram(scratch, "@oven/bun-linux-x64-musl", "1.4.4", "bin/bun");
    const libraries = await libstdcxxFor(bun);
    // node-gyp-build knows musl only by Alpine's files, or by LIBC.
    await expectSamePlans(project, [bun], "native", { LIBC: "musl", LD_LIBRARY_PATH: libraries });
  });

  test("on Windows, in a program that is not called node.exe", async () => {
    const renamed = join(scratch, "host.exe");
    copyFileSync(`${await fetchNode("win-x64")}.exe`, renamed);
    const env = {
      WINEPREFIX: join(scratch, "wine"),
      WINEDEBUG: "-all",
      // Or it offers to download .NET and a browser engine.
      WINEDLLOVERRIDES: "mscoree,mshtml=",
    };
    // Under Wine, Node can write to a file but not to a pipe.
    const throughFile = 'wine "$@" </dev/null >"$0" 2>&1; status=$?; cat "$0"; exit $status';
    const wine = ["sh", "-c", throughFile, join(scratch, "wine.txt")];
    try {
      await runIn(project, [...wine, "winecfg", "-v", "win10"], env);
      expect(await runIn(project, [...wine, renamed, "-p", "process.platform"], env)).toBe("win32");
      await expectSamePlans(project, [...wine, renamed], "native", env);
    } finally {
      await runIn(project, ["wineserver", "--wait"], env);
    }
  });
});
