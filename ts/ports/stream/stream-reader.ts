/// <reference lib="esnext.disposable" preserve="true" />

import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import { checkOrder, nameOfOrder } from '../../codecs/endian/order.js';
import { checkCount, checkFunction } from '../../core/check.js';
import { badValue } from '../../core/error.js';
import { INSPECT, showFields } from '../../core/inspect.js';
import type { Bytes, Integer, Order } from '../../core/types.js';
import { Input } from '../input.js';
import { ASYNC_DISPOSE, closedPort } from '../port.js';
import { Reader, type ReaderOptions } from '../reader.js';
import { checkSynchronous, readRecord } from '../records.js';
import { checkSourceOptions, type Demand, recordTooLong } from '../source.js';
import { openChunks } from './chunks.js';
import { now, Pacer } from './pacer.js';
import { StreamSource } from './stream-source.js';

/** A web `ReadableStream`, any async iterable (such as a Node stream), a `Blob` or a `File`. */
export type ByteStream = AsyncIterable<Bytes> | { getReader(): unknown } | { stream(): { getReader(): unknown } };

/** Options for a {@link StreamReader}. */
export interface StreamReaderOptions<N extends Integer = number> extends ReaderOptions {
  /** The most bytes that one read may take; more is `limit`. The default is 64 MiB. */
  maxRecord?: N;
  /** Aborting it releases the stream, and makes waiting and later reads fail with its reason. */
  signal?: AbortSignal | null | undefined;
}

function checkSignal(signal: AbortSignal | null | undefined): AbortSignal | undefined {
  if (signal === undefined || signal === null) return undefined;
  if (typeof signal.addEventListener === 'function' && typeof signal.aborted === 'boolean') return signal;
  throw badValue('type', '`signal` to be an AbortSignal', signal);
}

type Met<T> = { unmet?: undefined; value: T; end: number; order: OrderCode };
type Attempt<T> = { unmet: Demand } | Met<T>;

/**
 * Reads records from a stream. Each read runs a function on a {@link Reader} over what has arrived. If the function
 * meets the end of that while the stream is open, it is run again when there is more, so it must be synchronous and
 * have no side effects. Overlapping reads are served in order, and the stream is pulled only for a read.
 */
export class StreamReader {
  readonly #source: StreamSource;
  /** Each run of a function has these, opened for no longer than it takes. */
  readonly #input: Input;
  readonly #reader: Reader;
  #order: OrderCode;
  readonly #signal: AbortSignal | undefined;
  #unsettled = 0;
  #lastRead: Promise<unknown> = Promise.resolve();
  #isClosed = false;

  /** Takes charge of `source`, and pulls nothing yet. */
  constructor(source: ByteStream, options?: StreamReaderOptions<Integer>) {
    const { order, maxRecord } = checkSourceOptions(options);
    this.#order = order;
    const signal = checkSignal(options?.signal);
    this.#signal = signal;
    // Nobody waits for this release, so its failure has nowhere to go.
    const abort = () => void this.#source.release(signal?.reason).catch(() => {});
    this.#source = new StreamSource(openChunks(source), maxRecord, () => signal?.removeEventListener('abort', abort));
    this.#input = Input.from(this.#source, order);
    this.#reader = new Reader(this.#input);
    if (signal?.aborted) abort();
    else signal?.addEventListener('abort', abort);
  }

  /** How many bytes the finished reads have consumed. */
  get position(): number {
    return this.#source.floor;
  }

  /** The order that the next read starts with. A read that sets its reader's `order` sets this too, if it succeeds. */
  get order(): Order {
    return nameOfOrder(this.#order);
  }

  set order(order: Order) {
    this.#order = checkOrder(order);
  }

  #checkOpen(): void {
    if (this.#signal?.aborted) throw this.#signal.reason;
    if (this.#isClosed) throw closedPort();
  }

  /** Runs `fn` once, and consumes nothing. */
  #attempt<T>(fn: (reader: Reader) => T): Attempt<T> {
    this.#checkOpen();
    const source = this.#source;
    const input = this.#input.resume(source.floor, this.#order);
    try {
      const value = checkSynchronous(fn(this.#reader));
      const unmet = source.takeUnmet();
      if (unmet) return { unmet };
      if (input.position - source.floor > source.maxRecord) throw recordTooLong(source.floor, source.maxRecord);
      return { value, end: input.position, order: input.order };
    } catch (error) {
      // A function that ran out of input is unwound, and may have turned that into an error of its own.
      const unmet = source.takeUnmet();
      if (unmet) return { unmet };
      throw error;
    } finally {
      input.retire();
    }
  }

  #accept<T>({ value, end, order }: Met<T>): T {
    this.#source.floor = end;
    this.#order = order;
    return value;
  }

  async #serve<T>(fn: (reader: Reader) => T): Promise<T> {
    const source = this.#source;
    try {
      checkFunction(fn);
      for (let pacer: Pacer | undefined; ; ) {
        // Most records are whole at their first run, which is spared the clock.
        const startedAt = pacer && now();
        const attempt = this.#attempt(fn);
        if (!attempt.unmet) return this.#accept(attempt);
        pacer ??= new Pacer();
        pacer.noteRun(source.backlog.end - source.floor, startedAt ?? now());
        await source.meet(attempt.unmet, pacer);
      }
    } finally {
      this.#unsettled--;
    }
  }

  /** Starts `task` once the reads before it have settled. It counts itself off, so that nothing comes between. */
  #enqueue<T>(task: () => Promise<T>): Promise<T> {
    const result = this.#unsettled++ === 0 ? task() : this.#lastRead.then(task, task);
    this.#lastRead = result;
    return result;
  }

