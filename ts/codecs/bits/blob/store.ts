import { Kernel } from '../../../bridge/generated/vocabulary.js';
import { job, runInto } from '../../../bridge/run.js';
import { allocateBytes, allocateGrown, copyBytes, type OwnBytes, part } from '../../../core/memory.js';
import { byteOf, getBits, putBits } from '../short.js';

/** Spare bytes at the end, so that a field there can be read and written as a word. */
const SLACK = 8;

export function bytesFor(bits: number): number {
  return Math.ceil(bits / 8);
}

/** A growing string of bits. Every bit past `length` is zero, and no array of it is ever handed out. */
export class BitStore {
  // Only declared: starting as `undefined` would cost V8 a check of their type at each use.
  declare bytes: OwnBytes;
  declare view: DataView;
  length = 0;
  isStone = false;

  constructor(capacity: number) {
    this.bytes = allocateBytes(bytesFor(capacity) + SLACK);
    this.view = new DataView(this.bytes.buffer);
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
    this.bytes[byteOf(length)] &= 0xff00 >> (length & 7);
    return this;
  }

  /** Appends the low `width` bits of `value`, up to 32. */
  appendField(value: number, width: number): void {
    this.reserve(width);
    putBits(this.view, this.length, value, width);
    this.length += width;
  }

  /** Appends the low `width` bits of `value`, from 33 to 64. */
  appendBigField(value: bigint, width: number): void {
    this.reserve(width);
    this.appendField(Number(BigInt.asIntN(32, value >> 32n)), width - 32);
    this.appendField(Number(BigInt.asIntN(32, value)), 32);
  }

  /** Appends the first `count` bits of `source`, whose other bits are zero. */
  append(source: Uint8Array, count: number = 8 * source.length): void {
    this.reserve(count);
    const at = byteOf(this.length);
    const taken = this.length & 7;
    if (taken === 0) {
      this.bytes.set(source, at);
    } else if (source.length <= 16) {
      for (let i = 0; i < source.length; i++) putBits(this.view, this.length + 8 * i, source[i], 8);
    } else {
      runInto(job(Kernel.copyBits, 8 - taken), source, part(this.bytes, at + 1));
      this.bytes[at] |= source[0] >> taken;
    }
    this.length += count;
  }

  /** The bytes that hold `count` bits from `from`. */
  covering(from: number, count: number): Uint8Array {
    return part(this.bytes, byteOf(from), bytesFor(from + count));
  }

  slice(from: number, to: number): BitStore {
    const copy = new BitStore(to - from);
    const source = this.covering(from, to - from);
    if ((from & 7) === 0) copy.bytes.set(source);
    else runInto(job(Kernel.copyBits, from & 7), source, copy.bytes);
    // The source may span one byte more than the copy does.
    copy.bytes[bytesFor(to - from)] = 0;
    return copy.cutAt(to - from);
  }

  /** `count` whole bytes from any bit position, for reading only. */
  bytesAt(from: number, count: number): Uint8Array {
    if ((from & 7) === 0) return this.covering(from, 8 * count);
    if (count > 16) return this.slice(from, from + 8 * count).used();
    const bytes = new Uint8Array(count);
    for (let i = 0; i < count; i++) bytes[i] = getBits(this.view, from + 8 * i) >> 24;
    return bytes;
  }

  /** The whole bytes that lie between `from` and the end. */
  bytesLeft(from: number): number {
    return Math.floor((this.length - from) / 8);
  }

  toBytes(): OwnBytes {
    return copyBytes(this.used());
  }
}
