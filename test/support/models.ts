/** The formats straight from their definitions, in bigints and strings. Nothing here uses the library. */
import fc from 'fast-check';

export const FORMAT_NAMES = ['kim', 'ber', 'leb128', 'sleb128', 'zigzag'];
export const ORDERS = ['big', 'little', 'big-swapped', 'little-swapped'];
export const ENCODINGS = ['utf-8', 'utf-16be', 'utf-16le', 'utf-32be', 'utf-32le', 'kim'];

export const isSignedFormat = (name) => name !== 'ber' && name !== 'leb128';

export function modelVarint(name, integer) {
  const value = BigInt(integer);
  let rest = value;
  if (name === 'kim' && value < 0n) rest = -value;
  if (name === 'zigzag') rest = value < 0n ? -2n * value - 1n : 2n * value;
  const lowest = name === 'sleb128' ? -64n : 0n;
  const groups = [];
  for (; rest < lowest || rest > lowest + 127n; rest >>= 7n) groups.push(Number(rest & 127n));
  groups.push(Number(rest & 127n));
  if (name === 'kim' && value < 0n) groups.push(0);
  if (name === 'kim' || name === 'ber') groups.reverse();
  return groups.map((group, i) => (i < groups.length - 1 ? group + 128 : group));
}

export const modelVarints = (name, values) => Uint8Array.from([...values].flatMap((value) => modelVarint(name, value)));

export function modelFixed(value, size, order) {
  const digits = BigInt.asUintN(8 * size, BigInt(value)).toString(16);
  const bytes = Buffer.from(digits.padStart(2 * size, '0'), 'hex');
  if (order.startsWith('little')) bytes.reverse();
  if (order.endsWith('swapped') && size > 1) bytes.swap16();
  return Uint8Array.from(bytes);
}

export function modelText(string, encoding) {
  if (encoding === 'utf-8') return new TextEncoder().encode(string);
  if (encoding === 'utf-16le') return Uint8Array.from(Buffer.from(string, 'utf16le'));
  if (encoding === 'utf-16be') return Uint8Array.from(Buffer.from(string, 'utf16le').swap16());
  const codes = Array.from(string, (character) => character.codePointAt(0));
  if (encoding === 'kim') return modelVarints('kim', codes);
  const bytes = Buffer.from(Uint32Array.from(codes).buffer);
  return Uint8Array.from(encoding === 'utf-32be' ? bytes.swap32() : bytes);
}

/** Integers that fit a field, of every width, with powers of two and their neighbours common. */
export function integersOf(bits, signed) {
  const wrap = (value) => (signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value));
  const magnitude = fc.integer({ min: 0, max: bits }).chain((width) => {
    const power = 1n << BigInt(width);
    return fc.oneof(fc.bigInt({ min: 0n, max: power }), fc.constantFrom(power - 1n, power, power + 1n));
  });
  return fc.tuple(magnitude, fc.boolean()).map(([value, negative]) => wrap(negative && signed ? -value : value));
}

export const isSafe = (value) => Number.isSafeInteger(Number(value));
export const safeIntegers = (signed) =>
  integersOf(signed ? 54 : 53, signed)
    .filter(isSafe)
    .map(Number);

const scalarsUpTo = (max) =>
  fc
    .integer({ min: 0, max })
    .filter((code) => code < 0xd800 || code > 0xdfff)
    .map((code) => String.fromCodePoint(code));

/** Valid text, of narrow or wide characters throughout, so that each branch of a kernel gets whole blocks. */
export const texts = fc
  .constantFrom(0x7f, 0x7ff, 0x3fff, 0xffff, 0x10ffff)
  .chain((max) => fc.string({ unit: fc.oneof(scalarsUpTo(0x7f), scalarsUpTo(max)), maxLength: 120, size: 'max' }));

export const cuts = fc.array(fc.nat(), { maxLength: 20, size: 'max' });
