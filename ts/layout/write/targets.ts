/**
 * The target of an `at` is written at once, into a pool. When its origin ends it gets a place, and its pointer a value.
 */

import { checkCount, gapTo } from '../../core/check.js';
import { badValue, CodecError } from '../../core/error.js';
import { pointerVaries } from '../core/errors.js';
import { DEPTH_OF } from '../core/limits.js';
import { isSame } from '../core/same.js';
import { Filler, required, type Slot, Unfilled } from '../core/slot.js';
import type { TargetRule, Writable } from './assembler.js';
import type { Assembly } from './assembly.js';
import type { WriteSpans } from './checksums.js';
import { writeApart } from './frames.js';
import { retry, settle } from './holes.js';
import { copyTargets } from './overlaps.js';
import { type Origin, Target } from './records.js';
import { offsetOf, Section } from './section.js';
import { reserve, store, tryStoreNumber } from './slots.js';

function openOrigin({ currentOrigin }: Assembly): Origin {
  if (!currentOrigin.isPlaced) return currentOrigin;
  throw new CodecError(
    'range',
    'Expected the value of a target to be known before its origin ends, but it is a checksum or is filled in by a field outside that origin',
  );
}

/** Writes a target's bytes into the origin's pool. */
function writeBody(assembly: Assembly, origin: Origin, target: Target, value: unknown): void {
  const { layout, placement } = target.rule;
  const { scope, passedOver, revisited } = assembly;
  const { start, extent } = origin.frame;
  const isAdrift = target.offset < 0 || start.section.isAdrift;
  const body = Section.open(isAdrift ? offsetOf(target) : offsetOf(start) + target.offset, isAdrift);
  assembly.passedOver = 0;
  writeApart(assembly, body, (frame) => {
    frame.extent = extent;
    assembly.inner(layout, value, DEPTH_OF.origin);
  });

  origin.pool ??= { section: Section.open(0, true), at: 0 };
  const pool = origin.pool.section.draft;
  target.start = pool.held;
  target.length = body.draft.held;
  pool.append(body.draft.bytes, target.length);
  body.movedTo(origin.pool, target.start, false);
  if (scope?.spans && scope.shape.children[scope.count].placement === placement)
    (scope.spans as WriteSpans).setTarget(scope.count, body, target.length);
  if (body.isMarked) target.body = body;

  assembly.revisited += assembly.revisitedBy(target.length, assembly.revisited - revisited);
  assembly.passedOver = passedOver;
  settle(assembly);
}

/** Adds a target whose offset the origin chooses. */
export function addTarget(assembly: Assembly, rule: TargetRule, value: unknown, field: Slot | undefined): void {
  const { pointer, placement } = rule;
  const site = assembly.site(pointer);
  // No other field can refer to a pointer that stands here, so it seldom needs a slot of its own.
  const needsSlot = pointer !== undefined && (pointer.size === null || pointer.isPeek);
  const target = new Target(site, rule, field);
  if (needsSlot) target.slot = reserve(assembly, pointer);
  else if (pointer) assembly.output.appendZeros(pointer.size as number);
  const { slot } = target;
  if (value === undefined && placement.absent !== undefined) {
    setPointer(assembly, target, placement.absent);
    return;
  }
  if (slot && !slot.hasFixedSize) throw pointerVaries();

  const origin = openOrigin(assembly);
  if (field?.filler === Filler.laterPhase) {
    origin.sharers ??= new Map();
    if (!origin.sharers.get(field)?.push(target)) origin.sharers.set(field, [target]);
  }
  if (slot) slot.filler = Filler.laterPhase;
  if (!placement.last) origin.pointed.push(target);
  writeBody(assembly, origin, target, value);
  if (placement.last) origin.pointed.push(target);
}

function setPointer(assembly: Assembly, target: Target, offset: unknown): void {
  if (target.slot) target.slot.fill(offset);
  else store(assembly, target, target.rule.pointer as Writable, offset);
}

