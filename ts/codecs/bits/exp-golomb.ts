/** Exp-Golomb codes, as in H.264: n zeros, a 1, and n bits that count on from 2^n - 1. Signed, they go 0, 1, -1, 2 … */
import { badData } from '../../core/error.js';
import type { BitInput } from './input.js';
import type { BitOutput } from './output.js';

function toValue(zeros: number, suffix: number | bigint, signed: boolean): number {
  if (zeros <= 30) {
    const code = (1 << zeros) + (suffix as number);
    return signed ? (code & 1 ? 0 - (code >> 1) : code >> 1) : code - 1;
  }
  const code = (1n << BigInt(zeros)) + BigInt(suffix);
  return Number(signed ? (code & 1n ? -(code >> 1n) : code >> 1n) : code - 1n);
}

export function readExpGolomb(input: BitInput, signed: boolean): number {
  const zeros = input.zeros(0);
  if (zeros < 0 || !input.has(2 * zeros + 1)) throw input.truncated('an Exp-Golomb code');
  const value = zeros > 64 ? Number.NaN : toValue(zeros, input.wideField(zeros + 1, zeros, false), signed);
  if (Number.isSafeInteger(value)) return input.passing(2 * zeros + 1, value);
  throw badData('overflow', `Expected an Exp-Golomb code of a safe integer, got one with ${zeros} zeros`, input.offset);
}

/** `value` is a safe integer, and not negative unless `signed`. */
export function writeExpGolomb(output: BitOutput, value: number, signed: boolean): void {
  const isSmall = Math.abs(value) < 2 ** 30;
  const small = signed ? 2 * Math.abs(value) + +(value <= 0) : value + 1;
  const big = isSmall ? 0n : signed ? 2n * BigInt(Math.abs(value)) + BigInt(value < 0) : BigInt(value) + 1n;
  const zeros = isSmall ? 31 - Math.clz32(small) : big.toString(2).length - 1;
  output.reserve(2 * zeros + 1);
  output.appendZeros(zeros);
  output.appendField(1, 1);
  if (isSmall) output.appendField(small, zeros);
  else output.appendBigField(big, zeros);
}
