import { File } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { setImmediate as settle } from 'node:timers/promises';
import { ber, kim, StreamReader } from 'bytewright';
import { describe, expect, test } from 'vitest';
import { collect, expectFault, expectRejection, filled, hex, joined, range, streamOf } from '../support/helpers.js';

const varint = (r) => r.readVarint(kim);
const readerOf = (chunks, options?) => new StreamReader(streamOf(chunks.map(hex)), options);

/** A web stream that the test feeds by hand. */
function manual(options?) {
  const state = { pulls: 0, isCancelled: false };
  const source = {
    start: (controller) => Object.assign(state, { controller, send: (bytes) => controller.enqueue(hex(bytes)) }),
    pull: () => void state.pulls++,
    cancel: () => void Object.assign(state, { isCancelled: true }),
  };
  const stream = new ReadableStream(source, { highWaterMark: 0 });
  return Object.assign(state, { stream, reader: new StreamReader(stream, options) });
}

test.each([
  ['a web stream', (chunks) => ReadableStream.from(chunks)],
  ['a Node stream', (chunks) => Readable.from(chunks)],
  ['an async iterable of any bytes', (chunks) => streamOf(chunks.map((chunk) => chunk.buffer))],
  ['a Blob', (chunks) => new Blob(chunks)],
  ['a File', (chunks) => new File(chunks, 'name')],
])('%s tells waiting from a cut-off end', async (_, make) => {
  expect(await collect(new StreamReader(make([hex('82'), hex(''), hex('2C 05')])).records(varint))).toEqual([300, 5]);
  const cut = new StreamReader(make([hex('05'), hex('82')]));
  await expectRejection(collect(cut.records(varint)), 'truncated', 1);
  expect(await cut.tryRead(varint)).toBe(null);
  expect([cut.position, await cut.read((r) => r.readUpTo(9))]).toEqual([1, hex('82')]);
});

test.each([
  ['82 2C', varint],
  ['01 02 03 04', (r) => r.readUint32()],
  ['F0 9F 92 A9', (r) => r.readChar()],
  ['81 81 01 81 81 81 01', (r) => r.readVarints(2, ber)],
  ['01 02', (r) => r.readUpTo(2)],
  ['01 02', (r) => r.readInto(new Uint8Array(2))],
  ['01 02', (r) => r.skip(2).position],
  ['01 02', (r) => [r.readByte(), r.atEnd]],
  ['01 02', (r) => r.tryRead((inner) => inner.readUint16())],
])('the record %s arrives with its last byte, and no pull is wasted (%#)', async (bytes, fn) => {
  const source = manual();
  let isDone = false;
  await settle();
  expect(source.pulls).toBe(0);
  source.reader.read(fn).then(() => {
    isDone = true;
  });
  for (const byte of bytes.split(' ')) {
    await settle();
    expect(isDone).toBe(false);
    source.send(byte);
  }
  await settle();
  expect([isDone, source.pulls]).toEqual([true, hex(bytes).length]);
});

test('a function that catches everything still waits', async () => {
  const careless = (r) => {
    try {
      return r.readUint16('big');
    } catch {
      return 'gave up';
    }
  };
  expect(await readerOf(['01', '02']).read(careless)).toBe(0x0102);
});

test('remaining waits for the end, and a reader lasts only for its function', async () => {
  const reader = readerOf(['01 02', '03', '04']);
  const leaked = await reader.read((r) => r.skip(1));
  expectFault(() => leaked.readUint8(), 'state');
  await expectRejection(
    reader.read((r) => r.seek(0)),
    'bounds',
  );
  expect(await reader.read((r) => [r.position, r.remaining])).toEqual([1, 3]);
});

test('overlapping reads are served in order, past one that fails', async () => {
  const reader = readerOf(['01', '82', '2C FF', '03']);
  const reads = [varint, varint, (r) => r.readChar(), (r) => r.readUint16('big')].map((fn) => reader.read(fn));
  const results = await Promise.all(reads.map((read) => read.catch(({ code, offset }) => `${code} at ${offset}`)));
  expect(results).toEqual([1, 300, 'malformed at 3', 0xff03]);
});

test('a stream may reuse its buffer', async () => {
  async function* reusing() {
    const buffer = new Uint8Array(1);
    for (const byte of [1, 2, 3]) yield buffer.fill(byte);
  }
  expect(await new StreamReader(reusing()).read((r) => r.readBytes(3))).toEqual(hex('01 02 03'));
});

test('ready says whether a read would wait, and polling it comes to true', async () => {
  const source = manual();
  const character = (r) => r.readChar();
  expect(source.reader.ready()).toBe(false);
  source.send('C3');
  await settle();
  expect([source.reader.ready(), source.reader.ready(character)]).toEqual([true, false]);
  source.send('A9 FF');
  await settle();
  expect([source.reader.ready(character), await source.reader.read(character)]).toEqual([true, 'é']);
  expectFault(() => source.reader.ready(character), 'malformed', 2);
  source.controller.close();
  expect(await source.reader.read((r) => r.readUpTo(2))).toEqual(hex('FF'));
  expect(source.reader.ready()).toBe(true);
});

