/** Reads whose length is known only from the bytes themselves. Each asks for no byte past its own last. */
import { Limit, Status } from '../bridge/generated/vocabulary.js';
import type { Codec } from '../codecs/text/encodings.js';
import { decodeCharacter, decodeFault as textFault } from '../codecs/text/transcode.js';
import { decodeItems, type Target } from '../codecs/varint/arrays.js';
import { decodeFault } from '../codecs/varint/faults.js';
import { type Item, peekItem, skipItems } from '../codecs/varint/item.js';
import type { Scheme } from '../codecs/varint/scheme.js';
import { plural } from '../core/error.js';
import { part, type TypedArray } from '../core/memory.js';
import type { Input } from './input.js';

export interface Peeked<T> {
  value: T;
  length: number;
}

export function peekVarint(input: Input, scheme: Scheme, canonical: boolean): Item {
  for (let seen = 0; input.has(seen + 1); seen = input.available) {
    const item = peekItem(scheme, input.bytes, input.at, canonical, input.position, seen);
    if (item) return item;
  }
  throw input.ended(decodeFault(scheme, Status.needsInput, input.position));
}

export function readVarints(input: Input, count: number, scheme: Scheme, target: Target): TypedArray | bigint[] {
  let length = 0;
  let missing = count;
  input.need(0);
  for (let isLastLook = false; missing > 0; ) {
    const skipped = skipItems(scheme, part(input.bytes, input.at + length), missing);
    length += skipped.length;
    missing -= skipped.items;
    if (skipped.isEndless) throw decodeFault(scheme, Status.limit, input.position + length);
    if (missing === 0) break;
    if (isLastLook) {
      // A file too short for the count is not loaded just to find its last varint.
      if (input.remaining() > input.available) throw input.truncated(plural(count, 'varint'));
      throw input.ended(decodeFault(scheme, Status.needsInput, input.position + length));
    }
    isLastLook = !input.has(input.available + missing);
  }
  return input.passing(length, decodeItems(scheme, input.peek(length), target, false, input.position));
}

/** `null` at the end of the input. */
export function peekCharacter(input: Input, codec: Codec): Peeked<string> | null {
  if (!input.has(1, false)) return null;
  const first = input.bytes[input.at];
  if (first < 0x80 && codec.unit === 1) return { value: String.fromCharCode(first), length: 1 };
  for (;;) {
    const bytes = input.peek(Math.min(input.available, Limit.characterBytes));
    const outcome = decodeCharacter(codec, bytes);
    if (outcome.value !== '') return { value: outcome.value, length: outcome.consumed };
    if (outcome.status !== Status.needsInput) throw textFault(codec, bytes, outcome, input.position);
    if (!input.has(bytes.length + 1)) {
      throw input.ended(textFault(codec, input.peek(bytes.length), outcome, input.position));
    }
  }
}
