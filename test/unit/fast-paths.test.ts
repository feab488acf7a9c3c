// Where a call changes path with the size of its input, the answer does not change.
import { BitBlob, bytes, endian, kim, leb128, Reader, StreamReader, text, Writer } from 'bytewright';
import { expect, test } from 'vitest';
import { ORDERS } from '../support/models.js';
import { randomBytes, randomOfWidth, randomWords } from '../support/random.js';

const faultOf = (run) => {
  try {
    run();
  } catch ({ code, offset }) {
    return [code, offset];
  }
};

test('hex is the same as Buffer’s at every length, and names a bad digit anywhere', () => {
  for (const length of [...Array(100).keys(), 32767, 32769, 2 << 20]) {
    const b = randomBytes(length);
    const hex = Buffer.from(b).toString('hex');
    expect(bytes.toHex(b) === hex).toBe(true);
    expect(bytes.equal(bytes.fromHex(hex.toUpperCase()), b)).toBe(true);
  }
  const hex = 'a1'.repeat(40);
  for (let at = 0; at < hex.length; at++) {
    for (const bad of ['g', '\u0131', '\u8061'])
      expect(faultOf(() => bytes.fromHex(hex.slice(0, at) + bad + hex.slice(at + 1)))).toEqual(['malformed', at]);
  }
  expect(bytes.fromHex(`${hex}\n${hex}`)).toEqual(new Uint8Array(80).fill(0xa1));
  expect(faultOf(() => bytes.fromHex(`${hex}a`))).toEqual(['malformed', 0]);
});

test('equal sees one changed byte anywhere', () => {
  for (const length of [1, 32, 33, 300]) {
    const b = randomBytes(length);
    const changed = Array.from(b, (_, at) => b.with(at, b[at] ^ 1));
    expect([bytes.equal(b, b.slice()), changed.some((other) => bytes.equal(b, other))]).toEqual([true, false]);
  }
});

test.each([12, 13, 128, 129, 511, 512, 2047, 2048, 5000])(
  'UTF-8 of about %i bytes is exact, and its faults too',
  (size) => {
    const head = 'a'.repeat(size - 3);
    for (const string of [`${head}\ufffd`, `\ufeff${head}`, `${head}é`, `${head}😀`]) {
      const b = text.encode(string);
      expect(b).toEqual(new TextEncoder().encode(string));
      expect([b.buffer.byteLength, text.decode(b), new Reader(b).readText(b.length)]).toEqual([
        b.length,
        string,
        string,
      ]);
    }
    expect(faultOf(() => text.encode(`${head}é\ud800a`))).toEqual(['malformed', size - 2]);
    for (const tail of [[0xff], [0xed, 0xa0, 0x80], [0xc0, 0x80]])
      expect(faultOf(() => text.decode(Uint8Array.of(...text.encode(head), ...tail, 0x61)))).toEqual([
        'malformed',
        size - 3,
      ]);
    expect(faultOf(() => text.decode(Uint8Array.of(...text.encode(head), 0x61, 0x61, 0xc3)))).toEqual([
      'truncated',
      size - 1,
    ]);
  },
);

test('wide integers read back as the kernel wrote them', () => {
  const next = randomWords();
  for (let size = 1; size <= 66; size++) {
    for (const order of size % 2 ? ['big', 'little'] : ['big', 'little', 'big-swapped', 'little-swapped']) {
      const values = Array.from({ length: 8 }, () => BigInt.asIntN(8 * size, randomOfWidth(8 * size, next) * -3n));
      const b = endian.encodeArray(values, { size, signed: true }, order);
      expect(endian.decodeArray(b, { size, signed: true }, order)).toEqual(values);
      expect(endian.decodeArray(b, { size }, order)).toEqual(values.map((value) => BigInt.asUintN(8 * size, value)));
      expect(endian.getBigInt(b, size, size, order)).toBe(values[1]);
    }
  }
});

