/// <reference lib="esnext.disposable" preserve="true" />

import { OrderCode } from '../bridge/generated/vocabulary.js';
import { checkElement, decodeElements } from '../codecs/endian/arrays.js';
import { checkField, getBigInteger, getInteger } from '../codecs/endian/integer.js';
import { checkOrder } from '../codecs/endian/order.js';
import * as fixed from '../codecs/endian/short.js';
import { checkBom, checkEncoding, checkInvalid } from '../codecs/text/encodings.js';
import { decodeText } from '../codecs/text/transcode.js';
import { checkTarget } from '../codecs/varint/arrays.js';
import { schemeOf, type Varint } from '../codecs/varint/index.js';
import { isCanonical } from '../codecs/varint/item.js';
import type { Scheme } from '../codecs/varint/scheme.js';
import { getShort, measureShort, SHORT_REACH } from '../codecs/varint/short.js';
import { checkCount, checkFunction, checkOptions, checkRange, toSafeNumber } from '../core/check.js';
import { asBytes, copyBytes, viewOf } from '../core/memory.js';
import type {
  ArrayOf,
  Bytes,
  DecodeOptions,
  ElementType,
  EncodingName,
  Integer,
  Order,
  VarintArrays,
  VarintOptions,
  VarintType,
} from '../core/types.js';
import { Input, NO_INPUT } from './input.js';
import { DISPOSE } from './port.js';
import { checkPortOrder } from './port-order.js';
import { checkSynchronous, readRecord } from './records.js';
import { peekCharacter, peekVarint, readVarints } from './variable-reads.js';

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
  readonly #input: Input = NO_INPUT;
  readonly #order: OrderCode = OrderCode.big;

  /** Reads `b` in place, without copying it. */
  constructor(b: Bytes, options?: ReaderOptions);
  /** @internal */
  constructor(input: Input, options?: ReaderOptions);
  constructor(b: Bytes | Input, options?: ReaderOptions) {
    this.#order = checkPortOrder(options);
    this.#input = b instanceof Input ? b : new Input(viewOf(b));
  }

  #orderOf(order: Order | undefined): OrderCode {
    return order === undefined ? this.#order : checkOrder(order);
  }

  /** The offset of the next byte from the start of the input. */
  get position(): number {
    return this.#input.position;
  }

  /** Whether no byte follows. */
  get atEnd(): boolean {
    return !this.#input.has(1, false);
  }

  /** How many bytes follow. A pipe or stream is read to its end, up to `maxRecord`, to find out. */
  get remaining(): number {
    return this.#input.remaining();
  }

  /** Moves to `position`. Outside the input, or where a pipe or stream no longer has it, that is `bounds`. */
  seek(position: Integer): this {
    this.#input.seek(position);
    return this;
  }

  /** Moves on by `count` bytes. */
  skip(count: Integer): this {
    this.#input.skip(checkCount(count, 'the count'));
    return this;
  }

  /** Whether `fn`, by default a read of one byte, could finish without waiting. It consumes nothing. */
  ready(fn: (reader: Reader) => unknown = (reader) => reader.peekByte()): boolean {
    checkFunction(fn);
    const start = this.position;
    return this.#input.finishesAtOnce(() => {
      this.tryRead(() => {
        checkSynchronous(fn(this));
        this.#input.seek(start);
      });
    });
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
    const at = this.#input.take(1);
    return this.#input.bytes[at];
  }

  /** Reads a signed byte. */
  readInt8(): number {
    return (this.readUint8() << 24) >> 24;
  }

  /** Reads an unsigned 16-bit integer. */
  readUint16(order?: Order): number {
    const code = this.#orderOf(order);
    const at = this.#input.take(2);
    return fixed.getUint16(this.#input.bytes, at, code);
  }

  /** Reads a signed 16-bit integer. */
  readInt16(order?: Order): number {
    return (this.readUint16(order) << 16) >> 16;
  }

  /** Reads an unsigned 32-bit integer. */
  readUint32(order?: Order): number {
    return this.readInt32(order) >>> 0;
  }

  /** Reads a signed 32-bit integer. */
  readInt32(order?: Order): number {
    const code = this.#orderOf(order);
    const input = this.#input;
    const { at } = input;
    if (at < input.wordsEnd && code <= OrderCode.big) {
      try {
        const value = code === OrderCode.big ? input.view.getInt32(at) : input.view.getInt32(at, true);
        input.at = (at + 4) | 0;
        return value;
      } catch {
        // The path below names the fault.
      }
    }
    const taken = input.take(4);
    return fixed.getInt32(input.bytes, taken, code);
  }

  /** Reads an unsigned 64-bit integer. */
  readBigUint64(order?: Order): bigint {
    const code = this.#orderOf(order);
    const at = this.#input.take(8);
    return fixed.getBig64(this.#input.bytes, at, code, false);
  }

  /** Reads a signed 64-bit integer. */
  readBigInt64(order?: Order): bigint {
    const code = this.#orderOf(order);
    const at = this.#input.take(8);
    return fixed.getBig64(this.#input.bytes, at, code, true);
  }

  /** Reads an IEEE 754 half-precision float. */
  readFloat16(order?: Order): number {
    const code = this.#orderOf(order);
    const at = this.#input.take(2);
    return fixed.getFloat16(this.#input.bytes, at, code);
  }

  /** Reads an IEEE 754 single-precision float. */
  readFloat32(order?: Order): number {
    const code = this.#orderOf(order);
    const at = this.#input.take(4);
    return fixed.getFloat32(this.#input.bytes, at, code);
  }

  /** Reads an IEEE 754 double-precision float. */
  readFloat64(order?: Order): number {
    const code = this.#orderOf(order);
    const at = this.#input.take(8);
    return fixed.getFloat64(this.#input.bytes, at, code);
  }

  #readSized(size: Integer, order: Order | undefined, signed: boolean): number {
    const input = this.#input;
    const field = checkField(size, signed, this.#orderOf(order));
    const at = input.need(field.size);
    return input.passing(field.size, getInteger(input.bytes, at, field, input.position));
  }

  #readBigSized(size: Integer, order: Order | undefined, signed: boolean): bigint {
    const input = this.#input;
    const field = checkField(size, signed, this.#orderOf(order));
    const at = input.need(field.size);
    return input.passing(field.size, getBigInteger(input.bytes, at, field));
  }

  /** Reads an unsigned integer of `size` bytes. Past the safe range it throws `overflow`. */
  readUint(size: Integer, order?: Order): number {
    return this.#readSized(size, order, false);
  }

  /** Reads a signed integer of `size` bytes. Past the safe range it throws `overflow`. */
  readInt(size: Integer, order?: Order): number {
    return this.#readSized(size, order, true);
  }

  /** Reads an unsigned integer of `size` bytes as a bigint. */
  readBigUint(size: Integer, order?: Order): bigint {
    return this.#readBigSized(size, order, false);
  }

  /** Reads a signed integer of `size` bytes as a bigint. */
  readBigInt(size: Integer, order?: Order): bigint {
    return this.#readBigSized(size, order, true);
  }

  /** Reads a varint. Past the safe range it throws `overflow`. */
  readVarint(format: Varint, options?: VarintOptions): number {
    const scheme = schemeOf(format);
    const input = this.#input;
    const { view, at } = input;
    if (at + SHORT_REACH - 4 < input.wordsEnd && options === undefined) {
      try {
        const length = measureShort(view, at);
        const value = getShort(scheme, view, at, length);
        if (!Number.isNaN(value)) {
          input.at = at + length;
          return value;
        }
      } catch {
        // The path below names the fault.
      }
    }
    return this.#readAnyVarint(scheme, isCanonical(options));
  }

  #readAnyVarint(scheme: Scheme, canonical: boolean): number {
    const { value, length } = peekVarint(this.#input, scheme, canonical);
    return this.#input.passing(length, toSafeNumber(value, this.position));
  }

  /** Reads a varint of any size as a bigint. */
  readBigVarint(format: Varint, options?: VarintOptions): bigint {
    const { value, length } = peekVarint(this.#input, schemeOf(format), isCanonical(options));
    return this.#input.passing(length, BigInt(value));
  }

  /** Reads `count` fixed-size elements, as `endian.decodeArray` does. */
  readArray<T extends ElementType<Integer>>(count: Integer, type: T, order?: Order): ArrayOf<T> {
    const code = this.#orderOf(order);
    const element = checkElement(type, code);
    const length = checkCount(count, 'the count') * element.size;
    return this.#input.passing(length, decodeElements(this.#input.peek(length), element, code)) as ArrayOf<T>;
  }

  /** Reads `count` varints, as `decodeArray` does: by default as safe integers. */
  readVarints<T extends VarintType = 'float64'>(count: Integer, format: Varint, type?: T): VarintArrays[T] {
    const target = checkTarget(type);
    return readVarints(this.#input, checkCount(count, 'the count'), schemeOf(format), target) as VarintArrays[T];
  }

  /** Reads a copy of exactly `count` bytes. */
  readBytes(count: Integer): Uint8Array<ArrayBuffer> {
    const length = checkCount(count, 'the count');
    const at = this.#input.need(length);
    return this.#input.passing(length, copyBytes(this.#input.bytes, at, at + length));
  }

  /** Reads `byteLength` bytes as text, by default UTF-8. A character that they cut off is `malformed`. */
  readText(byteLength: Integer, encoding?: EncodingName, options?: DecodeOptions): string {
    const codec = checkEncoding(encoding);
    const checked = checkOptions(options);
    const [invalid, detect] = [checkInvalid(checked.invalid), checkBom(checked.bom, false)];
    const bytes = this.#input.peek(checkCount(byteLength, 'the length'));
    return this.#input.passing(bytes.length, decodeText(codec, bytes, invalid, detect, this.position, 'malformed'));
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

  /** How many of `count` bytes there are, or `null` when some are wanted and there are none. */
  #upTo(count: number): number | null {
    return this.#input.has(count, false) ? count : this.#input.available || null;
  }

  /** Reads `count` bytes, or fewer if the input ends first, or gives `null` at the end. */
  readUpTo(count: Integer): Uint8Array<ArrayBuffer> | null {
    const found = this.#upTo(checkCount(count, 'the count'));
    return found === null ? null : this.readBytes(found);
  }

  /** Fills `target` from `start` up to `end`, or until the input ends. Gives the count, or `null` at the end. */
  readInto(target: Bytes, start?: Integer, end?: Integer): number | null {
    const to = asBytes(target);
    const range = checkRange(start, end, to.length);
    const found = this.#upTo(range.end - range.start);
    if (found === null) return null;
    to.set(this.#input.peek(found), range.start);
    return this.#input.passing(found, found);
  }

  /** What `fn` returns, or `null` if the input ends first. If it ends, or `fn` throws, nothing is consumed. */
  tryRead<T>(fn: (reader: Reader) => T): T | null {
    checkFunction(fn);
    try {
      return this.#input.atomically(() => checkSynchronous(fn(this)));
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
    const read = () => readRecord(this, fn);
    while (!this.atEnd) yield this.#input.atomically(read);
  }
}
