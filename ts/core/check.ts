/**
 * Checks on arguments. Those that can run the caller's code (a getter, an iterator) come before a call takes hold
 * of any bytes or of the wasm window, so that code cannot pull either away.
 */
import { badData, badValue, CodecError, describe, plural } from './error.js';
import { hasElements, type TypedArray, typedArrayName, viewOf } from './memory.js';

/** A bigint too large for a number to hold exactly stays larger than any input. */
export function narrowed(value: unknown): unknown {
  return typeof value === 'bigint' ? Math.min(Number(value), Number.MAX_VALUE) : value;
}

/** A count, length or size: a whole number from `least` up. It may be given as a bigint, so use what comes back. */
export function checkCount(value: unknown, what: string, least = 0): number {
  if (typeof value === 'number' && value >>> 0 === value && value >= least) return value >>> 0;
  const count = narrowed(value) as number;
  if (Number.isInteger(count) && count >= least) return count + 0;
  throw badValue(typeof count === 'number' ? 'range' : 'type', `${what} to be a whole number from ${least} up`, value);
}

/** How far it is from `position` to the next multiple of `size`, which it checks. */
export function gapTo(position: number, size: unknown): number {
  const step = checkCount(size, 'the size to align to', 1);
  return position % step === 0 ? 0 : step - (position % step);
}

/** `origin` is how an error names offset 0. */
export function badOffset(value: unknown, expected: string, origin = 0): CodecError {
  const offset = narrowed(value);
  if (typeof offset !== 'number') return badValue('type', 'an offset to be a number or a bigint', value);
  return new CodecError('bounds', `Expected ${expected}, got ${describe(value)}`, { offset: origin + offset });
}

/** An offset from which `size` more units lie within `length`. It may be given as a bigint, so use what comes back. */
export function checkOffset(value: unknown, size: number, length: number, unit = 'byte'): number {
  const offset = narrowed(value) as number;
  if (Number.isInteger(offset) && offset >= 0 && offset + size <= length) return offset + 0;
  throw badOffset(value, `an offset ${size > 0 ? `with room for ${size} ` : ''}within ${plural(length, unit)}`);
}

export interface Range {
  start: number;
  end: number;
}

/** A range within `length`, which is all of it by default. */
export function checkRange(start: unknown, end: unknown, length: number, unit = 'byte'): Range {
  const range = {
    start: start === undefined ? 0 : checkOffset(start, 0, length, unit),
    end: end === undefined ? length : checkOffset(end, 0, length, unit),
  };
  if (range.start > range.end) throw badOffset(start, `a start no later than the end, ${range.end}`);
  return range;
}

/** A safe integer or a bigint. A bigint that is safe comes back as a number. */
export function checkInteger(value: unknown, index?: number): number | bigint {
  if (Number.isSafeInteger(value)) return value as number;
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  if (typeof value !== 'number') throw badValue('type', 'an integer (a number or a bigint)', value, index);
  throw badValue('range', Number.isInteger(value) ? 'a safe integer or a bigint' : 'an integer', value, index);
}

/** An integer from `least` to `most`, both of them safe. */
export function checkBetween(value: unknown, least: number, most: number, index?: number): number {
  if (typeof value === 'number' && value >= least && value <= most && Math.floor(value) === value) return value;
  const integer = checkInteger(value, index);
  if (integer >= least && integer <= most) return integer as number;
  throw badValue('range', `an integer from ${least} to ${most}`, value, index);
}

export function misfit(value: unknown, bits: number, signed: boolean, index?: number): CodecError {
  return badValue('range', `an integer that fits ${bits} bits, ${signed ? 'signed' : 'unsigned'}`, value, index);
}

/** An integer that fits a field, as a bigint. */
export function checkBig(value: unknown, bits: number, signed: boolean, index?: number): bigint {
  const big = typeof value === 'bigint' ? value : BigInt(checkInteger(value, index));
  if ((signed ? BigInt.asIntN(bits, big) : BigInt.asUintN(bits, big)) === big) return big;
  throw misfit(value, bits, signed, index);
}

/** `checkBig` for 64 bits. */
export function check64(value: unknown, signed: boolean): bigint {
  const fits = typeof value === 'bigint' && (signed ? BigInt.asIntN(64, value) : BigInt.asUintN(64, value)) === value;
  return fits ? value : checkBig(value, 64, signed);
}

export function checkFloat(value: unknown, index?: number): number {
  if (typeof value === 'number') return value;
  throw badValue('type', 'a number', value, index);
}

export function checkString(value: unknown): string {
  if (typeof value === 'string') return value;
  throw badValue('type', 'a string', value);
}

export function checkFunction(value: unknown): void {
  if (typeof value !== 'function') throw badValue('type', 'a function', value);
}

const NO_OPTIONS = {};

export function checkOptions<T extends object>(options: T | undefined): Partial<T> {
  if (options === undefined) return NO_OPTIONS;
  if (typeof options === 'object' && options !== null) return options;
  throw badValue('type', 'an object of options', options);
}

/** For calls that refuse an option that they do not know. The oldest calls ignore one, and have to go on doing so. */
export function checkKnownOptions<T extends object>(
  options: T | undefined,
  known: readonly (keyof T & string)[],
): Partial<T> {
  const checked = checkOptions(options);
  for (const key in checked) if (!known.includes(key)) throw unknownName('an option', key, known);
  return checked;
}

export function checkFlag(value: unknown, name: string, fallback: boolean): boolean {
  if (value === undefined) return fallback;
  if (typeof value === 'boolean') return value;
  throw badValue('type', `\`${name}\` to be a boolean`, value);
}

export function unknownName(what: string, value: unknown, names: Iterable<string>): CodecError {
  return badValue('type', `${what} (${Array.from(names, describe).join(', ')})`, value);
}

export function lookUp<T>(table: ReadonlyMap<string, T>, name: unknown, what: string): T {
  const found = table.get(name as string);
  if (found === undefined) throw unknownName(what, name, table.keys());
  return found;
}

/** The items of an iterable, by index. An array is not copied, so read each of its items only once. */
export function checkList(values: unknown): ArrayLike<unknown> {
  if (typedArrayName(values)) {
    if (!hasElements(values as TypedArray)) viewOf(values);
    return values as TypedArray;
  }
  const iterate = typeof values === 'object' ? (values as Iterable<unknown> | null)?.[Symbol.iterator] : undefined;
  // A proxy of a typed array has an iterator that refuses it.
  if (typeof iterate !== 'function' || iterate === Uint8Array.prototype.values)
    throw badValue('type', 'an array or another iterable', values);
  const isPlain = Array.isArray(values) && iterate === Array.prototype.values;
  return isPlain ? values : Array.from(values as Iterable<unknown>);
}

/** Past this, V8 ends the process rather than refuse to grow an array. */
const LONGEST_LIST = 100_000_000;

export function checkListLength(length: number): void {
  if (length > LONGEST_LIST) throw badValue('limit', `a plain array of at most ${LONGEST_LIST} items`, length);
}

/** The number that a plain name returns for a decoded value. */
export function toSafeNumber(value: number | bigint, offset: number): number {
  const number = Number(value);
  if (Number.isSafeInteger(number)) return number;
  throw badData('overflow', `Expected a safe integer, got ${describe(value)}; the Big method reads it`, offset);
}
