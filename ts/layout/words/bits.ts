import { checkFirst } from '../../codecs/bits/arguments.js';
import { bytesFor } from '../../codecs/bits/short.js';
import { checkKnownOptions } from '../../core/check.js';
import type { BitOrderOptions } from '../../core/types.js';
import type { BitField, BitsLayout } from '../bit-types.js';
import type { Mark } from '../draft/block.js';
import { writeApart } from '../draft/frames.js';
import type { Layout } from '../types.js';
import { checkObject, orderedEntriesOf } from '../walk/checks.js';
import { faulty } from '../walk/faults.js';
import { findNode, layoutOf } from '../walk/layout.js';
import type { Node } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import { Slot } from '../walk/slot.js';
import { TransparentNode } from '../walk/wrapper.js';
import type { Writing } from '../walk/writing.js';
import { BitNode, bitNodeOf, FlagNode } from './bit.js';
import { BitsNode } from './bit-numbers.js';
import { BoolNode } from './bool.js';
import { FieldsNode } from './fields.js';

/** A derived field of a group. Its bits are zeros until they are ORed in. */
class BitSlot extends Slot {
  constructor(protected readonly store: (value: unknown) => void) {
    super();
  }
}

/** A group with words around its numbers. */
class BitWordsNode extends FieldsNode {
  constructor(
    keys: string[],
    fields: Node[],
    readonly numbers: BitsNode,
  ) {
    super(keys, fields);
    this.fixAt(numbers.size, false);
  }

  read(walk: Reading): object {
    const { input, parts, scope: outer } = walk;
    const { offset } = input;
    walk.parts = undefined;
    const numbers = this.numbers.read(walk) as Record<string, number>;
    const object = Object.assign({}, this.template);
    const scope = this.openScope(walk, undefined);
    for (const [i, { key, from, width }] of this.numbers.fields.entries()) {
      const start = offset + (from >> 3);
      walk.bit = numbers[key];
      const value = walk.calling(() => walk.child(key, this.children[i]), undefined, start);
      if (this.isSeen[i]) object[key] = value;
      scope.put(i, value);
      parts?.push({ name: key, start, end: offset + bytesFor(from + width), value });
    }
    walk.scope = outer;
    walk.parts = parts;
    return object;
  }

  write(walk: Writing, value: unknown): void {
    const object = checkObject(value);
    const outer = walk.scope;
    const mark = walk.block.mark();
    // The function of a derived field sees the struct around it too.
    const scope = this.openScope(walk, this.needs.hasFunction ? { ...outer?.given, ...object } : object);
    const numbers: Record<string, number> = {};
    for (const [i, key] of this.keys.entries()) {
      const field = this.isDerivedAt[i] ? this.slotFor(walk, mark, i) : this.fieldOf(object, i);
      walk.bit = 0;
      if (!this.isDerivedAt[i]) walk.child(key, this.children[i], field);
      numbers[key] = walk.bit;
      scope.put(i, field);
    }
    this.numbers.write(walk, numbers);
    this.endWriting(walk, scope);
    walk.scope = outer;
  }

  slotFor(walk: Writing, mark: Mark, index: number): Slot {
    return new BitSlot((value) => {
      walk.failingAt(mark.offset, () => this.children[index].write(walk, value));
      const numbers = Object.fromEntries(this.keys.map((key, i) => [key, i === index ? walk.bit : 0]));
      const { bytes } = writeApart(walk, () => this.numbers.write(walk, numbers), mark.offset);
      const group = mark.bytes(bytes.length);
      for (const [i, byte] of bytes.entries()) group[i] |= byte;
    });
  }

  override alignment(): number {
    return this.numbers.alignment();
  }
}

/** A field's node, with `bool` turned to a bit, and the number at the bottom of it. */
function fieldOf(node: Node): [field: Node, number: BitNode] {
  const number = node instanceof BoolNode ? new FlagNode() : node;
  if (number instanceof BitNode) return [number, number];
  if (!(node instanceof TransparentNode) || node.needs.hasSpans)
    throw faulty('Expected a field of bits() to be a width, bit() or bool, or a word around one of those two');
  const [inner, bottom] = fieldOf(node.children[0]);
  return [node.holding([inner]), bottom];
}

function nodeOfField(field: unknown): Node {
  if (typeof field !== 'object') return bitNodeOf(field, false);
  const found = findNode(field);
  if (found) return found;
  const { width, signed } = checkKnownOptions(checkObject(field), ['width', 'signed']);
  return bitNodeOf(width, signed);
}

/** An object of fields of up to 53 bits, whose widths fill whole bytes. */
export function bits<const F extends Record<string, BitField | Layout<unknown>>>(
  fields: F,
  options?: BitOrderOptions,
): BitsLayout<F> {
  const entries = orderedEntriesOf(fields, 'widths');
  const keys = entries.map(([key]) => key);
  const nodes = entries.map(([, field]) => fieldOf(nodeOfField(field)));
  const numbers = new BitsNode(
    keys,
    nodes.map(([, number]) => number),
    checkFirst(options),
  );
  const isPlain = nodes.every(([field, number]) => field === number && field.isInteger);
  return layoutOf(
    isPlain
      ? numbers
      : new BitWordsNode(
          keys,
          nodes.map(([field]) => field),
          numbers,
        ),
  );
}
