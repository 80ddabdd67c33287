import type { Addon } from "../addon.js";
import { instantiate, promising, suspending, type WasmExports, type WasmModule } from "./api.js";
import { Heap } from "./heap.js";
import { nodeApi } from "./node-api.js";

const ENV = 1;
const STATUS = { ok: 0, pendingException: 10 };
const WASI_BAD_FILE = 8;

export type Pause = () => Promise<unknown>;

/** cpp/addon, with a memory of its own. It runs one call at a time. */
export class Instance {
  readonly heap: Heap;
  readonly run: Addon["run"];
  /** The values that C++ holds, by number. To C++, 0 is no value. */
  readonly handles: unknown[] = [undefined];
  /** The exception on its way to the caller. */
  pending: { thrown: unknown } | undefined;
  readonly #exports: WasmExports;
  readonly #pause: Pause | undefined;

  /** With `pause`, it waits for that before each callback, and `run` gives a promise. */
  constructor(module: WasmModule, pause?: Pause) {
    this.#pause = pause;
    this.#exports = instantiate(module, {
      napi: this.#nodeApiImports(),
      wasi_snapshot_preview1: this.#systemImports(),
    });
    this.heap = new Heap(this.#exports);
    this.#exports._initialize();
    const exports = this.#exports.napi_register_wasm_v1(ENV, this.#hold({}));
    this.run = this.value<Addon>(exports).run;
  }

  value<Value>(handle: number): Value {
    return this.handles[handle] as Value;
  }

  /** Writes a handle of the value to the address. */
  give(address: number, value: unknown): void {
    this.heap.setWord(address, this.#hold(value));
  }

  giveFlag(address: number, flag: boolean): void {
    this.heap.view(address).setUint8(0, Number(flag));
  }

  /** Calls the C++ function that has this index. */
  call(callback: number, info: unknown): unknown {
    const scope = this.handles.length;
    const entry = this.#exports.__indirect_function_table.get(callback);
    const leave = (handle: number): unknown => {
      const result = this.value(handle);
      this.handles.length = scope;
      this.heap.endCall();
      if (this.pending) throw this.pending.thrown;
      return result;
    };
    const args = [ENV, this.#hold(info)];
    return this.#pause ? promising(entry)(...args).then(leave) : leave(entry(...args));
  }

  #hold(value: unknown): number {
    return this.handles.push(value) - 1;
  }

  #nodeApiImports(): object {
    const imports = Object.entries(nodeApi(this)).map(([name, implementation]) => [
      name,
      (_env: number, ...args: number[]): number => {
        try {
          implementation(...args);
          return STATUS.ok;
        } catch (thrown) {
          this.pending = { thrown };
          return STATUS.pendingException;
        }
      },
    ]);
    const functions = Object.fromEntries(imports);
    const [pause, callBack] = [this.#pause, functions.napi_call_function];
    return {
      ...functions,
      napi_call_function: pause
        ? suspending((...args) => pause().then(() => callBack(...args)))
        : callBack,
      napi_fatal_error: (_place: number, _length: number, text: number, length: number): never => {
        throw new Error(this.heap.text(text, length));
      },
    };
  }

  /** The solver needs a clock. The C library would use files only to say why it aborts. */
  #systemImports(): object {
    const noFile = (): number => WASI_BAD_FILE;
    return {
      clock_time_get: (_clock: number, _precision: bigint, result: number): number => {
        this.heap.view(result).setBigUint64(0, BigInt(Math.round(performance.now() * 1e6)), true);
        return 0;
      },
      fd_close: noFile,
      fd_seek: noFile,
      fd_write: noFile,
    };
  }
}
