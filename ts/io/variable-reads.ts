/** Reads whose length is known only from the bytes themselves. Each asks for no byte past its own last. */
import { Status } from '../bridge/index.js';
import { plural } from '../error.js';
import { part, type TypedArray } from '../memory.js';
import { measureShort, tryShort } from '../single/varint.js';
import { CHARACTER_LOOKAHEAD, type Codec } from '../text/encodings.js';
import { decodeCharacter, decodeFault as textFault } from '../text/transcode.js';
import { decodeItems, type Target } from '../varint/arrays.js';
import { decodeFault } from '../varint/faults.js';
import { decodeItem, measureItem, skipItems } from '../varint/item.js';
import { type Layout, LONGEST_ITEM } from '../varint/layout.js';
import type { Input } from './input.js';

export interface Peeked<T> {
  value: T;
  length: number;
}

/** Brings the next varint to hand, or as much as shows it to be past the limit, and gives its length. */
function awaitVarint(input: Input, layout: Layout): number {
  for (let length = 0; input.has(length + 1); ) {
    length = measureItem(input.bytes, input.at, length);
    if (input.bytes[input.at + length - 1] < 0x80 || length === LONGEST_ITEM) return length;
  }
  throw input.ended(decodeFault(layout, Status.needsInput, input.position));
}

/** The value is a bigint only when the short path could not read it. */
export function peekVarint(input: Input, layout: Layout, canonical: boolean): Peeked<number | bigint> {
  const shortLength = measureShort(input.bytes, input.at);
  const short = tryShort(layout, input.bytes, input.at, shortLength, canonical);
  if (!Number.isNaN(short)) return { value: short, length: shortLength };
  const length = awaitVarint(input, layout);
  return { value: decodeItem(layout, input.bytes, input.at, length, canonical, input.position), length };
}

export function readVarints(input: Input, count: number, layout: Layout, target: Target): TypedArray | bigint[] {
  let length = 0;
  let missing = count;
  input.need(0);
  for (let isLastLook = false; missing > 0; ) {
    const skipped = skipItems(layout, part(input.bytes, input.at + length), missing);
    length += skipped.length;
    missing -= skipped.items;
    if (skipped.isEndless) throw decodeFault(layout, Status.limit, input.position + length);
    if (missing === 0) break;
    if (isLastLook) {
      // A file too short for the count is not loaded just to find its last varint.
      if (input.remaining() > input.available) throw input.truncated(plural(count, 'varint'));
      throw input.ended(decodeFault(layout, Status.needsInput, input.position + length));
    }
    isLastLook = !input.has(input.available + missing);
  }
  return input.passing(length, decodeItems(layout, input.peek(length), target, false, input.position));
}

/** `null` at the end of the input. */
export function peekCharacter(input: Input, codec: Codec): Peeked<string> | null {
  if (!input.has(1, false)) return null;
  const first = input.bytes[input.at];
  if (first < 0x80 && codec.unit === 1) return { value: String.fromCharCode(first), length: 1 };
  for (;;) {
    const bytes = input.peek(Math.min(input.available, CHARACTER_LOOKAHEAD));
    const outcome = decodeCharacter(codec, bytes);
    if (outcome.value !== '') return { value: outcome.value, length: outcome.consumed };
    if (outcome.status !== Status.needsInput) throw textFault(codec, bytes, outcome, input.position);
    if (!input.has(bytes.length + 1)) {
      throw input.ended(textFault(codec, input.peek(bytes.length), outcome, input.position));
    }
  }
}
