import { badValue, CodecError } from '../../core/error.js';
import { checkNoValue } from '../core/checks.js';
import { ask, type OfEarlier } from '../core/earlier.js';
import { misplacedDerived } from '../core/errors.js';
import { fieldNamed } from '../core/names.js';
import type { Needs } from '../core/needs.js';
import type { Place, Shape } from '../core/scope.js';
import { Filler } from '../core/slot.js';
import type { Condition, Layout } from '../core/types.js';
import { type Count, findCount } from '../lengths/count.js';
import { findNode, layoutOf, nodeOf } from '../nodes/layout.js';
import { checkStandsAlone, type Node } from '../nodes/node.js';
import { packedIfPossible, WrapperNode } from '../nodes/wrapper.js';
import type { Reading } from '../read/reading.js';
import type { Assembler } from '../write/assembler.js';
import type { OptionalLayout } from './wrapper-types.js';

/** A field can be present and yet `undefined`, as a checksum or another `optional` is. Only an edit knows if it was. */
function isThere({ previous }: Assembler, value: unknown): boolean {
  return value !== undefined || (previous?.note === true && previous.value === undefined);
}

/**
 * Its child is either present, or takes no bytes and is `undefined`. There is a subclass for each kind of condition.
 */
abstract class OptionalNode extends WrapperNode {
  constructor(
    inner: Node,
    ownNeeds: Partial<Needs>,
    /** The layout of a flag that is stored before the value. */
    readonly flag?: Node,
  ) {
    const { placement, isDerived } = inner;
    super(inner, {
      size: null,
      minSize: flag?.minSize ?? 0,
      alignment: (flag ?? inner).alignment ?? 1,
      placement,
      isDerived,
      isLossy: true,
      ownNeeds,
    });
  }

  /** A plain `derived` inside it is refused only here, where the error can name the field. */
  override checkAsField(shape: Shape, index: number): void {
    if (this.isDerived) throw misplacedDerived(shape.keys[index]);
    super.checkAsField(shape, index);
  }

  protected abstract isPresent(walk: Reading): unknown;

  read(walk: Reading): unknown {
    if (!this.isPresent(walk)) return undefined;
    if (walk.trace) walk.trace.note = true;
    return walk.inner(this.children[0]);
  }

  packed(pack: number): Node {
    if (this.flag) return this;
    const inner = packedIfPossible(this.children[0], pack);
    return this.withChildren([inner], { alignment: inner.alignment ?? 1 });
  }

  override normalize(value: unknown, place: Place): unknown {
    return value === undefined ? value : super.normalize(value, place);
  }

  /** Writes the value if `condition` holds. While that waits for a derived field, the value says if it is present. */
  protected writeIf(assembler: Assembler, condition: () => unknown, value: unknown): void {
    if (this.isOmitted) {
      this.writeOmittedIf(assembler, condition, value);
      return;
    }
    let isWritten: boolean | undefined;
    assembler.whenFilled(condition, (found) => {
      const isTrue = Boolean(found);
      if (!isTrue && value !== undefined) throw badValue('range', 'undefined, since the condition is false', value);
      if (isTrue && isWritten === false) throw badValue('range', 'a value, since the condition is true', value);
      isWritten = isTrue;
    });
    isWritten ??= isThere(assembler, value);
    if (isWritten) assembler.inner(this.children[0], value);
  }

  /** No value says whether an omitted field is present, so its bytes have to wait for the condition. */
  writeOmittedIf(assembler: Assembler, condition: () => unknown, none: unknown): void {
    let isDecided = false;
    checkNoValue(none);
    assembler.writeWhenFilled(condition, (isTrue) => {
      isDecided = true;
      if (isTrue) assembler.inner(this.children[0], none);
      else if (this.hasHiddenValue) assembler.scope?.provide(undefined);
    });
    if (!isDecided && this.hasHiddenValue) assembler.scope?.promise();
  }
}

