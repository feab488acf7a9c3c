/** One varint of any size. */
import { MOST_VARINT_BYTES, Status } from '../../bridge/generated/vocabulary.js';
import { runFromIntegers, runToBigints } from '../../bridge/numerals.js';
import { runToCount } from '../../bridge/run.js';
import { checkInteger } from '../../core/check.js';
import { copyBytes, type OwnBytes, part } from '../../core/memory.js';
import { decodeFault, encodeFault, tooLong } from './faults.js';
import { scratch, scratchView } from './few.js';
import { decoderJob, encoderJob, skipperJob } from './jobs.js';
import { isAllowedForm, type Rules } from './rules.js';
import type { Scheme } from './scheme.js';
import { getBigShort, getShort, putShort, SHORT_REACH } from './short.js';

export function encodeItem(scheme: Scheme, value: unknown): OwnBytes {
  const length = putShort(scheme, value, scratchView, 0);
  return length > 0 ? copyBytes(scratch, 0, length) : encodeWideItem(scheme, value);
}

/** For what the short path has left. */
export function encodeWideItem(scheme: Scheme, value: unknown): OwnBytes {
  const outcome = runFromIntegers(encoderJob(scheme), [checkInteger(value)]);
  if (outcome.status !== Status.ok) throw encodeFault(scheme, outcome.status, value);
  return outcome.value;
}

export interface Skipped {
  /** The whole items passed. */
  items: number;
  /** The bytes that they take. */
  length: number;
}

/** Steps over up to `count` items. */
export function skipItems(scheme: Scheme, bytes: Uint8Array, count: number): Skipped {
  const { value, consumed } = runToCount(skipperJob(scheme), bytes, count);
  return { items: value, length: consumed };
}

export interface Item {
  /** A bigint only when it is not safe, or was longer than the short path reads. */
  value: number | bigint;
  length: number;
}

function decodeShort(scheme: Scheme, bytes: Uint8Array, at: number, length: number): number | bigint | undefined {
  if (length > SHORT_REACH) return undefined;
  for (let i = 0; i < length; i++) scratch[i] = bytes[at + i];
  const value = getShort(scheme, scratchView, 0, length);
  return Number.isNaN(value) ? getBigShort(scheme, scratchView, 0, length) : value;
}

/**
 * The item at `at`, by the short path or else the kernel; `undefined` if it goes on past `end`. `offset` is how an
 * error names `at`. A caller that comes back with more bytes says how many it has `seen`, which keeps that linear.
 */
export function peekItem(
  scheme: Scheme,
  bytes: Uint8Array,
  at: number,
  end: number,
  rules: Rules,
  offset: number,
  seen = 0,
): Item | undefined {
  const longest = rules.maxBytes || MOST_VARINT_BYTES;
  const stop = Math.min(end, at + longest);
  let last = at + seen;
  while (last < stop && bytes[last] >= 0x80) last++;
  if (last === at + longest) throw tooLong(scheme, rules, offset);
  if (last >= stop) return undefined;

  const length = last + 1 - at;
  const short = decodeShort(scheme, bytes, at, length);
  if (short !== undefined && isAllowedForm(scheme, rules, short, length)) return { value: short, length };
  const { value, status } = runToBigints(decoderJob(scheme, rules), part(bytes, at, at + length));
  if (value.length === 0) throw decodeFault(scheme, status, offset);
  return { value: value[0], length };
}
