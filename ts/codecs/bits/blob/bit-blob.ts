import { Flag } from '../../../bridge/generated/vocabulary.js';
import {
  badOffset,
  checkBetween,
  checkBig,
  checkCount,
  checkOffset,
  checkRange,
  checkString,
  narrowed,
  toSafeNumber,
} from '../../../core/check.js';
import { badValue, CodecError } from '../../../core/error.js';
import { asBytes, part } from '../../../core/memory.js';
import type { Bytes, FieldOptions, Integer } from '../../../core/types.js';
import { equal } from '../../bytes/index.js';
import { Dec64 } from '../../dec64/index.js';
import { countCodePoints } from '../../text/code-points.js';
import { KIM_TEXT } from '../../text/encodings.js';
import { measureText } from '../../text/transcode.js';
import { KIM } from '../../varint/scheme.js';
import { shortLength } from '../../varint/short.js';
import { Cursor } from './cursor.js';
import { checkBit, checkWidth, FIT_BITS, isSigned } from './fields.js';
import { bigFieldAt, fieldAt, fieldsAt, isPadAt, kimAt, textAt } from './reads.js';
import { BitStore, bytesFor } from './store.js';
import { packFields, packKim, packText, randomBits } from './writes.js';

/**
 * Reads a {@link BitBlob} in sequence. Where the blob's reads give `null`, these throw: `state` before it is stone,
 * and `truncated` when it ends first. A read that fails leaves the position as it was.
 */
export interface BitCursor {
  /** The next bit to read. */
  readonly position: number;
  /** The bits after the position. */
  readonly remaining: number;
  /** Whether no bit remains. */
  readonly atEnd: boolean;
  /** Moves on by `bits`. */
  skip(bits: Integer): this;
  /** Reads one bit. */
  readLogical(): boolean;
  /** Reads a field of 0 to 64 bits. Past the safe range it throws `overflow`. */
  readFit(length: Integer, options?: FieldOptions): number;
  /** Reads a field of 0 to 64 bits as a bigint. */
  readBigFit(length: Integer, options?: FieldOptions): bigint;
  /** Reads `count` fields of 0 to 32 bits each: an `Int32Array` when signed, otherwise a `Uint32Array`. */
  readFits(length: Integer, count: Integer, options?: FieldOptions): Uint32Array<ArrayBuffer> | Int32Array<ArrayBuffer>;
  /** Reads a Kim. Past the safe range it throws `overflow`. */
  readKim(): number;
  /** Reads a Kim as a bigint. */
  readBigKim(): bigint;
  /** Reads a count of code points, then each. */
  readText(): string;
  /** Reads a DEC64 word. */
  readDec64(): Dec64;
  /** Reads up to the position `to`, by default the end, as a stone blob. */
  readBlob(to?: Integer): BitBlob;
  /** Whether all that remains is padding to `blockSize`. It does not move. */
  isPad(blockSize: Integer): boolean;
}

/**
 * Misty's blob: a string of bits, high bit first in each byte and each field. It starts antestone, when it can only
 * be appended to; `stone()` makes it immutable and readable. Lengths and positions count bits.
 *
 * A read gives `null` on an antestone blob, or where the item runs outside the blob.
 */
export class BitBlob {
  #store: BitStore;

  /** An empty antestone blob, with room for `capacity` bits before it has to grow. */
  constructor(capacity: Integer = 0) {
    this.#store = new BitStore(checkCount(capacity, 'the capacity'));
  }

