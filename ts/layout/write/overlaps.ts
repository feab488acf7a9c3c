/** Copying targets to their places. Where two things lie on the same byte they must agree, unless one is a gap. */

import { equal } from '../../codecs/bytes/index.js';
import { CodecError } from '../../core/error.js';
import { allocateBytes, copyBytes, part } from '../../core/memory.js';
import type { Assembly } from './assembly.js';
import type { Origin, Target } from './records.js';
import { bytesAt, type Gap, type Mark, offsetOf } from './section.js';

type Range = [start: number, end: number];

/** Bytes that must be found at `at` in the finished origin. With no `target`, they are of the origin's own fields. */
interface Claim {
  readonly at: number;
  readonly bytes: Uint8Array;
  readonly target?: Target;
}

/** The ranges that more than one thing lies on. `own` is the length of the origin's own fields. */
function findOverlaps(own: number, targets: Target[]): Range[] {
  const isInOrder = targets.every(({ offset }, i) => i === 0 || offset >= targets[i - 1].offset);
  const overlaps: Range[] = [];
  let end = own;
  for (const { offset, length } of isInOrder ? targets : targets.toSorted((a, b) => a.offset - b.offset)) {
    if (offset < end && length > 0) overlaps.push([offset, Math.min(end, offset + length)]);
    end = Math.max(end, offset + length);
  }
  return overlaps;
}

/** The ranges between the gaps in the `length` bytes from `from`, counted from there. */
export function rangesBetween(gaps: Gap[], from: number, length: number): Range[] {
  const ranges: Range[] = [];
  let start = 0;
  for (const { at, size } of gaps.toSorted((a, b) => a.at - b.at)) {
    ranges.push([start, at - from]);
    start = at - from + size;
  }
  ranges.push([start, length]);
  return ranges.filter(([first, end]) => end > first);
}

/** The output must already have room for every target. */
export function copyTargets(assembly: Assembly, origin: Origin, own: number, targets: Target[]): void {
  const { start } = origin.frame;
  const space = bytesAt(start, Number.POSITIVE_INFINITY);
  const pool = (origin.pool as Mark).section.bytes;
  const overlaps = findOverlaps(own, targets);
  for (const { body, offset } of targets) body?.movedTo(start, offset, true);
  if (overlaps.length === 0) {
    for (const { start: from, length, offset } of targets) space.set(part(pool, from, from + length), offset);
    return;
  }

  const claims: Claim[] = [];
  if (overlaps[0][0] < own)
    for (const [at, end] of rangesBetween(start.section.gaps?.slice(origin.firstGap) ?? [], start.at, own))
      claims.push({ at, bytes: copyBytes(space, at, end) });
  const kept = copyBytes(pool);
  for (const target of targets) {
    const bytes = part(kept, target.start, target.start + target.length);
    const gaps = target.body?.gaps ?? [];
    for (const [at, end] of rangesBetween(gaps, 0, target.length))
      claims.push({ at: target.offset + at, bytes: part(bytes, at, end), target });
    // Its padding may have a fill. That goes first, so that other bytes win over it.
    if (gaps.length > 0 && target.offset >= own) space.set(bytes, target.offset);
  }
  for (const { at, bytes } of claims) space.set(bytes, at);

  // Checksums and derived fields may still be written on any of these bytes, so the comparison has to come last.
  const [{ length }, all] = [space, targets.slice()];
  assembly.checkFinally(start, () => checkClaims(assembly, start, length, overlaps, claims, all));
}

function checkClaims(
  assembly: Assembly,
  start: Mark,
  length: number,
  overlaps: Range[],
  claims: Claim[],
  targets: Target[],
): void {
  const finished = bytesAt(start, length);
  const isShared = allocateBytes(length);
  for (const [from, to] of overlaps) isShared.fill(1, from, to);
  for (const { at, bytes } of claims) {
    if (equal(part(finished, at, at + bytes.length), bytes)) continue;
    const index = bytes.findIndex((byte, i) => byte !== finished[at + i] && isShared[at + i] === 1);
    if (index < 0) continue;
    const offset = at + index;
    const last = targets.findLast((one) => one.offset <= offset && offset < one.offset + one.length) as Target;
    assembly.resume(last, last, () => {
      assembly.failedAt = offsetOf(start) + offset;
      const problem = `Expected bytes that overlap to agree, but this one is both ${bytes[index]} and ${finished[offset]}`;
      throw new CodecError('range', problem);
    });
  }
}
