import { asBytes } from '../memory.js';
import { skipItems } from '../varint/item.js';
import { KIM } from '../varint/layout.js';
import { Backlog } from './backlog.js';
import type { Chunks } from './chunks.js';
import { closedPort } from './port.js';
import { type Demand, needsMore, type Source, STARVED } from './source.js';

/** A stream as a source. It cannot block, so it notes what a read lacks, unwinds the read, and fetches that. */
export class StreamSource implements Source {
  readonly backlog: Backlog = new Backlog();
  /** The start of the next record. Nothing before it is kept. */
  floor = 0;
  /** What the last read lacked. It is set even if the caller's function caught the unwinding. */
  unmet: Demand | undefined;
  hasEnded = false;
  readonly maxRecord: number;
  readonly #chunks: Chunks;
  #failure: { error: unknown } | undefined;
  #pulling: Promise<void> | undefined;
  #wake: (() => void) | undefined;
  #released: Promise<void> | undefined;

  constructor(chunks: Chunks, maxRecord: number) {
    this.#chunks = chunks;
    this.maxRecord = maxRecord;
  }

  fill(lacking: Demand): void {
    const demand = { ...lacking, recordStart: this.floor };
    if (!needsMore(demand, this.backlog, this.maxRecord) || this.hasEnded) return;
    this.unmet ??= demand;
    throw STARVED;
  }

  seekableSize(): undefined {
    return undefined;
  }

  /** Inside a record the answer is always yes: a read that has to wait is run again when it need not. */
  finishesAtOnce(read: () => void): boolean {
    read();
    return true;
  }

  /** The reader that a record's function gets does not own the stream. */
  close(): void {}

  /** Whether more input will never come because the stream failed or was let go. */
  get hasFailed(): boolean {
    return this.#failure !== undefined;
  }

  /** Fetches one chunk, or joins the fetch in progress. It never rejects: a failure waits for whoever needs more. */
  pull(): Promise<void> {
    this.#pulling ??= new Promise<void>((resolve) => {
      this.#wake = resolve;
      void this.#receive().then(() => {
        this.#pulling = undefined;
        resolve();
      });
    });
    return this.#pulling;
  }

  async #receive(): Promise<void> {
    try {
      const { done, value } = await this.#chunks.next();
      if (this.#failure) return;
      if (done) {
        this.hasEnded = true;
      } else {
        // The copy is what makes it safe for a stream to reuse its buffer.
        const chunk = asBytes(value);
        this.backlog.room(chunk.length, this.floor).set(chunk);
        this.backlog.extend(chunk.length);
      }
    } catch (error) {
      this.#failure ??= { error };
    }
  }

  /**
   * Fetches until the read is worth running again. Running it for every chunk would take quadratic time, so varints
   * are counted as they come. A record that has doubled is run anyway, to find bad data and the limits in good time.
   */
  async meet({ end, varints, isExact, recordStart }: Demand): Promise<void> {
    const { backlog } = this;
    const longest = recordStart + this.maxRecord;
    const doubled = 2 * backlog.end - recordStart;
    const wanted = isExact ? end : Math.min(end, longest + 1);
    const start = backlog.end;
    let missing = varints;
    while (!this.hasEnded && (backlog.end < wanted || (missing > 0 && backlog.end <= Math.min(doubled, longest)))) {
      if (this.#failure) {
        if (backlog.end > start) return;
        throw this.#failure.error;
      }
      const before = backlog.end;
      await this.pull();
      if (missing === 0) continue;
      const { items, isEndless } = skipItems(KIM, backlog.bytes.subarray(before - backlog.start), missing);
      if (isEndless) return;
      missing -= items;
    }
  }

  /** Lets the stream go, and wakes a read that is waiting on it. What has arrived can still be read. */
  release(): Promise<void> {
    // A stream that has failed repeats its error when it is cancelled, and a read has that to report.
    const hadFailed = this.hasFailed;
    this.#failure ??= { error: closedPort() };
    this.#wake?.();
    this.#released ??= this.#chunks.release(this.#pulling !== undefined).catch((error: unknown) => {
      if (!hadFailed) throw error;
    });
    return this.#released;
  }
}
