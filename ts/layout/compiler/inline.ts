/**
 * The code for a run of fields at known offsets. It has `view`, `at` and `little` in scope, goes ahead only when all
 * its guards hold, and is never what reports a fault.
 */

import { OrderCode } from '../../bridge/generated/vocabulary.js';
import { ArrayNode } from '../combinators/array.js';
import { BitsNode } from '../combinators/bit-numbers.js';
import { DerivedNode } from '../combinators/derived.js';
import { FloatNode } from '../combinators/float.js';
import { IntegerNode } from '../combinators/integer.js';
import { MagicNode } from '../combinators/magic.js';
import { OrderedNode } from '../combinators/ordered.js';
import { PaddingNode } from '../combinators/padding.js';
import { StructNode } from '../combinators/struct.js';
import type { Node } from '../nodes/node.js';
import { quoted } from './source.js';

const MAX_INLINED_BYTES = 256;
const MAX_INLINED_ITEMS = 16;

export function isInlined(node: Node, isWriting: boolean): boolean {
  if (!node.size || node.size > MAX_INLINED_BYTES) return false;
  if (node instanceof IntegerNode) return node.isBig ? node.size === 8 : node.size <= 4;
  if (node instanceof BitsNode) return node.size <= 4 && node.order <= OrderCode.big;
  if (node instanceof FloatNode) return node.size > 2;
  if (node instanceof MagicNode || node instanceof PaddingNode) return node.size <= MAX_INLINED_ITEMS;
  const isContainer =
    (node instanceof StructNode && !node.hasScope) ||
    (node instanceof DerivedNode && !isWriting) ||
    (node instanceof OrderedNode && node.order <= OrderCode.big) ||
    (node instanceof ArrayNode && (node.count.fixed as number) <= MAX_INLINED_ITEMS);
  return isContainer && node.children.every((child) => isInlined(child, isWriting));
}

/**
 * The code for whether a number is little-endian: the variable `little`, or a literal under `ordered` and in `bits`.
 */
type IsLittle = 'little' | boolean;

/** Its name among the methods of `DataView`. */
function typeOf(node: IntegerNode | FloatNode): string {
  const kind = node instanceof FloatNode ? 'Float' : `${node.isBig ? 'Big' : ''}${node.signed ? 'Int' : 'Uint'}`;
  return kind + 8 * node.size;
}

/** The `width` bits of a word that are `shift` up from its lowest. */
function bitsOf(word: string, width: number, signed: boolean, shift = 0): string {
  return width === 0 ? '0' : `(${word} << ${32 - width - shift} ${signed ? '>>' : '>>>'} ${32 - width})`;
}

class Run {
  readonly guards = new Set<string>();
  size = 0;

  /** Moves on by `size` bytes, and gives the code for where they start. */
  protected next(size: number, little: IsLittle = true): string {
    if (little === 'little' && size > 1) this.guards.add(`walk.order <= ${OrderCode.big}`);
    this.size += size;
    return `at + ${this.size - size}`;
  }
}

export class ReadRun extends Run {
  /** An expression for the node's value. */
  read(node: Node, little: IsLittle = 'little'): string {
    if (node instanceof IntegerNode && node.size === 3) return bitsOf(this.#word(3, little), 24, node.signed);
    if (node instanceof IntegerNode || node instanceof FloatNode)
      return `view.get${typeOf(node)}(${this.next(node.size, little)}, ${little})`;
    if (node instanceof BitsNode) {
      const word = this.#word(node.size, node.order === OrderCode.little);
      const fields = node.fields.map((one) => `${quoted(one.key)}: ${bitsOf(word, one.width, one.signed, one.shift)}`);
      return `{ ${fields.join(', ')} }`;
    }
    if (node instanceof StructNode) {
      const fields = node.children.map((child, i) => `${quoted(node.keys[i])}: ${this.read(child, little)}`);
      return `{ ${fields.filter((_, i) => node.isInObject[i]).join(', ')} }`;
    }
    const [inner] = node.children;
    if (node instanceof ArrayNode)
      return `[${Array.from({ length: node.count.fixed as number }, () => this.read(inner, little)).join(', ')}]`;
    if (node instanceof OrderedNode) return this.read(inner, node.order === OrderCode.little);
    if (node instanceof DerivedNode) return this.read(inner, little);
    if (node instanceof MagicNode) for (const byte of node.bytes) this.guards.add(`${this.#word(1, true)} === ${byte}`);
    else this.next(node.size as number);
    return 'undefined';
  }

  /** An unsigned integer of one to four bytes. */
  #word(size: number, little: IsLittle): string {
    const at = this.next(size, little);
    if (size !== 3) return `view.getUint${8 * size}(${at}, ${little})`;
    const [pair, last] = [`view.getUint16(${at}, ${little})`, `view.getUint8(${at} + 2)`];
    return `(${little} ? ${pair} | ${last} << 16 : ${pair} << 8 | ${last})`;
  }
}

