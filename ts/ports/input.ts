import { OrderCode } from '../bridge/generated/vocabulary.js';
import { checkOrderFor } from '../codecs/endian/order.js';
import * as fixed from '../codecs/endian/short.js';
import { SHORT_REACH } from '../codecs/varint/short.js';
import { badOffset, narrowed } from '../core/check.js';
import { badData, CodecError, plural, withoutStack } from '../core/error.js';
import { copyBytes, detached, part } from '../core/memory.js';
import { BUFFER_SIZE } from './backlog.js';
import { closedPort, NO_BYTES, NO_WORDS, WORDS_LIMIT } from './port.js';
import { type Source, skipCutOff } from './source.js';

// Making a view costs as much as a dozen reads without one, which is more than a small message has.
const WORTH_A_VIEW = 256;
const MOST_MISSES = 12;

/** A position in bytes that are in memory, or that a source supplies. `Reader` decodes; this moves and refills. */
export class Input {
  /** Holds the bytes at hand. It looks empty once closed, lent or detached, which sends every read down the slow path. */
  bytes: Uint8Array = NO_BYTES;
  /** Starts where `bytes` does, once there is one. */
  view: DataView = NO_WORDS;
  /** The index of the next byte. */
  at = 0;
  /** The index at which the bytes at hand end. */
  end = 0;
  /** An item that ends by this index can be read through `view`. */
  wordsEnd = 0;
  /** Before this index, the short path for varints has its reach. */
  reachEnd = 0;
  /** Like `wordsEnd`, but 0 while a view does not have the input's order. */
  numbersEnd = 0;
  readonly order: OrderCode = OrderCode.little;
  /** Whether `bytes` are the caller's own. */
  isGiven = false;
  /** V8 compiles nothing past a read of this that has never run: docs/architecture.md, "Small calls". */
  declare readonly unreached: undefined;
  #source: Source | undefined;
  /** The position of `bytes[0]`. It is negative for a part of other bytes. */
  #base = 0;
  /** How an error names position 0. */
  #origin = 0;
  #misses = 0;
  #tries = 0;
  #recordStart: number | undefined;
  #state: 'open' | 'lent' | 'closed' = 'open';
  /** The last error that meant the end of this input, as opposed to bad data or the end of another. */
  #endOfInput: CodecError | undefined;

  static over(bytes: Uint8Array, order: OrderCode, isGiven = true): Input {
    const input = new Input();
    input.turnTo(order);
    input.isGiven = isGiven;
    input.bytes = bytes;
    input.end = bytes.length;
    return bytes.length > WORTH_A_VIEW ? input.withView() : input;
  }

  /** Makes the view, if there is none yet. */
  withView(): this {
    // @outOfLine
    const { bytes } = this;
    if (this.view === NO_WORDS && bytes[0] !== undefined)
      this.#use(bytes, new DataView(bytes.buffer, bytes.byteOffset, bytes.length), this.end);
    return this;
  }

  /** Notes a read that a view would have made faster. After a few, one is worth its cost. */
  missView(): void {
    if (this.view === NO_WORDS && ++this.#misses > MOST_MISSES) this.withView();
  }

  static from(source: Source, order: OrderCode): Input {
    const input = new Input();
    input.#source = source;
    return input.resume(0, order);
  }

  /** Opens it again, at a position that its source has at hand. */
  resume(position: number, order: OrderCode): this {
    this.#state = 'open';
    this.turnTo(order);
    this.#moveTo(position);
    return this;
  }

  /** `order` is set only here, to keep `numbersEnd` true. */
  turnTo(order: OrderCode): void {
    (this as { order: OrderCode }).order = order;
    this.numbersEnd = order > OrderCode.big ? 0 : this.wordsEnd;
  }

  /** Whether `view` has every number that there is to read. */
  get isAllInView(): boolean {
    return this.numbersEnd === this.end && this.#source === undefined;
  }

  get position(): number {
    return this.#base + this.at;
  }

  /** How an error names the position: from the start of the outermost input. */
  get offset(): number {
    return this.#origin + this.position;
  }

  /** The bytes at hand after the position. */
  get available(): number {
    return this.end - this.at;
  }

  #use(bytes: Uint8Array, view: DataView, end: number): void {
    this.bytes = bytes;
    this.view = view;
    this.end = end;
    this.wordsEnd = view === NO_WORDS ? 0 : Math.min(end, WORDS_LIMIT);
    this.turnTo(this.order);
    this.reachEnd = view === NO_WORDS ? 0 : Math.min(bytes.length - SHORT_REACH, WORDS_LIMIT);
  }