  static #of(store: BitStore): BitBlob {
    const blob = new BitBlob();
    blob.#store = store;
    return blob;
  }

  static #storeOf(blob: unknown): BitStore {
    if (!BitBlob.is(blob)) throw badValue('type', 'a BitBlob', blob);
    return blob.#store;
  }

  /** An antestone blob of `length` copies of `bit`. */
  static filled(length: Integer, bit: boolean | 0 | 1): BitBlob {
    const isSet = checkBit(bit) === 1;
    const bits = checkCount(length, 'the length');
    const store = new BitStore(bits);
    if (isSet) store.bytes.fill(0xff, 0, bytesFor(bits));
    return BitBlob.#of(store.cutAt(bits));
  }

  /**
   * An antestone blob of random bits, from `crypto.getRandomValues` or from `generator`. That returns fits, each of
   * which gives 56 bits, high bit first.
   */
  static random(length: Integer, generator?: () => Integer): BitBlob {
    return BitBlob.#of(randomBits(checkCount(length, 'the length'), generator));
  }

  /** A stone blob made from a copy of `b`, or of its first `length` bits. */
  static fromBytes(b: Bytes, length?: Integer): BitBlob {
    const bytes = asBytes(b);
    const bits = length === undefined ? 8 * bytes.length : checkCount(length, 'the length');
    const store = new BitStore(checkOffset(bits, 0, 8 * bytes.length, 'bit'));
    store.bytes.set(part(bytes, 0, bytesFor(bits)));
    return BitBlob.#of(store.cutAt(bits)).stone();
  }

  /** Whether `x` is a blob. */
  static is(x: unknown): x is BitBlob {
    return typeof x === 'object' && x !== null && #store in x;
  }

  /** The bits that `writeKim` takes for a fit, `writeBit` for a boolean and `writeText` for a string; else `null`. */
  static kimLength(value: unknown): number | null {
    if (typeof value === 'boolean') return 1;
    if (typeof value === 'string') {
      return 8 * (shortLength(KIM, countCodePoints(value)) + measureText(KIM_TEXT, value, Flag.none, 0));
    }
    const isFit = typeof value === 'bigint' ? BigInt.asIntN(FIT_BITS, value) === value : Number.isSafeInteger(value);
    return isFit ? 8 * packKim(value).length : null;
  }

  /** The number of bits. */
  get length(): number {
    return this.#store.length;
  }

  /** Whether the blob is stone. */
  get isStone(): boolean {
    return this.#store.isStone;
  }

  /** Makes the blob immutable and readable, for good. */
  stone(): this {
    this.#store.isStone = true;
    return this;
  }

  /** An antestone copy of the blob, or of its bits from `from` up to `to`. */
  copy(from?: Integer, to?: Integer): BitBlob {
    const { start, end } = checkRange(from, to, this.length, 'bit');
    return BitBlob.#of(this.#store.slice(start, end));
  }

  /** A copy of the bits as bytes, the last filled with zeros. */
  toBytes(): Uint8Array<ArrayBuffer> {
    return this.#store.toBytes();
  }

  /** Whether the two hold the same bits, whatever their states. */
  equals(other: BitBlob): boolean {
    const store = BitBlob.#storeOf(other);
    return store.length === this.length && equal(store.used(), this.#store.used());
  }

  /** Call it after any of the caller's code, which might turn the blob to stone. */
  #writable(): BitStore {
    if (this.#store.isStone) throw new CodecError('state', 'Expected an antestone blob to write to; copy() makes one');
    return this.#store;
  }

  /** Appends one bit. */
  writeBit(bit: boolean | 0 | 1): this {
    this.#writable().appendField(checkBit(bit), 1);
    return this;
  }

  /** Appends a blob in either state, which may be this one. */
  writeBlob(other: BitBlob): this {
    const store = BitBlob.#storeOf(other);
    this.#writable().append(store === this.#store ? store.toBytes() : store.used(), store.length);
    return this;
  }

  /** Appends a field of 0 to 64 bits. A value that does not fit is `range`. */
  writeFit(value: Integer, length: Integer, options?: FieldOptions): this {
    const width = checkWidth(length, 64);
    const signed = isSigned(options, width);
    const store = this.#writable();
    if (width > 32) {
      store.appendBigField(checkBig(value, width, signed), width);
    } else if (width === 0) {
      checkBetween(value, 0, 0);
    } else {
      const half = (1 << (width - 1)) >>> 0;
      store.appendField(checkBetween(value, signed ? -half : 0, (signed ? half : 2 * half) - 1), width);
    }
    return this;
  }

  /** Appends fields of 0 to 32 bits each. If one does not fit, none is written. */
  writeFits(values: Iterable<Integer>, length: Integer, options?: FieldOptions): this {
    const width = checkWidth(length, 32);
    const { bytes, bits } = packFields(values, width, isSigned(options, width));
    this.#writable().append(bytes, bits);
    return this;
  }

  /** Appends a fit, from -2^55 to 2^55 - 1, or one character as a Kim. */
  writeKim(fitOrCharacter: Integer | string): this {
    this.#writable().append(packKim(fitOrCharacter));
    return this;
  }

  /** Appends the count of code points, then each, all as Kims. */
  writeText(string: string): this {
    this.#writable().append(packText(checkString(string)));
    return this;
  }

  /** Appends the 64-bit word of `Dec64.from(value)`. */
  writeDec64(value: number | bigint | string | Dec64): this {
    this.#writable().appendBigField(Dec64.from(value).bits, 64);
    return this;
  }

  /** Appends a 1, then zeros until the length is a multiple of `blockSize`. */
  writePad(blockSize: Integer): this {
    const store = this.#writable();
    const block = checkCount(blockSize, 'the block size', 1);
    const bits = block - (store.length % block);
    store.reserve(bits);
    store.appendField(1, 1);
    store.length += bits - 1;
    return this;
  }

  /** What `read` gives at `from`, or `null` unless the blob is stone and has `bits` there. */
  #at<T>(from: Integer, bits: number, read: (store: BitStore, at: number) => T): T | null {
    const at = narrowed(from) as number;
    if (!Number.isInteger(at)) throw badOffset(from, 'a whole number of bits');
    return this.#store.isStone && at >= 0 && at + bits <= this.#store.length ? read(this.#store, at) : null;
  }

  /** Reads one bit. */
  readLogical(from: Integer): boolean | null {
    return this.#at(from, 1, (store, at) => fieldAt(store, at, 1, false) === 1);
  }

  /** Reads a field of 0 to 64 bits. Past the safe range it throws `overflow`. */
  readFit(from: Integer, length: Integer, options?: FieldOptions): number | null {
    const width = checkWidth(length, 64);
    const signed = isSigned(options, width);
    return this.#at(from, width, (store, at) => fieldAt(store, at, width, signed));
  }

  /** Reads a field of 0 to 64 bits as a bigint. */
  readBigFit(from: Integer, length: Integer, options?: FieldOptions): bigint | null {
    const width = checkWidth(length, 64);
    const signed = isSigned(options, width);
    return this.#at(from, width, (store, at) => bigFieldAt(store, at, width, signed));
  }

  /** Reads `count` fields of 0 to 32 bits each: an `Int32Array` when signed, otherwise a `Uint32Array`. */
  readFits(
    from: Integer,
    length: Integer,
    count: Integer,
    options?: FieldOptions,
  ): Uint32Array<ArrayBuffer> | Int32Array<ArrayBuffer> | null {
    const width = checkWidth(length, 32);
    const signed = isSigned(options, width);
    const fields = checkCount(count, 'the count');
    return this.#at(from, width * fields, (store, at) => fieldsAt(store, at, width, fields, signed));
  }

  /** Reads a Kim. Past the safe range it throws `overflow`. */
  readKim(from: Integer): number | null {
    const item = this.#at(from, 8, kimAt);
    return item && toSafeNumber(item.value, Number(from));
  }

  /** Reads a Kim as a bigint. */
  readBigKim(from: Integer): bigint | null {
    const item = this.#at(from, 8, kimAt);
    return item && BigInt(item.value);
  }

  /** Reads a count of code points, then each. */
  readText(from: Integer): string | null {
    return this.#at(from, 8, textAt)?.value ?? null;
  }

  /** Reads a DEC64 word. */
  readDec64(from: Integer): Dec64 | null {
    return this.#at(from, 64, (store, at) => Dec64.fromBits(bigFieldAt(store, at, 64, false)));
  }

  /** Reads the bits from `from` up to `to`, by default all, as a stone blob. */
  readBlob(from: Integer = 0, to: Integer = this.length): BitBlob | null {
    const [start, end] = [from, to].map((edge) => this.#at(edge, 0, (_, at) => at));
    return start !== null && end !== null && start <= end ? this.copy(start, end).stone() : null;
  }

  /** Whether the blob is stone, and its bits from `from` on are what `writePad(blockSize)` appends there. */
  isPad(from: Integer, blockSize: Integer): boolean {
    const block = checkCount(blockSize, 'the block size', 1);
    return this.#at(from, 1, (store, at) => isPadAt(store, at, block)) === true;
  }

  /** A cursor for reading in sequence, starting at `from`. */
  cursor(from: Integer = 0): BitCursor {
    return new Cursor<BitBlob>(this, this.#store, from);
  }
}
