/** The kinds of fixed-size number, and how each is written. */
import { Dec64, endian, type Order } from 'bytewright';
import { parseDecimal, parseInteger } from '../input/numbers.js';
import { integerLiteral, showNumber, stringLiteral } from '../ui/format.js';
import type { Tone } from '../ui/marks.js';

export interface Value {
  write(b: Uint8Array, order: Order): void;
  /** The call that `write` makes, up to its last argument. */
  call: string;
  /** What the big-endian bytes hold, which for a float may not be what was typed. */
  readBack(b: Uint8Array): string;
}

export interface Kind {
  label: string;
  /** In bytes. Integers take any. */
  size?: number;
  /** From the highest bit down. The last part runs to the end. */
  parts: { name: string; tone: Tone; bits: number }[];
  parse(typed: string, size: number): Value;
  /** The code that reads `size` bytes of this kind from `reader`. */
  readCall(reader: string, size: number): string;
}

function integerKind(label: string, name: 'Uint' | 'Int', parts: Kind['parts']): Kind {
  const parse = (typed: string, size: number): Value => {
    const integer = parseInteger(typed);
    return {
      write: (b, order) => endian[`set${name}`](b, 0, integer, size, order),
      call: `endian.set${name}(b, 0, ${integerLiteral(integer)}, ${size}`,
      readBack: (b) => String(endian[`getBig${name}`](b, 0, size, 'big')),
    };
  };
  return { label, parts, parse, readCall: (reader, size) => `${reader}.read${size > 6 ? 'Big' : ''}${name}(${size})` };
}

function floatKind(bits: 16 | 32 | 64, exponentBits: number): Kind {
  const parse = (typed: string): Value => {
    const number = Number(parseDecimal(typed));
    return {
      write: (b, order) => endian[`setFloat${bits}`](b, 0, number, order),
      call: `endian.setFloat${bits}(b, 0, ${showNumber(number)}`,
      readBack: (b) => showNumber(endian[`getFloat${bits}`](b, 0, 'big')),
    };
  };
  const parts: Kind['parts'] = [
    { name: 'Sign', tone: 'sign', bits: 1 },
    { name: 'Exponent', tone: 'frame', bits: exponentBits },
    { name: 'Fraction', tone: 'data', bits: bits - 1 - exponentBits },
  ];
  return { label: `float${bits}`, size: bits / 8, parts, parse, readCall: (reader) => `${reader}.readFloat${bits}()` };
}

function parseDec64(typed: string): Value {
  const decimal = parseDecimal(typed);
  const number = Dec64.from(decimal);
  return {
    write: (b, order) => endian.setBigUint64(b, 0, number.bits, order),
    call: `endian.setBigUint64(b, 0, Dec64.from(${stringLiteral(decimal)}).bits`,
    readBack: () => (number.isNaN ? 'NaN' : `${number}, as ${number.coefficient} × 10^${number.exponent}`),
  };
}

const VALUE_BITS = { name: 'Value', tone: 'data', bits: Number.POSITIVE_INFINITY } as const;

export const KINDS = {
  unsigned: integerKind('Unsigned', 'Uint', [VALUE_BITS]),
  signed: integerKind('Signed', 'Int', [{ name: 'Sign', tone: 'sign', bits: 1 }, VALUE_BITS]),
  float16: floatKind(16, 5),
  float32: floatKind(32, 8),
  float64: floatKind(64, 11),
  dec64: {
    label: 'DEC64',
    size: 8,
    parts: [
      { name: 'Coefficient', tone: 'data', bits: 56 },
      { name: 'Exponent', tone: 'frame', bits: 8 },
    ],
    parse: parseDec64,
    readCall: (reader) => `Dec64.fromBits(${reader}.readBigUint64())`,
  } as Kind,
};

/** The tone of the bit that is `index` places from the highest. */
export function toneAt({ parts }: Kind, index: number): Tone {
  let end = 0;
  for (const part of parts) {
    end += part.bits;
    if (index < end) return part.tone;
  }
  return 'data';
}
