/**
 * The target of an `at` is written at once, into its origin's pool. placing.ts gives it a place when the origin ends.
 */

import { decode } from '../../codecs/text/index.js';
import { checkCount } from '../../core/check.js';
import { badValue, CodecError } from '../../core/error.js';
import { pointerVaries } from '../core/errors.js';
import { DEPTH_OF } from '../core/limits.js';
import { isSame } from '../core/same.js';
import { Filler, required, type Slot, Unfilled } from '../core/slot.js';
import { HEAD } from '../core/trace.js';
import type { Body, TargetRule } from './assembler.js';
import type { Assembly } from './assembly.js';
import { boundBase } from './bases.js';
import type { WriteSpans } from './checksums.js';
import { writeApart } from './frames.js';
import { retry, settle } from './holes.js';
import { setPointer } from './placing.js';
import { type Origin, Target } from './records.js';
import { offsetOf, Section } from './section.js';
import { reserve } from './slots.js';

function openOrigin({ currentOrigin }: Assembly): Origin {
  if (!currentOrigin.isPlaced) return currentOrigin;
  throw new CodecError(
    'range',
    'Expected the value of a target to be known before its origin ends, but it is a checksum or is filled in by a field outside that origin',
  );
}

/** A record for the `at` that is being written, with what its offset counts from. */
function newTarget(assembly: Assembly, rule: TargetRule, slot: Slot | undefined): Target {
  const target = new Target(assembly.site(rule.pointer, HEAD), rule, slot);
  const base = rule.baseAt?.(assembly);
  if (base) {
    const origin = assembly.currentOrigin;
    origin.bases ??= new Map();
    origin.bases.set(
      target,
      base === 'pointer' ? target : typeof base === 'function' ? boundBase(assembly, target, base) : base,
    );
  }
  return target;
}

/** Writes a target's bytes into the origin's pool. */
function writeBody(assembly: Assembly, origin: Origin, target: Target, layout: Body, value: unknown): void {
  const { placement } = target.rule;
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
  // Only a base or an edit asks where in the origin a mark inside a target lies.
  if (body.isMarked && (origin.bases || assembly.isEditing)) {
    origin.bodies ??= new Map();
    origin.bodies.set(body, target);
  }
  assembly.noteTarget(target, value);

  assembly.revisited += assembly.revisitedBy(target.length, assembly.revisited - revisited);
  assembly.passedOver = passedOver;
  settle(assembly);
}

/**
 * Keeps the place of a pointer, whose value the origin chooses. `field` is the derived field that holds it, if one
 * does.
 */
export function addPointer(assembly: Assembly, rule: TargetRule, field: Slot | undefined): Target {
  const { pointer } = rule;
  const target = newTarget(assembly, rule, field);
  // No other field can refer to a pointer that stands here, so it seldom needs a slot of its own.
  if (pointer && (pointer.size === null || pointer.isPeek)) target.slot = reserve(assembly, pointer, HEAD);
  else if (pointer) assembly.keepRoom(pointer.size as number, assembly.previous?.headBytes);
  return target;
}

/** Writes what a pointer leads to. With no `layout`, it is absent. */
export function addTarget(assembly: Assembly, target: Target, layout: Body | undefined, value: unknown): void {
  const { slot, rule } = target;
  const { absent, last, share } = rule.placement;
  if (!layout) {
    setPointer(assembly, target, absent);
    return;
  }
  if (slot && !slot.hasFixedSize) throw pointerVaries();

  const origin = openOrigin(assembly);
  if (!rule.pointer && slot?.filler === Filler.laterPhase) {
    origin.sharers ??= new Map();
    if (!origin.sharers.get(slot)?.push(target)) origin.sharers.set(slot, [target]);
  }
  if (slot) slot.filler = Filler.laterPhase;
  if (!last) origin.pointed.push(target);
  const [pointed, given, reachable] = [origin.pointed.length, origin.given.length, assembly.scope?.leftOver?.length];
  writeBody(assembly, origin, target, layout, value);
  // Equal bytes may yet come to differ if a field outside is to fill one inside, or if they hold a given offset.
  if (share && origin.given.length === given && assembly.scope?.leftOver?.length === reachable)
    findTwin(origin, target, origin.pointed.slice(pointed));
  if (last) origin.pointed.push(target);
}

/**
 * For `share`: looks for an earlier target of the same `at` with the same bytes. The pointers in it are not filled yet,
 * so it also compares where they will lead, which are the `inner` targets.
 */
function findTwin(origin: Origin, target: Target, inner: Target[]): void {
  origin.twins ??= new Map();
  origin.shared ??= new Map();
  const { twins, shared, pool } = origin;
  const bytes = pool?.section.bytes.subarray(target.start, target.start + target.length) as Uint8Array;
  const leads = inner.map((one) => `${one.at}:${(twins.get(one) ?? one).start}:${one.length}`);
  const key = `${leads.join()} ${decode(bytes, 'latin1')}`;
  const known = shared.get(target.rule.placement) ?? new Map<string, Target>();
  shared.set(target.rule.placement, known);
  const twin = known.get(key);
  if (twin) twins.set(target, twin);
  else known.set(key, target);
}

/** Adds a target whose offset is given by a number, a field of the value or a function. */
export function addGivenTarget(
  assembly: Assembly,
  rule: TargetRule,
  layout: Body,
  value: unknown,
  find: () => unknown,
): void {
  const { absent } = rule.placement;
  const origin = openOrigin(assembly);
  const target = newTarget(assembly, rule, undefined);
  const isBased = origin.bases?.has(target);
  const isPresentAt = (offset: unknown): boolean => {
    if (absent === undefined || !isSame(offset, absent)) {
      if (!isBased) target.offset = checkCount(offset, 'an offset');
      return true;
    }
    if (value !== undefined) throw badValue('range', 'undefined, since the offset says that it is absent', value);
    return false;
  };
  const add = (offset: unknown) => {
    if (isBased) origin.statedFromBase = (origin.statedFromBase ?? new Map()).set(target, offset);
    else origin.given.push(target);
  };

  const offset = find();
  if (!(offset instanceof Unfilled)) {
    if (!isPresentAt(offset)) return;
    writeBody(assembly, origin, target, layout, value);
    add(offset);
    return;
  }

  // The offset waits for a derived field, so the value has to say whether the target is there.
  const isWritten = value !== undefined || absent === undefined;
  if (isWritten) writeBody(assembly, origin, target, layout, value);
  const giveUp = assembly.later(target, () => required(find()));
  origin.waiting ??= new Set();
  origin.waiting.add(giveUp);
  const place = (late: unknown) => {
    origin.waiting?.delete(giveUp);
    if (!isPresentAt(late)) return;
    if (!isWritten) throw badValue('range', 'a value, since the offset says that there is one', value);
    add(late);
  };
  // Writing the target may itself have filled that field.
  const now = find();
  if (now instanceof Unfilled) retry(assembly, target, now, find, place);
  else place(now);
}
