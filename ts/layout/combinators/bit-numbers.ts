/** A group of bit fields that are all plain numbers. */

import { OrderCode } from '../../bridge/generated/vocabulary.js';
import type { BitInput } from '../../codecs/bits/input.js';
import { BitOutput } from '../../codecs/bits/output.js';
import { bytesFor } from '../../codecs/bits/short.js';
import { checkOrderFits } from '../../codecs/endian/order.js';
import { getNarrow, position, putNarrow } from '../../codecs/endian/short.js';
import { checkBetween } from '../../core/check.js';
import { checkObject, inDescription } from '../core/checks.js';
import { schemaError } from '../core/errors.js';
import { type BitCodec, fixed, LeafNode, type Node, naturalAlignment } from '../nodes/node.js';
import type { Reading } from '../read/reading.js';
import type { Assembler } from '../write/assembler.js';
import { rangeOfBits } from './bit.js';
import { normalizeInteger } from './integer.js';

export interface Bits {
  readonly key: string;
  /** Its first bit, from the start of the group. */
  readonly from: number;
  readonly width: number;
  /** How far its lowest bit is from the group's. */
  readonly shift: number;
  readonly signed: boolean;
  readonly min: number;
  readonly max: number;
}

export class BitsNode extends LeafNode {
  declare readonly size: number;
  /** A group of more than four bytes passes through here. A shorter one fits a 32-bit integer. */
  readonly scratch: BitOutput;
  readonly scratchInput: BitInput;
  /** Whether its bytes are in the order in which its bits are taken. */
  readonly isInBitOrder: boolean;
  /** For each byte in that order, where it is stored. */
  readonly places: number[];

  readonly fields: Bits[];

  constructor(
    keys: string[],
    readonly codecs: BitCodec[],
    readonly isLowFirst: boolean,
    readonly order = isLowFirst ? OrderCode.little : OrderCode.big,
  ) {
    const length = codecs.reduce((sum, { width }) => sum + width, 0);
    if (length % 8 !== 0 || length === 0)
      throw schemaError(
        `Expected widths that add up to whole bytes, got ${length} bits. Add a field for the unused bits`,
      );
    super({ ...fixed(length / 8, naturalAlignment(length / 8)), acceptsAnyBytes: true });
    let end = 0;
    this.fields = codecs.map(({ width, signed }, i) => {
      const [from, [min, max]] = [end, rangeOfBits(codecs[i])];
      end += width;
      return { key: keys[i], from, width, shift: isLowFirst ? from : length - end, signed, min, max };
    });
    this.scratch = new BitOutput(length, isLowFirst).cutAt(length);
    this.scratchInput = this.scratch.open();
    const { size } = this;
    inDescription(() => checkOrderFits(order, size));
    this.places = Array.from({ length: size }, (_, i) => position(order, size, isLowFirst ? i : size - 1 - i));
    this.isInBitOrder = this.places.every((place, i) => place === i);
  }

  read({ input, recorder }: Reading): object {
    const { size, fields } = this;
    const at = input.take(size);
    const word = size <= 4 ? getNarrow(input.bytes, at, size, this.order, true) | 0 : 0;
    if (size > 4) for (let i = 0; i < size; i++) this.scratch.bytes[i] = input.bytes[at + this.places[i]];
    const object: Record<string, unknown> = {};
    for (let i = 0; i < fields.length; i++) {
      const { key, from, width, shift, signed } = fields[i];
      const raised = word << (32 - width - shift);
      const value =
        size > 4
          ? this.scratchInput.wideField(from, width, signed)
          : width && (signed ? raised >> (32 - width) : raised >>> (32 - width));
      object[key] = value;
      if (!recorder) continue;
      const [start, end] = this.bytesOf(i, input.offset - size);
      recorder.enterBits(key, start);
      recorder.leave(value, end);
    }
    return object;
  }

  /** The range of bytes that the field at `index` touches, in a group at `offset`. */
  bytesOf(index: number, offset: number): [start: number, end: number] {
    const { from, width } = this.fields[index];
    const [first, end] = [from >> 3, bytesFor(from + width)];
    if (this.isInBitOrder || first === end) return [offset + first, offset + end];
    const places = this.places.slice(first, end);
    return [offset + Math.min(...places), offset + Math.max(...places) + 1];
  }

  valueAt(assembler: Assembler, object: Record<string, unknown>, index: number): number {
    const { key, min, max } = this.fields[index];
    try {
      return checkBetween(object[key], min, max);
    } catch (error) {
      assembler.enter(key);
      throw error;
    }
  }

  override fieldNamed(name: string): Node | undefined {
    return this.codecs[this.fields.findIndex(({ key }) => key === name)]?.node;
  }

  override normalize(value: unknown): object {
    return Object.fromEntries(this.fields.map(({ key }) => [key, normalizeInteger(checkObject(value)[key], false)]));
  }

  /** Sets the field at `index`, whose bits are still zeros, in the bytes of a group that has been written. */
  addTo(group: Uint8Array, index: number, number: number): void {
    const { fields, scratch } = this;
    scratch.cutAt(0);
    for (const [i, { width }] of fields.entries()) scratch.appendBigField(BigInt(i === index ? number : 0), width);
    for (let i = 0; i < group.length; i++) group[this.places[i]] |= scratch.bytes[i];
  }

  write(assembler: Assembler, value: unknown): void {
    const { size, fields, scratch } = this;
    const object = checkObject(value);
    const { output } = assembler;
    if (size > 4) {
      // A getter might use this same layout, so all the values are read before the scratch space is used.
      const values = fields.map((_, i) => BigInt(this.valueAt(assembler, object, i)));
      scratch.cutAt(0);
      for (const [i, { width }] of fields.entries()) scratch.appendBigField(values[i], width);
      const start = output.claim(size);
      for (let i = 0; i < size; i++) output.bytes[start + this.places[i]] = scratch.bytes[i];
      return;
    }
    let word = 0;
    for (let i = 0; i < fields.length; i++) {
      const { width, shift } = fields[i];
      word |= (this.valueAt(assembler, object, i) << (32 - width)) >>> (32 - width - shift);
    }
    const at = output.claim(size);
    putNarrow(output.bytes, at, word, size, this.order);
  }
}
