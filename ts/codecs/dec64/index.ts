import { OrderCode, Status } from '../../bridge/generated/vocabulary.js';
import { runToBytes } from '../../bridge/run.js';
import { checkBetween, checkBig } from '../../core/check.js';
import { badData, badValue, CodecError, describe } from '../../core/error.js';
import { INSPECT } from '../../core/inspect.js';
import { getBig64 } from '../endian/short.js';

const NAN_EXPONENT = -128;
const NAN_BITS = 0x80n;

/** Lets only this module call the constructor. */
const KEY = {};

function tooLarge(value: unknown): CodecError {
  return badValue('range', 'a number that DEC64 can hold (up to about 3.6e143)', value);
}

/** `value` is what the caller passed, for messages. */
function parse(text: string, value: unknown): bigint {
  const {
    status,
    consumed,
    value: word,
  } = runToBytes((wasm, slice, isLast) => wasm.parseDec64(isLast, ...slice), text);
  if (status === Status.ok) return getBig64(word, 0, OrderCode.little, false);
  if (/^nan$/i.test(text)) return NAN_BITS;
  if (status === Status.range || /^[+-]?infinity$/i.test(text)) throw tooLarge(value);
  throw badData('malformed', `Expected a decimal number, got ${describe(text)}`, consumed);
}

/** A proxy of one passes too, which a private field would not allow. */
function isDec64(value: unknown): value is Dec64 {
  return value instanceof Dec64 && Object.hasOwn(value, 'bits');
}

/** A DEC64 number: a signed 56-bit coefficient times ten to a signed 8-bit exponent. It is immutable. */
export class Dec64 {
  /** The word, unsigned. Deep comparisons see it, and `Dec64.fromBits(clone.bits)` revives a structured clone. */
  readonly bits: bigint;

  private constructor(key: object, bits: bigint) {
    if (key !== KEY) throw new CodecError('type', 'Make a Dec64 with Dec64.from, Dec64.fromParts or Dec64.fromBits');
    this.bits = bits;
    Object.freeze(this);
  }

  /**
   * A string keeps its scale, and a number goes through its shortest decimal form. Digits that don't fit round
   * once, half away from zero. Too small becomes 0; too large or infinite is `range`.
   */
  static from(value: number | bigint | string | Dec64): Dec64 {
    if (isDec64(value)) return value;
    if (typeof value !== 'number' && typeof value !== 'bigint' && typeof value !== 'string') {
      throw badValue('type', 'a number, a bigint, a string or a Dec64', value);
    }
    // Writing out a huge bigint in decimal would take long, only to be refused.
    if (typeof value === 'bigint' && BigInt.asIntN(512, value) !== value) throw tooLarge(value);
    return new Dec64(KEY, parse(String(value), value));
  }

  /**
   * Exactly `coefficient` times ten to the `exponent`, with no rounding. The coefficient must fit 56 bits, signed, and
   * the exponent must be from -127 to 127 (-128 marks a nan); otherwise it throws `range`.
   */
  static fromParts(coefficient: number | bigint, exponent: number | bigint): Dec64 {
    const high = checkBig(coefficient, 56, true);
    const low = checkBetween(exponent, NAN_EXPONENT + 1, 127);
    return new Dec64(KEY, BigInt.asUintN(64, (high << 8n) | BigInt(low & 0xff)));
  }

  /** The number with exactly this unsigned 64-bit word. */
  static fromBits(bits: bigint): Dec64 {
    return new Dec64(KEY, checkBig(bits, 64, false));
  }

  /** The high 56 bits, signed. */
  get coefficient(): bigint {
    return BigInt.asIntN(56, this.bits >> 8n);
  }

  /** The low 8 bits, signed. */
  get exponent(): number {
    return Number(BigInt.asIntN(8, this.bits));
  }

  /** Whether the exponent is -128, whatever the coefficient. */
  get isNaN(): boolean {
    return this.exponent === NAN_EXPONENT;
  }

  /** Whether the two are worth the same: 1.5 equals 1.50, every zero equals every other, and so does every nan. */
  equals(other: Dec64): boolean {
    return this.compare(other) === 0;
  }

  /** -1 if this number is less than `other`, 1 if it is greater, and 0 if they are equal. It is exact. A nan comes last. */
  compare(other: Dec64): -1 | 0 | 1 {
    if (!isDec64(other)) throw badValue('type', 'a Dec64', other);
    if (this.isNaN) return other.isNaN ? 0 : 1;
    if (other.isNaN) return -1;
    const least = Math.min(this.exponent, other.exponent);
    const [a, b] = [this, other].map((x) => x.coefficient * 10n ** BigInt(x.exponent - least));
    return a < b ? -1 : a > b ? 1 : 0;
  }

  /** The nearest double. */
  toNumber(): number {
    // The language rounds a decimal of up to 20 digits correctly, and a coefficient has at most 17.
    return this.isNaN ? Number.NaN : Number(`${this.coefficient}e${this.exponent}`);
  }

  /** The exact value, which `from` reads back. It keeps trailing zeros, and has an exponent where a number would. */
  toString(): string {
    if (this.isNaN) return 'NaN';
    const { coefficient, exponent } = this;
    if (coefficient === 0n && exponent > 0) return '0';
    const sign = coefficient < 0n ? '-' : '';
    const digits = String(coefficient).slice(sign.length);
    const point = digits.length + exponent;
    if (point > 21 || point < -5) {
      const fraction = digits.length > 1 ? `.${digits.slice(1)}` : '';
      return `${sign}${digits[0]}${fraction}e${point > 0 ? '+' : ''}${point - 1}`;
    }
    if (exponent >= 0) return sign + digits.padEnd(point, '0');
    if (point <= 0) return `${sign}0.${digits.padStart(-exponent, '0')}`;
    return `${sign}${digits.slice(0, point)}.${digits.slice(point)}`;
  }

  /** The same as `toString`, since a JSON number would be read back as a double. */
  toJSON(): string {
    return this.toString();
  }

  /** Makes `<` and `>` compare as `toNumber()` would, as they do for a `Date`. `+` and templates give the text. */
  [Symbol.toPrimitive](hint: string): number | string {
    return hint === 'number' ? this.toNumber() : this.toString();
  }

  /** @internal */
  [INSPECT](): string | this {
    return isDec64(this) ? `Dec64 { ${this.toString()} }` : this;
  }
}