test('a long reader gives what a short one does, as its order changes, and names a detached buffer', () => {
  const b = randomBytes(400);
  const reads = ['Uint8', 'Int16', 'Uint32', 'Float32', 'Float64', 'BigInt64'].map((type) => (r) => r[`read${type}`]());
  const varints = [(r) => r.readBigVarint(leb128), (r) => r.readVarint(leb128)];
  const all = [...reads, (r) => r.readInt(r.order.includes('-') ? 2 : 3), (r) => r.readUint16('big'), ...varints];
  const long = new Reader(b);
  for (const order of ['big', 'little-swapped', 'little', 'big-swapped']) {
    long.order = order;
    for (const read of all)
      expect(read(new Reader(b.slice(long.position, long.position + 40), { order }))).toBe(read(long));
  }
  long.order = 'big';
  const writer = Writer.into(b);
  structuredClone(b.buffer, { transfer: [b.buffer] });
  const { position } = long;
  const writes = ['Uint8', 'Int16', 'Float64', 'BigUint64'].map((type) => () => writer[`write${type}`](1));
  for (const call of [...all, (r) => r.skip(1), (r) => r.atEnd, ...writes])
    expect([faultOf(() => call(long))[0], long.position, writer.length]).toEqual(['type', position, 0]);
});

test('a blob has the same Kims at every bit offset', () => {
  const next = randomWords();
  const edges = [7, 28, 31, 32].flatMap((bits) => [2 ** bits - 1, 2 ** bits, 1 - 2 ** bits, -(2 ** bits)]);
  const random = Array.from({ length: 200 }, (_, i) => Number(randomOfWidth(53, next)) * (i % 3 ? 1 : -1) + 0);
  const values = [...edges, ...random];
  for (let skip = 0; skip < 8; skip++) {
    const blob = new BitBlob().writeFit(0, skip);
    for (const value of values) blob.writeKim(value);
    const cursor = blob.stone().cursor(skip);
    expect(values.map(() => cursor.readKim())).toEqual(values);
    expect(blob.copy(skip, blob.length).toBytes()).toEqual(kim.encodeArray(values));
  }
});

test('records come in order to calls that overlap, and not after return', async () => {
  async function* chunks() {
    yield Uint8Array.of(0, 1, 2, 3, 4, 5, 6);
  }
  const records = new StreamReader(chunks()).records((r) => r.readUint8());
  const first = [records.next(), records.next()];
  await first[0];
  const steps = [...first, records.next(), records.next()];
  await steps[3];
  steps.push(records.next(), records.return(), records.next());
  expect((await Promise.all(steps)).map(({ value }) => value)).toEqual([0, 1, 2, 3, 4, undefined, undefined]);
});

test('a tryRead that misses leaves other errors their stacks', () => {
  const reader = new Reader(Uint8Array.of(1));
  const limit = Error.stackTraceLimit;
  expect([reader.tryRead((r) => r.readUint32()), Error.stackTraceLimit]).toEqual([null, limit]);
  expect(() => reader.readUint32()).toThrow(expect.objectContaining({ stack: expect.stringContaining('fast-paths') }));
});

test.each([
  ['float32', Float32Array, '0100a07f'],
  ['float64', Float64Array, '010000000000f47f'],
])('a few of %s keep the bits that many do, a signalling NaN’s too', (type, arrayClass, signalling) => {
  const size = arrayClass.BYTES_PER_ELEMENT;
  const many = arrayClass.from(Array(100).keys(), (i) => [-0, 1e-40, -1 / 0][i] ?? i / 7);
  const bits = new Uint8Array(many.buffer);
  for (const nanAt of [99, 2]) {
    bits.set(bytes.fromHex(signalling), size * nanAt);
    for (const order of ORDERS) {
      const encoded = endian.encodeArray(many, type, order);
      for (let count = 0; count <= 17; count++) {
        const few = encoded.slice(0, size * count);
        expect(endian.encodeArray(many.subarray(0, count), type, order)).toEqual(few);
        const decoded = new Reader(few).readArray(count, type, order);
        expect([decoded.constructor, new Uint8Array(decoded.buffer)]).toEqual([
          arrayClass,
          bits.slice(0, size * count),
        ]);
      }
    }
  }
});
