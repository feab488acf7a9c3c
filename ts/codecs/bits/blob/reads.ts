/** The reads that a blob and its cursor share. Each is given a position inside a stone blob. */
import { Flag, Kernel, Limit, Status } from '../../../bridge/generated/vocabulary.js';
import { FEW_VALUES, job, runToSized, runToString } from '../../../bridge/run.js';
import { toSafeNumber } from '../../../core/check.js';
import { badData, describe } from '../../../core/error.js';
import { type ArrayClass, allocate } from '../../../core/memory.js';
import { KIM_TEXT } from '../../text/encodings.js';
import { decodeFault, decoderJob } from '../../text/transcode.js';
import { peekItem, skipItems } from '../../varint/item.js';
import { KIM } from '../../varint/scheme.js';
import { byteOf, getBits } from '../short.js';
import type { BitStore } from './store.js';

/** An item whose length is known only once it is read. */
export interface Item<T> {
  value: T;
  end: number;
}

export function bigFieldAt(store: BitStore, from: number, width: number, signed: boolean): bigint {
  if (width <= 32) return BigInt(fieldAt(store, from, width, signed));
  const high = fieldAt(store, from, width - 32, signed);
  return (BigInt(high) << 32n) | BigInt(getBits(store.view, from + width - 32) >>> 0);
}

export function fieldAt(store: BitStore, from: number, width: number, signed: boolean): number {
  if (width > 32) return wideFieldAt(store, from, width, signed);
  if (width === 0) return 0;
  const bits = getBits(store.view, from);
  return signed ? bits >> (32 - width) : bits >>> (32 - width);
}

function wideFieldAt(store: BitStore, from: number, width: number, signed: boolean): number {
  const value = fieldAt(store, from, width - 32, signed) * 2 ** 32 + (getBits(store.view, from + width - 32) >>> 0);
  return Number.isSafeInteger(value) ? value : toSafeNumber(bigFieldAt(store, from, width, signed), from);
}

export type Fields = Uint32Array<ArrayBuffer> | Int32Array<ArrayBuffer>;

export function fieldsAt(store: BitStore, from: number, width: number, count: number, signed: boolean): Fields {
  const arrayClass = (signed ? Int32Array : Uint32Array) as ArrayClass<Fields>;
  if (width === 0) return allocate(arrayClass, count);
  if (count <= FEW_VALUES) {
    const fields = signed ? new Int32Array(count) : new Uint32Array(count);
    for (let i = 0; i < count; i++) fields[i] = fieldAt(store, from + i * width, width, signed);
    return fields;
  }
  const [before, after] = [from & 7, -(from + width * count) & 7];
  const unpacker = job(Kernel.unpackBits, before + 8 * after, width, Flag.last | (signed ? Flag.signed : Flag.none));
  return runToSized(unpacker, store.covering(from, width * count), arrayClass, count).value;
}

/** `null` when the blob ends first. */
export function kimAt(store: BitStore, from: number): Item<number | bigint> | null {
  const left = store.bytesLeft(from);
  for (let reach = 16; ; reach *= 16) {
    const item = peekItem(KIM, store.bytesAt(from, Math.min(left, reach)), 0, false, from);
    if (item) return { value: item.value, end: from + 8 * item.length };
    if (reach >= left) return null;
  }
}

/** A character takes at most three bytes. With the margin, a longer item is seen far enough to be refused. */
const mostBytesFor = (characters: number): number => 3 * characters + Limit.characterBytes;

/** `null` when the blob ends first. */
export function textAt(store: BitStore, from: number): Item<string> | null {
  const count = kimAt(store, from);
  if (count === null || count.value > store.bytesLeft(count.end)) return null;
  if (count.value < 0) throw badData('malformed', `Expected a text's count, got ${describe(count.value)}`, from);

  const characters = Number(count.value);
  const left = store.bytesLeft(count.end);
  const bytes = store.bytesAt(count.end, Math.min(left, mostBytesFor(characters)));
  const { items, length } = skipItems(KIM, bytes, characters);
  if (items < characters && bytes.length === left) return null;
  const source = items < characters ? bytes : bytes.subarray(0, length);
  const outcome = runToString(decoderJob(KIM_TEXT, Flag.last), source);
  if (outcome.status === Status.ok) return { value: outcome.value, end: count.end + 8 * length };
  throw decodeFault(KIM_TEXT, source, outcome, count.end + 8 * outcome.consumed);
}

/** Misty's `pad?`. */
export function isPadAt(store: BitStore, from: number, blockSize: number): boolean {
  const { length, bytes } = store;
  if (length % blockSize !== 0 || from >= length || length - from > blockSize) return false;
  const first = byteOf(from);
  if (((bytes[first] << (from & 7)) & 0xff) !== 0x80) return false;
  return store
    .used()
    .subarray(first + 1)
    .every((byte) => byte === 0);
}
