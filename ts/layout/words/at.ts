import { checkCount, checkFlag, checkInteger, checkKnownOptions } from '../../core/check.js';
import { badData, badValue, type CodecError } from '../../core/error.js';
import type { Frame, Mark, Target } from '../draft/block.js';
import { writeApart } from '../draft/frames.js';
import { runWhenFilled, settle } from '../draft/holes.js';
import { originOf } from '../draft/origins.js';
import { reserve } from '../draft/slots.js';
import { statedCountOf } from '../lengths/length.js';
import { type StatedCount, toCount } from '../lengths/stated.js';
import type { AtOptions, Layout, Offset } from '../types.js';
import { described } from '../walk/checks.js';
import { layoutOf, nodeOf } from '../walk/layout.js';
import { DEPTH_OF } from '../walk/limits.js';
import { checkStandsAlone, type Node } from '../walk/node.js';
import type { Reading, ReadOrigin, ReadTarget } from '../walk/reading.js';
import { isSame } from '../walk/same.js';
import type { Place } from '../walk/scope.js';
import type { Slot } from '../walk/slot.js';
import { WrapperNode } from '../walk/wrapper.js';
import type { Writing } from '../walk/writing.js';
import type { OptionalLayout, Wrapped } from '../wrapper-types.js';
import { checkPointer, pointerVaries } from './fields.js';

class AtNode extends WrapperNode {
  override isAt = true;
  override isTotal = false;

  constructor(
    inner: Node,
    readonly offset: StatedCount,
    readonly placement: { readonly absent: unknown; readonly align: number; readonly last: boolean },
  ) {
    super(inner, offset.needs, { hasOffset: true });
    if (inner.onlyIn) checkStandsAlone(inner);
    if (offset.prefix) checkPointer(offset.prefix);
    this.size = offset.prefix ? offset.prefix.size : 0;
    this.least = offset.prefix?.least ?? 0;
  }

  override read(walk: Reading): unknown {
    const { input, part, origin } = walk;
    const from = input.offset;
    const offset = this.offset.readValue(walk);
    if (this.isAbsent(offset)) return undefined;
    const start = origin.start + toCount(offset, from, 'an offset');
    if (part && input.offset > from) part.pointer = { start: from, end: input.offset };
    return origin.input.atomically(() => {
      if (!origin.input.trySeek(start)) throw pastTheEnd(origin, offset, from);
      return this.readTarget(walk);
    }, true);
  }

  isAbsent(offset: unknown): boolean {
    return this.placement.absent !== undefined && isSame(offset, this.placement.absent);
  }

  /** The origin's input stands at it. */
  readTarget(walk: Reading): unknown {
    const { part, origin, scope } = walk;
    const { input } = origin;
    const { offset: start } = input;
    walk.visiting ??= [];
    if (walk.visiting.some(([at, offset]) => at === this.placement && offset === start))
      throw badData('limit', 'Expected offsets that do not lead in a circle', start);
    if (part) part.start = start;
    walk.visiting.push([this.placement, start]);
    const value = walk.countingFromHere(input, this.children[0]);
    walk.visiting.pop();
    const end = input.offset;
    if (part && part.end < 0) part.end = end;
    if (scope?.spans) scope.spans.targets[scope.spans.index] = { input, start, end } satisfies ReadTarget;
    origin.furthest = Math.max(origin.furthest, input.position);
    walk.countRevisited(end - start);
    return value;
  }

  override write(walk: Writing, value: unknown): void {
    const mark = walk.block.mark();
    const slot = this.offset.prefix ? reserve(walk, this.offset.prefix) : this.offset.slotOf(walk);
    if (slot?.isFilled === false) this.writePointed(walk, slot, mark, value);
    else this.writeGiven(walk, mark, value);
  }

