import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import type { Layout } from '../types.js';
import { checkUndefined, functionsOf } from '../walk/checks.js';
import { layoutOf, nodeOf } from '../walk/layout.js';
import type { Node } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import type { Place } from '../walk/scope.js';
import { TransparentNode } from '../walk/wrapper.js';
import type { Writing } from '../walk/writing.js';

/** Changes the values of its child. */
class MapNode extends TransparentNode {
  override isUnseen = false;
  override isTotal = false;
  override isInteger = undefined;

  constructor(
    inner: Node,
    readonly decode: (value: unknown) => unknown,
    readonly encode: (value: unknown) => unknown,
  ) {
    super(inner);
  }

  override read(walk: Reading): unknown {
    const { offset } = walk.input;
    return walk.calling(this.decode, super.read(walk), offset);
  }

  override write(walk: Writing, value: unknown): void {
    if (value === undefined) checkUndefined(() => this.asRead(value, walk));
    super.write(walk, this.encode.call(undefined, value));
  }

  override blank(place: Place, order: OrderCode): unknown {
    return this.decode.call(undefined, super.blank(place, order));
  }

  /** Its value may have any fields. */
  override fieldNamed(name: string): Node | null {
    return super.fieldNamed(name) ?? null;
  }

  override asRead(value: unknown, place: Place): unknown {
    return this.decode.call(undefined, super.asRead(this.encode.call(undefined, value), place));
  }
}

/** `layout`, with its values converted each way. */
export function map<From, To, I = never>(
  layout: Layout<From, I>,
  conversion: { decode(value: From): To; encode(value: NoInfer<To>): NoInfer<From | I> },
): Layout<To> {
  const [decode, encode] = functionsOf(conversion, ['decode', 'encode']);
  return layoutOf(new MapNode(nodeOf(layout), decode, encode));
}
