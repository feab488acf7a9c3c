import { Invalid } from '../../../bridge/generated/vocabulary.js';
import {
  badOffset,
  checkCount,
  checkList,
  checkOffset,
  checkRange,
  checkString,
  narrowed,
  toSafeNumber,
} from '../../../core/check.js';
import { badValue, CodecError, showBytes } from '../../../core/error.js';
import { INSPECT, showFields } from '../../../core/inspect.js';
import { asBytes, part } from '../../../core/memory.js';
import { Handle, SELF } from '../../../core/proxy.js';
import type { Bytes, FieldArray, FieldOptions, Integer } from '../../../core/types.js';
import { equal, toHex } from '../../bytes/index.js';
import { Dec64 } from '../../dec64/index.js';
import { countCodePoints } from '../../text/code-points.js';
import { KIM_TEXT } from '../../text/encodings.js';
import { measureText } from '../../text/transcode.js';
import { KIM } from '../../varint/scheme.js';
import { shortLength } from '../../varint/short.js';
import { checkWidth } from '../arguments.js';
import { toFields } from '../arrays.js';
import type { BitInput } from '../input.js';
import { BitOutput } from '../output.js';
import { BitReader } from '../reader.js';
import { bytesFor } from '../short.js';
import { BitWriter } from '../writer.js';
import { Cursor } from './cursor.js';
import { checkBit, FIT_BITS, signOf } from './fields.js';
import { type Item, isPad, peekKim, peekText } from './reads.js';
import { appendKim, packKim, packText, randomBits } from './writes.js';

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
  readFits<const Options extends FieldOptions | undefined = undefined>(
    length: Integer,
    count: Integer,
    options?: Options,
  ): FieldArray<Options>;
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

/** Deep comparisons look only at an object's own properties. A getter follows the writes, and a string is safe to share. */
const CONTENTS: PropertyDescriptor = {
  enumerable: true,
  get(this: BitBlob) {
    return { length: this.length, hex: toHex(this.toBytes()) };
  },
};

/**
 * Misty's blob: a string of bits, high bit first in each byte and each field. It starts antestone, when it can only
 * be appended to; `stone()` makes it immutable and readable. Lengths and positions count bits.
 *
 * A read gives `null` on an antestone blob, or where the item runs outside the blob.
 */
export class BitBlob {
  /** @internal */
  readonly [SELF] = new Handle(this);
  readonly #output: BitOutput;
  #writer: BitWriter | undefined;
  /** Set once the blob is stone. Reads at a position share it. */
  #stone: { input: BitInput; reader: BitReader } | undefined;

  /** An empty antestone blob, with room for `capacity` bits before it has to grow. */
  constructor(capacity?: Integer);
  /** @internal */
  constructor(output: BitOutput);
  constructor(capacity: Integer | BitOutput = 0) {
    this.#output = capacity instanceof BitOutput ? capacity : new BitOutput(checkCount(capacity, 'the capacity'));
    Object.defineProperty(this, 'contents', CONTENTS);
  }

  /** The blob that `x` is, or is a proxy of. */
  static #find(x: unknown): BitBlob | undefined {
    if (typeof x !== 'object' || x === null) return undefined;
    if (#output in x) return x;
    const target = Handle.targetOf(x);
    return target && #output in target ? target : undefined;
  }

