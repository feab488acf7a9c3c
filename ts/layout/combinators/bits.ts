import { checkFirst } from '../../codecs/bits/arguments.js';
import { checkOrder } from '../../codecs/endian/order.js';
import { checkKnownOptions } from '../../core/check.js';
import { describe } from '../../core/error.js';
import { checkObject, orderedEntriesOf } from '../core/checks.js';
import { schemaError } from '../core/errors.js';
import { isSame } from '../core/same.js';
import { required, Slot, Unfilled } from '../core/slot.js';
import type { BitsOptions, Layout } from '../core/types.js';
import { findNode, layoutOf } from '../nodes/layout.js';
import { type BitCodec, fixed, type Node, naturalAlignment } from '../nodes/node.js';
import type { Reading } from '../read/reading.js';
import { ReadSpans } from '../read/spans.js';
import { type Assembler, bytesAt, type Mark, offsetOf } from '../write/assembler.js';
import { bitNodeOf } from './bit.js';
import { BitsNode } from './bit-numbers.js';
import type { BitField, BitsLayout } from './bit-types.js';
import { FieldsNode } from './fields.js';

/** A derived bit field. Its bits are zeros until it is filled. */
class BitSlot extends Slot {
  constructor(protected override readonly store: (value: unknown) => void) {
    super();
  }
}

/** A group in which some field is more than a plain number. */
class BitFieldsNode extends FieldsNode {
  constructor(
    keys: string[],
    readonly codecs: BitCodec[],
    /** The same bits, as plain numbers. */
    readonly numbers: BitsNode,
  ) {
    const fields = codecs.map(({ node }) => node);
    super(keys, fields, fixed(numbers.size, naturalAlignment(numbers.size)));
  }

  read(walk: Reading): object {
    const { input, recorder, trace, scope: outer } = walk;
    const { offset } = input;
    walk.recorder = undefined;
    const numbers = this.numbers.read(walk) as Record<string, number>;
    walk.recorder = recorder;
    if (trace) trace.note = numbers;
    const object = Object.assign({}, this.template);
    const scope = this.openScope(walk);
    const spans = this.needs.hasSpans ? new ReadSpans(offset) : undefined;
    scope.object = object;
    scope.spans = spans;
    for (const [i, key] of this.keys.entries()) {
      const [start, end] = this.numbers.bytesOf(i, offset);
      const value = walk.bitField(key, this.children[i], start, end, () =>
        this.codecs[i].decode(walk, numbers[key], start),
      );
      if (this.isInObject[i]) object[key] = value;
      scope.put(i, value);
      spans?.endField(input.offset);
    }
    walk.scope = outer;
    return object;
  }

  write(assembler: Assembler, value: unknown): void {
    const object = checkObject(value);
    const outer = assembler.scope;
    const mark = assembler.mark();
    // The function of a derived field sees the struct around the group too.
    const scope = this.openScope(assembler, this.needs.hasFunction ? { ...outer?.given, ...object } : object);
    const numbers: Record<string, number> = {};
    for (const [i, key] of this.keys.entries()) {
      const field = this.isDerivedAt[i] ? this.slotFor(assembler, mark, i) : this.fieldOf(object, i);
      numbers[key] = this.isDerivedAt[i] ? 0 : this.encodeField(assembler, mark, i, field);
      scope.put(i, field);
    }
    this.numbers.write(assembler, numbers);
    assembler.endStruct(scope);
    assembler.scope = outer;
  }

  /** The number for one field. If its function has to wait, that is 0 for now. */
  encodeField(assembler: Assembler, group: Mark, index: number, value: unknown): number {
    const [key, { previous }] = [this.keys[index], assembler];
    const old = previous?.at(key);
    if (previous && old && this.isInObject[index] && isSame(value, old.value))
      return (previous.note as Record<string, number>)[key];
    const encode = () => this.codecs[index].encode(assembler, value);
    assembler.enter(key);
    assembler.previous = old;
    const number = encode();
    if (number instanceof Unfilled) {
      assembler.scope?.promise();
      assembler.whenFilled(encode, (late) => this.numbers.addTo(bytesAt(group, this.numbers.size), index, late), true);
    }
    assembler.previous = previous;
    assembler.leave();
    return number instanceof Unfilled ? 0 : number;
  }

  slotFor(assembler: Assembler, group: Mark, index: number): Slot {
    return new BitSlot((value) =>
      assembler.failingAt(offsetOf(group), () => {
        const number = required(this.codecs[index].encode(assembler, value));
        this.numbers.addTo(bytesAt(group, this.numbers.size), index, number);
      }),
    );
  }

  packed(): Node {
    return this;
  }
}

function nodeOfField(field: unknown): Node {
  if (typeof field !== 'object') return bitNodeOf(field, false);
  const found = findNode(field);
  if (found) return found;
  const { width, signed } = checkKnownOptions(checkObject(field), ['width', 'signed']);
  return bitNodeOf(width, signed);
}

function codecOf([key, field]: [string, unknown]): BitCodec {
  const codec = nodeOfField(field).asBitField();
  if (codec) return codec;
  throw schemaError(
    `Expected the bit field ${describe(key)} to be a width, bit() or bool. ` +
      'The last two may be wrapped in enumeration(), map(), checked(), constant() or derived()',
  );
}

/**
 * An object of bit fields, each up to 53 bits wide. Their widths must add up to whole bytes. The byte order of the
 * struct around it does not apply: pass `order` for bits in a little-endian word.
 */
export function bits<const F extends Record<string, BitField | Layout<unknown>>>(
  fields: F,
  options?: BitsOptions,
): BitsLayout<F> {
  const entries = orderedEntriesOf(fields, 'widths');
  const keys = entries.map(([key]) => key);
  const codecs = entries.map(codecOf);
  const nodes = codecs.map(({ node }) => node);
  const { order, ...others } = checkKnownOptions(options, ['first', 'order']);
  const numbers = new BitsNode(keys, codecs, checkFirst(others), order === undefined ? undefined : checkOrder(order));
  const isPlain = nodes.every(({ children, isInteger }) => children.length === 0 && isInteger);
  return layoutOf(isPlain ? numbers : new BitFieldsNode(keys, codecs, numbers));
}
