import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../command.js";
import { ZIG_LIB } from "./zig.js";

/** The licences of what is linked into the binaries beside our own code. */
export function notices(): string {
  const licences = {
    "node-addon-api": join(ROOT, "node_modules/node-addon-api/LICENSE.md"),
    "LLVM's libc++, libc++abi and libunwind": join(ZIG_LIB, "libcxx/LICENSE.TXT"),
    "mingw-w64, on Windows": join(ZIG_LIB, "libc/mingw/COPYING"),
    "wasi-libc, in WebAssembly": join(ZIG_LIB, "libc/wasi/LICENSE-MIT"),
    "cloudlibc, in WebAssembly": join(ZIG_LIB, "libc/wasi/libc-bottom-half/cloudlibc/LICENSE"),
    "musl, in WebAssembly": join(ZIG_LIB, "libc/musl/COPYRIGHT"),
  };
  const texts = Object.entries(licences).map(
    ([name, path]) => `# ${name}\n\n${readFileSync(path, "utf8")}`,
  );
  const zig =
    "# Zig's runtime\n\nCopyright (c) Zig contributors, under the MIT licence as above.\n";
  return [...texts, zig].join("\n\n");
}
