import { badOffset, checkCount, gapTo, narrowed, toSafeNumber } from '../../core/check.js';
import { INSPECT, showFields } from '../../core/inspect.js';
import { dataViewOf, viewOf } from '../../core/memory.js';
import type { BitOrderOptions, BitsOptions, Bytes, FieldArray, Integer } from '../../core/types.js';
import { checkFirst, checkSigned, checkWidth } from './arguments.js';
import { readFields } from './arrays.js';
import { readExpGolomb } from './exp-golomb.js';
import { BitInput } from './input.js';
import { readRice } from './rice.js';
import { getRaised } from './short.js';

function inputOver(b: Bytes, isLowFirst: boolean): BitInput {
  const bytes = viewOf(b);
  return new BitInput({ bytes, view: dataViewOf(bytes), at: 0, end: bytes.length }, isLowFirst);
}

/**
 * Reads a stream of bits. Positions and offsets count bits. A read throws `truncated` when the input ends first, and
 * one that fails consumes nothing.
 */
export class BitReader {
  readonly #input: BitInput;

  /** Reads `b` in place, without copying it. */
  constructor(b: Bytes, options?: BitOrderOptions);
  /** @internal */
  constructor(input: BitInput);
  constructor(b: Bytes | BitInput, options?: BitOrderOptions) {
    this.#input = b instanceof BitInput ? b : inputOver(b, checkFirst(options));
  }

  /** The next bit to read. */
  get position(): number {
    return this.#input.position;
  }

  /** How many bits follow. */
  get remaining(): number {
    return this.#input.remaining();
  }

  /** Whether no bit follows. */
  get atEnd(): boolean {
    return !this.#input.has(1, false);
  }

  /** Moves to `bit`. Outside the input, that is `bounds`. */
  seek(bit: Integer): this {
    const input = this.#input;
    const position = narrowed(bit) as number;
    if (!Number.isInteger(position) || position < 0 || !input.has(position - input.position)) {
      throw badOffset(bit, 'a position within the input', input.offset - input.position);
    }
    return input.passing(position - input.position, this);
  }

  /** Moves on by `bits`. */
  skip(bits: Integer): this {
    const count = checkCount(bits, 'the number of bits');
    this.#input.need(count);
    return this.#input.passing(count, this);
  }

  /** Moves on to a multiple of `bits`, by default the next whole byte. */
  align(bits: Integer = 8): this {
    return this.skip(gapTo(this.position, bits));
  }

  /** Reads a field of 0 to 64 bits. Past the safe range it throws `overflow`. */
  readBits(width: Integer, options?: BitsOptions): number {
    const input = this.#input;
    const { at } = input;
    const isShort = options === undefined && typeof width === 'number' && ((width - 1) & 31) === width - 1;
    if (isShort && at + width <= input.wordsEnd) {
      try {
        return input.passing(width, getRaised(input.view, at >> 3, at & 7, width, input.isLowFirst) >>> (32 - width));
      } catch {
        // The buffer is detached, as the path below will say.
      }
    }
    return this.#readAnyBits(checkWidth(width, 64), checkSigned(options));
  }

  #peekField(width: number, signed: boolean): number | bigint {
    this.#input.need(width);
    return this.#input.wideField(0, width, signed);
  }

  #readAnyBits(width: number, signed: boolean): number {
    const value = this.#peekField(width, signed);
    return this.#input.passing(width, typeof value === 'number' ? value : toSafeNumber(value, this.#input.offset));
  }

  /** Reads a field of 0 to 64 bits as a bigint. */
  readBigBits(width: Integer, options?: BitsOptions): bigint {
    const bits = checkWidth(width, 64);
    return this.#input.passing(bits, BigInt(this.#peekField(bits, checkSigned(options))));
  }

  /** The next 0 to 32 bits, without moving. Past the end they are zeros, as a Huffman table wants. */
  peekBits(width: Integer): number {
    const bits = checkWidth(width, 32);
    this.#input.has(bits, false);
    return this.#input.field(0, bits, false);
  }

  /** Reads `count` fields of 0 to 32 bits each. */
  readArray<const Options extends BitsOptions | undefined = undefined>(
    count: Integer,
    width: Integer,
    options?: Options,
  ): FieldArray<Options> {
    return readFields(
      this.#input,
      checkCount(count, 'the count'),
      checkWidth(width, 32),
      checkSigned(options),
    ) as FieldArray<Options>;
  }

  /** Reads up to and past a 1, and gives the number of 0s before it. */
  readUnary(): number {
    const zeros = this.#input.zeros(0);
    if (zeros < 0) throw this.#input.truncated('a 1 to end a unary code');
    return this.#input.passing(zeros + 1, zeros);
  }

  /** Reads an Exp-Golomb code: H.264's ue(v) or, signed, its se(v). */
  readExpGolomb(options?: BitsOptions): number {
    return readExpGolomb(this.#input, checkSigned(options));
  }

  /** Reads `count` Rice codes with the parameter `k`, from 0 to 32, as FLAC's residuals are written. */
  readRice(count: Integer, k: Integer): Int32Array<ArrayBuffer> {
    return readRice(this.#input, checkCount(count, 'the count'), checkWidth(k, 32));
  }

  /** @internal */
  [INSPECT](): string | this {
    // A proxy has no private fields, and is left to the console.
    if (!(#input in this)) return this;
    return showFields('BitReader', { position: this.position, length: this.#input.evidentLength() });
  }
}
