import { execFileSync } from 'node:child_process';
import { checksum } from 'bytewright';
import { afterEach, describe, expect, test } from 'vitest';
import { which } from '../../scripts/lib/run.js';
import { CHECKSUM_CHUNK_SIZE } from '../../ts/bridge/run.js';
import { theWindow } from '../../ts/bridge/window.js';
import { SHORT_FRAME } from '../../ts/codecs/checksum/crc.js';
import { expectFault, filled, hex, range } from '../support/helpers.js';
import { randomBytes, randomWords } from '../support/random.js';
import { usePath } from '../support/wasm.js';

const DIGITS = new TextEncoder().encode('123456789');
const ONES = 0xffffffff;
const DATA = randomBytes(3 * CHECKSUM_CHUNK_SIZE);
const EDGES = [
  1,
  8,
  16,
  64,
  SHORT_FRAME,
  320,
  448,
  512,
  5376,
  8192 + 320,
  CHECKSUM_CHUNK_SIZE,
  2 * CHECKSUM_CHUNK_SIZE,
];
const LENGTHS = EDGES.flatMap((edge) => [edge - 1, edge, edge + 1]);
const MODBUS = { width: 16, poly: 0x8005, init: 0xffff, refin: true, refout: true, xorout: 0 };

afterEach(() => usePath('simd'));

/** The CRC of each start of DATA, a bit at a time. */
function modelCrcs({ width, poly, init, refin, refout, xorout }) {
  const mirror = (bits) => range(width).reduce((all, i) => 2 * all + ((bits >>> i) & 1), 0);
  const results = new Map();
  let register = init;
  for (let length = 0; length <= LENGTHS.at(-1); length++) {
    if (LENGTHS.includes(length)) results.set(length, ((refout ? mirror(register) : register) ^ xorout) >>> 0);
    for (let i = 0; i < 8; i++) {
      const leaving = ((register >>> (width - 1)) ^ (DATA[length] >> (refin ? i : 7 - i))) & 1;
      register = ((register << 1) & (ONES >>> (32 - width))) ^ (leaving ? poly : 0);
    }
  }
  return results;
}

// The parameters and check values are those of Greg Cook's Catalogue of parametrised CRC algorithms.
test.each([
  ['CRC-3/GSM', 3, 0x3, 0, false, false, 0x7, 0x4],
  ['CRC-3/ROHC', 3, 0x3, 0x7, true, true, 0, 0x6],
  ['CRC-4/G-704', 4, 0x3, 0, true, true, 0, 0x7],
  ['CRC-5/EPC-C1G2', 5, 0x09, 0x09, false, false, 0, 0],
  ['CRC-5/USB', 5, 0x05, 0x1f, true, true, 0x1f, 0x19],
  ['CRC-6/G-704', 6, 0x03, 0, true, true, 0, 0x06],
  ['CRC-7/MMC', 7, 0x09, 0, false, false, 0, 0x75],
  ['CRC-8/SMBUS', 8, 0x07, 0, false, false, 0, 0xf4],
  ['CRC-8/MAXIM-DOW', 8, 0x31, 0, true, true, 0, 0xa1],
  ['CRC-10/ATM', 10, 0x233, 0, false, false, 0, 0x199],
  ['CRC-11/FLEXRAY', 11, 0x385, 0x01a, false, false, 0, 0x5a3],
  ['CRC-12/UMTS', 12, 0x80f, 0, false, true, 0, 0xdaf],
  ['CRC-15/CAN', 15, 0x4599, 0, false, false, 0, 0x059e],
  ['CRC-16/ARC', 16, 0x8005, 0, true, true, 0, 0xbb3d],
  ['CRC-16/IBM-3740', 16, 0x1021, 0xffff, false, false, 0, 0x29b1],
  ['CRC-16/IBM-SDLC', 16, 0x1021, 0xffff, true, true, 0xffff, 0x906e],
  ['CRC-16/KERMIT', 16, 0x1021, 0, true, true, 0, 0x2189],
  ['CRC-16/MODBUS', 16, 0x8005, 0xffff, true, true, 0, 0x4b37],
  ['CRC-16/RIELLO', 16, 0x1021, 0xb2aa, true, true, 0, 0x63d0],
  ['CRC-16/XMODEM', 16, 0x1021, 0, false, false, 0, 0x31c3],
  ['CRC-24/BLE', 24, 0x00065b, 0x555555, true, true, 0, 0xc25a56],
  ['CRC-24/OPENPGP', 24, 0x864cfb, 0xb704ce, false, false, 0, 0x21cf02],
  ['CRC-31/PHILIPS', 31, 0x04c11db7, 0x7fffffff, false, false, 0x7fffffff, 0x0ce9e46c],
  ['CRC-32/BZIP2', 32, 0x04c11db7, ONES, false, false, ONES, 0xfc891918],
  ['CRC-32/CKSUM', 32, 0x04c11db7, 0, false, false, ONES, 0x765e7680],
  ['CRC-32/ISCSI', 32, 0x1edc6f41, ONES, true, true, ONES, 0xe3069283],
  ['CRC-32/MPEG-2', 32, 0x04c11db7, ONES, false, false, 0, 0x0376e6e7],
  ["Ogg's, which is CKSUM without its last XOR", 32, 0x04c11db7, 0, false, false, 0, 0x89a1897f],
])('%s', (_, width, poly, init, refin, refout, xorout, check) => {
  expect(checksum.crc({ width, poly, init, refin, refout, xorout })(DIGITS)).toBe(check);
});

