import { badValue } from '../../core/error.js';
import { checkPeeked, readBack } from '../draft/read-back.js';
import type { Layout } from '../types.js';
import { checkNoValue } from '../walk/checks.js';
import { layoutOf, nodeOf } from '../walk/layout.js';
import { DEPTH_OF } from '../walk/limits.js';
import { checkStandsAlone, type Node } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import { isSame } from '../walk/same.js';
import { WrapperNode } from '../walk/wrapper.js';
import type { Writing } from '../walk/writing.js';
import type { Wrapped } from '../wrapper-types.js';

class PeekNode extends WrapperNode {
  override isPeek = true;

  constructor(inner: Node) {
    super(checkStandsAlone(inner));
    this.fixAt(0, false);
  }

  override read(walk: Reading): unknown {
    const { input, origin, part } = walk;
    const [{ position }, { furthest }] = [input, origin];
    if (part) part.isPeek = true;
    return input.atomically(() => {
      const value = walk.inner(this.children[0], DEPTH_OF.peek);
      origin.furthest = furthest;
      if (part && part.end < 0) part.end = input.offset;
      walk.countRevisited(input.position - position);
      return value;
    }, true);
  }

  override write(walk: Writing, value: unknown): void {
    const [inner] = this.children;
    if (inner.isUnseen) checkNoValue(value);
    readBack(walk, this, (found) => {
      if (inner.isUnseen) return;
      if (value === undefined && found !== undefined) throw badValue('type', 'a value', value);
      if (!isSame(found, value)) checkPeeked(found, inner.asRead(value, walk));
    });
  }

  /** Its own derived fields are not written, so none can be filled. */
  override fieldNamed(name: string): Node | null | undefined {
    const node = super.fieldNamed(name);
    return node?.isUnseen ? undefined : node;
  }
}

/** `layout`, from the bytes ahead, without moving. It writes nothing, and the bytes that follow must agree with it. */
export function peek<L extends Layout<unknown>>(layout: L): Wrapped<L> {
  return layoutOf(new PeekNode(nodeOf(layout)));
}
