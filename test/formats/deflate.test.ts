/** RFC 1951, on nothing but the library's ports and bit streams. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { constants, deflateRawSync, gzipSync } from 'node:zlib';
import { Reader, StreamReader } from 'bytewright';
import { expect, test } from 'vitest';
import { cutAt, expectFault, range, root, streamOf } from '../support/helpers.js';

/** A table from the next bits, as they come, to a symbol and its length. */
function huffman(lengths) {
  const longest = Math.max(...lengths);
  const table = new Array(2 ** longest);
  let code = 0;
  for (let length = 1; length <= longest; length++, code *= 2) {
    for (const symbol of range(lengths.length).filter((one) => lengths[one] === length)) {
      const reversed = Number.parseInt([...(code++).toString(2).padStart(length, '0')].reverse().join(''), 2);
      for (let at = reversed; at < table.length; at += 2 ** length) table[at] = { symbol, length };
    }
  }
  return (bits) => {
    const { symbol, length } = table[bits.peekBits(longest)];
    bits.skip(length);
    return symbol;
  };
}

const FIXED = [range(288).map((s) => (s < 144 ? 8 : s < 256 ? 9 : s < 280 ? 7 : 8)), Array(30).fill(5)].map(huffman);
const LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

function readTables(bits) {
  const [literals, distances] = [257 + bits.readBits(5), 1 + bits.readBits(5)];
  const sizes = bits.readArray(4 + bits.readBits(4), 3);
  const readLength = huffman(range(19).map((symbol) => sizes[LENGTH_ORDER.indexOf(symbol)] ?? 0));
  const lengths = [];
  while (lengths.length < literals + distances) {
    const symbol = readLength(bits);
    const times = symbol < 16 ? 1 : [3, 3, 11][symbol - 16] + bits.readBits([2, 3, 7][symbol - 16]);
    lengths.push(...Array(times).fill(symbol < 16 ? symbol : symbol === 16 ? lengths.at(-1) : 0));
  }
  return [lengths.slice(0, literals), lengths.slice(literals)].map(huffman);
}

/** Codes come in groups of `step`, each with one more extra bit than the last. */
function readRanged(bits, code, step) {
  const extra = Math.max(Math.floor(code / step) - 1, 0);
  return (extra === 0 ? code : (step + (code % step)) << extra) + bits.readBits(extra);
}

function inflate(bits) {
  const out = [];
  for (let isLast = false; !isLast; ) {
    isLast = bits.readBits(1) === 1;
    const kind = bits.readBits(2);
    if (kind === 0) {
      const [length] = bits.align().readArray(2, 16);
      for (const byte of bits.readArray(length, 8)) out.push(byte);
      continue;
    }
    const [readSymbol, readDistance] = kind === 1 ? FIXED : readTables(bits);
    for (let symbol = readSymbol(bits); symbol !== 256; symbol = readSymbol(bits)) {
      if (symbol < 256) {
        out.push(symbol);
        continue;
      }
      const length = symbol === 285 ? 258 : 3 + readRanged(bits, symbol - 257, 4);
      const distance = 1 + readRanged(bits, readDistance(bits), 2);
      for (let i = 0; i < length; i++) out.push(out[out.length - distance]);
    }
  }
  return Buffer.from(out);
}

const original = readFileSync(join(root, 'package-lock.json'));
const low = { first: 'low' };

test.each([{ level: 9 }, { level: 0 }, { strategy: constants.Z_FIXED }])(
  'inflates what zlib deflated with %j',
  (options) => {
    const deflated = deflateRawSync(original, options);
    expect(new Reader(deflated).bits(inflate, low).equals(original)).toBe(true);
    expectFault(() => new Reader(deflated.subarray(0, 999)).bits(inflate, low), 'truncated');
  },
);

test('gunzips a stream, and finds the length after the bits', async () => {
  const gunzip = (r) => [
    r
      .expect(Uint8Array.of(0x1f, 0x8b, 8, 0))
      .skip(6)
      .bits(inflate, low),
    r.skip(4).readUint32('little'),
  ];
  const [inflated, length] = await new StreamReader(streamOf(cutAt(gzipSync(original), [3, 11, 5000]))).read(gunzip);
  expect([inflated.equals(original), length]).toEqual([true, original.length]);
});
