import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import { CodecError } from '../../core/error.js';
import { part } from '../../core/memory.js';
import { Input } from '../../ports/input.js';
import { Reader } from '../../ports/reader.js';
import { checkSynchronous } from '../../ports/records.js';
import { Writer } from '../../ports/writer.js';
import { writeWhenPlaced } from '../draft/holes.js';
import type { Layout } from '../types.js';
import { checkUndefined, functionsOf } from '../walk/checks.js';
import { layoutOf } from '../walk/layout.js';
import { Node } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import type { Writing } from '../walk/writing.js';

class CustomNode extends Node {
  override isInteger = undefined;

  constructor(
    readonly readValue: (reader: Reader) => unknown,
    readonly writeValue: (writer: Writer, value: unknown) => unknown,
  ) {
    super();
  }

  read(walk: Reading): unknown {
    const { offset } = walk.input;
    try {
      return this.readFrom(walk.input, walk.order);
    } catch (error) {
      if (error instanceof CodecError && error.offset === undefined) walk.failedAt = offset;
      throw error;
    }
  }

  override fieldNamed(): null {
    return null;
  }

  readFrom(input: Input, order: OrderCode): unknown {
    const outer = input.order;
    input.order = order;
    const value = checkSynchronous(this.readValue.call(undefined, new Reader(input)));
    input.order = outer;
    return value;
  }

  write(walk: Writing, value: unknown): void {
    const { output, order, frame } = walk;
    const write = () => checkSynchronous(this.writeValue.call(undefined, new Writer(output, order), value));
    writeWhenPlaced(walk, (position) => {
      // In any other frame, a reader's positions count from its start.
      const run = frame === walk.outermost ? write : () => output.countingFrom(frame.start, write);
      const readBack = () => {
        run();
        const input = Input.over(part(output.bytes, frame.start, output.held), order, false);
        input.skip(position);
        return this.readFrom(input, order);
      };
      if (value !== undefined) run();
      else walk.failingAt(output.position, () => checkUndefined(readBack));
    });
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
