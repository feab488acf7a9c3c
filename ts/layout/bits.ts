import { checkFirst, checkWidth } from '../codecs/bits/arguments.js';
import type { BitInput } from '../codecs/bits/input.js';
import { BitOutput } from '../codecs/bits/output.js';
import { bytesFor } from '../codecs/bits/short.js';
import { checkBetween, checkFlag, checkKnownOptions } from '../core/check.js';
import type { BitOrderOptions } from '../core/types.js';
import { described, layoutOf } from './layout.js';
import { checkObject, Node, orderedEntriesOf } from './node.js';
import type { BitColumn, BitField, Columnar, Plain } from './types.js';
import { faulty, type Reading, type Writing } from './walk.js';

export interface Bits {
  readonly key: string;
  /** Its first bit, from the start of the group. */
  readonly from: number;
  readonly width: number;
  readonly signed: boolean;
  readonly least: number;
  readonly most: number;
}

export class BitsNode extends Node {
  declare size: number;
  /** The group's bytes pass through here. */
  readonly scratch: BitOutput;
  readonly scratchInput: BitInput;

  constructor(
    readonly fields: Bits[],
    length: number,
    readonly isLowFirst: boolean,
  ) {
    super();
    this.fixAt(length / 8, true);
    this.scratch = new BitOutput(length, isLowFirst).cutAt(length);
    this.scratchInput = this.scratch.open();
  }

  read({ input, parts }: Reading): object {
    const { size, scratch } = this;
    const at = input.take(size);
    for (let i = 0; i < size; i++) scratch.bytes[i] = input.bytes[at + i];
    const object: Record<string, unknown> = {};
    for (const { key, from, width, signed } of this.fields) {
      const value = this.scratchInput.wideField(from, width, signed);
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

  write(walk: Writing, value: unknown): void {
    const object = checkObject(value);
    // A getter might use this very layout, so the values are all taken before the scratch space is.
    const values = this.fields.map(({ key, least, most }) => {
      try {
        return checkBetween(object[key], least, most);
      } catch (error) {
        throw walk.leaving(key, error);
      }
    });
    const { scratch } = this;
    scratch.cutAt(0);
    this.fields.forEach(({ width }, i) => {
      if (width <= 32) scratch.appendField(values[i], width);
      else scratch.appendBigField(BigInt(values[i]), width);
    });
    walk.output.append(scratch.bytes, this.size);
  }
}

/** An object of integers of up to 53 bits, whose widths fill whole bytes. */
export function bits<const F extends Record<string, BitField>>(
  fields: F,
  options?: BitOrderOptions,
): Columnar<Plain<{ -readonly [K in keyof F]: number }>, Plain<{ -readonly [K in keyof F]: BitColumn<F[K]> }>> {
  let length = 0;
  const list = orderedEntriesOf(fields, 'widths').map(([key, field]): Bits => {
    const given =
      typeof field === 'object' ? checkKnownOptions(checkObject(field), ['width', 'signed']) : { width: field };
    const width = described(() => checkWidth(given.width, 53));
    const signed = checkFlag(given.signed, 'signed', false) && width > 0;
    const least = signed ? -(2 ** (width - 1)) : 0;
    length += width;
    return { key, from: length - width, width, signed, least, most: least + 2 ** width - 1 };
  });
  if (length % 8 !== 0 || length === 0) throw faulty(`Expected widths that fill whole bytes, got ${length} bits`);
  return layoutOf(new BitsNode(list, length, checkFirst(options)));
}
