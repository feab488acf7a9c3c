import { OrderCode } from '../../bridge/generated/vocabulary.js';
import { checkFirst, checkWidth } from '../../codecs/bits/arguments.js';
import type { BitInput } from '../../codecs/bits/input.js';
import { BitOutput } from '../../codecs/bits/output.js';
import { bytesFor } from '../../codecs/bits/short.js';
import { getNarrow, putNarrow } from '../../codecs/endian/short.js';
import { checkBetween, checkFlag, checkKnownOptions } from '../../core/check.js';
import type { BitOrderOptions, Integer } from '../../core/types.js';
import type { BitColumn, BitField, Columnar, Plain } from '../types.js';
import { checkObject, described, orderedEntriesOf } from '../walk/checks.js';
import { faulty } from '../walk/faults.js';
import { layoutOf } from '../walk/layout.js';
import { Node } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import type { Writing } from '../walk/writing.js';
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

  constructor(
    readonly fields: Bits[],
    length: number,
    readonly isLowFirst: boolean,
  ) {
    super();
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
    walk.path.push(key);
    const value = checkBetween(object[key], least, most);
    walk.path.pop();
    return value;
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

/** An object of integers of up to 53 bits, whose widths fill whole bytes. */
export function bits<const F extends Record<string, BitField>>(
  fields: F,
  options?: BitOrderOptions,
): Columnar<
  Plain<{ -readonly [K in keyof F]: number }>,
  Plain<{ -readonly [K in keyof F]: BitColumn<F[K]> }>,
  Plain<{ readonly [K in keyof F]: Integer }>
> {
  let length = 0;
  const list = orderedEntriesOf(fields, 'widths').map(([key, field]) => {
    const given =
      typeof field === 'object' ? checkKnownOptions(checkObject(field), ['width', 'signed']) : { width: field };
    const width = described(() => checkWidth(given.width, 53));
    const signed = checkFlag(given.signed, 'signed', false) && width > 0;
    const least = signed ? -(2 ** (width - 1)) : 0;
    length += width;
    return { key, from: length - width, width, signed, least, most: least + 2 ** width - 1 };
  });
  if (length % 8 !== 0 || length === 0) throw faulty(`Expected widths that fill whole bytes, got ${length} bits`);
  const isLowFirst = checkFirst(options);
  const placed = list.map((one) => ({ ...one, shift: isLowFirst ? one.from : length - one.from - one.width }));
  return layoutOf(new BitsNode(placed, length, isLowFirst));
}
