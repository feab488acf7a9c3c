/** Appending, and the options of `node:fs` that a file port must not ignore. */
import { closeSync, existsSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Reader, text, Writer } from 'bytewright';
import { openReader, openWriter } from 'bytewright/node';
import { describe, expect, test } from 'vitest';
import { contentsOf, isLinux, scratchFiles } from '../support/files.js';
import { expectFault, hex } from '../support/helpers.js';

const { folder, fileOf } = scratchFiles();

describe('append', () => {
  test('keeps the file, or creates it', () => {
    for (const [path, expected] of [
      [fileOf(hex('01 61')), '01 61 01 62'],
      [join(folder, 'new'), '01 62'],
    ]) {
      openWriter(path, { append: true }).writeBytes(hex('01 62')).close();
      expect(contentsOf(path)).toEqual(hex(expected));
    }
  });

  test('counts from its own first byte, and writes over only what it has not flushed', () => {
    const path = fileOf(hex('AA BB CC'));
    const writer = openWriter(path, { append: true }).writeUint8(0).align(2);
    expect([writer.position, writer.length]).toEqual([2, 2]);
    writer.at(0, (w) => w.writeUint8(w.position + 7)).flush();
    expectFault(() => writer.at(0, (w) => w.writeUint8(9)), 'bounds');
    writeFileSync(path, hex('DD'), { flag: 'a' });
    writer.writeUint8(1).close();
    expect(contentsOf(path)).toEqual(hex('AA BB CC 07 00 DD 01'));
  });

  test.runIf(isLinux)('takes a descriptor only if it would overwrite nothing', () => {
    const path = fileOf(hex('AA'));
    const [atStart, appending] = [openSync(path, 'r+'), openSync(path, 'a')];
    expectFault(() => openWriter(atStart, { append: true }), 'type');
    openWriter(appending, { append: true }).writeUint8(1).close();
    expect(contentsOf(path)).toEqual(hex('AA 01'));
    for (const fd of [atStart, appending]) closeSync(fd);
  });
});

test.each([
  [{ flags: 'a' }, 'append'],
  [{ flag: 'a' }, 'append'],
  [{ flags: 'wx' }, 'append'],
  [{ flags: 'r+' }, 'append'],
  [{ flags: 0 }, 'append'],
  [{ append: 1 }, 'boolean'],
  [{ start: 2 }, 'append'],
  [{ position: 2n }, 'append'],
  [{ mode: 0o600 }, 'openSync'],
  [{ mode: '600' }, 'openSync'],
  [{ flush: true }, 'fsyncSync'],
  [{ encoding: 'latin1' }, 'each call'],
  [{ fd: 1 }, 'first argument'],
  [{ fs: {} }, 'node:fs'],
])('openWriter refuses %o before it touches the file', (options, remedy) => {
  const [path, missing] = [fileOf(hex('01')), join(folder, 'missing')];
  for (const file of [path, missing])
    expect(expectFault(() => openWriter(file, options), 'type').message).toContain(remedy);
  expect([contentsOf(path), existsSync(missing)]).toEqual([hex('01'), false]);
});

test.each([
  { start: 1 },
  { end: 0 },
  { position: 1 },
  { offset: 1 },
  { length: 1 },
  { encoding: 'utf16le' },
  { fd: 0 },
])('openReader refuses %o', (options) => void expectFault(() => openReader(fileOf(hex('01 02')), options), 'type'));

test('options that do no harm are accepted, so one object can serve many calls', () => {
  const path = fileOf(hex('FF'));
  const shared = { order: 'big', flags: 'w', encoding: 'utf8', start: 0, end: Number.POSITIVE_INFINITY, mode: 'fast' };
  const options = { ...shared, highWaterMark: 16, autoClose: true, flush: false, fd: null, append: false, name: 'x' };
  openWriter(path, options).writeUint16(258).close();
  using reader = openReader(path, { ...options, append: true });
  expect([reader.readUint16(), reader.atEnd, new Reader(hex('01 02'), options).readUint16()]).toEqual([258, true, 258]);
});

test('a text call refuses an `encoding` option that it would ignore', () => {
  const options = { encoding: 'latin1' };
  for (const call of [
    (name) => text.encode('a', name, options),
    (name) => text.byteLength('a', name, options),
    (name) => text.decode(hex('61'), name, options),
    (name) => text.encoderStream(name, options),
    (name) => text.decoderStream(name, options),
    (name) => new Reader(hex('61')).readText(1, name, options),
    (name) => new Writer().writeText('a', name, options),
  ]) {
    expectFault(() => call(undefined), 'type');
    expect(call('latin1')).toBeDefined();
  }
  expect(text.encode('é', undefined, { encoding: 'UTF-8' })).toEqual(hex('C3 A9'));
});
