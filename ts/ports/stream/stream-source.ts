import { asBytes } from '../../core/memory.js';
import { Backlog, BUFFER_SIZE } from '../backlog.js';
import { closedPort } from '../port.js';
import { type Demand, needsMore, type Source, STARVED, skipCutOff } from '../source.js';
import type { Chunks } from './chunks.js';
import type { Pacer } from './pacer.js';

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
  readonly #onFinish: () => void;
  #isPulling = false;
  #wake: (() => void) | undefined;
  #released: Promise<void> | undefined;

  /** `onFinish` is called, perhaps more than once, when the stream has ended or been let go. */
  constructor(chunks: Chunks, maxRecord: number, onFinish: () => void) {
    this.#onFinish = onFinish;
    this.#chunks = chunks;
    this.maxRecord = maxRecord;
  }

  fill(lacking: Demand): void {
    const demand = { ...lacking, recordStart: this.floor };
    if (!needsMore(demand, this.backlog, this.maxRecord) || this.hasEnded) return;
    this.unmet ??= demand;
    throw STARVED;
  }

  evidentSize(): number | undefined {
    return this.hasEnded ? this.backlog.end : undefined;
  }

  takeUnmet(): Demand | undefined {
    const { unmet } = this;
    this.unmet = undefined;
    return unmet;
  }

  /** The reader that a record's function gets does not own the stream. */
  close(): void {}

  /** Whether more input will never come because the stream failed or was let go. */
  get hasFailed(): boolean {
    return this.#failure !== undefined;
  }

  /**
   * Fetches one chunk, or joins the fetch in progress, for one waiter at a time. It never rejects: a failure waits for
   * whoever needs more.
   */
  pull(): Promise<void> {
    return new Promise<void>((resolve) => {
      this.#wake = resolve;
      if (!this.#isPulling) void this.#receive();
    });
  }

  async #receive(): Promise<void> {
    this.#isPulling = true;
    try {
      const { done, value } = await this.#chunks.next();
      if (this.#failure) return;
      if (done) {
        this.hasEnded = true;
        this.#onFinish();
      } else {
        // The copy is what makes it safe for a stream to reuse its buffer.
        const chunk = asBytes(value);
        this.backlog.room(chunk.length, this.floor).set(chunk);
        this.backlog.extend(chunk.length);
      }
    } catch (error) {
      // The stream failed, or gave something other than bytes. The read that needs more reports it.
      this.#failure ??= { error };
    } finally {
      this.#isPulling = false;
      this.#wake?.();
    }
  }

  /** Fetches up to `end`, or until no more will come. A failure is thrown only when nothing came before it. */
  async #fetchTo(end: number): Promise<void> {
    const start = this.backlog.end;
    while (!this.hasEnded && this.backlog.end < end) {
      if (this.#failure) {
        if (this.backlog.end > start) return;
        throw this.#failure.error;
      }
      await this.pull();
    }
  }

  /** Fetches what a read lacked, and more until `pacer` finds the read worth running again. */
  async meet({ end, isExact, recordStart }: Demand, pacer: Pacer): Promise<void> {
    const { backlog } = this;
    const longest = recordStart + this.maxRecord;
    await this.#fetchTo(isExact ? end : Math.min(end, longest + 1));

    const isWorthRunning = () =>
      this.hasEnded || this.hasFailed || backlog.end > longest || pacer.isFree(backlog.end - recordStart);
    if (isWorthRunning()) return;
    let isDue = false;
    const timer = setTimeout(() => {
      isDue = true;
      this.#wake?.();
    }, pacer.delay);
    while (!isDue && !isWorthRunning()) await this.pull();
    clearTimeout(timer);
  }

  /** Moves the floor on by `count`. It drops the bytes as they come, unless they are few enough to keep. */
  async skip(count: number): Promise<void> {
    const { backlog, floor: start } = this;
    const end = start + count;
    while (backlog.end < end) {
      if (end - backlog.end > BUFFER_SIZE) this.#jumpTo(end);
      if (backlog.end === end) break;
      if (count > BUFFER_SIZE) this.floor = backlog.end;
      if (this.hasEnded) throw skipCutOff(count, backlog.end - start, start);
      await this.#fetchTo(backlog.end + 1);
    }
    this.floor = end;
  }

  #jumpTo(position: number): void {
    if (!this.#chunks.jumpTo || this.#isPulling || this.hasEnded || this.hasFailed) return;
    this.backlog.restartAt(this.#chunks.jumpTo(position));
  }

  /** Lets the stream go, and wakes a read that is waiting on it. What has arrived can still be read. */
  release(reason?: unknown): Promise<void> {
    const hadFailed = this.hasFailed;
    this.#failure ??= { error: reason === undefined ? closedPort() : reason };
    this.#wake?.();
    this.#onFinish();
    this.#released ??= this.#chunks.release(this.#isPulling, reason).catch((error: unknown) => {
      // A stream that has failed repeats its error when it is cancelled, and a read has that to report.
      if (!hadFailed) throw error;
    });
    return this.#released;
  }
}
