/** Turns a struct into the steps that the record engine walks, and the columns that it fills. */

import type { Step } from '../../bridge/bindings.js';
import { Invalid, MOST_STEPS, OrderCode, StepKind, StepOption } from '../../bridge/generated/vocabulary.js';
import { bytesFor } from '../../codecs/bits/short.js';
import { NO_ORDER } from '../../codecs/endian/order.js';
import type { ArrayClass, TypedArray } from '../../core/memory.js';
import { faulty } from '../walk/faults.js';
import type { Node } from '../walk/node.js';
import { BitsNode } from '../words/bit-numbers.js';
import { FloatNode } from '../words/float.js';
import { IntegerNode } from '../words/integer.js';
import { MagicNode } from '../words/magic.js';
import { OrderedNode } from '../words/ordered.js';
import { PaddingNode } from '../words/padding.js';
import { StructNode } from '../words/struct.js';
import { TextNode } from '../words/text.js';
import { VarintNode } from '../words/varint.js';

export interface Leaf {
  readonly keys: readonly string[];
  /** The array of its cells in the engine. A text has two indices there, and a float16 its bits. */
  readonly arrayClass: ArrayClass<TypedArray>;
  readonly kind: 'number' | 'float16' | 'text';
  /** The bytes of a row's cells before its own. */
  readonly before: number;
}

function integerArrayOf(size: number, signed: boolean, isBig: boolean): unknown {
  if (isBig) return signed ? BigInt64Array : BigUint64Array;
  return size > 4
    ? Float64Array
    : (signed ? [Int8Array, Int16Array, Int32Array] : [Uint8Array, Uint16Array, Uint32Array])[Math.min(size, 3) - 1];
}

export class Plan {
  readonly leaves: Leaf[] = [];
  /** Every key inside a row, in order: with its leaf's index, or with none for an object. */
  readonly outline: { keys: readonly string[]; leaf?: number }[] = [];
  /** The bytes of a row's cells. */
  rowSize = 0;
  /** `undefined` when the engine cannot run it: a number lacks an order that suits it, a field has no bits, or the steps are too many. */
  readonly steps: readonly Step[] | undefined;
  readonly #steps: Step[] = [];
  #isBeyondEngine = false;

  constructor(row: Node, order: OrderCode) {
    this.#add(row, [], order);
    if (!this.#isBeyondEngine && this.#steps.length <= MOST_STEPS) this.steps = this.#steps;
  }

  #step({ size = 0, advance = size, ...given }: Partial<Step>): void {
    const usual = { kind: 0, cell: 0, variant: 0, options: 0, width: 8 * Math.min(size, 8), shift: 0, value: 0 };
    this.#steps.push({
      ...usual,
      ...given,
      size: Math.min(size, 2 ** 32 - 1),
      advance: Math.min(advance, 2 ** 32 - 1),
    });
  }

  /** Adds a column, unless the step is a text's prefix and so has no keys. */
  #leaf(step: Partial<Step>, keys: readonly string[] | undefined, array: unknown, kind: Leaf['kind'] = 'number'): void {
    const arrayClass = array as ArrayClass<TypedArray>;
    const cell = !keys ? 0 : kind === 'text' ? 8 : arrayClass.BYTES_PER_ELEMENT;
    if (keys) this.outline.push({ keys, leaf: this.leaves.push({ keys, arrayClass, kind, before: this.rowSize }) - 1 });
    this.rowSize += cell;
    this.#step({ ...step, cell });
  }

  #integer(
    step: Partial<Step>,
    keys: readonly string[] | undefined,
    size: number,
    signed: boolean,
    isBig: boolean,
  ): void {
    const options =
      (step.options ?? 0) | (signed ? StepOption.signed : 0) | (size > 4 && !isBig ? StepOption.asDouble : 0);
    this.#leaf({ ...step, options }, keys, integerArrayOf(size, signed, isBig));
  }

  #number(node: Node, keys: readonly string[] | undefined, order: OrderCode): boolean {
    if (node instanceof OrderedNode) return this.#number(node.children[0], keys, node.order);
    if (node instanceof VarintNode) {
      const { maxBytes, canonical } = node.rules;
      const step = {
        kind: StepKind.varint,
        size: maxBytes,
        variant: node.scheme.code,
        options: canonical ? StepOption.canonical : 0,
      };
      this.#integer(step, keys, 8, node.signed, node.isBig);
      return true;
    }
    if (!(node instanceof FloatNode || (node instanceof IntegerNode && node.size <= 8))) return false;
    const { size } = node;
    this.#isBeyondEngine ||= size > 1 && (order === NO_ORDER || (order > OrderCode.big && size % 2 === 1));
    const step = { kind: StepKind.number, size, variant: size > 1 ? order : 0 };
    if (node instanceof IntegerNode) this.#integer(step, keys, size, node.signed, node.isBig);
    else if (size === 2) this.#leaf(step, keys, Uint16Array, 'float16');
    else this.#leaf(step, keys, size === 4 ? Float32Array : Float64Array);
    return true;
  }

  /** Each field is a number of the bytes that it touches, after padding that clears them. */
  #bits({ fields, size, isLowFirst }: BitsNode, keys: readonly string[]): void {
    if (keys.length > 0) this.outline.push({ keys });
    this.#step({ kind: StepKind.padding, size, advance: 0 });
    for (const { key, from, width, signed } of fields) {
      const span = bytesFor((from % 8) + width);
      const shift = isLowFirst ? from % 8 : 8 * span - (from % 8) - width;
      const advance = ((from + width) >> 3) - (from >> 3);
      const step = {
        kind: StepKind.number,
        size: span,
        advance,
        width,
        shift,
        variant: isLowFirst ? OrderCode.little : OrderCode.big,
      };
      this.#isBeyondEngine ||= width === 0;
      this.#integer(step, [...keys, key], width > 32 ? 8 : 4, signed, false);
    }
  }

  #add(node: Node, keys: readonly string[], order: OrderCode): void {
    if (this.#number(node, keys, order)) return;
    if (node instanceof OrderedNode) {
      this.#add(node.children[0], keys, node.order);
    } else if (node instanceof StructNode) {
      if (keys.length > 0) this.outline.push({ keys });
      for (const [i, child] of node.children.entries()) this.#add(child, [...keys, node.keys[i]], order);
    } else if (node instanceof BitsNode) {
      this.#bits(node, keys);
    } else if (node instanceof MagicNode) {
      for (const value of node.bytes) this.#step({ kind: StepKind.constant, size: 1, value });
    } else if (node instanceof PaddingNode && node.size !== null) {
      this.#step({ kind: StepKind.padding, size: node.size, value: node.fill });
    } else if (
      node instanceof TextNode &&
      (node.count.prefix ? this.#number(node.count.prefix, undefined, order) : node.size !== null)
    ) {
      const padded = node.pad === ' ' ? StepOption.spacePadded : StepOption.nulPadded;
      const extent = node.count.prefix ? StepOption.prefixed : node.pad ? padded : 0;
      const options = extent | (node.form.invalid === Invalid.replace ? StepOption.replace : 0);
      this.#leaf(
        { kind: StepKind.text, size: node.size ?? 0, variant: node.form.codec.code, options },
        keys,
        Uint32Array,
        'text',
      );
    } else {
      const kinds =
        'a number of up to 64 bits, a varint, bits, magic, padding, a struct, or text of a fixed or prefixed length';
      throw faulty(`Expected the column ${keys.join('.')} to be ${kinds}`);
    }
  }
}
