/** The record engine: a second module, with a window of its own. cpp/include/bytewright/layout.hpp has its contract. */
import type { ArrayClass, TypedArray } from '../core/memory.js';
import embedded from './generated/layout.js';
import { StepWord, TablePart } from './generated/vocabulary.js';
import { start } from './start.js';
import { Strings } from './strings.js';

export const MOST_STEP_WORDS = TablePart.stepsSize / 4;
export const MOST_BYTES = TablePart.bytesSize;
export const MOST_UNITS = TablePart.textSize / 2;
export const MOST_CELL_BYTES = TablePart.cellsSize;

/** Its table keeps its rows from one run to the next, so no code of the caller's may run between them. */
export class Engine {
  readonly #started = start(embedded);
  readonly #memory = this.#started.memory;
  readonly #steps = new Uint32Array(this.#memory, this.#started.windowAt + TablePart.stepsAt, MOST_STEP_WORDS);
  readonly #counts = new Uint32Array(this.#memory, this.#started.windowAt + TablePart.countsAt, 2);
  readonly #bytes = new Uint8Array(this.#memory, this.#started.windowAt + TablePart.bytesAt, MOST_BYTES);
  readonly #strings = new Strings(this.#memory);
  #stepCount = 0;
  #capacity = 0;
  /** 1 takes the scalar twin, which only the tests do. */
  path = 0;

  /** `capacity` is a multiple of eight, which keeps every column aligned. */
  prepare(steps: Uint32Array, capacity: number): void {
    this.#steps.set(steps);
    this.#stepCount = steps.length / StepWord.count;
    this.#capacity = capacity;
  }

  /** The first `length` elements of the column that has `before` bytes of a row before it. */
  column<T extends TypedArray>(arrayClass: ArrayClass<T>, before: number, length: number): T {
    return new arrayClass(this.#memory, this.#started.windowAt + TablePart.cellsAt + before * this.#capacity, length);
  }

  /** Fills rows from `first` up to `last` at most. */
  decode(bytes: Uint8Array, first: number, last: number): { rows: number; length: number } {
    this.#bytes.set(bytes);
    this.#started.run(0, this.path, this.#stepCount, bytes.length, this.#capacity, first, last);
    return { rows: this.#counts[1], length: this.#counts[0] };
  }

  /** Takes rows from `first` up to `last` at most. The bytes are good until the next run. */
  encode(first: number, last: number): { rows: number; bytes: Uint8Array } {
    this.#started.run(1, this.path, this.#stepCount, 0, this.#capacity, first, last);
    return { rows: this.#counts[0], bytes: this.#bytes.subarray(0, this.#counts[1]) };
  }

  putText(text: string): void {
    this.#strings.put(text, 0, text.length, this.#started.windowAt + TablePart.textAt);
  }

  takeText(units: number): string {
    return this.#strings.take(this.#started.windowAt + TablePart.textAt, 2 * units);
  }
}

let started: Engine | undefined;

export function theEngine(): Engine {
  started ??= new Engine();
  return started;
}
