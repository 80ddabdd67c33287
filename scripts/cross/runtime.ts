// The part of LLVM's C++ runtime that the addon uses, compiled from the sources that come with Zig.
// Zig would build all of it, which takes a minute a target, and for WebAssembly without exceptions.
// If a link reports an undefined symbol of the standard library, add the file that defines it.
import { join } from "node:path";
import type { Target } from "./targets.js";
import { ZIG_LIB } from "./zig.js";

/** Sources that compile as one. */
export interface Unit {
  name: string;
  /** Lines that come before the sources. */
  preamble?: string[];
  sources: string[];
  flags: string[];
}

const LIBRARY = [
  // It configures its header, so it comes first.
  "memory",
  "algorithm",
  "call_once",
  "chrono",
  "condition_variable",
  "exception",
  "functional",
  "future",
  "hash",
  "mutex",
  "new_helpers",
  "optional",
  "stdexcept",
  "string",
  "system_error",
  "thread",
  "variant",
  "verbose_abort",
];

/** These declare their classes otherwise than the files above do. */
const APART = ["error_category", "mutex_destructor", "condition_variable_destructor"];

const ABI = [
  "abort_message",
  "cxa_aux_runtime",
  "cxa_default_handlers",
  "cxa_exception",
  "cxa_exception_storage",
  "cxa_guard",
  "cxa_handlers",
  "cxa_personality",
  "cxa_virtual",
  "fallback_malloc",
  "private_typeinfo",
  "stdlib_exception",
  "stdlib_new_delete",
  "stdlib_stdexcept",
  "stdlib_typeinfo",
];

export function runtimeUnits({ system }: Target): Unit[] {
  const flags = [
    "-std=c++23",
    "-O2",
    "-w",
    "-fvisibility=hidden",
    "-D_LIBCPP_BUILDING_LIBRARY",
    `-I${ZIG_LIB}`,
    `-I${join(ZIG_LIB, "libcxx/src")}`,
    `-I${join(ZIG_LIB, "libunwind/include")}`,
  ];
  const library = system === "win32" ? [...LIBRARY, "support/win32/thread_win32"] : LIBRARY;
  return [
    {
      name: "library",
      sources: library.map((name) => `libcxx/src/${name}.cpp`),
      flags: [...flags, "-DLIBCXX_BUILDING_LIBCXXABI"],
    },
    {
      name: "apart",
      sources: APART.map((name) => `libcxx/src/${name}.cpp`),
      flags,
    },
    {
      name: "abi",
      sources: ABI.map((name) => `libcxxabi/src/${name}.cpp`),
      flags: [...flags, "-D_LIBCXXABI_BUILDING_LIBRARY", "-DLIBCXXABI_NON_DEMANGLING_TERMINATE"],
    },
    ...(system === "wasm" ? [wasmUnwinder(flags)] : []),
  ];
}

/** Zig supplies the unwinder of the other targets. */
function wasmUnwinder(flags: string[]): Unit {
  return {
    name: "unwinder",
    preamble: [
      '#include "libunwind/src/config.h"',
      'extern "C" {',
      '#include "libunwind/src/Unwind-wasm.c"',
      "}",
    ],
    sources: [],
    flags: [...flags, "-D_LIBUNWIND_HIDE_SYMBOLS"],
  };
}