describe('errors of the source', () => {
  test('arrive as they are, after the records before them', async () => {
    const own = new Error('own');
    async function* failing() {
      yield hex('01 02 83');
      throw own;
    }
    const reader = new StreamReader(failing());
    expect([await reader.read(varint), await reader.read(varint)]).toEqual([1, 2]);
    await expect(reader.tryRead(varint)).rejects.toBe(own);
    await expect(collect(reader.records(varint))).rejects.toBe(own);
    await reader.close();
  });

  test('wait for the first read', async () => {
    const stream = createReadStream('/no/such/file');
    const reader = new StreamReader(stream);
    await new Promise((resolve) => stream.on('close', resolve));
    await expect(reader.read(varint)).rejects.toMatchObject({ code: 'ENOENT' });
  });

  test('are not reported by close when no read has met them', async () => {
    const source = manual();
    source.controller.error(new Error('own'));
    await expect(source.reader.close()).resolves.toBe(undefined);
    expect(source.stream.locked).toBe(false);
  });

  test('include chunks that are not bytes, and sources that are no streams', async () => {
    await expectRejection(new StreamReader(streamOf(['text'])).read(varint), 'type');
    for (const bad of [null, 'text', hex('01'), [hex('01')]]) expectFault(() => new StreamReader(bad), 'type');
    expectFault(() => new StreamReader(manual().stream), 'state');
  });
});

describe('the source is released', () => {
  test('by leaving a loop early', async () => {
    const source = manual();
    source.send('01 02');
    for await (const _ of source.reader.records(varint)) break;
    expect([source.isCancelled, source.stream.locked]).toEqual([true, false]);
    await expectRejection(source.reader.read(varint), 'state');
  });

  test('by bad data in a loop', async () => {
    const source = manual();
    source.send('61 FF');
    await expectRejection(collect(source.reader.records((r) => r.readChar())), 'malformed', 1);
    expect([source.isCancelled, await source.reader.read((r) => r.readUint8())]).toEqual([true, 0xff]);
  });

  test('by close and await using, before any read', async () => {
    const stream = new PassThrough();
    {
      await using _ = new StreamReader(stream);
    }
    expect(stream.destroyed).toBe(true);
  });

  test.each([
    ['a web stream', () => new ReadableStream()],
    ['a Node stream', () => new PassThrough()],
    ['a generator', () => streamOf([new Promise(() => {})])],
  ])('by close, while reads wait on %s', async (_, make) => {
    const reader = new StreamReader(make());
    const waiting = [reader.read(varint), reader.read(varint)].map((read) => expectRejection(read, 'state'));
    await settle();
    await reader.close();
    await Promise.all(waiting);
  });
});

describe('maxRecord', () => {
  test.each([[['00', '01 02 03 04 05']], [['00 01', '02', '03', '04', '05']]])(
    'holds however %j is cut',
    async (chunks) => {
      const reader = readerOf(chunks, { maxRecord: 4 });
      await reader.read(varint);
      const tooLong = [
        (r) => r.readBytes(5),
        (r) => r.readUpTo(9),
        (r) => r.remaining,
        (r) => range(5).map(() => r.readByte()),
        (r) => r.readVarints(5, kim),
      ];
      for (const fn of tooLong) await expectRejection(reader.read(fn), 'limit', 1);
      expect(await reader.read((r) => [r.readBytes(4).length, r.atEnd])).toEqual([4, false]);
      expect(await reader.read((r) => r.readUpTo(2 ** 40))).toEqual(hex('05'));
    },
  );

  test('refuses a false length without pulling', async () => {
    const source = manual();
    for (const fn of [(r) => r.readBytes(2 ** 26 + 1), (r) => r.readVarints(2 ** 40, kim)])
      await expectRejection(source.reader.read(fn), 'limit', 0);
    expect(source.pulls).toBe(0);
  });

  test.each([varint, (r) => r.readVarints(3, kim)])('an endless varint is refused early (%#)', async (fn) => {
    let pulled = 0;
    async function* endless() {
      for (; pulled < 2 ** 20; pulled += 1024) yield filled(1024, 0xff);
    }
    await expectRejection(new StreamReader(endless()).read(fn), 'limit', 0);
    expect(pulled).toBeLessThan(2 ** 18);
  });
});

// Linear time is shown by work counted, not by a clock: the bytes at hand, summed over every run of the function.
test.each([
  ['readBytes', (r) => r.readBytes(2 ** 24).length, 2 ** 24],
  ['readText', (r) => r.readText(2 ** 24, 'kim', { invalid: 'replace' }).length, 2 ** 21],
  ['readVarints', (r) => r.readVarints(2 ** 21, kim).length, 2 ** 21],
])('a 16 MiB %s in 1 KiB chunks is scanned only a few times over', async (_, fn, expected) => {
  const chunk = joined(...range(128).map(() => hex('81 81 81 81 81 81 81 01')));
  let [arrived, scanned] = [0, 0];
  async function* chunks() {
    while (arrived < 2 ** 24) {
      arrived += chunk.length;
      yield chunk;
    }
  }
  const counting = (r) => {
    scanned += arrived;
    return fn(r);
  };
  expect(await new StreamReader(chunks()).read(counting)).toBe(expected);
  expect(scanned).toBeLessThan(3 * 2 ** 24);
});
