import type { Addon } from "../addon.js";
import type { Workers } from "../host.js";
import { compile } from "./api.js";
import { WorkerPool } from "./pool.js";
import { wasmRunner } from "./runner.js";

/** What the binaries export, from the WebAssembly build of the same code. */
export function wasmAddon(bytes: Uint8Array, workers: Workers): Addon {
  const module = compile(bytes);
  return {
    run: wasmRunner(module),
    NativePool: class extends WorkerPool {
      constructor(threads: number, maxQueue: number, wake: () => void) {
        super({ module, workers, threads, maxQueue, wake });
      }
    },
  };
}
