/** Varints from a port. Each read asks for no byte past its own last. */
import { Sign, Status } from '../../bridge/generated/vocabulary.js';
import { runInto } from '../../bridge/run.js';
import { checkLane, decodeItems, faultAt, type Target } from '../../codecs/varint/arrays.js';
import { decodeFault } from '../../codecs/varint/faults.js';
import { type Item, peekItem, skipItems } from '../../codecs/varint/item.js';
import { decoderJob } from '../../codecs/varint/jobs.js';
import { isAllowedForm, type Rules } from '../../codecs/varint/rules.js';
import type { Scheme } from '../../codecs/varint/scheme.js';
import { getBigShort, getShort, measureShort, SHORT_REACH } from '../../codecs/varint/short.js';
import { toSafeNumber } from '../../core/check.js';
import { type CodecError, plural } from '../../core/error.js';
import { apart, asBytes, part, type TypedArray } from '../../core/memory.js';
import type { Input } from '../input.js';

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
  const decoder = decoderJob(scheme, rules, lane.element);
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
