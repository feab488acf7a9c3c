import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import { equal } from '../../codecs/bytes/index.js';
import { CodecError } from '../../core/error.js';
import { copyBytes, part } from '../../core/memory.js';
import { Input } from '../../ports/input.js';
import { Reader } from '../../ports/reader.js';
import { checkSynchronous } from '../../ports/records.js';
import { Writer } from '../../ports/writer.js';
import { checkUndefined, functionsOf } from '../core/checks.js';
import { compareExactly, isSame } from '../core/same.js';
import type { Trace } from '../core/trace.js';
import type { Layout } from '../core/types.js';
import type { Walk } from '../core/walk.js';
import { layoutOf } from '../nodes/layout.js';
import { flagLike, LeafNode } from '../nodes/node.js';
import type { Reading } from '../read/reading.js';
import type { Assembler } from '../write/assembler.js';

class CustomNode extends LeafNode {
  constructor(
    readonly readValue: (reader: Reader) => unknown,
    readonly writeValue: (writer: Writer, value: unknown) => unknown,
  ) {
    super({ size: null, minSize: 0, alignment: 1, isInteger: null, isLossy: true, ownNeeds: { hasCustom: true } });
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

  override flagValue(isSet: boolean, walk: Walk): unknown {
    return flagLike(() => this.blank(walk), isSet);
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

  write(assembler: Assembler, value: unknown): void {
    const { output, order, previous } = assembler;
    assembler.writeWhenPlaced((position, isOutermost) => {
      const { held } = output;
      const start = held - position;
      const write = (one: unknown) => {
        const call = () => checkSynchronous(this.writeValue.call(undefined, new Writer(output, order), one));
        // Inside a `sized`, an origin or a target, a reader's positions count from the start of that. So must the
        // writer's.
        if (isOutermost) call();
        else output.countingFrom(start, call);
      };
      const readBack = () => {
        const input = Input.over(part(output.bytes, start, output.held), order, false);
        input.skip(position);
        return [this.readFrom(input, order), input.available];
      };
      /** The bytes that `write` adds for a value. They are taken back again. */
      const bytesOf = (one: unknown) => {
        write(one);
        const bytes = copyBytes(output.bytes, held, output.held);
        output.held = held;
        return bytes;
      };

      if (previous && isUnchanged(value, previous, bytesOf)) {
        output.append(previous.bytes);
        if (readsAs(readBack, value)) return;
        output.held = held;
      }
      const writeAndReadBack = () => {
        write(value);
        return readBack()[0];
      };
      if (value !== undefined) write(value);
      else assembler.failingAt(output.position, () => checkUndefined(writeAndReadBack));
    });
  }
}

function isUnchanged(value: unknown, previous: Trace, bytesOf: (value: unknown) => Uint8Array): boolean {
  const comparison = compareExactly(value, previous.value);
  return comparison === 'same' || (comparison === 'unknown' && equal(bytesOf(value), bytesOf(previous.value)));
}

/** Old bytes may mean something else in a new place, as when they are aligned. */
function readsAs(readBack: () => unknown[], value: unknown): boolean {
  try {
    return isSame(readBack(), [value, 0]);
  } catch (error) {
    if (error instanceof CodecError) return false;
    throw error;
  }
}

/** A layout that you write yourself, with a `Reader` and a `Writer`. Both start in the layout's byte order. */
export function custom<T>(calls: {
  read(reader: Reader): T;
  write(writer: Writer, value: NoInfer<T>): unknown;
}): Layout<T> {
  const [read, write] = functionsOf(calls, ['read', 'write']);
  return layoutOf(new CustomNode(read, write));
}