  /** Private members are reached through this, since a receiver or an argument may be a proxy. */
  static #unwrap(x: unknown): BitBlob {
    const blob = BitBlob.#find(x);
    if (!blob) throw badValue('type', 'a BitBlob', x);
    return blob;
  }

  /** An antestone blob of `length` copies of `bit`. */
  static filled(length: Integer, bit: boolean | 0 | 1): BitBlob {
    const isSet = checkBit(bit) === 1;
    const bits = checkCount(length, 'the length');
    const output = new BitOutput(bits);
    if (isSet) output.bytes.fill(0xff, 0, bytesFor(bits));
    return new BitBlob(output.cutAt(bits));
  }

  /**
   * An antestone blob of random bits, from `crypto.getRandomValues` or from `generator`. That returns fits, each of
   * which gives 56 bits, high bit first.
   */
  static random(length: Integer, generator?: () => Integer): BitBlob {
    return new BitBlob(randomBits(checkCount(length, 'the length'), generator));
  }

  /** A stone blob made from a copy of `b`, or of its first `length` bits. */
  static fromBytes(b: Bytes, length?: Integer): BitBlob {
    const bytes = asBytes(b);
    const bits = length === undefined ? 8 * bytes.length : checkCount(length, 'the length');
    const output = new BitOutput(checkOffset(bits, 0, 8 * bytes.length, 'bit'));
    output.bytes.set(part(bytes, 0, bytesFor(bits)));
    return new BitBlob(output.cutAt(bits)).stone();
  }

  /** Whether `x` is a blob. */
  static is(x: unknown): x is BitBlob {
    return BitBlob.#find(x) !== undefined;
  }

  /** The bits that `writeKim` takes for a fit, `writeBit` for a boolean and `writeText` for a string; else `null`. */
  static kimLength(value: unknown): number | null {
    if (typeof value === 'boolean') return 1;
    if (typeof value === 'string') {
      return 8 * (shortLength(KIM, countCodePoints(value)) + measureText(KIM_TEXT, value, Invalid.stop, 0));
    }
    const isFit = typeof value === 'bigint' ? BigInt.asIntN(FIT_BITS, value) === value : Number.isSafeInteger(value);
    return isFit ? 8 * packKim(value).length : null;
  }

  /** The number of bits. */
  get length(): number {
    return BitBlob.#unwrap(this).#output.length;
  }

  /** Whether the blob is stone. */
  get isStone(): boolean {
    return BitBlob.#unwrap(this).#stone !== undefined;
  }

  /** Makes the blob immutable and readable, for good. */
  stone(): this {
    const blob = BitBlob.#unwrap(this);
    const input = blob.#output.open();
    blob.#stone ??= { input, reader: new BitReader(input) };
    return this;
  }

  /** An antestone copy of the blob, or of its bits from `from` up to `to`. */
  copy(from?: Integer, to?: Integer): BitBlob {
    const { start, end } = checkRange(from, to, this.length, 'bit');
    return new BitBlob(BitOutput.copyOf(BitBlob.#unwrap(this).#output.open(), start, end - start));
  }

  /** A copy of the bits as bytes, the last filled with zeros. */
  toBytes(): Uint8Array<ArrayBuffer> {
    return BitBlob.#unwrap(this).#output.toBytes();
  }

  /** Whether the two hold the same bits, whatever their states. */
  equals(other: BitBlob): boolean {
    const output = BitBlob.#unwrap(other).#output;
    return output.length === this.length && equal(output.used(), BitBlob.#unwrap(this).#output.used());
  }

  /** Call it after any of the caller's code, which might turn the blob to stone. */
  #writable(): BitOutput {
    if (this.#stone) throw new CodecError('state', 'Expected an antestone blob to write to; copy() makes one');
    return this.#output;
  }

  #bits(): BitWriter {
    const output = this.#writable();
    this.#writer ??= new BitWriter(output);
    return this.#writer;
  }

  /** Appends one bit. */
  writeBit(bit: boolean | 0 | 1): this {
    BitBlob.#unwrap(this).#writable().appendField(checkBit(bit), 1);
    return this;
  }

  /** Appends a blob in either state, which may be this one. */
  writeBlob(other: BitBlob): this {
    const output = BitBlob.#unwrap(other).#output;
    const own = BitBlob.#unwrap(this).#writable();
    own.append(output === own ? output.toBytes() : output.used(), output.length);
    return this;
  }

  /** Appends a field of 0 to 64 bits. A value that does not fit is `range`. */
  writeFit(value: Integer, length: Integer, options?: FieldOptions): this {
    const sign = signOf(options, length);
    BitBlob.#unwrap(this).#bits().writeBits(value, length, sign);
    return this;
  }

  /** Appends fields of 0 to 32 bits each. If one does not fit, none is written. */
  writeFits(values: Iterable<Integer>, length: Integer, options?: FieldOptions): this {
    const width = checkWidth(length, 32);
    const sign = signOf(options, width);
    const fields = toFields(checkList(values), width, sign !== undefined);
    BitBlob.#unwrap(this).#bits().writeArray(fields, width, sign);
    return this;
  }

  /** Appends a fit, from -2^55 to 2^55 - 1, or one character as a Kim. */
  writeKim(fitOrCharacter: Integer | string): this {
    appendKim(BitBlob.#unwrap(this).#writable(), fitOrCharacter);
    return this;
  }

  /** Appends the count of code points, then each, all as Kims. */
  writeText(string: string): this {
    BitBlob.#unwrap(this)
      .#writable()
      .append(packText(checkString(string)));
    return this;
  }

  /** Appends the 64-bit word of `Dec64.from(value)`. */
  writeDec64(value: number | bigint | string | Dec64): this {
    BitBlob.#unwrap(this).#writable().appendBigField(Dec64.from(value).bits, 64);
    return this;
  }

  /** Appends a 1, then zeros until the length is a multiple of `blockSize`. */
  writePad(blockSize: Integer): this {
    const output = BitBlob.#unwrap(this).#writable();
    const block = checkCount(blockSize, 'the block size', 1);
    const bits = block - (output.length % block);
    output.reserve(bits);
    output.appendField(1, 1);
    output.appendZeros(bits - 1);
    return this;
  }

  /** The blob's reader, moved to `from`; or `null` unless the blob is stone and has `bits` there. */
  #at(from: Integer, bits: number): { input: BitInput; reader: BitReader } | null {
    const at = narrowed(from) as number;
    if (!Number.isInteger(at)) throw badOffset(from, 'a whole number of bits');
    if (!this.#stone || at < 0 || at + bits > this.length) return null;
    this.#stone.input.at = at + 0;
    return this.#stone;
  }

  /** Reads one bit. */
  readLogical(from: Integer): boolean | null {
    const stone = BitBlob.#unwrap(this).#at(from, 1);
    return stone && stone.reader.readBits(1) === 1;
  }

  /** Reads a field of 0 to 64 bits. Past the safe range it throws `overflow`. */
  readFit(from: Integer, length: Integer, options?: FieldOptions): number | null {
    const width = checkWidth(length, 64);
    const sign = signOf(options, width);
    return BitBlob.#unwrap(this).#at(from, width)?.reader.readBits(width, sign) ?? null;
  }

  /** Reads a field of 0 to 64 bits as a bigint. */
  readBigFit(from: Integer, length: Integer, options?: FieldOptions): bigint | null {
    const width = checkWidth(length, 64);
    const sign = signOf(options, width);
    return BitBlob.#unwrap(this).#at(from, width)?.reader.readBigBits(width, sign) ?? null;
  }

  /** Reads `count` fields of 0 to 32 bits each: an `Int32Array` when signed, otherwise a `Uint32Array`. */
  readFits<const Options extends FieldOptions | undefined = undefined>(
    from: Integer,
    length: Integer,
    count: Integer,
    options?: Options,
  ): FieldArray<Options> | null {
    const width = checkWidth(length, 32);
    const sign = signOf(options, width);
    const fields = checkCount(count, 'the count');
    return (BitBlob.#unwrap(this)
      .#at(from, width * fields)
      ?.reader.readArray(fields, width, sign) ?? null) as FieldArray<Options> | null;
  }

  #peek<T>(from: Integer, peek: (input: BitInput) => Item<T> | null): T | null {
    const stone = this.#at(from, 8);
    return stone && (peek(stone.input)?.value ?? null);
  }

  /** Reads a Kim. Past the safe range it throws `overflow`. */
  readKim(from: Integer): number | null {
    const value = BitBlob.#unwrap(this).#peek(from, peekKim);
    return value === null ? null : toSafeNumber(value, Number(from));
  }

  /** Reads a Kim as a bigint. */
  readBigKim(from: Integer): bigint | null {
    const value = BitBlob.#unwrap(this).#peek(from, peekKim);
    return value === null ? null : BigInt(value);
  }

  /** Reads a count of code points, then each. */
  readText(from: Integer): string | null {
    return BitBlob.#unwrap(this).#peek(from, peekText);
  }

  /** Reads a DEC64 word. */
  readDec64(from: Integer): Dec64 | null {
    const stone = BitBlob.#unwrap(this).#at(from, 64);
    return stone && Dec64.fromBits(stone.reader.readBigBits(64));
  }

  /** Reads the bits from `from` up to `to`, by default all, as a stone blob. */
  readBlob(from: Integer = 0, to: Integer = this.length): BitBlob | null {
    const [start, end] = [from, to].map((edge) => BitBlob.#unwrap(this).#at(edge, 0)?.input.position ?? null);
    return start !== null && end !== null && start <= end ? this.copy(start, end).stone() : null;
  }

  /** Whether the blob is stone, and its bits from `from` on are what `writePad(blockSize)` appends there. */
  isPad(from: Integer, blockSize: Integer): boolean {
    const block = checkCount(blockSize, 'the block size', 1);
    const stone = BitBlob.#unwrap(this).#at(from, 1);
    return stone !== null && isPad(stone.input, block);
  }

  /** A cursor for reading in sequence, starting at `from`. */
  cursor(from: Integer = 0): BitCursor {
    const blob = BitBlob.#unwrap(this);
    return new Cursor<BitBlob>(blob, blob.#output, from);
  }

  /** @internal */
  [INSPECT](): string | this {
    const blob = BitBlob.#find(this);
    if (!blob) return this;
    const { length, isStone } = blob;
    return showFields('BitBlob', { length, isStone, bytes: `<${showBytes(blob.#output.used())}>` });
  }
}
