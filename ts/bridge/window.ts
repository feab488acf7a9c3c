/** The fixed window of wasm memory, and the ways into and out of it. */
import { CodecError } from '../core/error.js';
import { type ArrayClass, clone, part, type TypedArray } from '../core/memory.js';
import type { Bindings } from './bindings.js';
import { start } from './start.js';
import { Strings } from './strings.js';

export class Window {
  readonly wasm: Bindings = start();
  readonly input: Uint8Array = this.wasm.inputWindow();
  readonly output: Uint8Array<ArrayBuffer> = this.wasm.outputWindow();
  readonly strings: Strings = new Strings(this.output.buffer);

  /** Copies bytes, or the units of a string, to the start of the input. */
  put(source: Uint8Array | string, start: number, end: number): void {
    if (typeof source === 'string') this.strings.put(source, start, end, this.input.byteOffset);
    else this.input.set(part(source, start, end));
  }

  /** A view of the output, good until the next call into the wasm. */
  peek<T extends TypedArray>(arrayClass: ArrayClass<T>, byteLength: number, at = 0): T {
    return new arrayClass(this.output.buffer, this.output.byteOffset + at, byteLength / arrayClass.BYTES_PER_ELEMENT);
  }

  take<T extends TypedArray>(arrayClass: ArrayClass<T>, byteLength: number): T {
    return clone(arrayClass, this.peek(arrayClass, byteLength));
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
