/** Copying targets to their places. Where bytes overlap they must agree, unless one of them is a gap. */

import { equal } from '../../codecs/bytes/index.js';
import { CodecError } from '../../core/error.js';
import { copyBytes, part } from '../../core/memory.js';
import type { Writing } from '../walk/writing.js';
import type { Block, Origin, Target } from './block.js';

type Stretch = [start: number, end: number];

/** The stretches of a block that lie between its gaps, from index `from` up to `to`, and counted from there. */
function solidStretches({ gaps = [] }: Block, from: number, to: number): Stretch[] {
  const stretches: Stretch[] = [];
  let end = to;
  for (let i = gaps.length - 1; i >= 0 && gaps[i][0].at >= from; i--) {
    const [{ at }, length] = gaps[i];
    stretches.push([at + length - from, end - from]);
    end = at;
  }
  stretches.push([0, end - from]);
  return stretches.filter(([start, stop]) => stop > start).reverse();
}

/** Some bytes, where they belong in the origin, and the target that they are of, unless they are its own fields'. */
interface Piece {
  readonly at: number;
  readonly bytes: Uint8Array;
  readonly target?: Target;
}

/** `own` is the length of the origin's own fields. There is room for every target. */
export function copyTargets(walk: Writing, { start }: Origin, own: number, targets: [number, Target][]): void {
  const space = start.bytes();
  const pieces: Piece[] = [];
  if (targets.some(([offset]) => offset < own))
    for (const [at, end] of solidStretches(start.block, start.at, start.at + own))
      pieces.push({ at, bytes: copyBytes(space, at, end) });
  for (const [offset, target] of targets) {
    const { block } = target;
    block.place = { origin: start, offset };
    for (const [at, end] of solidStretches(block, 0, block.bytes.length))
      pieces.push({ at: offset + at, bytes: part(block.bytes, at, end), target });
    // Its padding may have a fill.
    if (block.gaps && offset >= own) space.set(block.bytes, offset);
  }
  for (const { at, bytes } of pieces) space.set(bytes, at);

  // Checksums are still to come, and may land on any of them.
  const check = ({ at, bytes, target }: Piece) => {
    const found = start.bytes(at + bytes.length).subarray(at);
    if (equal(found, bytes)) return;
    // A byte of the origin's own that no target covers has been filled in since.
    const culprit = (index: number) =>
      targets.findLast(([offset, { block }]) => offset <= index && index < offset + block.bytes.length)?.[1] ?? target;
    const index = at + bytes.findIndex((byte, i) => byte !== found[i] && culprit(at + i) !== undefined);
    if (index < at) return;
    culprit(index)?.run(() => {
      walk.failedAt = start.offset + index;
      throw new CodecError('range', 'Expected bytes that overlap to agree');
    });
  };
  walk.checkFinally(start, () => {
    if (hasOverlaps(own, targets)) pieces.forEach(check);
  });
}

function hasOverlaps(own: number, targets: [number, Target][]): boolean {
  let end = own;
  for (const [offset, { block }] of targets.toSorted(([a], [b]) => a - b)) {
    if (offset < end) return true;
    end = offset + block.bytes.length;
  }
  return false;
}