  #moveTo(position: number): void {
    if (this.#source && this.#state === 'open') {
      const { bytes, view, start } = this.#source.backlog;
      this.#use(bytes, view, bytes.length);
      this.#base = start;
    }
    this.at = position - this.#base;
  }

  #isAtHand(position: number): boolean {
    return position >= this.#base && position <= this.#base + this.end;
  }

  checkUsable(): void {
    if (this.#state !== 'open') {
      throw this.#state === 'closed'
        ? closedPort()
        : new CodecError('state', 'Expected the BitReader to be read inside bits(fn), not its port');
    }
    if (this.end > 0 && this.bytes[this.end - 1] === undefined) throw detached();
  }

  /** Whether `count` bytes follow. When they do, they are at hand. `isExact` says that fewer are of no use. */
  has(count: number, isExact = true): boolean {
    const { end } = this;
    return (this.at + count <= end && end > 0 && this.bytes[end - 1] !== undefined) || this.#fill(count, isExact);
  }

  #fill(count: number, isExact: boolean): boolean {
    // @outOfLine
    this.checkUsable();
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
    // @outOfLine
    const problem = `Expected ${expected}, but the input ends after ${plural(this.remaining(), 'byte')}`;
    if (this.#tries > 0) return this.ended(withoutStack(() => badData('truncated', problem, this.offset)));
    return this.ended(badData('truncated', problem, this.offset));
  }

  /** The index of the next `count` bytes, without moving. Read `bytes` only after this. */
  need(count: number): number {
    if (!this.#holds(count) && !this.has(count)) throw this.truncated(plural(count, 'byte'));
    return this.at;
  }

  /** Whether `count` bytes are at hand and sound. It may deny that for a count of 0. */
  #holds(count: number): boolean {
    const next = this.at + count;
    return next <= this.end && next > 0 && this.bytes[next - 1] !== undefined;
  }

  /** Like `need`, but moves past them. */
  take(count: number): number {
    const at = this.need(count);
    this.at = at + count;
    return at;
  }

  // The general paths for words: any order, no view, a refill, every fault. They are given `at` only for the caller's
  // sake. Without that use, Node 20 loads half of its field, and waits twice as long on the store before.

  takeUint8(_at: number): number {
    // @outOfLine
    this.#passWord(1, undefined);
    return this.bytes[this.at - 1];
  }

  takeUint16(_at: number, order?: unknown): number {
    // @outOfLine
    const code = this.#passWord(2, order);
    return fixed.getUint16(this.bytes, this.at - 2, code);
  }

  takeInt16(_at: number, order?: unknown): number {
    // @outOfLine
    const code = this.#passWord(2, order);
    return (fixed.getUint16(this.bytes, this.at - 2, code) << 16) >> 16;
  }

  /** A uint32 comes this way too, since V8 can return an int32 without allocating. */
  takeInt32(_at: number, order?: unknown): number {
    // @outOfLine
    const code = this.#passWord(4, order);
    return fixed.getInt32(this.bytes, this.at - 4, code);
  }

  takeFloat32(_at: number, order?: unknown): number {
    // @outOfLine
    const code = this.#passWord(4, order);
    return fixed.getFloat32(this.bytes, this.at - 4, code);
  }

  takeFloat64(_at: number, order?: unknown): number {
    // @outOfLine
    const code = this.#passWord(8, order);
    return fixed.getFloat64(this.bytes, this.at - 8, code);
  }

  takeBigUint64(_at: number, order?: unknown): bigint {
    // @outOfLine
    const code = this.#passWord(8, order);
    return fixed.getBig64(this.bytes, this.at - 8, code, false);
  }

  takeBigInt64(_at: number, order?: unknown): bigint {
    // @outOfLine
    const code = this.#passWord(8, order);
    return fixed.getBig64(this.bytes, this.at - 8, code, true);
  }

  /** Moves past a word, and gives its order. */
  #passWord(size: number, order: unknown): OrderCode {
    const code = checkOrderFor(size, order, this.order);
    this.missView();
    this.take(size);
    return code;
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
    this.checkUsable();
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
    if (Number.isInteger(position)) this.checkUsable();
    if (!Number.isInteger(position) || position < 0 || !this.#reach(position)) {
      throw badOffset(value, 'a position within the input', this.#origin);
    }
    this.#moveTo(position + 0);
  }

  skip(count: number): void {
    if (this.#holds(count)) this.at += count;
    else this.#skipFar(count);
  }

  #skipFar(count: number): void {
    // @outOfLine
    this.checkUsable();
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

  /** An input over the next `count` bytes, which this one moves past. */
  sub(count: number): Input {
    const { offset } = this;
    const input = this.#source ? this.#subOfSource(this.#source, count) : this.#subOfMemory(count);
    input.#origin = offset;
    return input;
  }

  #subOfMemory(count: number): Input {
    const at = this.need(count);
    const input = new Input();
    input.turnTo(this.order);
    input.isGiven = this.isGiven;
    input.at = at;
    input.#base = 0 - at;
    input.#use(this.bytes, this.view, at + count);
    return this.passing(count, input);
  }

  /** A backlog is written over as its source moves on, so it cannot be shared. */
  #subOfSource(source: Source, count: number): Input {
    this.checkUsable();
    const window = count > BUFFER_SIZE ? source.window?.(this.position, count) : undefined;
    if (!window) return this.passing(count, Input.over(copyBytes(this.peek(count)), this.order, false));
    this.skip(count);
    return Input.from(window, this.order);
  }

  /** Runs `read`, and goes back to where it began if it throws or, with `isExcursion`, in any case. */
  atomically<T>(read: () => T, isExcursion = false): T {
    this.checkUsable();
    const { position, order } = this;
    const outer = this.#recordStart;
    let goesBack = isExcursion;
    this.#recordStart = Math.min(outer ?? position, position);
    try {
      return read();
    } catch (error) {
      goesBack = true;
      this.turnTo(order);
      throw error;
    } finally {
      this.#recordStart = outer;
      if (goesBack && !this.#isAtHand(position)) this.#source?.restartAt?.(position);
      if (goesBack) this.#moveTo(position);
    }
  }

  /** Like `atomically`, for a caller that expects the input to end, and will not show that error. */
  trying<T>(read: () => T): T {
    this.#tries++;
    try {
      return this.atomically(read);
    } finally {
      this.#tries--;
    }
  }

  finishesAtOnce(read: () => void): boolean {
    if (this.#source?.finishesAtOnce) return this.#source.finishesAtOnce(read);
    read();
    return true;
  }

  /** Makes every read fail with `state`, until the function that it returns is called. */
  lend(): () => void {
    const { bytes, view, end } = this;
    if (this.#state === 'open') this.#stop('lent');
    return () => {
      if (this.#state !== 'lent') return;
      this.#state = 'open';
      this.#use(bytes, view, end);
    };
  }

  #stop(state: 'lent' | 'closed'): void {
    this.#state = state;
    this.bytes = NO_BYTES;
    this.wordsEnd = 0;
    this.numbersEnd = 0;
    this.reachEnd = 0;
  }

  /** Ends this input's use, and leaves its source alone. */
  retire(): void {
    this.#stop('closed');
  }

  close(): void {
    if (this.#state === 'closed') return;
    this.retire();
    this.#source?.close();
  }
}

export const NO_INPUT: Input = /* @__PURE__ */ new Input();
