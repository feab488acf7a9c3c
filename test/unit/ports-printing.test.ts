import { closeSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { BitReader, BitWriter, Reader, StreamReader, Writer } from 'bytewright';
import { openReader, openWriter } from 'bytewright/node';
import { expect, test } from 'vitest';
import { filled, hex, runModule, scratchFolder, streamOf } from '../support/helpers.js';

const folder = scratchFolder();

test.each([
  [new Reader(filled(8, 0)).skip(2), 'Reader { position: 2, length: 8 }'],
  [new Reader(filled(8, 0)).skip(2).sub(3).skip(1), 'Reader { position: 1, length: 3 }'],
  [new Writer().writeUint32(1), 'Writer { position: 4, length: 4 }'],
  [new BitReader(hex('00 00')).skip(3), 'BitReader { position: 3, length: 16 }'],
  [new BitWriter().writeBits(1, 5), 'BitWriter { position: 5, length: 5 }'],
])('a port in memory prints its place, also once closed (%#)', (port, printed) => {
  expect(inspect(port)).toBe(printed);
  expect(inspect(new Proxy(port, {}))).toContain(port.constructor.name);
  port.close?.();
  expect(inspect(port)).toBe(printed);
});

test('a port prints while its bits are read, and when its buffer is gone', () => {
  const b = filled(4, 0);
  const reader = new Reader(b).skip(1);
  const bits = reader.bits((inner) => {
    expect(inspect(reader)).toBe('Reader { position: 1, length: 4 }');
    return inner.skip(3);
  });
  structuredClone(b.buffer, { transfer: [b.buffer] });
  expect([inspect(bits), inspect(reader)]).toEqual(['BitReader { position: 3 }', 'Reader { position: 2, length: 4 }']);
});

test('a stream is not pulled to be printed, and has a length once it has ended', async () => {
  const source = streamOf([hex('01'), hex('02 03')]);
  const stream = new StreamReader(source);
  expect(inspect(stream)).toBe('StreamReader { position: 0 }');
  expect((await source.next()).value).toEqual(hex('01'));
  await stream.read((r) => r.remaining && r.readUint8());
  await stream.close();
  expect(inspect(stream)).toBe('StreamReader { position: 1, length: 2 }');
});

test('a file has its length while it is open', () => {
  const path = join(folder, 'ten');
  const writer = openWriter(path).writeBytes(filled(10, 1));
  writer.close();
  const reader = openReader(path).skip(3);
  expect([inspect(writer), inspect(reader)]).toEqual([
    'Writer { position: 10, length: 10 }',
    'Reader { position: 3, length: 10 }',
  ]);
  reader.close();
  expect(inspect(reader)).toBe('Reader { position: 3 }');
});

test('a reader prints after its descriptor was closed under it', () => {
  const path = join(folder, 'large');
  writeFileSync(path, filled(200_000, 1));
  const fd = openSync(path, 'r');
  const reader = openReader(fd).seek(150_000);
  closeSync(fd);
  expect(inspect(reader)).toBe('Reader { position: 150000 }');
});

test('a pipe is not read to be printed', () => {
  const script = `
    import { openReader } from 'bytewright/node';
    const reader = openReader();
    console.log(reader);
    console.log(reader.remaining, reader);`;
  expect(runModule(script, { input: 'abc' })).toBe('Reader { position: 0 }\n3 Reader { position: 0, length: 3 }');
});