export class WriteRun extends Run {
  /** The statements that take the values apart, before the guards, and those that store them, after. */
  readonly loads: string[] = [];
  readonly stores: string[] = [];

  /** `value` is the name of a variable. */
  write(node: Node, value: string, little: IsLittle = 'little'): void {
    if (node instanceof StructNode || node instanceof BitsNode)
      this.guards.add(`typeof ${value} === 'object' && ${value} !== null`);
    if (node instanceof IntegerNode && node.size <= 4) {
      this.#word(node.size, little, this.#fitting(value, 8 * node.size, node.signed));
    } else if (node instanceof IntegerNode || node instanceof FloatNode) {
      this.guards.add(`typeof ${value} === '${node instanceof FloatNode ? 'number' : 'bigint'}'`);
      if (node instanceof IntegerNode)
        this.guards.add(`BigInt.as${node.signed ? 'Int' : 'Uint'}N(64, ${value}) === ${value}`);
      this.stores.push(`view.set${typeOf(node)}(${this.next(node.size, little)}, ${value}, ${little});`);
    } else if (node instanceof BitsNode) {
      const fields = node.fields.map(({ key, shift, width, signed }) => {
        const field = this.#fitting(this.#load(value, quoted(key)), width, signed);
        return `(${field} & ${2 ** width - 1}) << ${shift}`;
      });
      this.#word(node.size, node.order === OrderCode.little, `(${fields.join(' | ')})`);
    } else if (node instanceof StructNode) {
      for (const [i, child] of node.children.entries())
        this.write(child, node.isInObject[i] ? this.#load(value, quoted(node.keys[i])) : 'undefined', little);
    } else if (node instanceof ArrayNode) {
      const count = node.count.fixed as number;
      this.guards.add(`Array.isArray(${value}) && ${value}.length === ${count}`);
      for (let i = 0; i < count; i++) this.write(node.children[0], this.#load(value, i), little);
    } else if (node instanceof OrderedNode) {
      this.write(node.children[0], value, node.order === OrderCode.little);
    } else {
      if (value !== 'undefined') this.guards.add(`${value} === undefined`);
      if (node instanceof PaddingNode) this.guards.add('!walk.tracksPadding');
      const bytes =
        node instanceof PaddingNode ? new Uint8Array(node.minSize).fill(node.fill) : (node as MagicNode).bytes;
      for (const byte of bytes) this.#word(1, true, `${byte}`);
    }
  }

  #load(object: string, key: string | number): string {
    const name = `part${this.loads.length}`;
    this.loads.push(`const ${name} = ${object}?.[${key}];`);
    return name;
  }

  #fitting(value: string, width: number, signed: boolean): string {
    this.guards.add(`typeof ${value} === 'number' && ${bitsOf(value, width, signed)} === ${value}`);
    return value;
  }

  /** The low one to four bytes of an integer. */
  #word(size: number, little: IsLittle, value: string): void {
    const at = this.next(size, little);
    if (size === 3) {
      this.stores.push(`view.setUint16(${at}, ${little} ? ${value} : ${value} >> 8, ${little});`);
      this.stores.push(`view.setUint8(${at} + 2, ${little} ? ${value} >> 16 : ${value});`);
    } else {
      this.stores.push(`view.setUint${8 * size}(${at}, ${value}, ${little});`);
    }
  }
}
