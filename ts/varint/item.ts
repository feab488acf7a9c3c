/** One varint of any size. */
import { Flag, job, runToCount, Status } from '../bridge/index.js';
import { runFromIntegers, runToBigints } from '../bridge/numerals.js';
import { checkFlag, checkInteger, checkOptions } from '../check.js';
import { type OwnBytes, part } from '../memory.js';
import { isShort, putShort, shortLength } from '../single/varint.js';
import type { VarintOptions } from '../types.js';
import { decodeFault, encodeFault } from './faults.js';
import { type Layout, LONGEST_ITEM } from './layout.js';

export function isCanonical(options: VarintOptions | undefined): boolean {
  return options !== undefined && checkFlag(checkOptions(options).canonical, 'canonical', false);
}

export function encodeItem(layout: Layout, value: unknown): OwnBytes {
  const integer = checkInteger(value);
  if (isShort(layout, integer)) {
    const bytes = new Uint8Array(shortLength(layout, integer));
    putShort(layout, integer, bytes, 0);
    return bytes;
  }
  const outcome = runFromIntegers(job('encodeVarintWide', layout.code), [integer]);
  if (outcome.status !== Status.ok) throw encodeFault(layout, outcome.status, value);
  return outcome.value;
}

export interface Skipped {
  /** The whole items passed. */
  items: number;
  /** The bytes that they take. */
  length: number;
  /** Whether the next item is past the limit, so that more input would not help. */
  isEndless: boolean;
}

/** Steps over up to `count` items. */
export function skipItems(layout: Layout, bytes: Uint8Array, count: number): Skipped {
  const { value, consumed, status } = runToCount(job('skipVarints', layout.code), bytes, count);
  return { items: value, length: consumed, isEndless: status === Status.limit };
}

/** The length of the item at `at`, or all that there is of it, up to the limit. `seen` bytes do not end it. */
export function measureItem(bytes: Uint8Array, at: number, seen = 0): number {
  const stop = Math.min(bytes.length, at + LONGEST_ITEM);
  let end = at + seen;
  while (end < stop && bytes[end++] >= 0x80);
  return end - at;
}

/** Decodes an item that `measureItem` found. `offset` is how an error names `at`. */
export function decodeItem(
  layout: Layout,
  bytes: Uint8Array,
  at: number,
  length: number,
  canonical: boolean,
  offset: number,
): bigint {
  const decoder = job('decodeVarintWide', layout.code, 0, canonical ? Flag.canonical : Flag.none);
  const { value, status } = runToBigints(decoder, part(bytes, at, at + length));
  if (value.length === 0) throw decodeFault(layout, status, offset);
  return value[0];
}
