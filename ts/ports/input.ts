import { OrderCode } from '../bridge/generated/vocabulary.js';
import { checkOrderFits, swapOf } from '../codecs/endian/order.js';
import { badOffset, narrowed } from '../core/check.js';
import { badData, CodecError, plural } from '../core/error.js';
import { copyBytes, dataViewOf, detached, part, viewOf } from '../core/memory.js';
import { BUFFER_SIZE } from './backlog.js';
import { closedPort, NO_BYTES, staged } from './port.js';
import { FileChanged, type Source, skipCutOff } from './source.js';

/** A position in bytes that are in memory, or that a source supplies. `Reader` decodes; this moves and refills. */
export class Input {
  /** Holds the bytes at hand. It looks empty once closed, lent or detached, which sends every read down the slow path. */
  bytes: Uint8Array = NO_BYTES;
  /** Starts where `bytes` does. */
  view: DataView = staged;
  /** The index of the next byte. */
  at = 0;
  /** The index at which the bytes at hand end. */
  end = 0;
  /** Where the word that was last taken stands in its view. */
  wordAt = 0;
  order: OrderCode = OrderCode.little;
  /** The position that a `Reader` tells as 0. Inside a layout's origin or target, it is the start of that. */
  zero = 0;
  /** Whether `bytes` are the caller's own. */
  isGiven = false;
  /** The last index of `bytes`. While that has a byte, the buffer has not been pulled from under `view`. */
  #last = 0;
  #source: Source | undefined;
  /** The position of `bytes[0]`. It is negative for a part of other bytes. */
  #base = 0;
  /** How an error names position 0. */
  #origin = 0;
  #recordStart: number | undefined;
  /** How many more bytes it should have had. See `cutOff`. */
  #missing = 0;
  #state: 'open' | 'lent' | 'closed' = 'open';
  /** The last error that meant the end of this input, as opposed to bad data or the end of another. */
  #endOfInput: CodecError | undefined;

  private constructor(order: OrderCode) {
    this.order = order;
  }

  static over(bytes: Uint8Array, order: OrderCode, isGiven = true): Input {
    const input = new Input(order);
    input.isGiven = isGiven;
    // Reads are faster for meeting one class of array, so a `Buffer` gives way to a plain view of it.
    input.#use(bytes.constructor === Uint8Array ? bytes : viewOf(bytes), dataViewOf(bytes));
    return input;
  }

  static from(source: Source, order: OrderCode): Input {
    const input = new Input(order);
    input.#source = source;
    return input.resume(0, order);
  }

  /** Opens it again, at a position that its source has at hand. */
  resume(position: number, order: OrderCode): this {
    this.#state = 'open';
    this.order = order;
    this.#moveTo(position);
    return this;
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

  #use(bytes: Uint8Array, view: DataView): void {
    this.bytes = bytes;
    this.view = view;
    this.end = bytes.length;
    this.#last = Math.max(bytes.length - 1, 0);
  }

