/** A group of bit fields, as plain numbers. */

import { OrderCode } from '../../bridge/generated/vocabulary.js';
import type { BitInput } from '../../codecs/bits/input.js';
import { BitOutput } from '../../codecs/bits/output.js';
import { bytesFor } from '../../codecs/bits/short.js';
import { getNarrow, putNarrow } from '../../codecs/endian/short.js';
import { checkBetween } from '../../core/check.js';
import { checkObject } from '../walk/checks.js';
import { faulty } from '../walk/faults.js';
import { Node, naturalAlignment } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import type { Writing } from '../walk/writing.js';
import type { BitNode } from './bit.js';
import { integerAsRead } from './integer.js';

export interface Bits {
  readonly key: string;
  /** Its first bit, from the start of the group. */
  readonly from: number;
  readonly width: number;
  /** How far its lowest bit is from the group's. */
  readonly shift: number;
  readonly signed: boolean;
  readonly least: number;
  readonly most: number;
}

export class BitsNode extends Node {
  declare size: number;
  /** A group of more than four bytes passes through here. A shorter one is a single word. */
  readonly scratch: BitOutput;
  readonly scratchInput: BitInput;
  readonly order: OrderCode;

  readonly fields: Bits[];

  constructor(
    keys: string[],
    readonly numbers: BitNode[],
    readonly isLowFirst: boolean,
  ) {
    super();
    const length = numbers.reduce((sum, { width }) => sum + width, 0);
    if (length % 8 !== 0 || length === 0) throw faulty(`Expected widths that fill whole bytes, got ${length} bits`);
    let end = 0;
    this.fields = numbers.map(({ width, signed, lowest, highest }, i) => {
      const from = end;
      end += width;
      return {
        key: keys[i],
        from,
        width,
        shift: isLowFirst ? from : length - end,
        signed,
        least: lowest,
        most: highest,
      };
    });
    this.fixAt(length / 8, true);
    this.scratch = new BitOutput(length, isLowFirst).cutAt(length);
    this.scratchInput = this.scratch.open();
    this.order = isLowFirst ? OrderCode.little : OrderCode.big;
  }

  read({ input, parts }: Reading): object {
    const { size, fields } = this;
    const at = input.take(size);
    const word = size <= 4 ? getNarrow(input.bytes, at, size, this.order, true) | 0 : 0;
    if (size > 4) this.scratch.bytes.set(input.bytes.subarray(at, at + size));
    const object: Record<string, unknown> = {};
    for (let i = 0; i < fields.length; i++) {
      const { key, from, width, shift, signed } = fields[i];
      const raised = word << (32 - width - shift);
      const value =
        size > 4
          ? this.scratchInput.wideField(from, width, signed)
          : width && (signed ? raised >> (32 - width) : raised >>> (32 - width));
      object[key] = value;
      parts?.push({
        name: key,
        start: input.offset - size + (from >> 3),
        end: input.offset - size + bytesFor(from + width),
        value,
      });
    }
    return object;
  }

  valueAt(walk: Writing, object: Record<string, unknown>, index: number): number {
    const { key, least, most } = this.fields[index];
    try {
      return checkBetween(object[key], least, most);
    } catch (error) {
      walk.enter(key);
      throw error;
    }
  }

  override fieldNamed(name: string): Node | undefined {
    return this.numbers[this.fields.findIndex(({ key }) => key === name)];
  }

  override alignment(): number {
    return naturalAlignment(this.size);
  }

  override asRead(value: unknown): object {
    return Object.fromEntries(this.fields.map(({ key }) => [key, integerAsRead(checkObject(value)[key], false)]));
  }

  write(walk: Writing, value: unknown): void {
    const { size, fields, scratch } = this;
    const object = checkObject(value);
    const { output } = walk;
    if (size > 4) {
      // A getter might use this very layout, so the values are all taken before the scratch space is.
      const values = fields.map((_, i) => BigInt(this.valueAt(walk, object, i)));
      scratch.cutAt(0);
      for (const [i, { width }] of fields.entries()) scratch.appendBigField(values[i], width);
      output.append(scratch.bytes, size);
      return;
    }
    let word = 0;
    for (let i = 0; i < fields.length; i++) {
      const { width, shift } = fields[i];
      word |= (this.valueAt(walk, object, i) << (32 - width)) >>> (32 - width - shift);
    }
    const at = output.claim(size);
    putNarrow(output.bytes, at, word, size, this.order);
  }
}
