/** The fixed window of wasm memory, and the ways into and out of it. Nothing else knows that memory. */

import { type HostBuffer, hostBuffer } from '../core/host.js';
import { HostDecoder, stringOf } from '../core/host-decoder.js';
import { type ArrayClass, clone, part, TINY_COPY, type TypedArray } from '../core/memory.js';
import { type Bindings, start } from './start.js';

/** Up to this many units, a loop moves a string faster than a call into the host does. */
const TINY_STRING = 24;

/** Up to this many bytes, `slice` is the faster copy: it clears its memory first, but needs no view. */
const SMALL_ARRAY = 4096;

export class Window {
  readonly bindings: Bindings = start();
  readonly inputSize: number = this.bindings.inputSize;
  readonly outputSize: number = this.bindings.outputSize;
  readonly run: Bindings['_run_kernel'] = this.bindings._run_kernel;
  readonly #memory: ArrayBuffer = this.bindings.memory;
  readonly #inputAt: number = this.bindings.inputAt;
  readonly #outputAt: number = this.bindings.outputAt;
  /** The bytes that the last run consumed, produced and rejected. */
  readonly counts: Int32Array = new Int32Array(this.#memory, this.bindings.countsAt, 3);
  /** `bits::Place`, which the Rice kernels keep from one run to the next. */
  readonly place: Uint32Array = new Uint32Array(this.#memory, this.bindings.placeAt, 4);
  readonly #input = new Uint8Array(this.#memory, this.#inputAt, this.inputSize);
  readonly #inputUnits = new Uint16Array(this.#memory, this.#inputAt, this.inputSize / 2);
  readonly #inputPairs = new Int32Array(this.#memory, this.#inputAt, this.inputSize / 4);
  readonly #outputs = new Map<unknown, unknown>();
  readonly #buffer: HostBuffer | undefined = hostBuffer?.from(this.#memory);
  readonly #decoder = new HostDecoder('utf-16le');

  putBytes(source: Uint8Array, start: number, end: number): void {
    const input = this.#input;
    if (end - start > TINY_COPY / 2) input.set(part(source, start, end));
    else for (let i = start; i < end; i++) input[i - start] = source[i];
  }

  putString(source: string, start: number, end: number): void {
    if (this.#buffer && end - start > TINY_STRING) {
      this.#buffer.ucs2Write(source.slice(start, end), this.#inputAt, 2 * (end - start));
    } else {
      // Four units a turn share the engine's checks.
      const pairs = this.#inputPairs;
      let i = start;
      for (let at = 0; i + 4 <= end; i += 4, at += 2) {
        pairs[at] = source.charCodeAt(i) | (source.charCodeAt(i + 1) << 16);
        pairs[at + 1] = source.charCodeAt(i + 2) | (source.charCodeAt(i + 3) << 16);
      }
      for (; i < end; i++) this.#inputUnits[i - start] = source.charCodeAt(i);
    }
  }

  /** A view of the output, good until the next run. */
  peekBytes(byteLength: number): Uint8Array {
    return new Uint8Array(this.#memory, this.#outputAt, byteLength);
  }

  takeArray<T extends TypedArray>(arrayClass: ArrayClass<T>, byteLength: number): T {
    const size = arrayClass.BYTES_PER_ELEMENT;
    const viewOf = (bytes: number) => new arrayClass(this.#memory, this.#outputAt, bytes / size);
    if (byteLength > SMALL_ARRAY) return clone(arrayClass, viewOf(byteLength));
    let output = this.#outputs.get(arrayClass);
    if (!output) {
      output = viewOf(SMALL_ARRAY);
      this.#outputs.set(arrayClass, output);
    }
    return (output as { slice(start: number, end: number): T }).slice(0, byteLength / size);
  }

  takeString(byteLength: number): string {
    if (this.#buffer) return this.#buffer.ucs2Slice(this.#outputAt, this.#outputAt + byteLength);
    const decoded = this.#decoder.decode(this.peekBytes(byteLength));
    return decoded ?? stringOf(new Uint16Array(this.#memory, this.#outputAt, byteLength / 2));
  }
}

let opened: Window | undefined;

/** Starts the wasm on first need. */
export function theWindow(): Window {
  opened ??= new Window();
  return opened;
}
