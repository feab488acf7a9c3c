import { checkBetween, checkBig, checkCount, checkList, gapTo } from '../../core/check.js';
import { INSPECT, showFields } from '../../core/inspect.js';
import type { BitOrderOptions, BitsOptions, Integer } from '../../core/types.js';
import { checkFirst, checkSigned, checkWidth } from './arguments.js';
import { toFields, writeFields } from './arrays.js';
import { writeExpGolomb } from './exp-golomb.js';
import { BitOutput } from './output.js';
import { writeRice } from './rice.js';

/** Collects a stream of bits, growing as needed. Every write returns the writer, and one that fails changes nothing. */
export class BitWriter {
  readonly #output: BitOutput;

  /** An empty writer. */
  constructor(options?: BitOrderOptions);
  /** @internal */
  constructor(output: BitOutput);
  constructor(options?: BitOrderOptions | BitOutput) {
    this.#output = options instanceof BitOutput ? options : new BitOutput(0, checkFirst(options));
  }

  /** How many bits have been written. */
  get length(): number {
    return this.#output.length;
  }

  /** A copy of the bits as bytes, the last filled with zeros. */
  toBytes(): Uint8Array<ArrayBuffer> {
    return this.#output.toBytes();
  }

  /** Writes zeros up to a multiple of `bits`, by default the next whole byte. */
  align(bits: Integer = 8): this {
    this.#output.appendZeros(gapTo(this.length, bits));
    return this;
  }

  /** Writes a field of 0 to 64 bits. A value that does not fit is `range`. */
  writeBits(value: Integer, width: Integer, options?: BitsOptions): this {
    const bits = checkWidth(width, 64);
    const signed = checkSigned(options);
    if (bits > 32 || bits === 0) {
      this.#output.appendBigField(checkBig(value, bits, signed), bits);
    } else {
      const half = (1 << (bits - 1)) >>> 0;
      this.#output.appendField(checkBetween(value, signed ? -half : 0, (signed ? half : 2 * half) - 1), bits);
    }
    return this;
  }

  /** Writes fields of 0 to 32 bits each. If one does not fit, none is written. */
  writeArray(values: Iterable<Integer>, width: Integer, options?: BitsOptions): this {
    const bits = checkWidth(width, 32);
    const signed = checkSigned(options);
    writeFields(this.#output, toFields(checkList(values), bits, signed), bits, signed);
    return this;
  }

  /** Writes `n` 0s, then a 1. */
  writeUnary(n: Integer): this {
    const zeros = checkCount(n, 'the number of zeros');
    this.#output.reserve(zeros + 1);
    this.#output.appendZeros(zeros);
    this.#output.appendField(1, 1);
    return this;
  }

  /** Writes a safe integer as an Exp-Golomb code: H.264's ue(v) or, signed, its se(v). */
  writeExpGolomb(value: Integer, options?: BitsOptions): this {
    const signed = checkSigned(options);
    const most = Number.MAX_SAFE_INTEGER;
    writeExpGolomb(this.#output, checkBetween(value, signed ? -most : 0, most), signed);
    return this;
  }

  /** Writes each int32 as a Rice code with the parameter `k`, from 0 to 32. */
  writeRice(values: Iterable<Integer>, k: Integer): this {
    const bits = checkWidth(k, 32);
    writeRice(this.#output, toFields(checkList(values), 32, true) as Int32Array, bits);
    return this;
  }

  /** @internal */
  [INSPECT](): string | this {
    // A proxy has no private fields, and is left to the console.
    if (!(#output in this)) return this;
    return showFields('BitWriter', { position: this.length, length: this.length });
  }
}
