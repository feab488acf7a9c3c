/** The shipped wasm's SIMD path against its scalar twin, around the edges of a vector and of a chunk. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Flag, Kernel, Status } from '../../ts/bridge/generated/vocabulary.js';
import { CHUNK_SIZE, job, runToBytes } from '../../ts/bridge/run.js';
import { theWindow } from '../../ts/bridge/window.js';
import { expectSameArray, range, root } from '../support/helpers.js';
import { ENCODINGS, FORMAT_NAMES, isSignedFormat, modelText, modelVarints } from '../support/models.js';
import { randomBytes, randomOfWidth, randomWords } from '../support/random.js';
import { wasmHex } from '../support/wasm.js';

const next = randomWords();
const SIZE = CHUNK_SIZE + 200;
const raw = (array) => new Uint8Array(array.buffer);

function expectPathsAgree(simd, source) {
  const { value, ...outcome } = runToBytes(simd, source);
  const { value: twinValue, ...twinOutcome } = runToBytes({ ...simd, flags: simd.flags | Flag.scalar }, source);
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
    const values = range(16000).map((i) => randomOfWidth(i & 64 ? 6 : bits, next) * signs[next() % signs.length]);
    const format = FORMAT_NAMES.indexOf(name);
    sweep(
      job(Kernel[`encodeVarint${lane}`], format),
      raw(arrayClass.from(values, convert)),
      arrayClass.BYTES_PER_ELEMENT,
    );
    const encoded = modelVarints(name, [...values, ...values]);
    expect(encoded.length).toBeGreaterThan(SIZE);
    sweep(job(Kernel[`decodeVarint${lane}`], format, 0, lane.startsWith('U') ? Flag.canonical : Flag.none), encoded);
  });
});

test.each(ENCODINGS)('text in %s', (encoding) => {
  const limits = [0x80, 0x800, 0x4000, 0xd800, 0x110000];
  const string = range(20000)
    .map((i) => String.fromCodePoint(next() % (next() % 4 === 0 ? 0x80 : limits[(i >> 6) % 5])).toWellFormed())
    .join('');
  for (const flags of [Flag.last, Flag.last | Flag.replace]) {
    sweep(job(Kernel.encodeText, ENCODINGS.indexOf(encoding), 0, flags), string);
    sweep(job(Kernel.decodeText, ENCODINGS.indexOf(encoding), 0, flags), modelText(string, encoding));
    sweep(
      job(Kernel.convertText, ENCODINGS.indexOf(encoding), ENCODINGS.indexOf('kim'), flags),
      modelText(string, encoding),
    );
  }
});

test.each([0, 1])('endian arrays in order %i', (order) => {
  const bytes = randomBytes(24 * Math.ceil(SIZE / 24));
  for (const size of [2, 3, 4, 8]) sweep(job(Kernel.reorder, order, size), bytes);
  for (const kernel of ['decodeInt24', 'decodeUint24', 'decodeFloat16']) sweep(job(Kernel[kernel], order), bytes);
  sweep(job(Kernel.encodeInt24, order), raw(new Int32Array(SIZE).map(() => next() >> 8)), 4);
  sweep(job(Kernel.encodeUint24, order), raw(new Uint32Array(SIZE).map(() => next() >>> 8)), 4);
  sweep(job(Kernel.encodeFloat16, order), raw(new Float64Array(SIZE).map(() => (next() | 0) / 2 ** (next() % 60))), 8);
});

test.each([1, 13, 25, 26, 29, 32])('bit fields of %i', (width) => {
  sweep(job(Kernel.copyBits, width % 8), randomBytes(SIZE));
  sweep(job(Kernel.unpackBits, 7, width, Flag.last | Flag.signed), randomBytes(SIZE));
  sweep(job(Kernel.unpackBits, 5, width, Flag.last | Flag.lowFirst), randomBytes(SIZE));
  sweep(job(Kernel.copyBits, width % 8, 0, Flag.last | Flag.lowFirst), randomBytes(SIZE));
  sweep(job(Kernel.packBits, 0, width), raw(new Uint32Array(SIZE).map(() => next() >>> (32 - width))), 4);
});

test.runIf(process.env.BYTEWRIGHT_MODULE)('the module under test is the one just built', () => {
  expect(readFileSync(join(root, 'build/wasm/codecs.wasm'), 'hex') === wasmHex).toBe(true);
});

test('the two paths are different code: only SIMD scribbles past what it produces', () => {
  const scribbles = (flags) => {
    const output = theWindow().peekBytes(256).fill(0xee);
    const { value } = runToBytes(job(Kernel.encodeText, ENCODINGS.indexOf('kim'), 0, flags), `${'a\u4e00'.repeat(8)}a`);
    return output.subarray(value.length).some((byte) => byte !== 0xee);
  };
  expect([scribbles(Flag.last), scribbles(Flag.last | Flag.scalar)]).toEqual([true, false]);
});
