import type { WasmExports } from "./api.js";

/** The size that Node-API passes for text that ends with a zero byte. */
const AUTO_LENGTH = -1;

/** An instance's memory. Addresses reach JavaScript as signed numbers, hence each `>>> 0`. */
export class Heap {
  readonly #exports: WasmExports;
  /** Buffers of JavaScript's, and the address of the copy that C++ sees during this call. */
  readonly #copies = new Map<ArrayBufferLike, { address: number; isOutput: boolean }>();

  constructor(exports: WasmExports) {
    this.#exports = exports;
  }

  get size(): number {
    return this.#exports.memory.buffer.byteLength;
  }

  /** Good only until memory next grows. */
  view(address: number): DataView {
    return new DataView(this.#exports.memory.buffer, address >>> 0);
  }

  /** Good only until memory next grows. */
  bytes(address: number, length?: number): Uint8Array {
    return new Uint8Array(this.#exports.memory.buffer, address >>> 0, length);
  }

  word(address: number): number {
    return this.view(address).getUint32(0, true);
  }

  /** Like Node-API, it skips a result that has no address. */
  setWord(address: number, value: number): void {
    if (address !== 0) this.view(address).setUint32(0, value, true);
  }

  text(address: number, length = AUTO_LENGTH): string {
    const end = length === AUTO_LENGTH ? this.bytes(address).indexOf(0) : length;
    return new TextDecoder().decode(this.bytes(address, end));
  }

  allocate(length: number): number {
    const address = length < 2 ** 32 ? this.#exports.malloc(length || 1) >>> 0 : 0;
    if (address === 0) throw new RangeError("WebAssembly is out of memory");
    return address;
  }

  /** The address of the buffer's copy. What C++ writes there reaches an output buffer alone. */
  share(buffer: ArrayBufferLike, isOutput = false): number {
    const known = this.#copies.get(buffer);
    if (known) return known.address;
    const address = this.allocate(buffer.byteLength);
    // An empty one may be detached, and then has no view.
    if (buffer.byteLength > 0) this.bytes(address).set(new Uint8Array(buffer));
    this.#copies.set(buffer, { address, isOutput });
    return address;
  }

  /** Fills the output buffers, and frees every copy. */
  endCall(): void {
    for (const [buffer, { address, isOutput }] of this.#copies) {
      if (isOutput) new Uint8Array(buffer).set(this.bytes(address, buffer.byteLength));
      this.#exports.free(address);
    }
    this.#copies.clear();
  }
}
