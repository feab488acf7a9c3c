import { CodecError } from '../../core/error.js';
import type { Layout } from '../types.js';
import { checkGiven, functionsOf } from '../walk/checks.js';
import { layoutOf, nodeOf } from '../walk/layout.js';
import { type Node, WrapperNode } from '../walk/node.js';
import type { Reading, Writing } from '../walk/walk.js';

/** Changes the values of its child. */
export class MapNode extends WrapperNode {
  override isUnseen = false;
  override isTotal = false;

  constructor(
    inner: Node,
    readonly decode: (value: unknown) => unknown,
    readonly encode: (value: unknown) => unknown,
    override isInteger: boolean | undefined,
  ) {
    super(inner);
  }

  override read(walk: Reading): unknown {
    const { offset } = walk.input;
    const value = super.read(walk);
    try {
      return this.decode.call(undefined, value);
    } catch (error) {
      // Any offset that it has is of other bytes, or of none.
      if (error instanceof CodecError) Object.assign(error, { offset });
      throw error;
    }
  }

  override write(walk: Writing, value: unknown): void {
    super.write(walk, this.encode.call(undefined, checkGiven(value)));
  }
}

/** `layout`, with its values converted each way. */
export function map<From, To>(
  layout: Layout<From>,
  conversion: { decode(value: From): To; encode(value: NoInfer<To>): NoInfer<From> },
): Layout<To> {
  const [decode, encode] = functionsOf(conversion, ['decode', 'encode']);
  return layoutOf(new MapNode(nodeOf(layout), decode, encode, undefined));
}
