/**
 * Says when a record's function is worth running again. Each run starts from the record's first byte, so a run for
 * every chunk would take quadratic time.
 *
 * A short record is run again at once. A long one is run when it has doubled, which bounds the work for a fast source,
 * or after as long as all its runs so far have taken, which delivers it when the source pauses and leaves a slow sender
 * an ever smaller share of the processor.
 */

/** Until the runs have covered this many bytes in all, or are more than a few, the next need not wait. */
const FREE_BYTES = 65536;
const FREE_RUNS = 2;

/** The least that a byte is taken to cost, since the clock of some hosts stands still while code runs. */
const MS_A_BYTE = 1e-6;

export function now(): number {
  return (globalThis.performance ?? Date).now();
}

export class Pacer {
  #runs = 0;
  #covered = 0;
  #lastSize = 0;
  #spent = 0;
  #dueAt = 0;

  /** Notes a run that took from `startedAt` until now to find `size` bytes too few. */
  noteRun(size: number, startedAt: number): void {
    const endedAt = now();
    this.#runs++;
    this.#covered += size;
    this.#lastSize = size;
    this.#spent += Math.max(endedAt - startedAt, size * MS_A_BYTE);
    this.#dueAt = endedAt + this.#spent;
  }

  /** Whether the next run need not wait, with `size` bytes at hand. A worklet has no timers to wait with. */
  isFree(size: number): boolean {
    const isCheap = this.#covered <= FREE_BYTES || this.#runs <= FREE_RUNS;
    return isCheap || size >= 2 * this.#lastSize || typeof setTimeout !== 'function';
  }

  /** How many milliseconds it should wait otherwise. */
  get delay(): number {
    return Math.max(this.#dueAt - now(), 0);
  }
}
