/**
 * Random cases for each oracle. A maker gives `[request, ours]`: the words to send, and a function for our answer.
 * A `departure` says why the oracle may differ on a case, and is listed in docs/testing.md.
 */
import { ber, bytes, CodecError, Dec64, endian, text } from 'bytewright';
import { randomBytes, randomOfWidth, randomWords } from '../support/random.js';

const next = randomWords(Number(process.env.SEED ?? 20260101));
const below = (bound) => next() % bound;
const pick = (...choices) => choices[below(choices.length)];
const listOf = (most, make) => Array.from({ length: below(most) }, make);
const x = (b) => `x${bytes.toHex(b)}`;
const codesOf = (string) => Array.from(string, (character) => character.codePointAt(0));
const anyOrder = () => pick('big', 'little');

/** Mostly within `bits`, and often just at or past an edge. */
function integerNear(bits) {
  const edge = 2n ** BigInt(bits - below(2)) + BigInt(below(3) - 1);
  return pick(randomOfWidth(bits, next), randomOfWidth(bits, next), edge) * pick(1n, 1n, -1n);
}

function randomText() {
  const limit = pick(0x80, 0x800, 0x10000, 0x110000);
  return listOf(60, () => String.fromCodePoint(below(pick(0x80, limit))).toWellFormed()).join('');
}

function randomDouble() {
  const b = randomBytes(8, next);
  // Near the ranges of the narrower floats, often with few enough bits to be a tie.
  if (below(4) > 0) b.fill(0, 2 + below(7))[0] = (b[0] & 0x80) | pick(0x36, 0x38, 0x3e, 0x3f, 0x40, 0x47);
  return b;
}

function written(size, write) {
  const b = bytes.make(size);
  write(b);
  return x(b);
}

const encodingFor = (bits, order) => (bits === 8 ? 'utf-8' : `utf-${bits}${order[0]}e`);

export const guile = {
  'integers, read': () => {
    const [b, at, size, order, signed] = [randomBytes(below(30), next), below(8), 1 + below(20), anyOrder(), below(2)];
    return [
      [signed ? 'sint-ref' : 'uint-ref', x(b), at, order, size],
      () => (signed ? endian.getBigInt : endian.getBigUint)(b, at, size, order),
    ];
  },
  'integers, written': () => {
    const [size, order, signed] = [1 + below(20), anyOrder(), below(2)];
    const near = integerNear(8 * size);
    // Guile 3.0.8 aborts on this one value.
    const value = near === -(256n ** BigInt(size)) ? near - 1n : near;
    const departure = () => signed && BigInt.asIntN(8 * size, value) !== value && 'Guile wraps what R6RS refuses';
    return [
      [signed ? 'sint-set' : 'uint-set', value, order, size],
      () => written(size, (b) => (signed ? endian.setInt : endian.setUint)(b, 0, value, size, order)),
      departure,
    ];
  },
  lists: () => {
    const [size, order, signed] = [1 + below(12), anyOrder(), below(2) === 1];
    const b = randomBytes(size * below(30) + pick(0, 0, 0, 1), next);
    const type = [1, 2, 3, 4, 8].includes(size) ? `${signed ? '' : 'u'}int${8 * size}` : { size, signed };
    return [[signed ? 'sint-list' : 'uint-list', x(b), order, size], () => endian.decodeArray(b, type, order)];
  },
  float32: () => {
    const [b, order] = [randomDouble(), anyOrder()];
    b[0] &= 0xdf;
    return [
      ['single-set', x(b), order],
      () => written(4, (out) => endian.setFloat32(out, 0, endian.getFloat64(b, 0, 'big'), order)),
    ];
  },
  make: () => {
    const [length, fill] = [1 + below(4), below(400) - 135];
    return [['make', length, fill], () => x(bytes.make(length, fill))];
  },
  'overlapping copies': () => {
    const [b, from, to, count] = [randomBytes(20, next), below(12), below(12), below(12)];
    return [['copy', x(b), from, to, count], () => bytes.copyInto(b, to, b, from, from + count) ?? x(b)];
  },
  'text, encoded': () => {
    const [string, bits, order] = [randomText(), pick(8, 16, 32), anyOrder()];
    return [[`to-utf${bits}`, order, ...codesOf(string)], () => x(text.encode(string, encodingFor(bits, order)))];
  },
  'text, decoded': () => {
    const [string, bits, order] = [pick('', '', '\ufeff') + randomText(), pick(8, 16, 32), anyOrder()];
    const b = text.encode(string, encodingFor(bits, order));
    const departure = (theirs) => bits > 8 && theirs === String(codesOf(string)) && 'Guile keeps a BOM that R6RS drops';
    return [[`from-utf${bits}`, x(b), order], () => codesOf(text.decode(b, encodingFor(bits, order))), departure];
  },
};

