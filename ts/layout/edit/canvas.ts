/** The bytes of an origin while its targets are being placed, with what is known about each. */

import { equal } from '../../codecs/bytes/index.js';
import { allocateBytes, allocateGrown, copyBytes, part } from '../../core/memory.js';
import { rangesBetween } from '../write/overlaps.js';
import type { Gap } from '../write/section.js';

const enum Use {
  /** Nothing lies on it. If it is not zero, it is a byte of an old gap, and must be kept. */
  none,
  /** Padding or a checksum, which a target may write over. */
  padding,
  taken,
}

export class Canvas {
  bytes: Uint8Array;
  /** The end of the last byte in use. */
  end = 0;
  #uses: Uint8Array;

  /** It starts as the old bytes. The caller then clears those that were in use, which leaves the gaps. */
  constructor(old: Uint8Array) {
    this.bytes = copyBytes(old);
    this.#uses = allocateBytes(old.length);
  }

  /** Whether nothing lies on a range, not even a gap that is not zeros. */
  isFree(offset: number, length: number): boolean {
    const end = Math.min(offset + length, this.bytes.length);
    for (let at = offset; at < end; at++) if (this.#uses[at] !== Use.none || this.bytes[at] !== 0) return false;
    return true;
  }

  /** Whether `bytes` can lie at `offset` without changing a byte that is taken, or a gap that is not zeros. */
  fits(offset: number, bytes: Uint8Array, gaps: Gap[], from = 0): boolean {
    const there = part(
      this.bytes,
      Math.min(offset, this.bytes.length),
      Math.min(offset + bytes.length, this.bytes.length),
    );
    if (equal(there, bytes)) return true;
    const solid = rangesBetween(gaps, from, bytes.length);
    let range = 0;
    for (let i = 0; i < there.length; i++) {
      const use = this.#uses[offset + i];
      if (there[i] === bytes[i] || use === Use.padding || (use === Use.none && there[i] === 0)) continue;
      while (range < solid.length && solid[range][1] <= i) range++;
      if (use === Use.none || (range < solid.length && solid[range][0] <= i)) return false;
    }
    return true;
  }

  take(offset: number, bytes: Uint8Array, gaps: Gap[], from = 0): void {
    const end = offset + bytes.length;
    this.#reach(end);
    this.end = Math.max(this.end, end);
    for (const gap of gaps) {
      for (let at = offset + gap.at - from; at < offset + gap.at - from + gap.size; at++) {
        if (this.#uses[at] !== Use.none) continue;
        this.#uses[at] = Use.padding;
        this.bytes[at] = bytes[at - offset];
      }
    }
    for (const [start, stop] of rangesBetween(gaps, from, bytes.length)) {
      this.bytes.set(part(bytes, start, stop), offset + start);
      this.#uses.fill(Use.taken, offset + start, offset + stop);
    }
  }

  #reach(end: number): void {
    if (end <= this.bytes.length) return;
    const [bytes, uses] = [this.bytes, this.#uses];
    this.bytes = allocateGrown(bytes.length, end);
    this.#uses = allocateBytes(this.bytes.length);
    this.bytes.set(bytes);
    this.#uses.set(uses);
  }
}
