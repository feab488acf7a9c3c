/**
 * Turns a struct into the steps that the C++ engine runs, and the list of columns that they fill. A cell is one value
 * in the engine's table.
 */

import type { Step } from '../../bridge/bindings.js';
import {
  Invalid,
  MOST_RECORD_BYTES,
  MOST_STEPS,
  OrderCode,
  StepKind,
  StepOption,
} from '../../bridge/generated/vocabulary.js';
import { rowsThatFit } from '../../bridge/records.js';
import { bytesFor } from '../../codecs/bits/short.js';
import { NO_ORDER } from '../../codecs/endian/order.js';
import type { ArrayClass, TypedArray } from '../../core/memory.js';
import { ArrayNode } from '../combinators/array.js';
import { BitsNode } from '../combinators/bit-numbers.js';
import { BoolNode } from '../combinators/bool.js';
import { GapNode } from '../combinators/c-padding.js';
import { FloatNode } from '../combinators/float.js';
import { IntegerNode } from '../combinators/integer.js';
import { MagicNode } from '../combinators/magic.js';
import { OrderedNode } from '../combinators/ordered.js';
import { PaddingNode } from '../combinators/padding.js';
import { StructNode } from '../combinators/struct.js';
import { TextNode } from '../combinators/text.js';
import { TypedArrayNode } from '../combinators/typed-array.js';
import { VarintNode } from '../combinators/varint.js';
import { schemaError } from '../core/errors.js';
import type { Node } from '../nodes/node.js';
import type { Leaf } from './leaf.js';

/** Where a value stands in a row. */
type Spot = Pick<Leaf, 'keys' | 'isArray' | 'count'>;

const single = (keys: readonly string[]): Spot => ({ keys, isArray: false, count: 1 });

/** The item of an array of a fixed length, and that length. */
function itemsOf(node: Node): [item: Node, count: number] | undefined {
  if (!(node instanceof ArrayNode || node instanceof TypedArrayNode) || node.count.fixed === undefined)
    return undefined;
  if (node instanceof ArrayNode) return [node.children[0], node.count.fixed];
  const { kind, size } = node.type;
  const item =
    kind === 'float' ? new FloatNode(size as 2 | 4 | 8) : new IntegerNode(size, kind === 'signed', size === 8);
  return [item, node.count.fixed];
}

function integerArrayOf(size: number, signed: boolean, isBig: boolean): unknown {
  if (isBig) return signed ? BigInt64Array : BigUint64Array;
  return size > 4
    ? Float64Array
    : (signed ? [Int8Array, Int16Array, Int32Array] : [Uint8Array, Uint16Array, Uint32Array])[Math.min(size, 3) - 1];
}

export class Plan {
  readonly leaves: Leaf[] = [];
  /** The keys at the top level of a row. */
  readonly names: string[] = [];
  /** Every key inside a row, in order. A column has its index in `leaves`, and a nested struct has its own keys. */
  readonly outline: { keys: readonly string[]; leaf: number | undefined; names: string[] }[] = [];
  /** How many bytes one row takes in the engine's table. */
  rowSize = 0;
  /** How many rows fit in the wasm's memory at once, both as records and as cells. */
  readonly rowsInChunk: number;
  readonly hasText: boolean;
  /**
   * `undefined` when the engine cannot run it: a number lacks an order that suits it, a field is empty, a gap varies,
   * or a row is too large.
   */
  readonly steps: readonly Step[] | undefined;
  readonly #steps: Step[] = [];
  #isBeyondEngine = false;
  #lastWanted: { key: string; steps: readonly Step[] | undefined } | undefined;

  constructor(row: Node, order: OrderCode) {
    this.#add(row, [], order);
    this.hasText = this.leaves.some(({ kind }) => kind === 'text');
    const widest = Math.max(this.rowSize, row.minSize);
    this.rowsInChunk = rowsThatFit(widest);
    const isSmall = this.#steps.length <= MOST_STEPS && widest <= MOST_RECORD_BYTES / 2;
    if (isSmall && !this.#isBeyondEngine) this.steps = this.#steps;
  }

  /**
   * The steps, with the unwanted columns marked. The last result is cached, since the engine reloads steps that are a
   * new array.
   */
  stepsFor(wanted: boolean[]): readonly Step[] | undefined {
    const key = wanted.join();
    if (this.#lastWanted?.key !== key) {
      let leaf = 0;
      const marked = (step: Step) =>
        step.cell === 0 || wanted[leaf++] ? step : { ...step, options: step.options | StepOption.unwanted };
      this.#lastWanted = { key, steps: this.steps?.map(marked) };
    }
    return this.#lastWanted.steps;
  }

  #note(keys: readonly string[], leaf?: number): void {
    const outer = this.outline.findLast((one) => one.keys.length === keys.length - 1) ?? this;
    outer.names.push(keys[keys.length - 1]);
    this.outline.push({ keys, leaf, names: [] });
  }

