import { checkCount, checkFlag, checkInteger, checkKnownOptions } from '../../core/check.js';
import { badData, type CodecError } from '../../core/error.js';
import { inDescription } from '../core/checks.js';
import { isSame } from '../core/same.js';
import type { Place } from '../core/scope.js';
import type { AtOptions, Layout, Offset } from '../core/types.js';
import { statedCountOf } from '../lengths/length.js';
import { type StatedCount, toCount } from '../lengths/stated.js';
import { layoutOf, nodeOf } from '../nodes/layout.js';
import { checkStandsAlone, fixed, type Node } from '../nodes/node.js';
import { WrapperNode } from '../nodes/wrapper.js';
import type { Reading, ReadOrigin } from '../read/reading.js';
import type { Assembler, Placement, TargetRule } from '../write/assembler.js';
import { checkPointer } from './fields.js';
import type { OptionalLayout, Wrapped } from './wrapper-types.js';

/** The only bytes that it takes where it stands are those of its pointer, if it has one. */
class AtNode extends WrapperNode implements TargetRule {
  declare readonly placement: Placement;
  readonly pointer: Node | undefined;

  constructor(
    inner: Node,
    readonly offset: StatedCount,
    placement: Placement,
  ) {
    const { size, minSize, alignment } = offset.prefix ?? fixed(0, 1);
    super(inner, { size, minSize, alignment, placement, ownNeeds: { ...offset.needs, hasOffset: true } });
    this.pointer = offset.prefix;
    if (inner.onlyIn) checkStandsAlone(inner);
    if (this.pointer) checkPointer(this.pointer);
  }

  read(walk: Reading): unknown {
    const { input, recorder, origin } = walk;
    const { placement } = this;
    const from = input.offset;
    const offset = this.offset.readValue(walk);
    if (placement.absent !== undefined && isSame(offset, placement.absent)) return undefined;
    const start = origin.start + toCount(offset, from, 'an offset');
    if (recorder && input.offset > from) recorder.current.pointer = { start: from, end: input.offset };
    return origin.input.atomically(() => {
      if (!origin.input.trySeek(start)) throw pastTheEnd(origin, offset, from);
      return walk.target(this.children[0], placement);
    }, true);
  }

  write(assembler: Assembler, value: unknown): void {
    const slot = this.offset.slotOf(assembler);
    if (this.pointer || slot?.isFilled === false) assembler.target(this, value, slot);
    else assembler.targetAt(this, value, () => this.offset.stated(assembler));
  }

  /** A target is not part of the struct that points to it, so it is padded only if it says so itself. */
  packed(): Node {
    return this;
  }

  override normalize(value: unknown, place: Place): unknown {
    return value === undefined ? value : super.normalize(value, place);
  }

  override sizeAt(place: Place): number | null {
    return this.pointer ? this.pointer.sizeAt(place) : 0;
  }
}

/** The error is at the target's start or, if that is too large for a number, at `from`, where the pointer is. */
function pastTheEnd({ input, start }: ReadOrigin, offset: unknown, from: number): CodecError {
  const place = input.offset - input.position + start + Number(offset);
  const problem = `Expected data ${offset} bytes after its origin, but the input ends before that`;
  return input.ended(badData('truncated', problem, Number.isSafeInteger(place) ? place : from));
}

/**
 * Reads `layout` from somewhere else, at an offset from the nearest `origin`. The offset can be a layout, which is
 * stored here as a pointer, or a number, the name of an earlier field, or a function of the earlier fields. For a
 * pointer or a derived field, writing chooses the place and fills in the offset.
 */
export function at<L extends Layout<unknown>, Options extends AtOptions = Record<never, never>>(
  offset: Offset,
  layout: L,
  options?: Options & AtOptions,
): 'absent' extends keyof Options ? OptionalLayout<L> : Wrapped<L> {
  const { absent, align = 1, last } = checkKnownOptions<AtOptions>(options, ['absent', 'align', 'last']);
  const placement = {
    absent: absent === undefined ? absent : inDescription(() => checkInteger(absent)),
    align: inDescription(() => checkCount(align, '`align`', 1)),
    last: checkFlag(last, 'last', false),
  };
  return layoutOf(new AtNode(nodeOf(layout), statedCountOf(offset, 'offset'), placement));
}
