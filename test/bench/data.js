import { randomOfWidth, randomWords } from '../support/random.js';

export const MID_COUNT = 256 * 1024;

/** Values whose widths are uniform from 1 to `bits`; in a signed array, half are negative. */
export function randomValues(arrayClass, bits, count = MID_COUNT) {
  const next = randomWords();
  const convert = arrayClass === BigUint64Array ? BigInt : Number;
  const negate = () => arrayClass === Int32Array && next() >>> 31 === 1;
  return new arrayClass(count).map(() => convert(randomOfWidth(bits, next) * (negate() ? -1n : 1n)));
}

/** `length` characters of `text`, repeated as needed, as a flat string. */
export function charactersOf(text, length) {
  const characters = [...text];
  const joined = Array.from({ length }, (_, i) => characters[i % characters.length]).join('');
  return new TextDecoder().decode(new TextEncoder().encode(joined));
}

export const viewOf = (bytes) => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
