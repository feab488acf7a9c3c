/**
 * Source code for a run of fields at known offsets, for `compile`. The code goes ahead only when all its `guards` hold,
 * and is never what reports a fault. Of the caller's text it holds only keys, as quoted literals.
 */
import { OrderCode } from '../bridge/generated/vocabulary.js';
import { ArrayNode } from './array.js';
import { BitsNode } from './bits.js';
import { DerivedNode, MagicNode, PaddingNode } from './markers.js';
import type { Node } from './node.js';
import { FloatNode, IntegerNode } from './numbers.js';
import { StructNode } from './struct.js';
import { OrderedNode } from './wrappers.js';

const MOST_INLINED_BYTES = 256;
const MOST_INLINED_ITEMS = 16;

/** Whether it has code here. */
export function isInlined(node: Node, isWriting: boolean): boolean {
  if (!node.size || node.size > MOST_INLINED_BYTES) return false;
  if (node instanceof IntegerNode) return node.isBig ? node.size === 8 : node.size <= 4;
  if (node instanceof BitsNode) return node.size <= 4;
  if (node instanceof FloatNode) return node.size > 2;
  if (node instanceof MagicNode || node instanceof PaddingNode) return node.size <= MOST_INLINED_ITEMS;
  const isContainer =
    node instanceof StructNode ||
    (node instanceof DerivedNode && !isWriting) ||
    (node instanceof OrderedNode && node.order <= OrderCode.big) ||
    (node instanceof ArrayNode && (node.count.fixed as number) <= MOST_INLINED_ITEMS);
  return isContainer && node.children.every((child) => isInlined(child, isWriting));
}

export const quoted = (key: string): string => JSON.stringify(key);

function typeOf(node: IntegerNode | FloatNode): string {
  return node instanceof FloatNode
    ? `Float${8 * node.size}`
    : `${node.isBig ? 'Big' : ''}${node.signed ? 'Int' : 'Uint'}${8 * node.size}`;
}

/** The code has `view`, `at` and `little` in scope. `order` is `'little'` or, under `ordered`, a literal. */
export class Run {
  /** The first is on the order, if the run has need of the walk's. */
  readonly guards: string[] = ['true'];
  /** For writing: what takes the values apart before the guards, and what stores them after. */
  readonly loads: string[] = [];
  readonly stores: string[] = [];
  size = 0;

  /** Moves on by `size` bytes, and gives the code for where they start. */
  #next(size: number, order = ''): string {
    if (order === 'little' && size > 1) this.guards[0] = `walk.order<=${OrderCode.big}`;
    this.size += size;
    return `at+${this.size - size}`;
  }

  #getUnsigned(size: number, order: string): string {
    const at = this.#next(size, order);
    if (size !== 3) return `view.getUint${8 * size}(${at},${order})`;
    return `(${order}?view.getUint16(${at},true)|view.getUint8(${at}+2)<<16:view.getUint16(${at})<<8|view.getUint8(${at}+2))`;
  }

  #setUnsigned(size: number, order: string, value: string): void {
    const at = this.#next(size, order);
    const [little, big] = [
      `view.setUint16(${at},${value},true),view.setUint8(${at}+2,${value}>>16)`,
      `view.setUint16(${at},${value}>>8),view.setUint8(${at}+2,${value})`,
    ];
    this.stores.push(size === 3 ? `${order}?(${little}):(${big})` : `view.setUint${8 * size}(${at},${value},${order})`);
  }

  /** An expression for the node's value. */
  read(node: Node, order = 'little'): string {
    const size = node.size as number;
    const { children } = node;
    if (node instanceof IntegerNode && size === 3)
      return `${this.#getUnsigned(3, order)}<<8${node.signed ? '>>' : '>>>'}8`;
    if (node instanceof IntegerNode || node instanceof FloatNode)
      return `view.get${typeOf(node)}(${this.#next(size, order)},${order})`;
    if (node instanceof BitsNode) {
      const word = this.#getUnsigned(size, `${node.isLowFirst}`);
      const fields = node.fields.map(({ key, shift, width, signed }) => {
        const up = 32 - width - shift;
        return `${quoted(key)}:${width === 0 ? 0 : `${word}<<${up}${signed ? '>>' : '>>>'}${32 - width}`}`;
      });
      return `{${fields}}`;
    }
    if (node instanceof StructNode) {
      const values = children.map((child) => this.read(child, order));
      return `{${node.keys.flatMap((key, i) => (node.isSeen[i] ? `${quoted(key)}:${values[i]}` : []))}}`;
    }
    if (node instanceof ArrayNode)
      return `[${Array.from({ length: node.count.fixed as number }, () => this.read(children[0], order))}]`;
    if (children.length > 0)
      return this.read(children[0], node instanceof OrderedNode ? `${node.order === OrderCode.little}` : order);
    const at = this.#next(size);
    if (node instanceof MagicNode)
      node.bytes.forEach((byte, i) => void this.guards.push(`view.getUint8(${at}+${i})===${byte}`));
    return 'undefined';
  }

  #load(expression: string): string {
    const name = `x${this.loads.length}`;
    this.loads.push(`const ${name}=${expression}`);
    return name;
  }

  #guardBits(value: string, width: number, signed: boolean): void {
    const kept = width === 0 ? 0 : `${value}<<${32 - width}${signed ? '>>' : '>>>'}${32 - width}`;
    this.guards.push(`typeof ${value}==='number'&&${kept}===${value}`);
  }

  /** `value` is the name of a variable. */
  write(node: Node, value: string, order = 'little'): void {
    const size = node.size as number;
    const { children } = node;
    const fieldOf = (key: string) => this.#load(`${value}?.[${quoted(key)}]`);
    if (node instanceof StructNode || node instanceof BitsNode)
      this.guards.push(`typeof ${value}==='object'&&${value}!==null`);
    if (node instanceof IntegerNode && size <= 4) {
      this.#guardBits(value, 8 * size, node.signed);
      this.#setUnsigned(size, order, value);
    } else if (node instanceof IntegerNode || node instanceof FloatNode) {
      const fits =
        node instanceof IntegerNode && `'bigint'&&BigInt.as${node.signed ? 'Int' : 'Uint'}N(64,${value})===${value}`;
      this.guards.push(`typeof ${value}===${fits || "'number'"}`);
      this.stores.push(`view.set${typeOf(node)}(${this.#next(size, order)},${value},${order})`);
    } else if (node instanceof BitsNode) {
      const fields = node.fields.map(({ key, shift, width, signed }) => {
        const field = fieldOf(key);
        this.#guardBits(field, width, signed);
        return `(${field}&${2 ** width - 1})<<${shift}`;
      });
      this.#setUnsigned(size, `${node.isLowFirst}`, `(${fields.join('|')})`);
    } else if (node instanceof StructNode) {
      for (const [i, child] of children.entries())
        this.write(child, node.isSeen[i] ? fieldOf(node.keys[i]) : '', order);
    } else if (node instanceof ArrayNode) {
      this.guards.push(`Array.isArray(${value})&&${value}.length===${node.count.fixed}`);
      for (let i = 0; i < (node.count.fixed as number); i++)
        this.write(children[0], this.#load(`${value}?.[${i}]`), order);
    } else if (node instanceof OrderedNode) {
      this.write(children[0], value, `${node.order === OrderCode.little}`);
    } else {
      for (let i = 0; i < size; i++) this.#setUnsigned(1, 'true', `${node instanceof MagicNode ? node.bytes[i] : 0}`);
    }
  }
}
