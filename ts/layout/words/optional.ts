import { badValue, CodecError } from '../../core/error.js';
import { checkAtEnd } from '../draft/frames.js';
import { runWhenFilled, writeWhenFilled } from '../draft/holes.js';
import { flagFor } from '../draft/slots.js';
import { findCount } from '../lengths/count.js';
import { RestCount } from '../lengths/rest.js';
import type { Condition, Layout } from '../types.js';
import { checkNoValue } from '../walk/checks.js';
import { ask, type OfEarlier } from '../walk/earlier.js';
import { findNode, layoutOf, nodeOf } from '../walk/layout.js';
import { fieldNamed } from '../walk/names.js';
import { checkStandsAlone, type Node } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import type { Place } from '../walk/scope.js';
import { WrapperNode } from '../walk/wrapper.js';
import type { Writing } from '../walk/writing.js';
import type { OptionalLayout } from '../wrapper-types.js';

/** It is there, or else it has no bytes and is `undefined`. */
abstract class OptionalNode extends WrapperNode {
  override size = null;
  override least = 0;
  override isTotal = false;
  override isAt = this.children[0].isAt;

  protected abstract isThere(walk: Reading): unknown;

  override read(walk: Reading): unknown {
    return this.isThere(walk) ? super.read(walk) : undefined;
  }

  override asRead(value: unknown, place: Place): unknown {
    return value === undefined ? value : super.asRead(value, place);
  }

  /** For a condition that the earlier fields settle. While it waits for a derived one, the value says what is there. */
  protected writeIf(walk: Writing, condition: () => unknown, value: unknown): void {
    if (this.isUnseen) {
      checkNoValue(value);
      writeWhenFilled(walk, condition, (isTrue) => isTrue && walk.inner(this.children[0], value));
      return;
    }
    let isWritten: boolean | undefined;
    runWhenFilled(walk, () => {
      const isTrue = Boolean(condition());
      if (!isTrue && value !== undefined) throw badValue('range', 'undefined, since the condition is false', value);
      if (isTrue && isWritten === false) throw badValue('range', 'a value, since the condition is true', value);
      isWritten = isTrue;
    });
    isWritten ??= value !== undefined;
    if (isWritten) walk.inner(this.children[0], value);
  }
}

class ByFunctionNode extends OptionalNode {
  constructor(
    inner: Node,
    readonly condition: OfEarlier,
  ) {
    super(inner, { hasFunction: true });
  }

  protected isThere(walk: Reading): unknown {
    return walk.ask(this.condition);
  }

  override write(walk: Writing, value: unknown): void {
    this.writeIf(walk, () => ask(this.condition, walk), value);
  }
}

class ByNameNode extends OptionalNode {
  constructor(
    inner: Node,
    readonly name: string,
  ) {
    super(inner, { names: [[name, 'value']] });
  }

  protected isThere(walk: Reading): unknown {
    return fieldNamed(walk, this.name).value;
  }

  override write(walk: Writing, value: unknown): void {
    const field = fieldNamed(walk, this.name);
    const { slot, node } = field;
    if (slot?.isFilled === false && !slot.isPromised && !this.isUnseen) {
      // An integer that is not 0 may still be given a length.
      if (value !== undefined && node?.isInteger !== false) slot.isRaised = true;
      else if (node?.isInteger !== undefined) slot.fill(flagFor(node, value !== undefined));
    }
    this.writeIf(walk, () => field.value, value);
  }
}

class AfterFlagNode extends OptionalNode {
  constructor(
    inner: Node,
    readonly flag: Node,
  ) {
    super(inner, flag.needs);
    this.least = flag.least;
  }

  protected isThere(walk: Reading): unknown {
    return walk.head(this.flag);
  }

  override write(walk: Writing, value: unknown): void {
    walk.inner(this.flag, flagFor(this.flag, value !== undefined));
    if (value !== undefined) super.write(walk, value);
  }
}

class IfBytesRemainNode extends OptionalNode {
  constructor(
    inner: Node,
    readonly count: RestCount,
  ) {
    super(inner);
  }

  protected isThere(walk: Reading): boolean {
    return this.count.hasMore(walk);
  }

  override write(walk: Writing, value: unknown): void {
    const { but } = this.count;
    if (this.isUnseen) {
      // No value says whether it is there, so it is, if there is room.
      if (this.count.imposed(walk) !== 0) super.write(walk, value);
      return;
    }
    checkAtEnd(walk, walk.block.mark(), (following) => {
      if (following > but === (value !== undefined)) return;
      const problem = value === undefined ? 'no bytes after a field that is absent' : 'a value that takes a byte';
      throw new CodecError('range', `Expected ${problem}, since it is read when bytes remain`);
    });
    if (value !== undefined) super.write(walk, value);
  }
}

function optionalNodeOf(condition: unknown, inner: Node): Node {
  if (typeof condition === 'string') return new ByNameNode(inner, condition);
  if (typeof condition === 'function') return new ByFunctionNode(inner, condition as OfEarlier);
  const count = findCount(condition);
  if (count instanceof RestCount) return new IfBytesRemainNode(inner, count);
  if (findNode(condition)?.isUnseen === false) return new AfterFlagNode(inner, checkStandsAlone(nodeOf(condition)));
  throw badValue('type', 'a condition: a function, a name, a layout of a flag, or `rest`', condition);
}

/**
 * `layout` if the condition holds; otherwise no bytes, and `undefined`. The condition is a function of the earlier
 * fields, the name of one that is true or not 0, the layout of a flag before the value, or `rest` for "bytes remain".
 */
export function optional<L extends Layout<unknown>>(condition: Condition, layout: L): OptionalLayout<L> {
  return layoutOf(optionalNodeOf(condition, nodeOf(layout)));
}
