import { runInto } from '../../bridge/run.js';
import { allocateBytes, allocateGrown, copyBytes, type OwnBytes, part } from '../../core/memory.js';
import { BitInput } from './input.js';
import { byteOf, bytesFor, putField } from './short.js';

/** Spare bytes at the end, so that a field there can be read and written as a word. */
const SLACK = 8;

/** A growing string of bits. Every bit past `length` is zero, and no array of it is ever handed out. */
export class BitOutput {
  bytes: OwnBytes;
  view: DataView;
  length = 0;
  readonly isLowFirst: boolean;

  constructor(capacity: number, isLowFirst = false) {
    this.bytes = allocateBytes(bytesFor(capacity) + SLACK);
    this.view = new DataView(this.bytes.buffer);
    this.isLowFirst = isLowFirst;
  }

  /** A copy of `count` bits from `ahead` of the position of `input`, which has them at hand. */
  static copyOf(input: BitInput, ahead: number, count: number): BitOutput {
    const copy = new BitOutput(count, input.isLowFirst);
    const source = input.covering(ahead, count);
    const skip = (input.at + ahead) & 7;
    if (skip === 0) copy.bytes.set(source);
    else runInto((wasm, slice, isLast) => wasm.copyBits(skip, input.isLowFirst, isLast, ...slice), source, copy.bytes);
    // The source may span one byte more than the copy does.
    copy.bytes[bytesFor(count)] = 0;
    return copy.cutAt(count);
  }

  /** An input over what has been written, good until the next write. */
  open(): BitInput {
    return new BitInput({ bytes: this.bytes, view: this.view, at: 0, end: 0 }, this.isLowFirst, undefined, this.length);
  }

  /** Makes room for `count` more bits. It is the only step of an append that can fail. */
  reserve(count: number): void {
    if (this.length + count <= 8 * (this.bytes.length - SLACK)) return;
    const grown = allocateGrown(this.bytes.length + 32, bytesFor(this.length + count) + SLACK);
    grown.set(this.used());
    this.bytes = grown;
    this.view = new DataView(grown.buffer);
  }

  used(): Uint8Array {
    return part(this.bytes, 0, bytesFor(this.length));
  }

  /** Takes the first `length` bits that were written straight into `bytes`, and clears the rest of their last byte. */
  cutAt(length: number): this {
    this.length = length;
    this.bytes[byteOf(length)] &= this.isLowFirst ? (1 << (length & 7)) - 1 : 0xff00 >> (length & 7);
    return this;
  }

  appendZeros(count: number): void {
    this.reserve(count);
    this.length += count;
  }

  /** Appends the low `width` bits of `value`, up to 32. */
  appendField(value: number, width: number): void {
    if (width === 0) return;
    this.reserve(width);
    putField(this.view, byteOf(this.length), this.length & 7, value, width, this.isLowFirst);
    this.length += width;
  }

  /** Appends the low `width` bits of `value`, up to 64. */
  appendBigField(value: bigint, width: number): void {
    this.reserve(width);
    const [low, high] = [Number(BigInt.asIntN(32, value)), Number(BigInt.asIntN(32, value >> 32n))];
    const highWidth = Math.max(width - 32, 0);
    if (!this.isLowFirst) this.appendField(high, highWidth);
    this.appendField(low, width - highWidth);
    if (this.isLowFirst) this.appendField(high, highWidth);
  }

  /** Appends the first `count` bits of `source`, whose other bits are zero. */
  append(source: Uint8Array, count: number = 8 * source.length): void {
    this.reserve(count);
    const at = byteOf(this.length);
    const taken = this.length & 7;
    if (taken === 0) {
      this.bytes.set(source, at);
    } else if (source.length <= 16) {
      for (let i = 0; i < source.length; i++) putField(this.view, at + i, taken, source[i], 8, this.isLowFirst);
    } else {
      runInto(
        (wasm, slice, isLast) => wasm.copyBits(8 - taken, this.isLowFirst, isLast, ...slice),
        source,
        part(this.bytes, at + 1),
      );
      this.bytes[at] |= this.isLowFirst ? source[0] << taken : source[0] >> taken;
    }
    this.length += count;
  }

  toBytes(): OwnBytes {
    return copyBytes(this.used());
  }
}
