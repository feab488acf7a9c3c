/** What a blob has and a bit stream lacks: Kims, text and padding. Each looks from the position, and does not move. */
import { Invalid, MOST_CHARACTER_BYTES, Status } from '../../../bridge/generated/vocabulary.js';
import { runToString } from '../../../bridge/run.js';
import { badData, describe } from '../../../core/error.js';
import { KIM_TEXT } from '../../text/encodings.js';
import { decodeFault, decoderJob } from '../../text/transcode.js';
import { scratchView } from '../../varint/few.js';
import { peekItem, skipItems } from '../../varint/item.js';
import { ANY_FORM } from '../../varint/rules.js';
import { KIM } from '../../varint/scheme.js';
import { getShort, measureShort } from '../../varint/short.js';
import type { BitInput } from '../input.js';
import { BitOutput } from '../output.js';
import { getWideRaised } from '../short.js';

/** An item whose length is known only once it is read. */
export interface Item<T> {
  value: T;
  bits: number;
}

const bytesLeft = (input: BitInput, ahead: number): number => Math.floor((input.available - ahead) / 8);

/** `count` whole bytes from `ahead` of the position, for reading only. */
function bytesAt(input: BitInput, ahead: number, count: number): Uint8Array {
  if (((input.at + ahead) & 7) === 0) return input.covering(ahead, 8 * count);
  if (count > 16) return BitOutput.copyOf(input, ahead, 8 * count).used();
  const bytes = new Uint8Array(count);
  for (let i = 0; i < count; i++) bytes[i] = input.field(ahead + 8 * i, 8, false);
  return bytes;
}

/** A Kim of up to eight bytes, by the short path. */
function peekShortKim({ view, at, wordsEnd }: BitInput): Item<number> | undefined {
  if (at + 64 > wordsEnd) return undefined;
  scratchView.setInt32(0, getWideRaised(view, at >> 3, at & 7, 32, false));
  scratchView.setInt32(4, getWideRaised(view, (at >> 3) + 4, at & 7, 32, false));
  const length = measureShort(scratchView, 0);
  const value = length <= 8 ? getShort(KIM, scratchView, 0, length) : Number.NaN;
  return Number.isNaN(value) ? undefined : { value, bits: 8 * length };
}

/** `null` when the blob ends first. */
export function peekKim(input: BitInput): Item<number | bigint> | null {
  const short = peekShortKim(input);
  if (short) return short;
  const left = bytesLeft(input, 0);
  for (let reach = 16; ; reach *= 16) {
    const bytes = bytesAt(input, 0, Math.min(left, reach));
    const item = peekItem(KIM, bytes, 0, bytes.length, ANY_FORM, input.offset);
    if (item) return { value: item.value, bits: 8 * item.length };
    if (reach >= left) return null;
  }
}

/** A character takes at most three bytes. With the margin, a longer item is seen far enough to be refused. */
const mostBytesFor = (characters: number): number => 3 * characters + MOST_CHARACTER_BYTES;

/** `null` when the blob ends first. */
export function peekText(input: BitInput): Item<string> | null {
  const count = peekKim(input);
  const left = bytesLeft(input, count?.bits ?? 0);
  if (count === null || count.value > left) return null;
  if (count.value < 0)
    throw badData('malformed', `Expected a text's count, got ${describe(count.value)}`, input.offset);

  const characters = Number(count.value);
  const bytes = bytesAt(input, count.bits, Math.min(left, mostBytesFor(characters)));
  const { items, length } = skipItems(KIM, bytes, characters);
  if (items < characters && bytes.length === left) return null;
  const source = items < characters ? bytes : bytes.subarray(0, length);
  const outcome = runToString(decoderJob(KIM_TEXT, Invalid.stop), source);
  if (outcome.status === Status.ok) return { value: outcome.value, bits: count.bits + 8 * length };
  throw decodeFault(KIM_TEXT, source, outcome, input.offset + count.bits + 8 * outcome.consumed);
}

/** Misty's `pad?`. */
export function isPad(input: BitInput, blockSize: number): boolean {
  const { position, available } = input;
  return (
    (position + available) % blockSize === 0 && available <= blockSize && input.zeros(0) === 0 && input.zeros(1) < 0
  );
}