export const perl = {
  'BER, encoded': () => {
    const bits = pick(7, 32, 64, 300);
    const values = listOf(60, () => randomOfWidth(bits, next));
    return [['pack', ...values], () => x(ber.encodeArray(bits <= 32 ? Uint32Array.from(values, Number) : values))];
  },
  'BER, decoded': () => {
    const b = randomBytes(below(120), next).map((byte) => pick(byte, byte, byte, 0x80));
    return [['unpack', x(b)], () => ber.decodeArray(b, 'bigint')];
  },
};

const LETTERS = { int8: 'b', uint8: 'B', int16: 'h', uint16: 'H', int32: 'i', uint32: 'I', int64: 'q', uint64: 'Q' };
const FLOAT_LETTERS = { float16: 'e', float32: 'f' };
const layoutOf = (letter, order) => (order === 'big' ? '>' : '<') + letter;
const anyEncoding = () => encodingFor(pick(8, 16, 32), anyOrder());
const pythonName = (encoding) => encoding.replace(/([bl]e)$/, '-$1');

export const python = {
  'struct.pack': () => {
    const [type, order] = [pick(...Object.keys(LETTERS)), anyOrder()];
    const bits = Number(/\d+/.exec(type));
    const values = [...listOf(80, () => randomOfWidth(bits - 1, next)), integerNear(bits)];
    return [['pack', layoutOf(LETTERS[type], order), ...values], () => x(endian.encodeArray(values, type, order))];
  },
  'struct.unpack': () => {
    const [type, order, b] = [
      pick(...Object.keys(LETTERS)),
      anyOrder(),
      randomBytes(8 * below(50) + pick(0, 0, 0, 1), next),
    ];
    return [['unpack', layoutOf(LETTERS[type], order), x(b)], () => endian.decodeArray(b, type, order)];
  },
  'floats, rounded': () => {
    const [type, order, b] = [pick('float16', 'float32'), anyOrder(), randomDouble()];
    const value = endian.getFloat64(b, 0, 'big');
    const encoded = endian.encodeArray([value, 0, 0, 0, 0, 0, 0, 0], type, order);
    const [rounded] = endian.decodeArray(encoded, type, order);
    const departure = (theirs) =>
      theirs === 'error' && Math.abs(rounded) === 1 / 0 && 'struct refuses what IEEE 754 rounds to infinity';
    return [
      ['convert', '>d', layoutOf(FLOAT_LETTERS[type], order), x(b)],
      () => (Number.isNaN(rounded) ? 'nan' : x(encoded.subarray(0, encoded.length / 8))),
      departure,
    ];
  },
  'float16, read': () => {
    const [b, order] = [randomBytes(2, next), anyOrder()];
    const value = endian.getFloat16(b, 0, order);
    return [
      ['convert', layoutOf('e', order), '>d', x(b)],
      () => (Number.isNaN(value) ? 'nan' : x(endian.encodeArray([value], 'float64', 'big'))),
    ];
  },
  'codecs.encode': () => {
    const [string, encoding] = [randomText() + pick('', '', '\ud800', '\udc00') + randomText(), anyEncoding()];
    return [['encode', pythonName(encoding), ...codesOf(string)], () => x(text.encode(string, encoding))];
  },
  'codecs.decode': () => {
    const [encoding, invalid] = [anyEncoding(), pick('throw', 'replace')];
    const junk = listOf(5, () => pick(below(256), 0, 0x11, 0x80, 0xd8, 0xdc, 0xe0, 0xed, 0xf0, 0xf4));
    const b = bytes.concat([
      text.encode(randomText(), encoding),
      bytes.from(junk),
      text.encode(pick('', randomText()), encoding),
    ]);
    const ours = () => {
      try {
        return codesOf(text.decode(b, encoding, { invalid, bom: 'keep' }));
      } catch (error) {
        if (error instanceof CodecError) return `error at ${error.offset}`;
        throw error;
      }
    };
    return [['decode', pythonName(encoding), invalid === 'throw' ? 'strict' : 'replace', x(b)], ours];
  },
  decimal: () => {
    const digits = `${integerNear(pick(8, 55, 56, 100))}${pick('', '', '5', '49', '50')}`;
    const point = pick(digits.length, 2 + below(digits.length));
    const string = `${digits.slice(0, point)}.${digits.slice(point)}e${pick(0, below(300) - 160, -127, 127)}`;
    const describe = (number) =>
      `${number.coefficient} ${number.exponent} ${x(endian.encodeArray([number.toNumber()], 'float64', 'big'))}`;
    return [['dec64', string], () => describe(Dec64.from(string))];
  },
};
