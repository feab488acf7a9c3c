import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  closeSync,
  constants,
  existsSync,
  fstatSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  truncateSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { kim } from 'bytewright';
import { openReader, openWriter } from 'bytewright/node';
import { describe, expect, test } from 'vitest';
import { isLinux, runWithPatchedFs, scratchFiles } from '../support/files.js';
import { caught, expectFault, expectSameArray, filled, hex, joined, runModule } from '../support/helpers.js';
import { randomBytes } from '../support/random.js';

const { folder, fileOf, fifo } = scratchFiles();

test('seek, skip and remaining work across buffers', () => {
  const bytes = randomBytes(300_000);
  using reader = openReader(pathToFileURL(fileOf(bytes)));
  for (const at of [250_000, 10, 299_990, 65_530]) {
    expect(reader.seek(at).readBytes(10)).toEqual(bytes.slice(at, at + 10));
    expect(reader.remaining).toBe(300_000 - at - 10);
  }
  expectFault(() => reader.seek(300_001), 'bounds');
  expectFault(() => reader.skip(2 ** 40), 'truncated', 65_540);
  expectFault(() => reader.readBytes(2 ** 40), 'truncated', 65_540);
  expectFault(() => reader.readVarints(2 ** 40, kim), 'truncated', bytes.findLastIndex((byte) => byte < 0x80) + 1);
  expect(reader.tryRead((r) => r.skip(200_000).readBytes(100_000))).toBe(null);
  expectSameArray(reader.readUpTo(2 ** 40), bytes.slice(65_540));
});

test('positions pass 4 GiB', () => {
  const path = fileOf(hex(''));
  const at = 2 ** 32 + 5;
  truncateSync(path, at);
  writeFileSync(path, hex('82 2C 81'), { flag: 'a' });
  using reader = openReader(path);
  expect([reader.skip(at).readVarint(kim), reader.position, reader.remaining]).toEqual([300, at + 2, 1]);
  expectFault(() => reader.readVarint(kim), 'truncated', at + 2);
});

test("the caller's descriptor is used from where it stands, and stays open", () => {
  const bytes = randomBytes(200_000);
  const fd = openSync(fileOf(bytes), 'r+');
  readSync(fd, new Uint8Array(100));
  {
    using reader = openReader(fd);
    expect([reader.readUint8(), reader.remaining]).toEqual([bytes[100], 199_899]);
    expect([reader.seek(150_000).readUint8(), reader.seek(1).readUint8()]).toEqual([bytes[150_100], bytes[101]]);
  }
  openWriter(fd).writeUint16(1).close();
  expect(fstatSync(fd).size).toBe(200_002);
  closeSync(fd);
});

test.runIf(isLinux)('using closes what we opened', () => {
  const path = fileOf(hex('FF FF FF'));
  const before = readdirSync('/proc/self/fd').length;
  {
    using writer = openWriter(path);
    using _ = openReader(path);
    writer.writeVarint(300, kim);
    expectFault(() => writer.toBytes(), 'state');
  }
  expect(readdirSync('/proc/self/fd').length).toBe(before);
  expect(new Uint8Array(readFileSync(path))).toEqual(hex('82 2C'));
});

test('bad arguments are refused before a file is emptied', () => {
  const path = fileOf(hex('01'));
  expectFault(() => openWriter(path, { order: 'middle' }), 'type');
  expectFault(() => openWriter(path, { capacity: 2 ** 48 }), 'limit');
  expectFault(() => openWriter({}), 'type');
  expectFault(() => openReader(-1), 'range');
  expect(readFileSync(path).length).toBe(1);
  expect(caught(() => openReader(join(folder, 'missing'))).code).toBe('ENOENT');
});

test.runIf(isLinux)('a file that claims to be empty is read to its end', () => {
  using reader = openReader('/proc/version');
  expect(reader.readText(reader.remaining)).toBe(readFileSync('/proc/version', 'utf8'));
});

