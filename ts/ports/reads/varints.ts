/** Varints from a port. Each read asks for no byte past its own last. */
import { Status } from '../../bridge/generated/vocabulary.js';
import { runInto } from '../../bridge/run.js';
import { checkLane, decodeItems, faultAt, type Target } from '../../codecs/varint/arrays.js';
import { decodeFault } from '../../codecs/varint/faults.js';
import { type Item, peekItem, skipItems } from '../../codecs/varint/item.js';
import { ANY_FORM, decoderJob, isAllowedForm, type Rules } from '../../codecs/varint/rules.js';
import type { Scheme } from '../../codecs/varint/scheme.js';
import { getBigShort, getNarrow, getShort, measureNarrow, measureShort } from '../../codecs/varint/short.js';
import { toSafeNumber } from '../../core/check.js';
import { type CodecError, plural } from '../../core/error.js';
import { apart, asBytes, part, type TypedArray } from '../../core/memory.js';
import type { Input } from '../input.js';

export function peekVarint(input: Input, scheme: Scheme, rules: Rules): Item {
  // @outOfLine
  input.missView();
  for (let seen = 0; input.has(seen + 1); seen = input.available) {
    const item = peekItem(scheme, input.bytes, input.at, input.end, rules, input.offset, seen);
    if (item) return item;
  }
  throw input.ended(decodeFault(scheme, Status.needsInput, input.offset));
}

/** For a call with no options. */
export function readPlainVarint(input: Input, scheme: Scheme): number {
  // @outOfLine
  const { view, at } = input;
  if (at < input.reachEnd) {
    try {
      const length = measureNarrow(view, at);
      if (length > 0 && at + length <= input.wordsEnd) {
        input.at = at + length;
        return getNarrow(scheme, view, at, length);
      }
    } catch {
      // Only the first look can meet a detached buffer. The path below names the fault.
    }
  }
  return readVarint(input, scheme, ANY_FORM);
}

export function readVarint(input: Input, scheme: Scheme, rules: Rules): number {
  // @outOfLine
  const { view, at } = input;
  if (at < input.reachEnd) {
    try {
      const length = measureShort(view, at);
      const value = getShort(scheme, view, at, length);
      if (!Number.isNaN(value) && at + length <= input.wordsEnd && isAllowedForm(scheme, rules, value, length)) {
        input.at = at + length;
        return value;
      }
    } catch {
      // The path below names the fault.
    }
  }
  return +readAnyVarint(input, scheme, rules);
}

export function readBigVarint(input: Input, scheme: Scheme, rules: Rules): bigint {
  const { view, at } = input;
  if (at < input.reachEnd && rules === ANY_FORM) {
    try {
      const length = measureShort(view, at);
      const value = getBigShort(scheme, view, at, length);
      if (value !== undefined && at + length <= input.wordsEnd) return input.passing(length, value);
    } catch {
      // The path below names the fault.
    }
  }
  const { value, length } = peekVarint(input, scheme, rules);
  return input.passing(length, BigInt(value));
}

function readAnyVarint(input: Input, scheme: Scheme, rules: Rules): number {
  // @outOfLine
  const { value, length } = peekVarint(input, scheme, rules);
  return input.passing(length, toSafeNumber(value, input.offset));
}

/** The bytes at hand, from `ahead` of the position. */
const restOf = (input: Input, ahead: number): Uint8Array => part(input.bytes, input.at + ahead, input.end);

/** For `count` varints, of which those that are whole take `length` bytes. */
function cutOff(input: Input, count: number, scheme: Scheme, length: number): CodecError {
  // A file too short for the count is not loaded just to find its last varint.
  if (input.remaining() > input.available) return input.truncated(plural(count, 'varint'));
  return input.ended(decodeFault(scheme, Status.needsInput, input.offset + length));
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
  for (let missing = count, isLastLook = false; missing > 0; ) {
    const skipped = skipItems(scheme, restOf(input, length), missing);
    length += skipped.length;
    missing -= skipped.items;
    if (missing === 0) break;
    // The unfinished one may be too long already.
    peekItem(scheme, input.bytes, input.at + length, input.end, rules, input.offset + length);
    if (isLastLook) throw cutOff(input, count, scheme, length);
    isLastLook = !input.has(input.available + missing);
  }
  return input.passing(length, decodeItems(scheme, input.peek(length), target, rules, input.offset));
}

export function readVarintsInto(input: Input, target: TypedArray, scheme: Scheme, rules: Rules): void {
  const lane = checkLane(target);
  const decoder = decoderJob(lane.decoder, scheme, rules);
  let room = asBytes(target);
  let length = 0;
  input.need(0);
  for (let isLastLook = false; room.length > 0; ) {
    const rest = apart(restOf(input, length), room);
    const { status, consumed, produced } = runInto(decoder, rest, room);
    if (status > Status.needsRoom) throw faultAt(scheme, rest, consumed, lane, rules, input.offset + length);
    length += consumed;
    if (produced === room.length) break;
    if (isLastLook) throw cutOff(input, target.length, scheme, length);
    room = part(room, produced);
    isLastLook = !input.has(input.available + room.length / lane.arrayClass.BYTES_PER_ELEMENT);
  }
  input.at += length;
}
