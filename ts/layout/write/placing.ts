/** When an origin ends, each of its targets gets an offset, and each pointer a value. */

import { gapTo } from '../../core/check.js';
import { badValue, CodecError } from '../../core/error.js';
import { isSame } from '../core/same.js';
import type { Writable } from './assembler.js';
import type { Assembly } from './assembly.js';
import { baseOf, knownBase, setStatedOffset } from './bases.js';
import { copyTargets } from './overlaps.js';
import type { Origin, Planner, Target } from './records.js';
import { store, tryStoreNumber } from './slots.js';

export const endOf = ({ offset, length }: Target): number => offset + length;

const NONE: readonly Target[] = [];

/** The later targets that have the same derived offset, and so lie at the same place. */
export function sharersOf(origin: Origin, { slot }: Target): readonly Target[] {
  return (slot && origin.sharers?.get(slot)) ?? NONE;
}

function suits({ rule }: Target, offset: number, base: number): boolean {
  const { align, absent } = rule.placement;
  return offset % align === 0 && (absent === undefined || !isSame(offset - base, absent));
}

/** The first offset from `from` on that suits a target, and the others that share its pointer. */
export function nextOffset(origin: Origin, from: number, target: Target): number {
  const sharers = sharersOf(origin, target);
  const base = knownBase(origin, target) ?? 0;
  let offset = Math.max(from, base);
  while (!suits(target, offset, base) || sharers.some((other) => !suits(other, offset, base)))
    offset += 1 + gapTo(offset + 1, target.rule.placement.align);
  return offset;
}

/**
 * The planner of `encode`. It puts the targets one after another, after the origin's own bytes and its given targets.
 */
class Packer implements Planner {
  #end: number;
  #givenSeen: number;
  /**
   * Filling a pointer may reveal an offset that a function computes from it. Later targets keep clear of this range.
   */
  #takenStart = 0;
  #takenEnd = 0;

  constructor(
    readonly origin: Origin,
    own: number,
  ) {
    this.#end = origin.given.reduce((furthest, target) => Math.max(furthest, endOf(target)), own);
    this.#givenSeen = origin.given.length;
  }

  place(targets: Target[], placed: (target: Target) => void): void {
    const { origin } = this;
    for (const target of targets) {
      if (target.offset < 0) this.#choose(target);
      this.#end = Math.max(this.#end, endOf(target));
      for (const sharer of sharersOf(origin, target)) {
        sharer.offset = target.offset;
        this.#end = Math.max(this.#end, endOf(sharer));
      }
      placed(target);
      while (this.#givenSeen < origin.given.length) this.#keepClearOf(origin.given[this.#givenSeen++]);
    }
  }

  #choose(target: Target): void {
    const { origin } = this;
    if (target.slot?.isFilled) {
      setStatedOffset(origin, target, target.slot.value);
      return;
    }
    target.offset = origin.twins?.get(target)?.offset ?? -1;
    if (target.offset >= 0) return;
    target.offset = nextOffset(origin, this.#end, target);
    if (target.offset < this.#takenEnd && endOf(target) > this.#takenStart)
      target.offset = nextOffset(origin, this.#takenEnd, target);
  }

  #keepClearOf(given: Target): void {
    if (endOf(given) <= this.#end) return;
    this.#takenStart = this.#takenEnd > this.#end ? Math.min(this.#takenStart, given.offset) : given.offset;
    this.#takenEnd = Math.max(this.#takenEnd, endOf(given));
  }
}

export function setPointer(assembly: Assembly, target: Target, offset: unknown): void {
  if (target.slot) target.slot.fill(offset);
  else store(assembly, target, target.rule.pointer as Writable, offset);
}

/** Fills the pointer of a target that has its offset or, if another field has filled it, checks that it leads there. */
function pointAt(assembly: Assembly, origin: Origin, target: Target): void {
  const { slot, rule } = target;
  assembly.resume(target, target, () => {
    const offset = target.offset - baseOf(origin, target);
    if (isSame(offset, rule.placement.absent))
      throw badValue('range', 'an offset that does not mean "absent", since the target has a value', offset);
    if (!slot?.isFilled) setPointer(assembly, target, offset);
    else if (!isSame(slot.value, offset))
      throw new CodecError('range', 'Expected the targets of one derived offset to lie at the same place');
  });
}

/** Sets the given offsets that count from a base. A target is added after those inside it, so the last goes first. */
function settleBasedOffsets(assembly: Assembly, origin: Origin, isLastChance: boolean): void {
  for (const [target, stated] of [...(origin.statedFromBase ?? [])].reverse()) {
    if (!isLastChance && knownBase(origin, target) === undefined) continue;
    assembly.resume(target, target, () => setStatedOffset(origin, target, stated));
    origin.statedFromBase?.delete(target);
    origin.given.push(target);
  }
}

/** Places the targets of the current frame, which is `origin`'s and has no holes left. */
export function placeTargets(assembly: Assembly, origin: Origin): void {
  const { output } = assembly;
  const { pointed, given } = origin;
  const own = output.held - origin.frame.start.at;
  if (origin.statedFromBase) settleBasedOffsets(assembly, origin, false);
  const planner: Planner = assembly.plannerFor(origin, own) ?? new Packer(origin, own);

  // A base may lie in a target that is placed later, so those pointers wait for all the others.
  const based: Target[] = [];
  const placed = (target: Target) => {
    if (origin.bases?.has(target)) based.push(target);
    else if (target.slot || !tryStoreNumber(target, target.rule.pointer as Writable, target.offset))
      pointAt(assembly, origin, target);
  };
  // A pointer that is itself an `at` adds a target when it is filled.
  let done = 0;
  do {
    const targets = pointed.slice(done);
    done = pointed.length;
    planner.place(targets, placed);
    for (const target of based.splice(0)) pointAt(assembly, origin, target);
  } while (done < pointed.length);
  if (origin.statedFromBase) settleBasedOffsets(assembly, origin, true);
  for (const giveUp of origin.waiting ?? []) giveUp();
  origin.isPlaced = true;

  const targets = given.length > 0 ? [...given, ...pointed] : pointed;
  if (targets.length > 0) {
    const furthest = targets.reduce((best, target) => (endOf(target) > endOf(best) ? target : best));
    assembly.resume(furthest, furthest, () => output.appendZeros(Math.max(endOf(furthest) - own, 0)));
  }
  planner.fillGaps?.();
  assembly.passedOver += output.held - origin.frame.start.at - own;
  if (!origin.pool) return;
  copyTargets(assembly, origin, own, targets);
  origin.pool.section.draft.release();
  // A peek may keep the origin alive to the end, but need not keep these.
  given.length = 0;
  pointed.length = 0;
}
