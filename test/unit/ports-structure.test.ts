/** The calls that real formats are made of: magic, nesting, excursions, strings and length prefixes. */
import { closeSync, openSync, readFileSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { ber, leb128, Reader, StreamReader, Writer, zigzag } from 'bytewright';
import { openReader, openWriter } from 'bytewright/node';
import { describe, expect, test } from 'vitest';
import {
  caught,
  collect,
  expectFault,
  expectRejection,
  expectSameArray,
  filled,
  hex,
  joined,
  range,
  runModule,
  scratchFolder,
  streamOf,
} from '../support/helpers.js';
import { randomBytes } from '../support/random.js';

const path = join(scratchFolder(), 'data');
const own = new Error('own');
const fail = () => {
  throw own;
};

/** Runs `read` on the same bytes in memory, in a file, and in a stream that gives them one at a time. */
async function everywhere(b, read) {
  writeFileSync(path, b);
  using file = openReader(path);
  const stream = new StreamReader(streamOf(Array.from(b, (byte) => Uint8Array.of(byte))));
  const outcome = (run) =>
    Promise.resolve()
      .then(run)
      .catch((error) => `${error.code} at ${error.offset}`);
  const [first, ...others] = await Promise.all(
    [() => read(new Reader(b)), () => read(file), () => stream.read(read)].map(outcome),
  );
  expect(others).toEqual([first, first]);
  return first;
}

test.each([
  ['6C 61 6D 70 00 C3 A9 00', (r) => [r.readCString(), r.readCString(), r.atEnd], ['lamp', 'é', true]],
  ['41 00 00 01 00 00', (r) => r.readCString('utf-16le'), 'AĀ'],
  ['00 00 01 00 00 00 00 00', (r) => r.readCString('utf-32be'), 'Ā'],
  ['81 00 81 80 00 00', (r) => r.readCString('kim'), '\u0080\u4000'],
  ['00 61 62', (r) => r.skip(1).readCString(), 'truncated at 1'],
  ['61 00 00', (r) => r.readCString('utf-16le'), 'truncated at 0'],
  ['61 62', (r) => [r.tryRead((inner) => inner.readCString()), r.position], [null, 0]],
  ['61 C3 00', (r) => r.readCString(), 'malformed at 1'],
  ['70 75 6D 70 00 CD CD CD', (r) => [r.readPaddedText(8), r.atEnd], ['pump', true]],
  ['61 20 62 20 20', (r) => r.readPaddedText(5, 'ascii', { pad: ' ' }), 'a b'],
  ['81 20 20', (r) => r.readPaddedText(3, 'kim', { pad: ' ' }), '\u00a0'],
  ['4D 61 6C 6D F6 80', (r) => r.readPaddedText(6, 'latin1'), 'Malmö\u0080'],
  ['52 49 46 46 01', (r) => r.expect('RIFF').expect(hex('01')).atEnd, true],
  ['00 52 49 46 58', (r) => r.skip(1).expect('RIFF'), 'malformed at 1'],
  ['52 49', (r) => r.expect('RIFF'), 'truncated at 0'],
  ['52 58', (r) => r.expect('RIFF'), 'malformed at 0'],
  [
    '01 02 03 04 05',
    (r) => [r.align(4).position, r.skip(1).align(4).peekBytes(1), r.viewBytes(1)],
    [0, hex('05'), hex('05')],
  ],
  ['01 02 03', (r) => r.skip(1).align(4), 'truncated at 1'],
  ['02 FF 07', (r) => [r.at(r.readUint8(), (there) => there.readUint8()), r.position], [7, 1]],
  ['01 02', (r) => [caught(() => r.at(1, fail)) !== undefined, r.readUint8()], [true, 1]],
  ['01 02', (r) => r.at(3, fail), 'bounds at 3'],
  [
    '4D 00 01 00 02',
    (r) => [Object.assign(r.skip(1), { order: 'big' }).readUint16(), r.sub(2).readUint16(), r.order],
    [1, 2, 'big'],
  ],
  ['00 01 02 03', (r) => r.skip(1).sub(2).skip(1).sub(1).readUint16(), 'truncated at 2'],
  ['00 01 02 03', (r) => r.skip(1).sub(2).seek(3), 'bounds at 4'],
  ['00 01 FF 03', (r) => r.skip(1).sub(2).readText(2), 'malformed at 2'],
  ['00 81 01', (r) => r.tryRead(() => r.skip(1).sub(1).readVarint(ber)), 'truncated at 1'],
  ['00 01', (r) => r.tryRead(() => r.sub(3)), null],
  ['82 80 80 80 00', (r) => r.readVarint(leb128, { maxBytes: 5 }), 2],
  ['82 80 80 80 80 00', (r) => r.readVarint(leb128, { maxBytes: 5 }), 'malformed at 0'],
  ['01 82 80', (r) => r.readVarints(2, leb128, 'uint32', { maxBytes: 2 }), 'malformed at 1'],
  ['01 82 80 00', (r) => r.readVarintsInto(new Uint32Array(2), leb128, { maxBytes: 2 }), 'malformed at 1'],
  ['01 02 81', (r) => r.readVarintsInto(new Int32Array(3), zigzag), 'truncated at 2'],
  ['02 01', (r) => r.readVarintsInto(new Uint32Array(2), zigzag), 'overflow at 1'],
  ['00 01 00', (r) => r.readArrayInto(new Uint16Array(2), 'uint16'), 'truncated at 0'],
  ['00 01', (r) => r.readArrayInto(new Int16Array(1), 'uint16'), 'type at undefined'],
  ['00', (r) => r.readCString('utf-8', { max: 3 }), 'type at undefined'],
  ['C3', (r) => r.expect('Ã'), 'range at undefined'],
])('%s (%#)', async (digits, read, expected) => {
  expect(await everywhere(hex(digits), read)).toEqual(expected);
});

test('expect shows what it wanted and what it found', () => {
  expect(caught(() => new Reader(hex('52 49 46 58')).expect('RIFF')).message).toBe(
    'Expected 52 49 46 46 ("RIFF"), got 52 49 46 58 ("RIFX") (at offset 0)',
  );
});

describe('a sub-reader', () => {
  test('shares memory, and sees nothing of its neighbours', () => {
    const b = filled(40, 0x81);
    const sub = new Reader(b).skip(3).sub(2);
    b[4] = 1;
    expect([sub.remaining, sub.readVarint(ber), sub.atEnd, sub.readByte()]).toEqual([2, 129, true, null]);
    sub.seek(0).viewBytes(1)[0] = 9;
    expect(b[3]).toBe(9);
    for (const read of [(r) => r.readUint32(), (r) => r.readVarints(2, ber), (r) => r.readCString()])
      expectFault(() => read(sub), 'truncated');
    expectFault(() => sub.seek(-1), 'bounds');
  });

  test('reads a file on demand, while its parent reads on', () => {
    const b = randomBytes(900_000);
    writeFileSync(path, b);
    const parent = openReader(path);
    const [small, large] = [parent.sub(10), parent.sub(700_000)];
    const inner = large.skip(100_000).sub(500_000);
    for (const [reader, start] of [
      [parent, 700_010],
      [inner, 100_010],
      [large, 600_010],
      [small, 0],
    ]) {
      expect(reader.readBytes(10)).toEqual(b.slice(start, start + 10));
    }
    expectSameArray(inner.readUpTo(2 ** 40), b.slice(100_020, 600_010));
    expectFault(() => large.readBytes(2 ** 40), 'truncated', 600_020);
    expectFault(() => parent.sub(200_000), 'truncated', 700_020);
    parent.close();
    expectFault(() => inner.seek(0).readUint8(), 'state');
  });

  test('does not make a stream wait, and outlives its read', async () => {
    const stream = new StreamReader(streamOf([hex('01 02'), new Promise(() => {})]));
    await expectRejection(
      stream.read((r) => r.sub(2).readUint32()),
      'truncated',
      0,
    );
    expect((await stream.read((r) => r.sub(2))).readBytes(2)).toEqual(hex('01 02'));
  });
});

test('an Into target may be the memory that is read', () => {
  const words = new Int32Array(20_000);
  const b = new Uint8Array(words.buffer).fill(1);
  expect(new Set(new Reader(b).readArrayInto(words, 'int24', 'big'))).toEqual(new Set([0x010101]));
  b.fill(2);
  expect(new Set(new Reader(b).readVarintsInto(words, leb128))).toEqual(new Set([2]));
});

describe('a stream', () => {
  test('keeps the order that a read set, unless the read failed', async () => {
    const stream = new StreamReader(streamOf([hex('00'), hex('01 00 01')]), { order: 'little' });
    const turning = (r) => [r.order, Object.assign(r, { order: 'big' }).readUint16()];
    await expect(stream.read((r) => turning(r) && fail())).rejects.toBe(own);
    expect([await stream.read(turning), await stream.read(turning)]).toEqual([
      ['little', 1],
      ['big', 1],
    ]);
  });

  test('scans an unterminated string only a few times over, and stops at maxRecord', async () => {
    let [arrived, scanned] = [0, 0];
    async function* endless() {
      for (const chunk = filled(100, 0x61); ; arrived += 100) yield chunk;
    }
    const read = (r) => {
      scanned += arrived;
      return r.readCString();
    };
    await expectRejection(new StreamReader(endless(), { maxRecord: 1_000_000 }).read(read), 'limit', 0);
    expect([arrived <= 1_000_100, scanned < 4_000_000]).toEqual([true, true]);
  });

  test('gives batches of the whole records that have arrived, then the fault after them', async () => {
    const chunks = ['01 02 81', '03', '04 05 80 06 07'].map(hex);
    const stream = new StreamReader(streamOf(chunks), { maxRecord: 2 });
    const batches = [];
    const read = async () => {
      for await (const batch of stream.batches((r) => r.readVarint(ber, { canonical: true }))) batches.push(batch);
    };
    await expectRejection(read(), 'malformed', 6);
    expect([batches, stream.position]).toEqual([[[1, 2], [131], [4, 5]], 6]);
    await expectRejection(
      collect(new StreamReader(streamOf([hex('01 81')])).batches((r) => r.readVarint(ber))),
      'truncated',
      1,
    );
  });
});

describe('writing', () => {
  /** What `write` leaves in memory, in the caller's bytes and in a file. */
  function written(write) {
    const target = filled(20_000, 0xee);
    const into = Writer.into(target.subarray(1), { order: 'big' });
    const writers = [new Writer({ order: 'big' }), into, openWriter(path, { order: 'big', capacity: 4 })];
    for (const writer of writers) write(writer);
    writers[2].close();
    const b = writers[0].take();
    expectSameArray(new Uint8Array(readFileSync(path)), b);
    expectSameArray(target, joined(hex('EE'), b, filled(target.length - b.length - 1, 0xee)));
    return b;
  }

  test.each([
    ['70 75 6D 70 C3 A9 00 00', (w) => w.writePaddedText('pumpé', 8)],
    ['00 61 00 20', (w) => w.writePaddedText('a', 4, 'utf-16be', { pad: ' ' })],
    ['61 00 00 00 01', (w) => w.writeCString('a', 'utf-16le').align(4).writeVarint(1, ber)],
    ['01 00 00 00 02 00', (w) => Object.assign(w.writeUint8(1).align(4), { order: 'little' }).writeUint16(2)],
    ['00 03 02 68 69', (w) => w.writePrefixed('uint16', () => w.writePrefixed(leb128, () => w.writeText('hi')))],
    ['00 00 00 00 00 00 00 00', (w) => w.writePrefixed('uint64', () => {})],
    [
      '01 09 02 08 07',
      (w) =>
        w.writeUint16(0x100).writePrefixed('uint8', () =>
          w
            .writeUint16(0)
            .at(1, () => w.writeUint8(9))
            .at(3, () => w.writeUint16(0x807)),
        ),
    ],
    [
      '01 02 00 03',
      (w) =>
        w.writeUint32(0).at(0, () =>
          w
            .writeUint8(1)
            .at(3, () => w.writeUint8(3))
            .writeUint8(2),
        ),
    ],
  ])('%s', (expected, write) => {
    expect(written(write)).toEqual(hex(expected));
  });

  test('a length lands after a body of 5,000 bytes', () => {
    const body = randomBytes(5000);
    const patched = (w) =>
      w
        .writeUint32(0)
        .writeBytes(body)
        .at(0, () => w.writeUint32(w.length - 4));
    const prefixed = (prefix) => (w) => w.writePrefixed(prefix, () => w.writeBytes(body));
    for (const write of [patched, prefixed('uint32')])
      expectSameArray(written(write), joined(hex('00 00 13 88'), body));
    expectSameArray(written(prefixed(leb128)), joined(hex('88 27'), body));
  });

  test.each([
    ['range', 5, (w) => w.writePrefixed('uint8', () => w.writeBytes(filled(256, 1)))],
    ['range', 7, (w) => w.writePrefixed('uint16', () => w.writePrefixed('uint8', () => w.writeBytes(filled(256, 1))))],
    ['range', undefined, (w) => w.writePrefixed(ber, () => w.at(0, () => w.writeUint8(9)).writeUint8(256))],
    ['bounds', 3, (w) => w.at(1, () => w.writeUint16(9).writeUint32(9))],
    ['bounds', 6, (w) => w.at(6, () => {})],
    ['range', 1, (w) => w.writeCString('a\0b')],
    ['range', undefined, (w) => w.writePaddedText('pumpé', 5)],
    ['malformed', 0, (w) => w.writePaddedText('é', 5, 'ascii')],
    ['type', undefined, (w) => w.writePrefixed('int8', () => {})],
    ['type', undefined, (w) => w.writePrefixed('uint8', async () => w.writeUint8(1))],
    ['state', undefined, (w) => w.writePrefixed('uint8', () => w.close())],
  ])('a write that is %s changes nothing (%#)', (code, offset, write) => {
    const b = written((w) => {
      expectFault(() => write(w.writeBytes(hex('01 02 03 04 05'))), code, offset);
      w.writeUint8(6);
    });
    expect(b).toEqual(hex('01 02 03 04 05 06'));
  });

  test.each([8, 108])('a full target of %i is bounds, and no byte past the length changes', (size) => {
    const target = Buffer.alloc(size, 0xee);
    const writer = Writer.into(target).writeBytes(filled(size - 3, 1));
    const writes = [
      (w) => w.writeUint32(1),
      (w) => w.writeVarint(2 ** 30, ber),
      (w) => w.writeText('four'),
      (w) => w.writeVarints([1, 2, 3, 4], ber),
      (w) => w.align(size + 1),
      (w) => w.writePrefixed('uint32', () => {}),
    ];
    for (const write of writes) expectFault(() => write(writer), 'bounds', size - 3);
    expectFault(() => writer.writePrefixed('uint8', () => writer.writeUint16(0).writeUint8(0)), 'bounds', size);
    const copy = writer.toBytes();
    expect([...target.subarray(-4)]).toEqual([1, 0xee, 0xee, 0xee]);
    expect(writer.writeUint(0, 3).take().length).toBe(size);
    expect(copy.buffer).not.toBe(target.buffer);
  });

  test('a checksum can be made of what is written so far', () => {
    const sum = (b) => b.reduce((total, byte) => total + byte, 0);
    const writer = new Writer().writeBytes(hex('00 02 03'));
    writer
      .at(0, (w) => w.writeUint8(sum(w.view())))
      .writePrefixed('uint8', (w) => w.writeUint8(1).writeUint8(sum(w.toBytes())));
    expect(writer.take()).toEqual(hex('05 02 03 02 01 0B'));
  });

  test.runIf(process.platform === 'linux')(
    "at finds its place in the caller's descriptor, or says that it cannot",
    () => {
      const patch = (fd) =>
        openWriter(fd)
          .writeBytes(Uint8Array.from(range(3)))
          .flush()
          .at(1, (w) => w.writeUint8(9))
          .close();
      const [plain, appending] = [openSync(path, 'w'), openSync(path, 'a')];
      writeSync(plain, hex('FF'));
      patch(plain);
      expectFault(() => patch(appending), 'bounds', 1);
      expect(new Uint8Array(readFileSync(path))).toEqual(hex('FF 00 09 02 00 01 02'));
      for (const fd of [plain, appending]) closeSync(fd);
      const piped = `import { openWriter } from 'bytewright/node';
      try { openWriter().writeText('a').flush().at(0, () => {}); } catch (error) { console.log(error.code); }`;
      expect(runModule(piped)).toBe('abounds');
    },
  );
});