  #moveTo(position: number): void {
    if (this.#source && this.#state === 'open') {
      const { bytes, view, start } = this.#source.backlog;
      this.#use(bytes, view);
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

  /** Whether the next `count` bytes can be read through `view` as it is. */
  hasInView(count: number): boolean {
    return this.at + count <= this.end && this.bytes[this.#last] !== undefined;
  }

  /** Whether `count` bytes follow. When they do, they are at hand. `isExact` says that fewer are of no use. */
  has(count: number, isExact = true): boolean {
    if (this.hasInView(count)) return true;
    this.checkUsable();
    if (count > this.available && this.#missing > 0) throw this.truncated(plural(count, 'byte'));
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
    this.#dropReadAhead();
    return error;
  }

  /**
   * Makes the next read of a file fetch its bytes afresh, since the half-written record that made a read fail may be
   * replaced before the next try. Inside a record it does nothing: a record's reads all see the same bytes.
   */
  #dropReadAhead(): void {
    if (!this.#source?.dropReadAhead || this.#recordStart !== undefined || this.#state !== 'open') return;
    const { position } = this;
    this.#source.dropReadAhead(position);
    this.#moveTo(position);
  }

  isEnd(error: unknown): boolean {
    return error !== undefined && error === this.#endOfInput;
  }

  truncated(expected: string): CodecError {
    const problem = `Expected ${expected}, but the input ends after ${plural(this.remaining(), 'byte')}`;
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

  /** Moves past a word, and gives a view that has it at `wordAt`. A swapped order is turned to big-endian. */
  takeWord(size: number, order = OrderCode.little): DataView {
    const { at } = this;
    if (order > OrderCode.big || at + size > this.end || this.bytes[this.#last] === undefined)
      return this.#stageWord(size, order);
    this.wordAt = at;
    this.at = at + size;
    return this.view;
  }

  #stageWord(size: number, order: OrderCode): DataView {
    checkOrderFits(order, size);
    const at = this.take(size);
    const swap = swapOf(order, size);
    for (let i = 0; i < size; i++) staged.setUint8(i ^ swap, this.bytes[at + i]);
    this.wordAt = 0;
    return staged;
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
    if (this.#missing > 0) return this.available + this.#missing;
    const known = this.knownRemaining();
    if (known !== undefined) return Math.max(known, this.available);
    this.has(Number.POSITIVE_INFINITY, false);
    return this.available;
  }

  /** How many bytes follow in a file whose size is known, and which still reaches the position. */
  knownRemaining(): number | undefined {
    this.checkUsable();
    const size = this.#source?.knownSize?.();
    return size === undefined || size < this.position ? undefined : size - this.position;
  }

  /** The length of the input, where that takes no reading or waiting. It never throws. */
  evidentLength(): number | undefined {
    return this.#source ? this.#source.evidentSize?.() : this.#base + this.end;
  }

  /** Brings `position` to hand, unless the input ends before it or a stream has gone past it. */
  #reach(position: number): boolean {
    const source = this.#source;
    if (!source || this.#isAtHand(position)) return position >= (source?.floor ?? 0) && this.#isAtHand(position);
    const size = position < this.#base ? this.#base : source.knownSize?.();
    if (size === undefined) return this.has(position - this.position);
    return position <= size && source.restartAt?.(position) === true;
  }

  /** Moves to a position that is not negative, if the input has it. */
  trySeek(position: number): boolean {
    this.checkUsable();
    if (!this.#reach(position)) return false;
    this.#moveTo(position);
    return true;
  }

  /** `value` counts from `zero`. */
  seek(value: unknown): void {
    const position = narrowed(value) as number;
    if (Number.isInteger(position)) this.checkUsable();
    this.#dropReadAhead();
    if (!Number.isInteger(position) || position < 0 || !this.trySeek(this.zero + position)) {
      throw badOffset(value, 'a position within the input', this.#origin + this.zero);
    }
  }

  /** Whether the input goes on as far as `position`. A stream waits for that. */
  reaches(position: number): boolean {
    if (position <= this.#base + this.end) return true;
    const size = this.#source?.knownSize?.();
    return size === undefined ? this.has(position - this.position) : position <= size;
  }

  /** Gives `use` the bytes between two offsets that it has passed, and stays where it is. */
  revisit<T>(start: number, end: number, use: (bytes: Uint8Array) => T): T {
    return this.atomically(() => {
      this.trySeek(start - this.#origin);
      return use(this.peek(end - start));
    }, true);
  }

  skip(count: number): void {
    if (this.#holds(count)) this.at += count;
    else this.#skipFar(count);
  }

  #skipFar(count: number): void {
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

  /** An input over the bytes at hand, which were to be `count`. To look past them is `truncated`, never a clean end. */
  cutOff(count: number): Input {
    const input = this.atomically(() => this.sub(this.available), true);
    input.#missing = count - input.available;
    return input;
  }

  #subOfMemory(count: number): Input {
    const at = this.need(count);
    const input = new Input(this.order);
    input.isGiven = this.isGiven;
    input.bytes = this.bytes;
    input.view = this.view;
    input.#last = this.#last;
    input.#base = 0 - at;
    input.at = at;
    input.end = at + count;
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
    let hasFailed = false;
    this.#recordStart = Math.min(outer ?? position, position);
    try {
      return read();
    } catch (error) {
      hasFailed = true;
      this.order = order;
      throw error;
    } finally {
      this.#recordStart = outer;
      if (hasFailed || isExcursion) this.#goBackTo(position);
      if (hasFailed) this.#dropReadAhead();
    }
  }

  #goBackTo(position: number): void {
    if (!this.#isAtHand(position)) this.#source?.restartAt?.(position);
    this.#moveTo(position);
  }

  /** Like `atomically`, but tries once more if the record began with bytes that a file no longer holds. */
  readWhole<T>(read: () => T): T {
    try {
      return this.atomically(read);
    } catch (error) {
      if (error instanceof FileChanged && this.#recordStart === undefined) return this.atomically(read);
      throw error;
    }
  }

  finishesAtOnce(read: () => void): boolean {
    if (this.#source?.finishesAtOnce) return this.#source.finishesAtOnce(read);
    read();
    return true;
  }

  /** Makes every read fail with `state`, until the function that it returns is called. */
  lend(): () => void {
    const { bytes } = this;
    if (this.#state === 'open') this.#stop('lent');
    return () => {
      if (this.#state !== 'lent') return;
      this.#state = 'open';
      this.bytes = bytes;
    };
  }

  #stop(state: 'lent' | 'closed'): void {
    this.#state = state;
    this.bytes = NO_BYTES;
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
