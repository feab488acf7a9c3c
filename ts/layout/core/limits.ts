/** Limits that keep a few hostile bytes from using up the stack, the heap or the time. docs/errors.md lists them. */

import { CodecError } from '../../core/error.js';
import { measureHeap } from '../../core/host.js';

/** How deeply a recursive format may nest. */
export const MAX_LEVELS = 256;
/** How many layouts of any kind a read or write may be inside at once. */
export const MAX_DEPTH = 2048;
/** These steps use more stack than an ordinary layout, and so count for more towards `MAX_DEPTH`. */
export const DEPTH_OF = { recordedField: 0.5, peek: 2, origin: 4, call: 4 } as const;
const MAX_EMPTY_ITEMS = 1_000_000;
/** Offsets and peeks may together read this many times the input, plus `FREE_REVISITS` bytes. */
const REVISITS_PER_BYTE = 8;
const FREE_REVISITS = 2 ** 20;
export const VALUES_PER_HEAP_CHECK = 4096;

export function tooMany(max: number, what: string): CodecError {
  return new CodecError('limit', `Expected at most ${max} ${what}`);
}

/**
 * Turns a stack overflow into `limit`. It can come before `MAX_DEPTH` if the call began deep in the stack, or if the
 * engine's stack is smaller than Node's. Only the message tells it from other errors.
 */
export function asDepthLimit(cause: unknown): unknown {
  const isOverflow = cause instanceof Error && /^(Maximum call stack size|too much recursion)/.test(cause.message);
  return isOverflow ? new CodecError('limit', "Expected nesting that fits this engine's stack", { cause }) : cause;
}

/** How long the input must be for `revisited` bytes to be read through offsets and peeks. */
export function inputNeededFor(revisited: number): number {
  return Math.ceil((revisited - FREE_REVISITS) / REVISITS_PER_BYTE);
}

export function tooManyRevisits(): CodecError {
  return tooMany(
    REVISITS_PER_BYTE,
    'times the size of the input, plus 1 MiB, to be read through offsets and peeks, but they lead to the same bytes more often',
  );
}

/** The counts for one call, shared with any layouts that the user's functions call in turn. */
export class Budget {
  /** How many bytes have been read through offsets and peeks. */
  revisited = 0;
  #emptyItems = 0;
  #values = 0;
  #heapUsed: number | undefined;
  #heapTaken = 0;

  /**
   * A false count of items that take no bytes cannot be caught by the size of the input, so they have their own limit.
   */
  countEmpty(count: number): void {
    this.#emptyItems += count;
    if (this.#emptyItems > MAX_EMPTY_ITEMS) throw tooMany(MAX_EMPTY_ITEMS, 'items that take no bytes');
  }

  /** Counts new objects, and checks the heap now and then, because an engine whose heap is full ends the process. */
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
    // A heap may look full only because of other code's garbage, so this call must have taken much of it too.
    if (heap.used > 0.8 * heap.limit && this.#heapTaken > 0.5 * heap.limit)
      throw new CodecError(
        'limit',
        `Expected values that fit this engine's heap, of ${Math.round(heap.limit / 2 ** 20)} MiB`,
      );
  }
}
