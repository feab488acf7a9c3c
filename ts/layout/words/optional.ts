import { checkFunction } from '../../core/check.js';
import { badValue } from '../../core/error.js';
import { runWhenFilled, writeWhenFilled } from '../draft/holes.js';
import type { FromEarlier, Layout } from '../types.js';
import { checkNoValue } from '../walk/checks.js';
import { ask, type OfEarlier } from '../walk/earlier.js';
import { layoutOf, nodeOf } from '../walk/layout.js';
import { NO_NEEDS, type Node, WrapperNode } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import type { Place } from '../walk/scope.js';
import type { Writing } from '../walk/writing.js';
import type { OptionalLayout } from '../wrapper-types.js';

class OptionalNode extends WrapperNode {
  override size = null;
  override least = 0;
  override isTotal = false;

  constructor(
    inner: Node,
    readonly isThere: OfEarlier,
  ) {
    super(inner, { ...NO_NEEDS, hasFunction: true });
  }

  override read(walk: Reading): unknown {
    return walk.ask(this.isThere) ? super.read(walk) : undefined;
  }

  override write(walk: Writing, value: unknown): void {
    const isThere = () => Boolean(ask(this.isThere, walk));
    if (this.isUnseen) {
      checkNoValue(value);
      writeWhenFilled(walk, isThere, (isTrue) => isTrue && super.write(walk, value));
      return;
    }
    // While the condition waits for a derived field, the value says whether it is there.
    let isWritten: boolean | undefined;
    runWhenFilled(walk, () => {
      const isTrue = isThere();
      if (!isTrue && value !== undefined) throw badValue('range', 'undefined, since the condition is false', value);
      if (isTrue && isWritten === false) throw badValue('range', 'a value, since the condition is true', value);
      isWritten = isTrue;
    });
    isWritten ??= value !== undefined;
    if (isWritten) super.write(walk, value);
  }

  override asRead(value: unknown, place: Place): unknown {
    return value === undefined ? value : super.asRead(value, place);
  }
}

/** `layout` when `condition` holds of the earlier fields; otherwise no bytes, and `undefined`. */
export function optional<L extends Layout<unknown>>(condition: FromEarlier<unknown>, layout: L): OptionalLayout<L> {
  checkFunction(condition);
  return layoutOf(new OptionalNode(nodeOf(layout), condition));
}
