/** What a few bytes must not be able to use up: the stack, the heap, and time. */

import { CodecError } from '../../core/error.js';
import { measureHeap } from '../../core/host.js';
/** Of recursion, in the caller's data. */
export const MOST_LEVELS = 256;
/** How many layouts of any kind a walk may be inside. */
export const MOST_DEPTH = 2048;
/** Some steps take more stack than a layout does, and so count for more. `inspect` adds that of a part. */
export const DEPTH_OF = { part: 0.5, peek: 2, origin: 4, call: 4 } as const;
const MOST_EMPTY_ITEMS = 1_000_000;
const REVISITS_PER_BYTE = 8;
const FREE_REVISITS = 2 ** 20;
export const VALUES_PER_HEAP_CHECK = 4096;

export function tooMany(most: number, what: string): CodecError {
  return new CodecError('limit', `Expected at most ${most} ${what}`);
}

/** A walk can start deep in the stack, or have a smaller one than Node's. Only its words tell an overflow apart. */
export function asDepthLimit(cause: unknown): unknown {
  const isOverflow = cause instanceof Error && /^(Maximum call stack size|too much recursion)/.test(cause.message);
  return isOverflow ? new CodecError('limit', "Expected nesting that fits this engine's stack", { cause }) : cause;
}

/** The fewest bytes of input that allow so many to be read through offsets. */
export function inputFor(revisited: number): number {
  return Math.ceil((revisited - FREE_REVISITS) / REVISITS_PER_BYTE);
}

export function tooManyRevisits(): CodecError {
  return tooMany(REVISITS_PER_BYTE, 'times the input, and 1 MiB, to be read through offsets');
}

/** The counts for a whole call, with any layouts that its functions use. */
export class Budget {
  mostParts = Number.POSITIVE_INFINITY;
  #parts = 0;
  #emptyItems = 0;
  #revisited = 0;
  #values = 0;
  #heapUsed: number | undefined;
  #heapTaken = 0;

  /** Items of no size cost a false count nothing to claim, so they have a limit of their own. */
  countEmpty(count: number): void {
    this.#emptyItems += count;
    if (this.#emptyItems > MOST_EMPTY_ITEMS) throw tooMany(MOST_EMPTY_ITEMS, 'items of no size');
  }

  countPart(): void {
    if (++this.#parts > this.mostParts) throw tooMany(this.mostParts, 'parts');
    this.countValues(1);
  }

  /** Counts bytes that are read through an offset, and gives how long the input has to be by now. */
  inputForRevisiting(length: number): number {
    this.#revisited += Math.max(length, 1);
    return inputFor(this.#revisited);
  }

  /** A value can take hundreds of times its bytes, and an engine whose heap is full ends the process. */
  countValues(count: number): void {
    this.#values += count;
    if (this.#values >= VALUES_PER_HEAP_CHECK) this.#checkHeap();
  }

  #checkHeap(): void {
    this.#values = 0;
    const heap = measureHeap();
    if (!heap) return;
    this.#heapTaken += Math.max(heap.used - (this.#heapUsed ?? heap.used), 0);
    this.#heapUsed = heap.used;
    // A heap may look full of garbage alone, so this call must have taken much of it too.
    if (heap.used > 0.8 * heap.limit && this.#heapTaken > 0.5 * heap.limit)
      throw new CodecError(
        'limit',
        `Expected values that fit this engine's heap, of ${Math.round(heap.limit / 2 ** 20)} MiB`,
      );
  }
}
