/// <reference lib="esnext.disposable" preserve="true" />

import { checkFirst } from '../codecs/bits/arguments.js';
import type { BitReader } from '../codecs/bits/reader.js';
import { checkElement, checkElementsTarget } from '../codecs/endian/arrays.js';
import { checkField } from '../codecs/endian/integer.js';
import { checkOrder, nameOfOrder, orderOf } from '../codecs/endian/order.js';
import { checkEncoding, checkTextOptions, PLAIN_UTF8 } from '../codecs/text/encodings.js';
import { checkTarget } from '../codecs/varint/arrays.js';
import { schemeOf, type Varint } from '../codecs/varint/index.js';
import { checkRules, VARINT_OPTIONS } from '../codecs/varint/rules.js';
import { checkCount, checkFunction, checkKnownOptions, checkRange, gapTo } from '../core/check.js';
import { badValue } from '../core/error.js';
import { INSPECT, showFields } from '../core/inspect.js';
import { asBytes, part } from '../core/memory.js';
import type {
  ArrayOf,
  BitOrderOptions,
  Bytes,
  DecodeOptions,
  ElementArrays,
  ElementType,
  EncodeOptions,
  EncodingName,
  Integer,
  Order,
  PaddingOptions,
  TargetOf,
  VarintArrays,
  VarintOptions,
  VarintTarget,
  VarintType,
} from '../core/types.js';
import { checkMagic, checkPad, checkTextForm } from './arguments.js';
import { Input } from './input.js';
import { DISPOSE } from './port.js';
import { checkPortOrder } from './port-order.js';
import { readArray, readArrayInto } from './reads/arrays.js';
import { readBits } from './reads/bits.js';
import { checkReachable, countUpTo, expectBytes, peekBytes, readBytes, readInto, viewBytes } from './reads/bytes.js';
import { readBigInteger, readFloat16, readInteger } from './reads/numbers.js';
import { peekCharacter, readCString, readPaddedText, readText } from './reads/text.js';
import { readBigVarint, readVarint, readVarints, readVarintsInto } from './reads/varints.js';
import * as words from './reads/words.js';
import { checkSynchronous, readRecord } from './records.js';

/** Options for a {@link Reader}. */
export interface ReaderOptions {
  /** The order for reads that name none. The default is the machine's; network order is `'big'`. */
  order?: Order;
}

/**
 * An input port: reads bytes in sequence. A read throws `truncated` when the input ends first, unless its type says
 * that it gives `null`. A read that fails consumes nothing.
 */
export class Reader {
  readonly #input: Input;

  /** Reads `b` in place, without copying it. */
  constructor(b: Bytes, options?: ReaderOptions);
  /** @internal */
  constructor(input: Input);
  constructor(b: Bytes | Input, options?: ReaderOptions) {
    if (!ArrayBuffer.isView(b) && b instanceof Input) {
      this.#input = b;
    } else {
      const order = checkPortOrder(options);
      this.#input = Input.over(asBytes(b), order);
    }
  }