class ByFunctionNode extends OptionalNode {
  constructor(
    inner: Node,
    readonly condition: OfEarlier,
  ) {
    super(inner, { hasFunction: true });
  }

  protected isPresent(walk: Reading): unknown {
    return walk.ask(this.condition);
  }

  write(assembler: Assembler, value: unknown): void {
    this.writeIf(assembler, () => ask(this.condition, assembler), value);
  }
}

class ByNameNode extends OptionalNode {
  constructor(
    inner: Node,
    readonly name: string,
  ) {
    super(inner, { names: [[name, 'value']] });
  }

  protected isPresent(walk: Reading): unknown {
    return walk.named(this.name);
  }

  write(assembler: Assembler, value: unknown): void {
    const { slot, node } = fieldNamed(assembler, this.name);
    const isPresent = isThere(assembler, value);
    if (slot?.isFilled === false && slot.filler !== Filler.laterPhase && !this.isOmitted) {
      // Any integer but 0 will do for "present", so a later field may still use it as a length.
      if (isPresent && node?.isInteger !== false) slot.filler = Filler.laterFieldOrFlag;
      else if (node?.isInteger !== null) slot.fill(node?.isInteger ? 0 : isPresent);
    }
    this.writeIf(assembler, () => fieldNamed(assembler, this.name).value, value);
  }
}

class AfterFlagNode extends OptionalNode {
  declare readonly flag: Node;

  protected isPresent(walk: Reading): unknown {
    return walk.head(this.flag);
  }

  write(assembler: Assembler, value: unknown): void {
    // An edit keeps the old flag while it is still right.
    const old = assembler.previous?.headValue;
    const isPresent = isThere(assembler, value);
    assembler.head(
      this.flag,
      old !== undefined && Boolean(old) === isPresent ? old : this.flag.flagValue(isPresent, assembler),
    );
    if (isPresent) assembler.inner(this.children[0], value);
  }
}

class IfBytesRemainNode extends OptionalNode {
  constructor(
    inner: Node,
    readonly rest: Count,
  ) {
    super(inner, {});
  }

  protected isPresent(walk: Reading): boolean {
    return this.rest.hasMore(walk, []);
  }

  write(assembler: Assembler, value: unknown): void {
    // No value says whether an omitted field is present, so it is written if there is room, unless an edit found none.
    const hasRoom = () => this.rest.imposed(assembler) !== 0 && assembler.previous?.bytes.length !== 0;
    const isPresent = this.isOmitted ? hasRoom() : value !== undefined;
    if (!this.isOmitted)
      assembler.checkAtEnd(assembler.mark(), (following) => {
        if (following > (this.rest.leaves as number) === isPresent) return;
        const expected = isPresent ? 'a value that takes at least one byte' : 'no bytes after an absent field';
        throw new CodecError('range', `Expected ${expected}, since this field is read whenever bytes remain`);
      });
    if (isPresent) assembler.inner(this.children[0], value);
  }
}

function optionalNodeOf(condition: unknown, inner: Node): Node {
  if (typeof condition === 'string') return new ByNameNode(inner, condition);
  if (typeof condition === 'function') return new ByFunctionNode(inner, condition as OfEarlier);
  const count = findCount(condition);
  if (count?.leaves !== undefined) return new IfBytesRemainNode(inner, count);
  if (findNode(condition)?.isOmitted !== false)
    throw badValue('type', "a condition: a function, a field's name, the layout of a flag, or `rest`", condition);
  const flag = checkStandsAlone(nodeOf(condition));
  return new AfterFlagNode(inner, flag.needs, flag);
}

/**
 * Reads `layout` if a condition holds, and otherwise reads nothing and gives `undefined`. The condition can be a
 * function of the earlier fields, the name of an earlier flag, the layout of a flag that is stored here, or `rest`,
 * which holds if any bytes remain.
 */
export function optional<L extends Layout<unknown>>(condition: Condition, layout: L): OptionalLayout<L> {
  return layoutOf(optionalNodeOf(condition, nodeOf(layout, true)));
}
