// The part of the WebAssembly global that we use. TypeScript declares it only beside the DOM.

/** Compiled code, which threads can share. */
export type WasmModule = object;

/** What scripts/cross/targets.ts has the linker export. */
export interface WasmExports {
  memory: { buffer: ArrayBuffer };
  __indirect_function_table: { get(index: number): (...args: number[]) => number };
  _initialize(): void;
  malloc(bytes: number): number;
  free(pointer: number): void;
  napi_register_wasm_v1(env: number, exports: number): number;
}

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => WasmModule;
  Instance: new (module: WasmModule, imports: object) => { exports: WasmExports };
};

export function compile(bytes: Uint8Array): WasmModule {
  return new WebAssembly.Module(bytes);
}

export function instantiate(module: WasmModule, imports: object): WasmExports {
  return new WebAssembly.Instance(module, imports).exports;
}
