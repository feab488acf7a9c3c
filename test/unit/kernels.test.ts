/** The shipped wasm's SIMD path against its scalar twin, around the edges of a vector and of a chunk. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Status } from '../../ts/bridge/generated/vocabulary.js';
import { CHUNK_SIZE, runToBytes } from '../../ts/bridge/run.js';
import { theWindow } from '../../ts/bridge/window.js';
import { expectSameArray, range, root } from '../support/helpers.js';
import { ENCODINGS, FORMAT_NAMES, isSignedFormat, modelText, modelVarints } from '../support/models.js';
import { randomBytes, randomOfWidth, randomWords } from '../support/random.js';
import { job, scalar, wasmHex } from '../support/wasm.js';

const next = randomWords();
const SIZE = CHUNK_SIZE + 200;
const raw = (array) => new Uint8Array(array.buffer);

function expectPathsAgree(simd, source) {
  const { value, ...outcome } = runToBytes(simd, source);
  const { value: twinValue, ...twinOutcome } = runToBytes(scalar(simd), source);
  expect(outcome).toEqual(twinOutcome);
  expectSameArray(value, twinValue);
  return outcome;
}

/** `step` is the size of an input element, which is the least that the input can be cut or shifted by. */
function sweep(simd, source, step = 1) {
  const edge = typeof source === 'string' ? CHUNK_SIZE / 2 : CHUNK_SIZE;
  expect(expectPathsAgree(simd, source)).toMatchObject({ status: Status.ok, consumed: source.length });
  for (const count of range(40)) expectPathsAgree(simd, source.slice(0, count * step));
  for (const shift of range(17)) {
    expectPathsAgree(simd, source.slice(shift * step, 200 * step));
    expectPathsAgree(simd, source.slice(0, edge + (shift - 8) * step));
    expectPathsAgree(simd, source.slice(shift * step));
  }
  if (typeof source === 'string') return;
  fc.assert(
    fc.property(
      fc.nat(edge / step),
      fc.nat(300),
      fc.array(fc.tuple(fc.nat(), fc.nat(255))),
      (start, length, damage) => {
        const piece = source.slice(start * step, (start + length) * step);
        for (const [at, byte] of damage) piece[at % piece.length] = byte;
        expectPathsAgree(simd, piece);
      },
    ),
    { numRuns: 30 },
  );
}

describe.each(FORMAT_NAMES)('%s', (name) => {
  test.each([
    ['Uint32', Uint32Array, 32, Number],
    ['Int32', Int32Array, 31, Number],
    ['Uint64', BigUint64Array, 64, BigInt],
    ['Int64', BigInt64Array, 63, BigInt],
    ['Float64', Float64Array, 53, Number],
  ])('%s', (lane, arrayClass, bits, convert) => {
    const signs = isSignedFormat(name) && !lane.startsWith('U') ? [1n, -1n] : [1n];
    // Stretches of small values alternate with stretches of any.
    const values = range(CHUNK_SIZE / 2).map(
      (i) => randomOfWidth(i & 64 ? 6 : bits, next) * signs[next() % signs.length],
    );
    const [format, element] = [`FormatCode.${name}`, `VarintElement.${lane.toLowerCase()}`];
    sweep(job('encodeVarints', format, element), raw(arrayClass.from(values, convert)), arrayClass.BYTES_PER_ELEMENT);
    const encoded = modelVarints(name, [...values, ...values]);
    expect(encoded.length).toBeGreaterThan(SIZE);
    sweep(job('decodeVarints', format, element, lane.startsWith('U'), 2 ** 32 - 1), encoded);
  });
});

test.each(ENCODINGS)('text in %s', (encoding) => {
  const limits = [0x80, 0x800, 0x4000, 0xd800, 0x110000];
  const string = range(CHUNK_SIZE * 0.625)
    .map((i) => String.fromCodePoint(next() % (next() % 4 === 0 ? 0x80 : limits[(i >> 6) % 5])).toWellFormed())
    .join('');
  const code = `EncodingCode.${encoding.replace('-', '')}`;
  for (const invalid of ['Invalid.stop', 'Invalid.replace']) {
    sweep(job('encodeText', code, invalid), string);
    sweep(job('decodeText', code, invalid), modelText(string, encoding));
    sweep(job('convertText', code, 'EncodingCode.kim', invalid), modelText(string, encoding));
  }
});

test.each(['OrderCode.little', 'OrderCode.big'])('endian arrays in %s', (order) => {
  const bytes = randomBytes(24 * Math.ceil(SIZE / 24));
  for (const size of [2, 3, 4, 8]) sweep(job('reorder', order, size), bytes);
  for (const kernel of ['decodeInt24', 'decodeUint24', 'decodeFloat16']) sweep(job(kernel, order), bytes);
  sweep(job('encodeInt24', order), raw(new Int32Array(SIZE).map(() => next() >> 8)), 4);
  sweep(job('encodeUint24', order), raw(new Uint32Array(SIZE).map(() => next() >>> 8)), 4);
  sweep(job('encodeFloat16', order), raw(new Float64Array(SIZE).map(() => (next() | 0) / 2 ** (next() % 60))), 8);
});

test.each([1, 13, 25, 26, 29, 32])('bit fields of %i', (width) => {
  for (const isLowFirst of [false, true]) sweep(job('copyBits', width % 8, isLowFirst), randomBytes(SIZE));
  sweep(job('unpackBits', width, true, false, 7, 0), randomBytes(SIZE));
  sweep(job('unpackBits', width, false, true, 5, 0), randomBytes(SIZE));
  sweep(job('packBits', width, false, false), raw(new Uint32Array(SIZE).map(() => next() >>> (32 - width))), 4);
});

test.runIf(process.env.BYTEWRIGHT_MODULE)('the module under test is the one just built', () => {
  expect(readFileSync(join(root, 'build/wasm/bytewright.wasm'), 'hex') === wasmHex).toBe(true);
});

test('the two paths are different code: only SIMD scribbles past what it produces', () => {
  const scribbles = (encoder) => {
    const output = theWindow().peek(Uint8Array, 256).fill(0xee);
    const { value } = runToBytes(encoder, `${'a\u4e00'.repeat(8)}a`);
    return output.subarray(value.length).some((byte) => byte !== 0xee);
  };
  const simd = job('encodeText', 'EncodingCode.kim', 'Invalid.stop');
  expect([scribbles(simd), scribbles(scalar(simd))]).toEqual([true, false]);
});
