/** Varints from a port. Each read asks for no byte past its own last. */
import { MOST_VARINT_BYTES, Sign, Status } from '../../bridge/generated/vocabulary.js';
import { runInto, runToCount } from '../../bridge/run.js';
import { checkLane, decodeItems, faultAt, type Target } from '../../codecs/varint/arrays.js';
import { decodeFault, tooLong } from '../../codecs/varint/faults.js';
import { type Item, peekItem, skipItems } from '../../codecs/varint/item.js';
import { decoderJob } from '../../codecs/varint/jobs.js';
import { isAllowedForm, type Rules } from '../../codecs/varint/rules.js';
import type { Scheme } from '../../codecs/varint/scheme.js';
import { getBigShort, getShort, measureShort, SHORT_REACH } from '../../codecs/varint/short.js';
import { toSafeNumber } from '../../core/check.js';
import { apart, asBytes, part, type TypedArray } from '../../core/memory.js';
import type { Input } from '../input.js';
import { longRunLength } from './pieces.js';

function peekVarint(input: Input, scheme: Scheme, rules: Rules): Item {
  for (let seen = 0; input.has(seen + 1); seen = input.available) {
    const item = peekItem(scheme, input.bytes, input.at, input.end, rules, input.offset, seen);
    if (item) return item;
  }
  throw input.ended(decodeFault(scheme, Status.needsInput, input.offset));
}

/** The length of the next varint if the short path can read it, and otherwise 0. */
function measureAtHand(input: Input): number {
  const isInReach = input.hasInView(1) && input.at + SHORT_REACH <= input.bytes.length;
  const length = isInReach ? measureShort(input.view, input.at) : 0;
  return length <= input.available ? length : 0;
}

export function readVarint(input: Input, scheme: Scheme, rules: Rules): number {
  // Most varints in real data are of one byte.
  const { at } = input;
  const first = at < input.end && scheme.sign <= Sign.marker ? input.bytes[at] : 0x80;
  if (!(first < 0x80)) return readLongVarint(input, scheme, rules);
  input.at = at + 1;
  return first;
}

function readLongVarint(input: Input, scheme: Scheme, rules: Rules): number {
  const size = measureAtHand(input);
  const short = getShort(scheme, input.view, input.at, size);
  if (!Number.isNaN(short) && isAllowedForm(scheme, rules, short, size)) return input.passing(size, short);
  const { value, length } = peekVarint(input, scheme, rules);
  return input.passing(length, toSafeNumber(value, input.offset));
}

export function readBigVarint(input: Input, scheme: Scheme, rules: Rules): bigint {
  const size = measureAtHand(input);
  const short = getBigShort(scheme, input.view, input.at, size);
  if (short !== undefined && isAllowedForm(scheme, rules, short, size)) return input.passing(size, short);
  const { value, length } = peekVarint(input, scheme, rules);
  return input.passing(length, BigInt(value));
}

/** The bytes at hand, from `ahead` of the position. */
const restOf = (input: Input, ahead: number): Uint8Array => part(input.bytes, input.at + ahead, input.end);

/** How many varints are looked at in one step of the search for a fault. */
const SEARCH_STEP = 65536;

/**
 * Throws the fault of the next `count` varints, which are too few or include one that is too long, and stays where it
 * is. The error does not depend on where a buffer ends, and a long file is searched in constant memory.
 */
function throwFault(input: Input, count: number, scheme: Scheme, target: Target, rules: Rules): never {
  const lengthRules = { ...rules, canonical: false };
  const search = (check: (varints: Uint8Array) => void): never =>
    input.atomically(() => {
      for (let missing = count; missing > 0; ) {
        const { items, length } = skipItems(scheme, restOf(input, 0), Math.min(missing, SEARCH_STEP));
        check(input.peek(length));
        input.at += length;
        missing -= items;
        if (items === 0) peekVarint(input, scheme, lengthRules);
      }
      // A file has grown since it was found too short.
      throw input.ended(decodeFault(scheme, Status.needsInput, input.offset));
    });
  try {
    return search((varints) => {
      const { status } = runToCount(decoderJob(scheme, lengthRules), varints);
      if (status !== Status.ok) throw tooLong(scheme, rules, input.offset);
    });
  } catch (error) {
    if (input.isEnd(error)) throw error;
    // One is too long, but one before it may have another fault.
    return search((varints) => decodeItems(scheme, varints, target, rules, input.offset));
  }
}

export function readVarints(
  input: Input,
  count: number,
  scheme: Scheme,
  target: Target,
  rules: Rules,
): TypedArray | bigint[] {
  let length = 0;
  input.need(0);
  for (let missing = count; missing > 0; ) {
    const skipped = skipItems(scheme, restOf(input, length), missing);
    length += skipped.length;
    missing -= skipped.items;
    if (missing === 0) break;
    const isTooLong = input.available - length >= (rules.maxBytes || MOST_VARINT_BYTES);
    if (isTooLong || !input.has(input.available + missing)) throwFault(input, count, scheme, target, rules);
  }
  return input.passing(length, decodeItems(scheme, input.peek(length), target, rules, input.offset));
}

/** It moves on as it decodes, so a file's buffer holds only a part of a long run. */
export function readVarintsInto(input: Input, target: TypedArray, scheme: Scheme, rules: Rules): void {
  const lane = checkLane(target);
  const decoder = decoderJob(scheme, rules, lane.element);
  let room = asBytes(target);
  input.atomically(() => {
    while (room.length > 0) {
      const rest = apart(restOf(input, 0), room);
      const { status, consumed, produced } = runInto(decoder, rest, room);
      if (status > Status.needsRoom) throw faultAt(scheme, rest, consumed, lane, rules, input.offset);
      input.at += consumed;
      room = part(room, produced);
      if (room.length === 0) break;
      // Each missing varint takes a byte at least. A stream waits for those, rather than run this again for each chunk.
      const { available } = input;
      const least = available + room.length / lane.arrayClass.BYTES_PER_ELEMENT;
      if (longRunLength(input, least) === 0) input.has(least);
      if (!input.has(available + 1)) throw input.ended(decodeFault(scheme, Status.needsInput, input.offset));
    }
  });
}