  writePointed(walk: Writing, slot: Slot, mark: Mark, value: unknown): void {
    const { absent, last } = this.placement;
    if (value === undefined && absent !== undefined) {
      slot.fill(absent);
      return;
    }
    if (!slot.hasFixedSize) throw pointerVaries();
    const { pointers } = originOf(walk);
    const targets = pointers.get(slot) ?? [];
    slot.isPromised = true;
    if (!last) pointers.set(slot, targets);
    targets.push(this.writeTarget(walk, mark, value));
    pointers.set(slot, targets);
  }

  /** While its offset waits for a derived field, the value says whether it is there. */
  writeGiven(walk: Writing, mark: Mark, value: unknown): void {
    const origin = originOf(walk);
    let target: Target | undefined;
    let isWaiting = false;
    const giveUp = walk.later(mark, () => void this.offset.stated(walk));
    origin.waiting.add(giveUp);
    const place = () => {
      const stated = this.offset.stated(walk);
      origin.waiting.delete(giveUp);
      if (this.isAbsent(stated)) {
        if (value !== undefined) throw badValue('range', 'undefined, since the offset says that it is absent', value);
        return;
      }
      const offset = checkCount(stated, 'an offset');
      if (!isWaiting) target = this.writeTarget(walk, mark, value, offset);
      if (!target) throw badValue('range', 'a value, since the offset says that there is one', value);
      origin.given.push([offset, target]);
    };
    runWhenFilled(walk, place, mark);
    isWaiting = origin.waiting.has(giveUp);
    if (isWaiting && (value !== undefined || this.placement.absent === undefined))
      target = this.writeTarget(walk, mark, value);
  }

  writeTarget(walk: Writing, mark: Mark, value: unknown, offset?: number): Target {
    const { frame, start } = originOf(walk);
    const isAdrift = offset === undefined || start.block.isAdrift;
    const write = (own: Frame) => {
      own.extent = frame.extent;
      walk.inner(this.children[0], value, DEPTH_OF.origin);
    };
    const block = writeApart(walk, write, isAdrift ? mark.offset : start.offset + offset, isAdrift);
    const spans = walk.scope?.spans;
    if (spans) spans.targets[spans.index] = block;
    settle(walk);
    walk.revisited += Math.max(block.bytes.length, 1);
    return { ...this.placement, block, run: walk.later(mark, (job) => job()) };
  }

  override asRead(value: unknown, place: Place): unknown {
    return value === undefined ? value : super.asRead(value, place);
  }

  override sizeAt(place: Place): number | null {
    return this.offset.prefix ? this.offset.prefix.sizeAt(place) : 0;
  }

  override alignment(): number {
    return this.offset.prefix?.alignment() ?? 1;
  }
}

/** The error is where the target would start, unless no number can say that. `from` is the pointer's offset. */
function pastTheEnd({ input, start }: ReadOrigin, offset: unknown, from: number): CodecError {
  const place = input.offset - input.position + start + Number(offset);
  const problem = `Expected data ${offset} bytes after its origin, but the input ends before that`;
  return input.ended(badData('truncated', problem, Number.isSafeInteger(place) ? place : from));
}

/**
 * `layout`, at an offset from the nearest `origin`. The offset is the layout of a pointer that stands here, a number, the
 * name of an earlier field, or a function of those. Writing places the target of a pointer or of a derived field.
 */
export function at<L extends Layout<unknown>, Options extends AtOptions = Record<never, never>>(
  offset: Offset,
  layout: L,
  options?: Options & AtOptions,
): 'absent' extends keyof Options ? OptionalLayout<L> : Wrapped<L> {
  const { absent, align = 1, last } = checkKnownOptions<AtOptions>(options, ['absent', 'align', 'last']);
  const placement = {
    absent: absent === undefined ? absent : described(() => checkInteger(absent)),
    align: described(() => checkCount(align, '`align`', 1)),
    last: checkFlag(last, 'last', false),
  };
  return layoutOf(new AtNode(nodeOf(layout), statedCountOf(offset, 'offset'), placement));
}
