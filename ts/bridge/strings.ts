import { type HostBuffer, hostBuffer } from '../core/host.js';
import { HostDecoder, stringOf } from '../core/host-decoder.js';

/** Up to this many units, a loop moves a string faster than a call into the host does. */
const TINY_STRING = 24;

/** Moves strings, as UTF-16, into and out of wasm memory. Addresses are multiples of four. */
export class Strings {
  readonly #units: Uint16Array;
  readonly #pairs: Int32Array;
  readonly #buffer: HostBuffer | undefined;
  readonly #decoder = new HostDecoder('utf-16le');
  readonly #asciiDecoder = new HostDecoder('utf-8');

  constructor(memory: ArrayBuffer) {
    this.#units = new Uint16Array(memory);
    this.#pairs = new Int32Array(memory);
    this.#buffer = hostBuffer?.from(memory);
  }

  put(source: string, start: number, end: number, address: number): void {
    if (this.#buffer && end - start > TINY_STRING) {
      this.#buffer.ucs2Write(source.slice(start, end), address, 2 * (end - start));
    } else {
      // Four units a turn share the engine's checks.
      const pairs = this.#pairs;
      let i = start;
      for (let at = address >> 2; i + 4 <= end; i += 4, at += 2) {
        pairs[at] = source.charCodeAt(i) | (source.charCodeAt(i + 1) << 16);
        pairs[at + 1] = source.charCodeAt(i + 2) | (source.charCodeAt(i + 3) << 16);
      }
      for (; i < end; i++) this.#units[(address >> 1) + i - start] = source.charCodeAt(i);
    }
  }

  takeAscii(address: number, length: number): string {
    if (this.#buffer) return this.#buffer.toString('latin1', address, address + length);
    const bytes = new Uint8Array(this.#units.buffer, address, length);
    return this.#asciiDecoder.decode(bytes) ?? stringOf(bytes);
  }

  takeUtf16(address: number, byteLength: number): string {
    if (this.#buffer) return this.#buffer.ucs2Slice(address, address + byteLength);
    const { buffer } = this.#units;
    return (
      this.#decoder.decode(new Uint8Array(buffer, address, byteLength)) ??
      stringOf(new Uint16Array(buffer, address, byteLength / 2))
    );
  }
}
