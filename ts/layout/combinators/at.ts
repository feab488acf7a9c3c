import { checkCount, checkFlag, checkInteger, checkKnownOptions, unknownName } from '../../core/check.js';
import { badData, type CodecError } from '../../core/error.js';
import { inDescription } from '../core/checks.js';
import { ask, type OfEarlier } from '../core/earlier.js';
import { schemaError } from '../core/errors.js';
import { combined } from '../core/needs.js';
import { isSame } from '../core/same.js';
import type { Place } from '../core/scope.js';
import type { AtOptions, Layout, Offset } from '../core/types.js';
import { statedCountOf } from '../lengths/length.js';
import { type StatedCount, toCount } from '../lengths/stated.js';
import { layoutOf, nodeOf } from '../nodes/layout.js';
import { checkStandsAlone, fixed, type Node } from '../nodes/node.js';
import { WrapperNode } from '../nodes/wrapper.js';
import type { Readable, Reading, ReadOrigin } from '../read/reading.js';
import type { Assembler, Base, Placement, TargetRule } from '../write/assembler.js';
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
    /** It is `undefined` for the origin. */
    readonly base: 'struct' | 'pointer' | OfEarlier | undefined,
  ) {
    const { size, minSize, alignment } = offset.prefix ?? fixed(0, 1);
    const ownNeeds = combined([
      offset.needs,
      { hasOffset: true, hasSpans: base === 'struct', hasFunction: typeof base === 'function' },
    ]);
    super(inner, { size, minSize, alignment, placement, ownNeeds });
    this.pointer = offset.prefix;
    if (inner.onlyIn) checkStandsAlone(inner);
    if (this.pointer) checkPointer(this.pointer);
  }

  read(walk: Reading): unknown {
    const { input, recorder } = walk;
    const { placement } = this;
    const from = input.offset;
    const offset = this.offset.readValue(walk);
    if (placement.absent !== undefined && isSame(offset, placement.absent)) return undefined;
    const place = this.base ? plus(offset, this.readBase(walk, from)) : offset;
    if (recorder && input.offset > from) recorder.current.pointer = { start: from, end: input.offset };
    return readAt(walk, place, from, this.children[0], placement);
  }

  /** The position in the origin that the offset counts from. `from` is where the pointer is. */
  readBase(walk: Reading, from: number): number {
    if (typeof this.base === 'function') return toCount(walk.ask(this.base), from, 'the base of an offset');
    const { input, start } = walk.origin;
    const base = this.base === 'pointer' ? from : (walk.spans?.edges[0] ?? walk.outerStructStart);
    if (base === undefined) throw notInStruct();
    return base - (input.offset - input.position + start);
  }

  baseAt(assembler: Assembler): Base | undefined {
    const { base } = this;
    const { scope, list } = assembler;
    if (base === undefined || base === 'pointer') return base;
    if (base === 'struct' && !scope?.spans) throw notInStruct();
    if (base === 'struct') return assembler.structStart;
    const place = { scope: scope?.upTo(scope.count), list: list?.at(list.index) };
    return () => ask(base, place);
  }

  write(assembler: Assembler, value: unknown): void {
    const [layout] = this.children;
    const slot = this.offset.slotOf(assembler);
    const isAbsent = value === undefined && this.placement.absent !== undefined;
    if (this.pointer || slot?.isFilled === false)
      assembler.target(assembler.pointer(this, slot), isAbsent ? undefined : layout, value);
    else assembler.targetAt(this, layout, value, () => this.offset.stated(assembler));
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

function notInStruct(): Error {
  return schemaError("Expected an at() with `base: 'struct'` to be inside a struct");
}

/** An offset that is no integer stays as it is, to be refused as such. */
function plus(offset: unknown, base: number): unknown {
  return typeof offset === 'bigint' ? offset + BigInt(base) : typeof offset === 'number' ? offset + base : offset;
}

/** Reads `layout` at `offset` in the origin, and comes back. `from` is where the pointer is. */
export function readAt(walk: Reading, offset: unknown, from: number, layout: Readable, placement: Placement): unknown {
  const { origin } = walk;
  const start = origin.start + toCount(offset, from, 'an offset');
  return origin.input.atomically(() => {
    if (!origin.input.trySeek(start)) throw pastTheEnd(origin, offset, from);
    return walk.target(layout, placement);
  }, true);
}

export function placementOf({ absent, align = 1, last, share }: { [K in keyof AtOptions]?: unknown }): Placement {
  return {
    absent: absent === undefined ? absent : inDescription(() => checkInteger(absent)),
    align: inDescription(() => checkCount(align, '`align`', 1)),
    last: checkFlag(last, 'last', false),
    share: checkFlag(share, 'share', false),
  };
}

function checkBase(base: unknown, offset: StatedCount): AtNode['base'] {
  if (base === undefined || base === 'origin') return undefined;
  if (base === 'pointer' && !offset.prefix)
    throw schemaError(
      "Expected the offset of an at() with `base: 'pointer'` to be a layout, such as uint32, which is stored where the at() is",
    );
  if (base === 'struct' || base === 'pointer' || typeof base === 'function') return base as AtNode['base'];
  throw unknownName('a function or a name for `base`', base, ['origin', 'struct', 'pointer']);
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
  const checked = checkKnownOptions<AtOptions>(options, ['absent', 'align', 'last', 'base', 'share']);
  const [placement, node, count] = [placementOf(checked), nodeOf(layout), statedCountOf(offset, 'offset')];
  return layoutOf(new AtNode(node, count, placement, checkBase(checked.base, count)));
}