test('the named ones', () => {
  const { crc32, crc32c, adler32, internet, sum, xor } = checksum;
  const of = (b) => [crc32, crc32c, adler32, internet, sum, xor].map((one) => one(b));
  expect(of(DIGITS)).toEqual([0xcbf43926, 0xe3069283, 0x091e01de, 0xf62a, 477, 0x31]);
  expect(of(hex(''))).toEqual([0, 0, 1, 0xffff, 0, 0]);
  // The example of RFC 1071, whose sum is DDF2.
  expect(internet(hex('00 01 F2 03 F4 F5 F6 F7'))).toBe(0xffff - 0xddf2);
  expect([internet(filled(9000, 0xff)), internet(filled(9000, 0)), sum(filled(9000, 1), ONES)]).toEqual([
    0, 0xffff, 8999,
  ]);
});

describe.each(['simd', 'scalar'])('by the %s path', (path) => {
  test.skipIf(!which('python3'))("they agree with Python's, whole and split", () => {
    const script = `import binascii, functools, json, operator, sys, zlib
data = sys.stdin.buffer.read()
def internet(b): return 0xffff - (int.from_bytes(b + bytes(len(b) % 2), 'big') % 0xffff or (0xffff if any(b) else 0))
def of(b): return [zlib.crc32(b), zlib.adler32(b), binascii.crc_hqx(b, 0), internet(b), sum(b), functools.reduce(operator.xor, b, 0)]
print(json.dumps([of(data[3:3 + n]) for n in [${LENGTHS}]]))`;
    const expected = JSON.parse(execFileSync('python3', ['-c', script], { input: DATA }));
    const xmodem = checksum.crc({ width: 16, poly: 0x1021, init: 0, refin: false, refout: false, xorout: 0 });
    const all = [checksum.crc32, checksum.adler32, xmodem, checksum.internet, checksum.sum, checksum.xor];
    const next = randomWords();
    usePath(path);
    for (const [i, length] of LENGTHS.entries()) {
      const [b, cut] = [DATA.subarray(3, 3 + length), ((next() >>> 0) % (length + 1)) & ~1];
      expect(all.map((one) => one(b))).toEqual(expected[i]);
      expect(all.map((one) => one(b.subarray(cut), one(b.subarray(0, cut))))).toEqual(expected[i]);
    }
  });

  test('a CRC of any width agrees with the model, whole and split', () => {
    const next = randomWords();
    const models = range(32, 1).flatMap((width) =>
      range(4).map((mix) => {
        const [poly, init, xorout] = range(3).map(() => next() >>> (32 - width));
        return { width, poly, init, refin: mix < 2, refout: mix % 2 === 0, xorout };
      }),
    );
    const castagnoli = { width: 32, poly: 0x1edc6f41, init: ONES, refin: true, refout: true, xorout: ONES };
    usePath(path);
    for (const [model, crc] of [...models.map((one) => [one, checksum.crc(one)]), [castagnoli, checksum.crc32c]]) {
      for (const [length, expected] of modelCrcs(model)) {
        const cut = (next() >>> 0) % (length + 1);
        const found = [crc(DATA.subarray(0, length)), crc(DATA.subarray(cut, length), crc(DATA.subarray(0, cut)))];
        expect(found, JSON.stringify({ ...model, length, cut })).toEqual([expected, expected]);
      }
    }
  });
});

test('many CRCs take turns in the same wasm memory', () => {
  const b = DATA.subarray(0, 2 * SHORT_FRAME);
  const crcs = range(500, 1).map((poly) => checksum.crc({ ...MODBUS, poly }));
  const { byteLength } = theWindow().input.buffer;
  const inHalves = crcs.map((crc) => crc(b.subarray(SHORT_FRAME), crc(b.subarray(0, SHORT_FRAME))));
  expect([crcs.map((crc) => crc(b)), crcs.map((crc) => crc(b))]).toEqual([inHalves, inHalves]);
  expect(theWindow().input.buffer.byteLength).toBe(byteLength);
});

test.each([
  ['range', { width: 0 }],
  ['range', { width: 33 }],
  ['range', { width: 1.5 }],
  ['range', { poly: 0x18005 }],
  ['range', { init: -1 }],
  ['range', { xorout: 0x10000n }],
  ['type', { refin: 1 }],
  ['type', { poly: '0x8005' }],
  ['type', { reflect: true }],
  ...Object.keys(MODBUS).map((name) => ['type', { [name]: undefined }]),
])('it is %s with %o', (code, change) => {
  expectFault(() => checksum.crc({ ...MODBUS, ...change }), code);
});

test('a previous result must fit, and text has no bytes', () => {
  const { crc, crc32, crc32c, adler32, internet, sum, xor } = checksum;
  const tooLarge = [
    [crc(MODBUS), 0x10000],
    [crc32, 2 ** 32],
    [crc32c, -1],
    [adler32, 65521],
    [internet, 0x10000],
    [sum, 0.5],
    [xor, 256],
  ];
  for (const [one, previous] of tooLarge) {
    expectFault(() => one(DIGITS, previous), 'range');
    expectFault(() => one(DIGITS, '0'), 'type');
    expectFault(() => one('123456789'), 'type');
    expect(one(DIGITS.buffer, 1n)).toBe(one(DIGITS, 1));
  }
});
