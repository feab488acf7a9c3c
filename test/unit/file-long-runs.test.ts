/** Runs too long to buffer pass through a file port in pieces. */
import { existsSync, truncateSync } from 'node:fs';
import { endian, kim, text, Writer } from 'bytewright';
import { openReader, openWriter } from 'bytewright/node';
import { expect, test } from 'vitest';
import { contentsOf, isLinux, scratchFiles } from '../support/files.js';
import { caught, expectFault, expectSameArray, runModule } from '../support/helpers.js';
import { randomBytes } from '../support/random.js';

const { fileOf } = scratchFiles();
const LONG = 4_800_000;
const bytes = randomBytes(LONG + 1);

test('a long read gives what it would in memory, and one too long consumes nothing', () => {
  using reader = openReader(fileOf(bytes), { order: 'big' });
  const rest = bytes.slice(1);
  const samples = endian.decodeArray(rest, 'int24', 'big');
  const target = new Uint8Array(LONG + 9);
  for (const [read, expected] of [
    [(r) => r.readBytes(LONG), rest],
    [(r) => r.peekBytes(LONG) && r.viewBytes(LONG), rest],
    [(r) => r.readUpTo(2 ** 40), rest],
    [(r) => target.subarray(2, 2 + r.readInto(target, 2)), rest],
    [(r) => r.readArray(LONG / 3, 'int24'), samples],
    [(r) => r.readArrayInto(new Int32Array(LONG / 3), 'int24'), samples],
    [(r) => r.sub(LONG).readBytes(LONG), rest],
  ]) {
    expectSameArray(read(reader.seek(1)), expected);
    expect(reader.position).toBe(LONG + 1);
  }
  expectFault(() => reader.seek(2).readArray(LONG / 3, 'int24'), 'truncated', 2);
  expect(reader.readUint8()).toBe(bytes[2]);
});

const values = new Int32Array(bytes.buffer, 0, LONG / 4);
const string = `a${'💩'.repeat(600_000)}`;

test.each([
  (w) => w.align(3_000_001),
  (w) => w.writeArray(values, 'int32', 'big'),
  (w) => w.writeVarints(values, kim),
  (w) => w.writeText(string, 'kim'),
  (w) => w.writeText(string, 'utf-32be', { start: 1 }),
  (w) => w.writeCString(string),
  (w) => w.writePaddedText('é', 2_000_002, 'utf-16be', { pad: ' ' }),
])('a long write gives what it would in memory: %s', (write) => {
  const path = fileOf('');
  write(openWriter(path).writeUint8(1)).writeUint8(2).close();
  expectSameArray(contentsOf(path), write(new Writer().writeUint8(1)).writeUint8(2).take());
});

test('a long write with a fault near its end writes nothing', () => {
  const path = fileOf('');
  const writer = openWriter(path);
  expectFault(() => writer.writeArray(new Int32Array(2_000_000).fill(-1, 1_999_999), 'uint8'), 'range', 1_999_999);
  expectFault(
    () => writer.writeText(`${string}\ud800`),
    'malformed',
    caught(() => text.encode(`${string}\ud800`)).offset,
  );
  writer.close();
  expect(contentsOf(path).length).toBe(0);
});

test.runIf(existsSync('/dev/full'))('a long write that the disk refuses is kept, and reported by flush', () => {
  const writer = openWriter('/dev/full').writePaddedText('a', 2_000_000);
  expect([writer.length, caught(() => writer.close()).code]).toEqual([2_000_000, 'ENOSPC']);
});

test.runIf(isLinux)('none of them holds its run in memory', () => {
  const path = fileOf('');
  truncateSync(path, 200_000_000);
  const script = `
    import { readFileSync } from 'node:fs';
    import { kim } from 'bytewright';
    import { openReader, openWriter } from 'bytewright/node';
    const peak = () => /VmHWM:\\s*(\\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1] / 1000;
    const target = new Uint32Array(50_000_000).fill(1);
    const [reader, writer] = [openReader(${JSON.stringify(path)}), openWriter('/dev/null').writeUint8(1)];
    const before = peak();
    reader.readInto(target);
    reader.seek(0).readArrayInto(target, 'uint32', 'big');
    reader.seek(0).readVarintsInto(target, kim);
    writer.align(1e9).writePaddedText('a', 1e9).writeArray(target, 'uint32', 'big').close();
    console.log(peak() - before);`;
  expect(Number(runModule(script))).toBeLessThan(100);
});