test.runIf(existsSync('/sys/devices/system/cpu/online'))('a file that claims a page gives what it holds', () => {
  const path = '/sys/devices/system/cpu/online';
  const expected = readFileSync(path, 'utf8');
  const fd = openSync(path, 'r');
  for (const reader of [openReader(path), openReader(fd)]) {
    expectFault(() => reader.seek(expected.length + 1), 'bounds');
    expectFault(() => reader.skip(4096), 'truncated', 0);
    expect([reader.readText(reader.remaining), reader.remaining]).toEqual([expected, 0]);
    expect(reader.seek(0).readText(expected.length)).toBe(expected);
    reader.close();
  }
  closeSync(fd);
});

test.each([0, 40_000])('a file of %i bytes that grows after its end was read is a file like any other', (size) => {
  const bytes = randomBytes(300_000);
  const path = fileOf(bytes.subarray(0, size));
  using reader = openReader(path, { maxRecord: 8 });
  expect([reader.skip(size).atEnd, reader.remaining]).toEqual([true, 0]);
  expect(reader.seek(0).remaining).toBe(size);
  writeFileSync(path, bytes.subarray(size), { flag: 'a' });
  while (!reader.atEnd) reader.readUint32();
  expect(reader.position).toBe(300_000);
  expectSameArray(reader.seek(0).readBytes(reader.remaining), bytes);
});

describe('with a system that misleads', () => {
  const under = (patch, script) => runWithPatchedFs(patch, fileOf(randomBytes(200_000)), script);
  const statAs = (fields) => `fs.fstatSync = (fd) => Object.assign(real.fstatSync(fd), ${fields})`;

  test.each([0, 100, 100_000, 300_000])('a size of %i is not believed', (size) => {
    const script = `
      const r = openReader(path);
      console.log(r.seek(150_000).remaining, real.readFileSync(path).equals(r.seek(0).readBytes(200_000)), r.atEnd)`;
    expect(under(statAs(`{ size: ${size} }`), script)).toBe('50000 true true');
  });

  test('ready gives each byte of a seekable device once', () => {
    const script = `
      const r = openReader(path);
      console.log(r.ready(), real.readFileSync(path).equals(r.readUpTo(999_999)))`;
    expect(under(statAs('{ size: 0, mode: fs.constants.S_IFBLK }'), script)).toBe('true true');
  });

  test.runIf(isLinux)('a path such as /dev/stdout, which shares the offset of a descriptor, is treated as one', () => {
    const patch = `
      const shared = (path) => { const fd = real.openSync(path, 'r+'); real.readSync(fd, new Uint8Array(100)); return fd; };
      fs.openSync = (name, ...rest) => (/^.dev./.test(name) ? shared(path) : real.openSync(name, ...rest))`;
    const script = `
      const before = real.readFileSync(path);
      const r = openReader('/dev/stdin');
      console.log(r.seek(150_000).readUint8() === before[150_100], r.seek(0).readUint8() === before[100]);
      openWriter('/dev/fd/1').writeText('....').flush().at(0, (w) => w.writeText('SIZE')).close();
      console.log(real.readFileSync(path).equals(before.fill('SIZE', 100, 104)))`;
    expect(under(patch, script)).toBe('true true\ntrue');
  });

  test.runIf(isLinux)('no open can make a terminal the controlling one', () => {
    const patch = `
      const flags = [];
      fs.openSync = (name, how) => { if (!/fdinfo/.test(name)) flags.push(how); return real.openSync(name, how); }`;
    const script = `
      flags.length = 0;
      openWriter(path).close();
      openWriter(path, { append: true }).close();
      const pipe = ${JSON.stringify(fifo())};
      real.openSync(pipe, 'r+');
      openReader(pipe).ready();
      console.log(flags.map((how) => (how & fs.constants.O_NOCTTY) !== 0).join())`;
    expect(under(patch, script)).toBe('true,true,true,true');
  });

  test('EOF ends a read, but fails a write', () => {
    const patch = `
      let calls = 0;
      const eof = (fd) => { throw Object.assign(new Error(), { code: ++calls < 99 ? 'EOF' : 'retried' }); }`;
    const script = `
      const [r, w] = [openReader(path), openWriter(path + '.out').writeUint8(1)];
      Object.assign(fs, { readSync: eof, writeSync: eof });
      syncBuiltinESMExports();
      let code;
      try { w.flush(); } catch (error) { code = error.code; }
      real.writeSync(1, [r.atEnd, code].join(' '))`;
    expect(under(patch, script)).toBe('true EOF');
  });
});

