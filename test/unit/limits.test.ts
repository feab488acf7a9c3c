import { execFileSync } from 'node:child_process';
import { endian, kim, text } from 'bytewright';
import { expect, test } from 'vitest';
import { theWindow } from '../../ts/bridge/window.js';
import { root, runModule } from '../support/helpers.js';

/** What an idle Node has reserved differs by version, from tens of MiB to over 512. */
function capInKib() {
  const status = runModule("console.log((await import('node:fs')).readFileSync('/proc/self/status', 'utf8'))");
  return Number(/VmData:\s*(\d+)/.exec(status)[1]) + 448 * 1024;
}

test.runIf(process.platform === 'linux')('absurd input is refused with 448 MiB to spare', () => {
  const script = `
    import { BitBlob, BitWriter, ber, bytes, Dec64, endian, kim, Reader, StreamReader, Writer } from 'bytewright';
    const ones = new Uint8Array(64 << 20).fill(0xff);
    const zeros = new Uint8Array(100_000_001);
    const count = 2 ** 40;
    const calls = {
      decode: () => kim.decode(ones),
      decodeBig: () => ber.decodeBig(ones),
      decodeArray: () => kim.decodeArray(ones, 'bigint'),
      readVarint: () => new Reader(ones).readVarint(kim),
      readVarints: () => new Reader(ones).readVarints(count, kim),
      readKim: () => BitBlob.fromBytes(ones).readKim(1),
      readArray: () => new Reader(ones).readArray(count, 'uint32'),
      readFits: () => BitBlob.fromBytes(bytes.of(1)).cursor().readFits(1, count),
      readText: () => new BitBlob().writeKim(count).stone().cursor().readText(),
      stream: () => new StreamReader(new Blob([])).read((r) => r.readBytes(count)),
      make: () => bytes.make(2 ** 48),
      overTheCap: () => bytes.make(2 ** 30),
      capacity: () => new Writer({ capacity: 2 ** 48 }),
      filled: () => BitBlob.filled(2 ** 48, 1),
      rice: () => new BitWriter().writeRice(new Int32Array(100).fill(2 ** 31 - 1), 0),
      size: () => endian.getBigUint(ones, 0, ones.length, 'big'),
      toList: () => bytes.toList(zeros),
      bigints: () => kim.decodeArray(zeros, 'bigint'),
      wide: () => endian.decodeArray(zeros, { size: 1 }, 'big'),
      dec64: () => Dec64.from('1e999999999'),
    };
    const codes = {};
    for (const [name, call] of Object.entries(calls)) {
      try { await call(); } catch (error) { codes[name] = error.code ?? String(error); }
    }
    console.log(JSON.stringify({ codes, after: kim.decodeArray(bytes.make(500)).length }));`;
  const capped = [
    '-c',
    `ulimit -d ${capInKib()} && exec "$@"`,
    'sh',
    process.execPath,
    '--input-type=module',
    '--eval',
    script,
  ];
  const { codes, after } = JSON.parse(execFileSync('sh', capped, { cwd: root, encoding: 'utf8' }));
  const all = (code, names) => Object.fromEntries(names.split(' ').map((name) => [name, code]));
  expect(codes).toEqual({
    ...all(
      'limit',
      'decode decodeBig decodeArray readVarint readVarints readKim stream make overTheCap capacity filled rice size toList bigints wide',
    ),
    ...all('truncated', 'readArray readFits readText'),
    dec64: 'range',
  });
  expect(after).toBe(500);
});

test('wasm memory keeps its starting size, at most 4 MiB, through 256 MiB of work', () => {
  const size = () => theWindow().output.buffer.byteLength;
  const before = size();
  const input = new Uint8Array(64 << 20).fill(0x61);
  expect(kim.encodeArray(new Uint32Array(input.buffer)).length).toBe(80 << 20);
  expect(text.encode(text.decode(input, 'kim'), 'kim').length).toBe(64 << 20);
  expect(endian.decodeArray(input, 'uint32', 'big').length).toBe(16 << 20);
  expect(size()).toBe(before);
  expect(before).toBeLessThanOrEqual(4 << 20);
});

test('a writer that cannot double still grows by more than it needs', () => {
  const script = `
    import { Writer } from 'bytewright';
    const writer = new Writer({ capacity: 600_000 }).writeBytes(new Uint8Array(600_000));
    const sizes = [];
    globalThis.Uint8Array = new Proxy(Uint8Array, {
      construct(target, args) {
        if (args[0] > 1_000_000) throw new RangeError('Invalid typed array length');
        if (args[0] > 600_000) sizes.push(args[0]);
        return new target(...args);
      },
    });
    try { for (;;) writer.writeUint32(1); } catch (error) { console.log(error.code, writer.length, sizes.length < 20); }`;
  expect(runModule(script)).toBe('limit 1000000 true');
});
