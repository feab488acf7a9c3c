/** The record engine. cpp/include/bytewright/layout.hpp has its contract. */
import type { ArrayClass, TypedArray } from '../core/memory.js';
import type { Step } from './bindings.js';
import { MOST_RECORD_BYTES, RECORD_SLACK } from './generated/vocabulary.js';
import { theWindow } from './window.js';

/** A multiple of eight keeps every column aligned, and the spare rows let the vector path reach the last ones. */
const capacityFor = (rows: number): number => 8 * Math.ceil(rows / 8) + RECORD_SLACK;

/** The most rows for a table of so many bytes; by default, one that stays in the cache. At least one. */
export function rowsThatFit(rowSize: number, bytes: number = MOST_RECORD_BYTES): number {
  return Math.max(8 * Math.floor(bytes / 8 / rowSize) - RECORD_SLACK, 1);
}

/** Its records and its table lie in the window, so take them out before any other codec, or code of the caller's, runs. */
export class Engine {
  readonly #window = theWindow();
  readonly #wasm = this.#window.wasm;
  readonly #records = this.#window.input;
  readonly #textAt = this.#wasm.textWindow().byteOffset;
  #steps: readonly Step[] = [];
  #capacity = 0;

  prepare(steps: readonly Step[], rows: number): void {
    if (steps !== this.#steps) for (const [i, step] of steps.entries()) this.#wasm.setStep(i, step);
    this.#steps = steps;
    this.#capacity = capacityFor(rows);
  }

  /** The first `length` elements of the column that has `before` bytes of a row before it. */
  column<T extends TypedArray>(arrayClass: ArrayClass<T>, before: number, length: number): T {
    return this.#window.peek(arrayClass, length * arrayClass.BYTES_PER_ELEMENT, before * this.#capacity);
  }

  /** Fills rows from `first` up to `last` at most. */
  decode(bytes: Uint8Array, first: number, last: number): { rows: number; length: number } {
    this.#records.set(bytes);
    const { consumed, produced } = this.#wasm.decodeRecords(
      this.#steps.length,
      this.#capacity,
      first,
      last,
      bytes.length,
    );
    return { rows: produced, length: consumed };
  }

  /** Takes rows from `first` up to `last` at most. The bytes are good until the next run. */
  encode(first: number, last: number): { rows: number; bytes: Uint8Array } {
    const { consumed, produced } = this.#wasm.encodeRecords(this.#steps.length, this.#capacity, first, last);
    return { rows: consumed, bytes: this.#records.subarray(0, produced) };
  }

  putText(text: string): void {
    this.#window.strings.put(text, 0, text.length, this.#textAt);
  }

  takeText(units: number): string {
    return this.#window.strings.takeUtf16(this.#textAt, 2 * units);
  }
}

let started: Engine | undefined;

export function theEngine(): Engine {
  started ??= new Engine();
  return started;
}