  /** What `fn` returns, once its last byte has arrived. If it throws, nothing is consumed. */
  read<T>(fn: (reader: Reader) => T): Promise<T> {
    return this.#enqueue(() => this.#serve(fn));
  }

  /**
   * Passes over any number of bytes, in constant memory. If the stream ends first it throws `truncated`; a skip of
   * over 64 KiB has then consumed what there was.
   */
  skip(count: Integer): Promise<void> {
    return this.#enqueue(async () => {
      try {
        this.#checkOpen();
        await this.#source.skip(checkCount(count, 'the count'));
      } finally {
        this.#unsettled--;
      }
    });
  }

  /** Like `read`, but gives `null`, with nothing consumed, if the stream ends first. */
  tryRead<T>(fn: (reader: Reader) => T): Promise<T | null> {
    return this.read((reader) => reader.tryRead(fn));
  }

  /**
   * Calls `fn` again and again until a clean end; a partial last record throws `truncated`. Leaving the loop early
   * closes the reader. An error releases the stream, and what had arrived can still be read.
   */
  records<T>(fn: (reader: Reader) => T): AsyncGenerator<T, void, undefined> {
    checkFunction(fn);
    return this.#each((reader) => readRecord(this.#input, reader, fn));
  }

  /** Like `records`, but gives an array of all the whole records that have arrived, which saves an `await` for each. */
  batches<T>(fn: (reader: Reader) => T): AsyncGenerator<T[], void, undefined> {
    checkFunction(fn);
    return this.#each((reader) => this.#readBatch(reader, fn));
  }

  /** Only the first record may wait or fail. A later one that would is left to be the first of the next batch. */
  #readBatch<T>(reader: Reader, fn: (reader: Reader) => T): T[] {
    const [source, input] = [this.#source, this.#input];
    const records = [readRecord(input, reader, fn)];
    if (source.unmet || input.position - source.floor > source.maxRecord) return records;
    let { position, order } = input;
    try {
      while (input.available > 0) {
        // This consumes them, as the batch can no longer fail.
        source.floor = position;
        const record = readRecord(input, reader, fn);
        if (source.unmet || input.position - position > source.maxRecord) break;
        records.push(record);
        ({ position, order } = input);
      }
    } catch {
      // A later record is cut short or bad. The next batch meets it again.
    }
    source.unmet = undefined;
    input.resume(position, order);
    return records;
  }

  /** Spares an `await` for what has arrived whole. Anything else, and any fault, is left for a read to meet again. */
  #readAtOnce<T>(read: (reader: Reader) => T): T | undefined {
    if (this.#unsettled > 0) return undefined;
    try {
      const attempt = this.#attempt(read);
      return attempt.unmet ? undefined : this.#accept(attempt);
    } catch {
      // The record is bad, or the reader closed. The read that follows throws the same.
      return undefined;
    }
  }

  async *#each<T>(read: (reader: Reader) => T): AsyncGenerator<T, void, undefined> {
    const readNext = (reader: Reader) => (reader.atEnd ? undefined : { record: read(reader) });
    let isLeaving = false;
    try {
      for (
        let next = await this.read(readNext);
        next;
        next = this.#readAtOnce(readNext) ?? (await this.read(readNext))
      ) {
        isLeaving = true;
        yield next.record;
        isLeaving = false;
      }
    } finally {
      // A failure to let go must not hide the error that ended the loop.
      await (isLeaving ? this.close() : this.#source.release().catch(() => {}));
    }
  }

  /**
   * Whether `fn`, by default a read of one byte, could finish without waiting. It consumes nothing. When it could
   * not, one chunk is requested, so that asking again and again comes to `true`.
   */
  ready(fn: (reader: Reader) => unknown = (reader) => reader.peekByte()): boolean {
    checkFunction(fn);
    this.#checkOpen();
    if (this.#unsettled > 0) return false;
    if (!this.#attempt((reader) => reader.tryRead(fn)).unmet || this.#source.hasFailed) return true;
    void this.#source.pull();
    return false;
  }

  /** Releases the stream: cancels, destroys or returns it. Reads that are waiting fail with `state`. */
  close(): Promise<void> {
    this.#isClosed = true;
    return this.#source.release();
  }

  /** Closes the reader at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void>;
  [ASYNC_DISPOSE](): Promise<void> {
    return this.close();
  }

  /** @internal */
  [INSPECT](): string | this {
    // A proxy has no private fields, and is left to the console.
    if (!(#source in this)) return this;
    return showFields('StreamReader', { position: this.position, length: this.#source.evidentSize() });
  }
}
