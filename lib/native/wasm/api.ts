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
  // JavaScript Promise Integration, which only some engines have.
  Suspending: new (
    imported: (...args: number[]) => Promise<number>,
  ) => object;
  promising(exported: (...args: number[]) => number): (...args: number[]) => Promise<number>;
};

export const canPause = (): boolean => "promising" in WebAssembly;

/** An import for which WebAssembly waits. */
export const suspending = (imported: (...args: number[]) => Promise<number>): object =>
  new WebAssembly.Suspending(imported);

/** An export that may wait for such an import. */
export const promising: typeof WebAssembly.promising = (exported) =>
  WebAssembly.promising(exported);

export function compile(bytes: Uint8Array): WasmModule {
  return new WebAssembly.Module(bytes);
}

export function instantiate(module: WasmModule, imports: object): WasmExports {
  return new WebAssembly.Instance(module, imports).exports;
}
