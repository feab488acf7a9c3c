/** Checksums, against the packages and against a table loop that takes sixteen bytes a turn. */
import ADLER32 from 'adler-32';
import { checksum } from 'bytewright';
import CRC32 from 'crc-32';
import CRC32C from 'crc-32/crc32c.js';
import { createAdler32, createCRC32 } from 'hash-wasm';
import { randomBytes } from '../../support/random.js';

const zlib = globalThis.process?.getBuiltinModule('node:zlib');

/** For a reflected CRC. Each has code of its own, with its constants in it, as a program for one CRC would. */
function tableLoop(polynomial, first, last) {
  const table = new Int32Array(4096);
  for (let i = 0; i < table.length; i++) {
    let entry = i < 256 ? i : table[i - 256];
    for (let bit = 0; bit < 8; bit++) entry = (entry >>> 1) ^ (entry & 1 ? polynomial : 0);
    table[i] = entry;
  }
  const terms = (count, byte) =>
    Array.from({ length: count }, (_, i) => `table[${256 * (count - 1 - i)} + ${byte(i)}]`);
  const fromWords = (i) => `(w${i >> 2} >>> ${8 * (i & 3)} & 255)`;
  const fromBytes = (i) => (i < 4 ? `(b[at + ${i}] ^ crc >>> ${8 * i} & 255)` : `b[at + ${i}]`);
  const source = `return (b) => {
    let crc = ${first | 0}, at = 0;
    if (b.length > 256) {
      const words = new Int32Array(b.buffer, b.byteOffset, b.length >> 2);
      for (let i = 0; i + 4 <= words.length; i += 4, at += 16) {
        const w0 = words[i] ^ crc, w1 = words[i + 1], w2 = words[i + 2], w3 = words[i + 3];
        crc = ${terms(16, fromWords).reverse().join(' ^ ')};
      }
    }
    for (; at + 8 <= b.length; at += 8) crc = ${terms(8, fromBytes).reverse().join(' ^ ')};
    for (; at < b.length; at++) crc = table[(crc ^ b[at]) & 255] ^ crc >>> 8;
    return (crc ^ ${last}) >>> 0;
  }`;
  return new Function('table', source)(table);
}

function adlerLoop(b) {
  let [low, high] = [1, 0];
  for (let at = 0; at < b.length; ) {
    for (const end = Math.min(at + 3800, b.length); at < end; at++) {
      low = (low + b[at]) | 0;
      high = (high + low) | 0;
    }
    low %= 65521;
    high %= 65521;
  }
  return ((high << 16) | low) >>> 0;
}

async function hashWasm(creating) {
  const hasher = await creating;
  return (b) => Number.parseInt(hasher.init().update(b).digest(), 16);
}

const crc32Rivals = async (polynomial, name, package32) => ({
  'table loop': tableLoop(polynomial, -1, -1),
  'hash-wasm': await hashWasm(createCRC32(polynomial)),
  ...(name && { [name]: (b) => package32.buf(b) >>> 0 }),
});

const reflected = (width, poly, init, xorout) => checksum.crc({ width, poly, init, refin: true, refout: true, xorout });

/** Each with the floor of its ratio on long input. */
const KINDS = [
  ['CRC-32', 3, checksum.crc32, () => crc32Rivals(0xedb88320, 'crc-32', CRC32)],
  ['CRC-32C', 3, checksum.crc32c, () => crc32Rivals(0x82f63b78, 'crc-32', CRC32C)],
  [
    'CRC-32/AUTOSAR from parameters',
    2,
    reflected(32, 0xf4acfb13, 2 ** 32 - 1, 2 ** 32 - 1),
    () => crc32Rivals(0xc8df352f),
  ],
  [
    'CRC-16/MODBUS from parameters',
    2,
    reflected(16, 0x8005, 0xffff, 0),
    () => ({ 'table loop': tableLoop(0xa001, 0xffff, 0) }),
  ],
  [
    'Adler-32',
    3,
    checksum.adler32,
    async () => ({
      'plain loop': adlerLoop,
      'adler-32': (b) => ADLER32.buf(b) >>> 0,
      'hash-wasm': await hashWasm(createAdler32()),
    }),
  ],
];

const SIZES = { '8 bytes': 8, '64 bytes': 64, '4 KiB': 4096, '1 MiB': 2 ** 20 };

function row(name, goal, size, ours, findRivals) {
  const cases = async () => {
    const b = randomBytes(size);
    const rivals = Object.entries(await findRivals());
    const bound = Object.fromEntries(rivals.map(([who, rival]) => [who, () => rival(b)]));
    return { expected: rivals[0][1](b), ours: () => ours(b), rivals: bound };
  };
  return { name, items: size, goal, cases };
}

export const checksumRows = [
  ...KINDS.flatMap(([name, goal, ours, findRivals]) =>
    Object.entries(SIZES).map(([label, size]) =>
      row(`${name}, ${label}`, size > 64 ? goal : 0.5, size, ours, findRivals),
    ),
  ),
  ...['4 KiB', '1 MiB'].map((label) => ({
    ...row(`CRC-32, ${label}, against native code`, 0, SIZES[label], checksum.crc32, () => ({
      'zlib.crc32': zlib.crc32,
    })),
    needsNode: true,
  })),
];
