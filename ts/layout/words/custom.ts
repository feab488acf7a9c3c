import { Reader } from '../../ports/reader.js';
import { checkSynchronous } from '../../ports/records.js';
import { Writer } from '../../ports/writer.js';
import type { Layout } from '../types.js';
import { checkGiven, functionsOf } from '../walk/checks.js';
import { layoutOf } from '../walk/layout.js';
import { Node } from '../walk/node.js';
import type { Reading, Writing } from '../walk/walk.js';

class CustomNode extends Node {
  override isInteger = undefined;

  constructor(
    readonly readValue: (reader: Reader) => unknown,
    readonly writeValue: (writer: Writer, value: unknown) => unknown,
  ) {
    super();
  }

  read({ input, order }: Reading): unknown {
    const outer = input.order;
    input.order = order;
    const value = checkSynchronous(this.readValue.call(undefined, new Reader(input)));
    input.order = outer;
    return value;
  }

  write({ output, order }: Writing, value: unknown): void {
    checkSynchronous(this.writeValue.call(undefined, new Writer(output, order), checkGiven(value)));
  }
}

/** Anything else, by the calls of the ports. They have the layout's order. */
export function custom<T>(calls: {
  read(reader: Reader): T;
  write(writer: Writer, value: NoInfer<T>): unknown;
}): Layout<T> {
  const [read, write] = functionsOf(calls, ['read', 'write']);
  return layoutOf(new CustomNode(read, write));
}