/** Adds a target whose offset is given by a number, a field of the value or a function. */
export function addGivenTarget(assembly: Assembly, rule: TargetRule, value: unknown, find: () => unknown): void {
  const { absent } = rule.placement;
  const origin = openOrigin(assembly);
  const target = new Target(assembly.site(undefined), rule, undefined);
  const isPresentAt = (offset: unknown): boolean => {
    if (absent === undefined || !isSame(offset, absent)) {
      target.offset = checkCount(offset, 'an offset');
      return true;
    }
    if (value !== undefined) throw badValue('range', 'undefined, since the offset says that it is absent', value);
    return false;
  };

  const offset = find();
  if (!(offset instanceof Unfilled)) {
    if (!isPresentAt(offset)) return;
    writeBody(assembly, origin, target, value);
    origin.given.push(target);
    return;
  }

  // The offset waits for a derived field, so the value has to say whether the target is there.
  const isWritten = value !== undefined || absent === undefined;
  if (isWritten) writeBody(assembly, origin, target, value);
  const giveUp = assembly.later(target, () => required(find()));
  origin.waiting ??= new Set();
  origin.waiting.add(giveUp);
  const place = (late: unknown) => {
    origin.waiting?.delete(giveUp);
    if (!isPresentAt(late)) return;
    if (!isWritten) throw badValue('range', 'a value, since the offset says that there is one', value);
    origin.given.push(target);
  };
  // Writing the target may itself have filled that field.
  const now = find();
  if (now instanceof Unfilled) retry(assembly, target, now, find, place);
  else place(now);
}

const endOf = ({ offset, length }: Target): number => offset + length;

function suits({ rule }: Target, offset: number): boolean {
  const { align, absent } = rule.placement;
  return offset % align === 0 && (absent === undefined || !isSame(offset, absent));
}

/** The first offset from `from` on that suits a target, and the others that share its pointer. */
function nextOffset(from: number, target: Target, sharers: Target[] | undefined): number {
  let offset = from;
  while (!suits(target, offset) || sharers?.some((other) => !suits(other, offset)))
    offset += 1 + gapTo(offset + 1, target.rule.placement.align);
  return offset;
}

/** Gives each pointed target an offset after the origin's `own` bytes and its given targets, and fills its pointer. */
function chooseOffsets(assembly: Assembly, origin: Origin, own: number): void {
  const { pointed, given } = origin;
  let end = given.reduce((furthest, target) => Math.max(furthest, endOf(target)), own);
  // Filling a pointer may reveal an offset that a function computes from it. Later targets keep clear of that range.
  let [seen, takenStart, takenEnd] = [given.length, 0, 0];
  for (const target of pointed) {
    const { slot } = target;
    const sharers = slot && origin.sharers?.get(slot);
    target.offset = slot?.isFilled ? Number(slot.value) : nextOffset(end, target, sharers);
    if (!slot?.isFilled && target.offset < takenEnd && endOf(target) > takenStart)
      target.offset = nextOffset(takenEnd, target, sharers);
    end = Math.max(end, endOf(target));
    if (sharers) for (const { length } of sharers) end = Math.max(end, target.offset + length);
    if (slot || !tryStoreNumber(target, target.rule.pointer as Writable, target.offset)) pointAt(assembly, target);
    for (; seen < given.length; seen++) {
      if (endOf(given[seen]) <= end) continue;
      takenStart = takenEnd > end ? Math.min(takenStart, given[seen].offset) : given[seen].offset;
      takenEnd = Math.max(takenEnd, endOf(given[seen]));
    }
  }
}

/** Fills the pointer of a target that has its offset or, if another field has filled it, checks that it leads there. */
function pointAt(assembly: Assembly, target: Target): void {
  const { slot, rule, offset } = target;
  assembly.resume(target, target, () => {
    if (!slot?.isFilled) setPointer(assembly, target, offset);
    else if (isSame(checkCount(slot.value, 'an offset'), rule.placement.absent))
      throw badValue('range', 'an offset that does not mean "absent", since the target has a value', slot.value);
  });
}

/** Places the targets of the current frame, which is `origin`'s and has no holes left. */
export function placeTargets(assembly: Assembly, origin: Origin): void {
  const { output } = assembly;
  const own = output.held - origin.frame.start.at;
  chooseOffsets(assembly, origin, own);
  for (const giveUp of origin.waiting ?? []) giveUp();
  origin.isPlaced = true;
  if (!origin.pool) return;

  const targets = origin.given.length > 0 ? [...origin.given, ...origin.pointed] : origin.pointed;
  const furthest = targets.reduce((best, target) => (endOf(target) > endOf(best) ? target : best));
  const added = Math.max(endOf(furthest) - own, 0);
  assembly.resume(furthest, furthest, () => output.appendZeros(added));
  assembly.passedOver += added;
  copyTargets(assembly, origin, own, targets);
  origin.pool.section.draft.release();
  // A peek may keep the origin alive to the end, but need not keep these.
  origin.given.length = 0;
  origin.pointed.length = 0;
}