  #step({ size = 0, advance = size, ...given }: Partial<Step>): void {
    const usual = {
      kind: 0,
      cell: 0,
      variant: 0,
      options: 0,
      width: 8 * Math.min(size, 8),
      shift: 0,
      value: 0,
      count: 1,
    };
    this.#steps.push({
      ...usual,
      ...given,
      size: Math.min(size, 2 ** 32 - 1),
      advance: Math.min(advance, 2 ** 32 - 1),
    });
  }

  /** Adds a step and its column. The length prefix of a text has no `spot`, and gets no column. */
  #leaf(step: Partial<Step>, spot: Spot | undefined, array: unknown, kind: Leaf['kind'] = 'number'): void {
    const arrayClass = array as ArrayClass<TypedArray>;
    const cell = !spot ? 0 : kind === 'text' ? 8 : arrayClass.BYTES_PER_ELEMENT;
    const count = spot?.count ?? 1;
    if (spot) {
      this.#note(spot.keys, this.leaves.length);
      this.leaves.push({ ...spot, arrayClass, kind, before: this.rowSize });
    }
    this.#isBeyondEngine ||= count === 0;
    this.rowSize += cell * count;
    this.#step({ ...step, cell, count });
  }

  #integer(step: Partial<Step>, spot: Spot | undefined, size: number, signed: boolean, isBig: boolean): void {
    const options =
      (step.options ?? 0) | (signed ? StepOption.signed : 0) | (size > 4 && !isBig ? StepOption.asDouble : 0);
    this.#leaf({ ...step, options }, spot, integerArrayOf(size, signed, isBig));
  }

  #number(node: Node, spot: Spot | undefined, order: OrderCode): boolean {
    if (node instanceof OrderedNode) return this.#number(node.children[0], spot, node.order);
    if (node instanceof BoolNode) {
      this.#leaf({ kind: StepKind.number, size: 1, options: StepOption.boolean }, spot, Uint8Array, 'bool');
      return true;
    }
    if (node instanceof VarintNode) {
      const { maxBytes, canonical } = node.rules;
      const step = {
        kind: StepKind.varint,
        size: maxBytes,
        variant: node.scheme.code,
        options: canonical ? StepOption.canonical : 0,
      };
      this.#integer(step, spot, 8, node.signed, node.isBig);
      return true;
    }
    if (!(node instanceof FloatNode || (node instanceof IntegerNode && node.size <= 8))) return false;
    const { size } = node;
    this.#isBeyondEngine ||= size > 1 && (order === NO_ORDER || (order > OrderCode.big && size % 2 === 1));
    const step = { kind: StepKind.number, size, variant: size > 1 ? order : 0 };
    if (node instanceof IntegerNode) this.#integer(step, spot, size, node.signed, node.isBig);
    else if (size === 2) this.#leaf(step, spot, Uint16Array, 'float16');
    else this.#leaf(step, spot, size === 4 ? Float32Array : Float64Array);
    return true;
  }

  /**
   * Each bit field is a step over the bytes that it touches. A step of padding comes first, to clear them when writing.
   */
  #bits({ fields, size, isLowFirst, isInBitOrder }: BitsNode, keys: readonly string[]): void {
    this.#isBeyondEngine ||= !isInBitOrder;
    if (keys.length > 0) this.#note(keys);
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
      this.#integer(step, single([...keys, key]), width > 32 ? 8 : 4, signed, false);
    }
  }

  #add(node: Node, keys: readonly string[], order: OrderCode): void {
    const [item, count] = itemsOf(node) ?? [node, undefined];
    if (this.#number(item, count === undefined ? single(keys) : { keys, isArray: true, count }, order)) return;
    if (node instanceof OrderedNode) {
      this.#add(node.children[0], keys, node.order);
    } else if (node instanceof StructNode) {
      if (keys.length > 0) this.#note(keys);
      for (const [i, child] of node.children.entries()) this.#add(child, [...keys, node.keys[i]], order);
    } else if (node instanceof BitsNode) {
      this.#bits(node, keys);
    } else if (node instanceof GapNode) {
      this.#isBeyondEngine = true;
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
        single(keys),
        Uint32Array,
        'text',
      );
    } else {
      const kinds =
        'a number of up to 64 bits, a varint, bool, an array of those of a fixed length, bits, magic, padding, a struct, or text of a fixed or prefixed length';
      throw schemaError(`Expected the column ${keys.join('.')} to be ${kinds}`);
    }
  }
}
