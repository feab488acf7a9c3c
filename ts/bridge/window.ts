/** The fixed window of wasm memory, and the ways into and out of it. Nothing else knows that memory. */

import { CodecError } from '../core/error.js';
import { type ArrayClass, clone, part, TINY_COPY, type TypedArray } from '../core/memory.js';
import embedded from './generated/codecs.js';
import { WindowPart } from './generated/vocabulary.js';
import { type Started, start } from './start.js';
import { Strings } from './strings.js';

/** Up to this many bytes, `slice` is the faster copy: it clears its memory first, but needs no view. */
const SMALL_ARRAY = 4096;

export class Window {
  readonly #started: Started = start(embedded);
  readonly inputSize: number = WindowPart.inputSize;
  readonly outputSize: number = WindowPart.outputSize;
  readonly run: Started['run'] = this.#started.run;
  readonly #memory: ArrayBuffer = this.#started.memory;
  readonly #inputAt: number = this.#started.windowAt + WindowPart.inputAt;
  readonly #outputAt: number = this.#started.windowAt + WindowPart.outputAt;
  /** The bytes that the last run consumed, produced and rejected. */
  readonly counts: Int32Array = new Int32Array(this.#memory, this.#started.windowAt + WindowPart.countsAt, 3);
  /** `bits::Place`, which the Rice kernels keep from one run to the next. */
  readonly place: Uint32Array = new Uint32Array(this.#memory, this.#started.windowAt + WindowPart.placeAt, 4);
  readonly #input = new Uint8Array(this.#memory, this.#inputAt, this.inputSize);
  readonly #outputs = new Map<unknown, unknown>();
  readonly #strings = new Strings(this.#memory);

  putBytes(source: Uint8Array, start: number, end: number): void {
    const input = this.#input;
    if (end - start > TINY_COPY / 2) input.set(part(source, start, end));
    else for (let i = start; i < end; i++) input[i - start] = source[i];
  }

  putString(source: string, start: number, end: number): void {
    this.#strings.put(source, start, end, this.#inputAt);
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

  takeAscii(byteLength: number): string {
    return this.#strings.takeAscii(this.#outputAt, byteLength);
  }

  takeString(byteLength: number): string {
    return this.#strings.take(this.#outputAt, byteLength);
  }
}

let opened: Window | undefined;

/** Starts the wasm on first need. */
export function theWindow(): Window {
  opened ??= new Window();
  return opened;
}

let isBlocked = false;

/** For calls that can do without. It tries once, since a Content-Security-Policy reports every attempt. */
export function hasWasm(): boolean {
  try {
    return !isBlocked && theWindow() !== undefined;
  } catch (error) {
    isBlocked = error instanceof CodecError;
    return false;
  }
}
