import { badOffset, narrowed } from '../core/check.js';
import { badData, type CodecError, plural } from '../core/error.js';
import { detached, part } from '../core/memory.js';
import { closedPort, NO_BYTES, NO_WORDS, WORDS_LIMIT } from './port.js';
import { type Source, skipCutOff } from './source.js';

/** A position in bytes that are in memory, or that a source supplies. `Reader` decodes; this moves and refills. */
export class Input {
  /** The bytes at hand. They look empty once closed or detached, which sends every read down the slow path. */
  bytes: Uint8Array = NO_BYTES;
  /** Starts where `bytes` does. */
  view: DataView = NO_WORDS;
  /** Before this index, four more bytes are at hand. */
  wordsEnd = 0;
  /** The index of the next byte. */
  at = 0;
  readonly #source: Source | undefined;
  /** The position of `bytes[0]`. */
  #base = 0;
  #length: number;
  #recordStart: number | undefined;
  #isClosed = false;
  /** The last error that meant the end of this input, as opposed to bad data or the end of another. */
  #endOfInput: CodecError | undefined;

  constructor(from: Uint8Array | Source, position = 0) {
    if (ArrayBuffer.isView(from)) {
      this.bytes = from;
      this.view = new DataView(from.buffer, from.byteOffset, from.length);
    } else {
      this.#source = from;
    }
    this.#length = this.bytes.length;
    this.#moveTo(position);
  }

  get position(): number {
    return this.#base + this.at;
  }

  /** The bytes at hand after the position. */
  get available(): number {
    return this.bytes.length - this.at;
  }

  #moveTo(position: number): void {
    if (this.#source && !this.#isClosed) {
      ({ bytes: this.bytes, view: this.view, start: this.#base } = this.#source.backlog);
      this.#length = this.bytes.length;
    }
    this.wordsEnd = Math.min(this.bytes.length - 3, WORDS_LIMIT);
    this.at = position - this.#base;
  }

  #isAtHand(position: number): boolean {
    return position >= this.#base && position <= this.#base + this.#length;
  }

  #checkUsable(): void {
    if (this.#isClosed) throw closedPort();
    if (this.#length > 0 && this.bytes[0] === undefined) throw detached();
  }

  /** Whether `count` bytes follow. When they do, they are at hand. See `Demand` for the rest. */
  has(count: number, isExact = true): boolean {
    this.#checkUsable();
    if (count > this.available && this.#source) {
      const { position } = this;
      const recordStart = Math.min(this.#recordStart ?? position, position);
      try {
        this.#source.fill({ recordStart, position, end: position + count, isExact });
      } finally {
        this.#moveTo(position);
      }
    }
    return count <= this.available;
  }

  /** Marks an error as the end of this input, which `tryRead` turns into `null`. */
  ended(error: CodecError): CodecError {
    this.#endOfInput = error;
    return error;
  }

  isEnd(error: unknown): boolean {
    return error !== undefined && error === this.#endOfInput;
  }

  truncated(expected: string): CodecError {
    const problem = `Expected ${expected}, but the input ends after ${plural(this.remaining(), 'byte')}`;
    return this.ended(badData('truncated', problem, this.position));
  }

  /** The index of the next `count` bytes, without moving. Read `bytes` only after this. */
  need(count: number): number {
    if (!this.has(count)) throw this.truncated(plural(count, 'byte'));
    return this.at;
  }

  /** Like `need`, but moves past them. `count` is at least 1. */
  take(count: number): number {
    const at = this.bytes[this.at + count - 1] !== undefined ? this.at : this.need(count);
    this.at = at + count;
    return at;
  }

  /** A view of the next `count` bytes, without moving. */
  peek(count: number): Uint8Array {
    const at = this.need(count);
    return part(this.bytes, at, at + count);
  }

  /** Moves past `count` bytes once `value` has been decoded from them. */
  passing<T>(count: number, value: T): T {
    this.at += count;
    return value;
  }

  remaining(): number {
    this.#checkUsable();
    const size = this.#source?.knownSize?.();
    if (size !== undefined) return Math.max(size - this.position, this.available);
    this.has(Number.POSITIVE_INFINITY, false);
    return this.available;
  }

  /** Brings `position` to hand, unless the input ends before it or a stream has gone past it. */
  #reach(position: number): boolean {
    const source = this.#source;
    if (!source || this.#isAtHand(position)) return position >= (source?.floor ?? 0) && this.#isAtHand(position);
    const size = position < this.#base ? this.#base : source.knownSize?.();
    if (size === undefined) return this.has(position - this.position);
    return position <= size && source.restartAt?.(position) === true;
  }

  seek(value: unknown): void {
    const position = narrowed(value) as number;
    if (Number.isInteger(position)) this.#checkUsable();
    if (!Number.isInteger(position) || position < 0 || !this.#reach(position)) {
      throw badOffset(value, 'a position within the input');
    }
    this.#moveTo(position + 0);
  }

  skip(count: number): void {
    this.#checkUsable();
    const start = this.position;
    const end = start + count;
    if (this.#source?.discard && this.#recordStart === undefined && this.#source.discard(start, end)) {
      this.#moveTo(Math.min(end, this.#source.backlog.end));
      if (this.position < end) throw skipCutOff(count, this.position - start, start);
    } else {
      if (!this.#reach(end)) throw this.truncated(plural(count, 'byte'));
      this.#moveTo(end);
    }
  }

  /** Runs `read`, and goes back to where it began if it throws. */
  atomically<T>(read: () => T): T {
    this.#checkUsable();
    const start = this.position;
    const outer = this.#recordStart;
    this.#recordStart = Math.min(outer ?? start, start);
    try {
      return read();
    } catch (error) {
      if (!this.#isAtHand(start)) this.#source?.restartAt?.(start);
      this.#moveTo(start);
      throw error;
    } finally {
      this.#recordStart = outer;
    }
  }

  finishesAtOnce(read: () => void): boolean {
    if (this.#source) return this.#source.finishesAtOnce(read);
    read();
    return true;
  }

  /** Ends this input's use, and leaves its source alone. */
  retire(): void {
    this.#isClosed = true;
    this.bytes = NO_BYTES;
    this.wordsEnd = 0;
  }

  close(): void {
    if (this.#isClosed) return;
    this.retire();
    this.#source?.close();
  }
}

export const NO_INPUT: Input = /* @__PURE__ */ new Input(NO_BYTES);