  /** @internal */
  static inputOf(reader: unknown): Input {
    if (typeof reader === 'object' && reader !== null && #input in reader) return reader.#input;
    throw badValue('type', 'a Reader', reader);
  }

  /** The bytes of `count` items, all of which must be there. */
  #lengthOf(count: Integer, what = 'the count', each = 1): number {
    return checkReachable(this.#input, checkCount(count, what), count, each);
  }

  /** The order for reads that name none. It can be set, for formats that name theirs. `'native'` reads back as what it is. */
  get order(): Order {
    return nameOfOrder(this.#input.order);
  }

  set order(order: Order) {
    this.#input.order = checkOrder(order);
  }

  /** The offset of the next byte from the start of the input. */
  get position(): number {
    return this.#input.position - this.#input.zero;
  }

  /** Whether no byte follows. */
  get atEnd(): boolean {
    return !this.#input.has(1, false);
  }

  /** How many bytes follow. A pipe or stream is read to its end, up to `maxRecord`, to find out. */
  get remaining(): number {
    return this.#input.remaining();
  }

  /**
   * Moves to `position`. Outside the input, or where a pipe or stream no longer has it, that is `bounds`. A file's
   * bytes are read afresh from there, so changes that were made to it since are seen.
   */
  seek(position: Integer): this {
    this.#input.seek(position);
    return this;
  }

  /** Moves on by `count` bytes. */
  skip(count: Integer): this {
    this.#input.skip(this.#lengthOf(count));
    return this;
  }

  /** Moves on to a position that is a multiple of `size`. */
  align(size: Integer): this {
    return this.skip(gapTo(this.position, size));
  }

  /** Runs `fn` at `position`, then comes back, also when `fn` throws. */
  at<T>(position: Integer, fn: (reader: Reader) => T): T {
    checkFunction(fn);
    return this.#input.atomically(() => checkSynchronous(fn(this.seek(position))), true);
  }

  /**
   * A reader over the next `count` bytes, which this one moves past. Its positions count from its own start, and its
   * errors' offsets from the start of the outermost input.
   */
  sub(count: Integer): Reader {
    return new Reader(this.#input.sub(this.#lengthOf(count)));
  }

  /** Moves past the given bytes or ASCII text. Anything else there is `malformed`. */
  expect(bytesOrAscii: Bytes | string): this {
    expectBytes(this.#input, checkMagic(bytesOrAscii));
    return this;
  }

  /** Runs `fn` on the bits from here, then moves on to the next whole byte. If it throws, nothing is consumed. */
  bits<T>(fn: (bits: BitReader) => T, options?: BitOrderOptions): T {
    checkFunction(fn);
    return readBits(this.#input, checkFirst(options), fn);
  }

  /** Whether `fn`, by default a read of one byte, could finish without waiting. It consumes nothing. */
  ready(fn: (reader: Reader) => unknown = (reader) => reader.peekByte()): boolean {
    checkFunction(fn);
    const input = this.#input;
    const { order } = input;
    try {
      return input.finishesAtOnce(() => this.tryRead(() => input.atomically(() => checkSynchronous(fn(this)), true)));
    } finally {
      input.order = order;
    }
  }

  /** Ends the reader's use, and closes a file that it opened. Closing again does nothing. */
  close(): void {
    this.#input.close();
  }

  /** Closes the reader at the end of a `using` block. */
  [Symbol.dispose](): void;
  [DISPOSE](): void {
    this.close();
  }

  /** Reads an octet. */
  readUint8(): number {
    return words.readUint8(this.#input);
  }

  /** Reads a signed byte. */
  readInt8(): number {
    return words.readInt8(this.#input);
  }

  /** Reads an unsigned 16-bit integer. */
  readUint16(order?: Order): number {
    return words.readUint16(this.#input, orderOf(order, this.#input.order));
  }

  /** Reads a signed 16-bit integer. */
  readInt16(order?: Order): number {
    return words.readInt16(this.#input, orderOf(order, this.#input.order));
  }

  /** Reads an unsigned 32-bit integer. */
  readUint32(order?: Order): number {
    return words.readUint32(this.#input, orderOf(order, this.#input.order));
  }

  /** Reads a signed 32-bit integer. */
  readInt32(order?: Order): number {
    return words.readInt32(this.#input, orderOf(order, this.#input.order));
  }

  /** Reads an unsigned 64-bit integer. */
  readBigUint64(order?: Order): bigint {
    return words.readBigUint64(this.#input, orderOf(order, this.#input.order));
  }

  /** Reads a signed 64-bit integer. */
  readBigInt64(order?: Order): bigint {
    return words.readBigInt64(this.#input, orderOf(order, this.#input.order));
  }

  /** Reads an IEEE 754 half-precision float. */
  readFloat16(order?: Order): number {
    return readFloat16(this.#input, orderOf(order, this.#input.order));
  }

  /** Reads an IEEE 754 single-precision float. */
  readFloat32(order?: Order): number {
    return words.readFloat32(this.#input, orderOf(order, this.#input.order));
  }

  /** Reads an IEEE 754 double-precision float. */
  readFloat64(order?: Order): number {
    return words.readFloat64(this.#input, orderOf(order, this.#input.order));
  }

  /** Reads an unsigned integer of `size` bytes. Past the safe range it throws `overflow`. */
  readUint(size: Integer, order?: Order): number {
    return readInteger(this.#input, checkField(size, false, orderOf(order, this.#input.order)));
  }

  /** Reads a signed integer of `size` bytes. Past the safe range it throws `overflow`. */
  readInt(size: Integer, order?: Order): number {
    return readInteger(this.#input, checkField(size, true, orderOf(order, this.#input.order)));
  }

  /** Reads an unsigned integer of `size` bytes as a bigint. */
  readBigUint(size: Integer, order?: Order): bigint {
    return readBigInteger(this.#input, checkField(size, false, orderOf(order, this.#input.order)));
  }

  /** Reads a signed integer of `size` bytes as a bigint. */
  readBigInt(size: Integer, order?: Order): bigint {
    return readBigInteger(this.#input, checkField(size, true, orderOf(order, this.#input.order)));
  }

  /** Reads a varint. Past the safe range it throws `overflow`. */
  readVarint(format: Varint, options?: VarintOptions): number {
    return readVarint(this.#input, schemeOf(format), checkRules(options));
  }

  /** Reads a varint of any size as a bigint. */
  readBigVarint(format: Varint, options?: VarintOptions): bigint {
    return readBigVarint(this.#input, schemeOf(format), checkRules(options));
  }

  /** Reads `count` fixed-size elements, as `endian.decodeArray` does. */
  readArray<T extends ElementType<Integer>>(count: Integer, type: T, order?: Order): ArrayOf<T> {
    const code = orderOf(order, this.#input.order);
    const element = checkElement(type, code);
    const length = this.#lengthOf(count, 'the count', element.size);
    return readArray(this.#input, length, element, code) as ArrayOf<T>;
  }

  /** Fills `target`, which is the typed array that `type` decodes to, and returns it. */
  readArrayInto<T extends keyof ElementArrays, Target extends TargetOf<T>>(
    target: Target,
    type: T,
    order?: Order,
  ): Target {
    const code = orderOf(order, this.#input.order);
    const element = checkElementsTarget(target, type, code);
    readArrayInto(this.#input, asBytes(target), element, code);
    return target;
  }

  /** Reads `count` varints, as `decodeArray` does: by default as safe integers. */
  readVarints<T extends VarintType = 'float64'>(
    count: Integer,
    format: Varint,
    type?: T,
    options?: VarintOptions,
  ): VarintArrays[T] {
    const [target, rules] = [checkTarget(type), checkRules(options)];
    return readVarints(this.#input, checkCount(count, 'the count'), schemeOf(format), target, rules) as VarintArrays[T];
  }

  /** Fills `target` with varints, and returns it. After a fault, it may hold the items before the bad one. */
  readVarintsInto<Target extends VarintTarget>(target: Target, format: Varint, options?: VarintOptions): Target {
    readVarintsInto(this.#input, target, schemeOf(format), checkRules(checkKnownOptions(options, VARINT_OPTIONS)));
    return target;
  }

  /** Reads a copy of exactly `count` bytes. */
  readBytes(count: Integer): Uint8Array<ArrayBuffer> {
    return readBytes(this.#input, this.#lengthOf(count));
  }

  /** A copy of the next `count` bytes, without moving. */
  peekBytes(count: Integer): Uint8Array<ArrayBuffer> {
    return peekBytes(this.#input, this.#lengthOf(count));
  }

  /** Like `readBytes`, but shares the memory that the reader was given. From a file or stream it is a copy. */
  viewBytes(count: Integer): Uint8Array {
    return viewBytes(this.#input, this.#lengthOf(count));
  }

  /** Reads `byteLength` bytes as text, by default UTF-8. A character that they cut off is `malformed`. */
  readText(byteLength: Integer, encoding?: EncodingName, options?: DecodeOptions): string {
    const form =
      encoding === undefined && options === undefined
        ? PLAIN_UTF8
        : checkTextForm(encoding, checkTextOptions(encoding, options));
    return readText(this.#input, this.#lengthOf(byteLength, 'the length'), form);
  }

  /** Reads text up to a NUL of the encoding's unit size, and moves past that too. */
  readCString(encoding?: EncodingName, options?: DecodeOptions): string {
    return readCString(this.#input, checkTextForm(encoding, checkKnownOptions(options, ['invalid', 'bom'])));
  }

  /** Reads a field of `byteLength` bytes: its text up to the first NUL or, with `pad: ' '`, less its trailing spaces. */
  readPaddedText(byteLength: Integer, encoding?: EncodingName, options?: PaddingOptions & EncodeOptions): string {
    const checked = checkKnownOptions(options, ['pad', 'invalid']);
    const [form, pad] = [checkTextForm(encoding, checked), checkPad(checked.pad)];
    return readPaddedText(this.#input, this.#lengthOf(byteLength, 'the length'), form, pad);
  }

  /** Reads an octet, or gives `null` at the end. */
  readByte(): number | null {
    return this.atEnd ? null : this.readUint8();
  }

  /** The next octet without consuming it, or `null` at the end. */
  peekByte(): number | null {
    return this.atEnd ? null : this.#input.bytes[this.#input.at];
  }

  /** Reads one code point, by default in UTF-8, or gives `null` at the end. */
  readChar(encoding?: EncodingName): string | null {
    const peeked = peekCharacter(this.#input, checkEncoding(encoding));
    return peeked && this.#input.passing(peeked.length, peeked.value);
  }

  /** The next code point without consuming it, or `null` at the end. */
  peekChar(encoding?: EncodingName): string | null {
    return peekCharacter(this.#input, checkEncoding(encoding))?.value ?? null;
  }

  /** Reads `count` bytes, or fewer if the input ends first, or gives `null` at the end. */
  readUpTo(count: Integer): Uint8Array<ArrayBuffer> | null {
    const found = countUpTo(this.#input, checkCount(count, 'the count'));
    return found === null ? null : this.readBytes(found);
  }

  /** Fills `target` from `start` up to `end`, or until the input ends. Gives the count, or `null` at the end. */
  readInto(target: Bytes, start?: Integer, end?: Integer): number | null {
    const to = asBytes(target);
    const range = checkRange(start, end, to.length);
    const found = countUpTo(this.#input, range.end - range.start);
    if (found !== null) readInto(this.#input, part(to, range.start, range.start + found));
    return found;
  }

  /** What `fn` returns, or `null` if the input ends first. If it ends, or `fn` throws, nothing is consumed. */
  tryRead<T>(fn: (reader: Reader) => T): T | null {
    checkFunction(fn);
    try {
      return this.#input.readWhole(() => checkSynchronous(fn(this)));
    } catch (error) {
      if (this.#input.isEnd(error)) return null;
      throw error;
    }
  }

  /** Calls `fn` again and again until a clean end. A partial last record throws `truncated`, and is not consumed. */
  records<T>(fn: (reader: Reader) => T): Generator<T, void, undefined> {
    checkFunction(fn);
    return this.#records(fn);
  }

  *#records<T>(fn: (reader: Reader) => T): Generator<T, void, undefined> {
    const read = () => readRecord(this.#input, this, fn);
    while (!this.atEnd) yield this.#input.readWhole(read);
  }

  /** @internal */
  [INSPECT](): string | this {
    // A proxy has no private fields, and is left to the console.
    if (!(#input in this)) return this;
    return showFields('Reader', { position: this.position, length: this.#input.evidentLength() });
  }
}