describe.runIf(existsSync('/dev/full'))('a full disk', () => {
  test.each([1, 1_000_000])('is reported by flush and by close, after %i bytes', (length) => {
    const writer = openWriter('/dev/full').writeBytes(filled(length, 1));
    expect([caught(() => writer.flush()).code, caught(() => writer.close()).code]).toEqual(['ENOSPC', 'ENOSPC']);
    expectFault(() => writer.flush(), 'state');
  });

  test('stops a write that needs the room, which then changes nothing', () => {
    const writer = openWriter('/dev/full', { capacity: 4 }).writeUint32(1);
    expect([caught(() => writer.writeUint8(1)).code, writer.length]).toEqual(['ENOSPC', 4]);
    expect(caught(() => writer.close()).code).toBe('ENOSPC');
  });
});

describe.runIf(isLinux)('pipes', () => {
  const { O_NONBLOCK, O_RDONLY, O_RDWR } = constants;

  test('short writes and EAGAIN lose nothing', async () => {
    const [path, copy] = [fifo(), fileOf(hex(''))];
    const fd = openSync(path, O_RDWR | O_NONBLOCK);
    const slow = spawn('sh', ['-c', 'exec 3<"$1"; echo open; sleep 0.1; cat <&3 >"$2"', 'sh', path, copy]);
    await once(slow.stdout, 'data');
    const bytes = randomBytes(1_000_000);
    openWriter(fd).writeBytes(bytes, 0, 10).writeBytes(bytes, 10).close();
    closeSync(fd);
    await once(slow, 'exit');
    expectSameArray(new Uint8Array(readFileSync(copy)), bytes);
  });

  test('short reads and EAGAIN are waited out', () => {
    const path = fifo();
    const fd = openSync(path, O_RDONLY | O_NONBLOCK);
    const writeEnd = openSync(path, 'w');
    spawn('sh', ['-c', "sleep 0.05; printf '\\202'; sleep 0.05; printf '\\054\\005\\201'"], {
      stdio: ['ignore', writeEnd, 'inherit'],
    });
    closeSync(writeEnd);
    const reader = openReader(fd);
    expect([reader.readVarint(kim), reader.readVarint(kim), reader.tryRead((r) => r.readVarint(kim))]).toEqual([
      300,
      5,
      null,
    ]);
    expectFault(() => reader.readUint16(), 'truncated', 3);
    closeSync(fd);
  });

  test.each([0, O_NONBLOCK])('ready never blocks, with flags %i', (flags) => {
    const fd = openSync(fifo(), O_RDWR | flags);
    const reader = openReader(fd, { maxRecord: 8 });
    const character = (r) => r.readChar();
    expect(reader.ready()).toBe(false);
    writeSync(fd, hex('C3'));
    expect([reader.ready(), reader.ready(character)]).toEqual([true, false]);
    writeSync(fd, hex('A9'));
    expect([reader.ready(character), reader.readChar()]).toEqual([true, 'é']);
    expectFault(() => reader.readBytes(9), 'limit', 2);
    closeSync(fd);
  });

  test('a skip longer than maxRecord drops what it passes', () => {
    const script = `
      import { openReader } from 'bytewright/node';
      const r = openReader(0, { maxRecord: 8, order: 'big' });
      console.log(r.skip(300_000).readUint16());
      try { r.skip(9); } catch (error) { console.log(error.code, error.offset); }`;
    const input = joined(filled(300_000, 0), hex('12 34 56'));
    expect(runModule(script, { input })).toBe('4660\ntruncated 300002');
  });

  test('the default ports are standard input and output', () => {
    const filter = `
      import { kim } from 'bytewright';
      import { openReader, openWriter } from 'bytewright/node';
      const writer = openWriter();
      for (const value of openReader().records((r) => r.readVarint(kim))) writer.writeText(value + ' ');
      writer.close();`;
    expect(runModule(filter, { input: hex('82 2C 80 05') })).toBe('300 -5');
  });
});
