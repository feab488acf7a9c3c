/** What does not fit a race: large inputs, growth, memory and start-up. Each measure gives a table. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { BitBlob, BitWriter, bytes as byteCalls, endian, kim, StreamReader, text } from 'bytewright';
import { buildSync } from 'esbuild';
import { root } from '../../scripts/lib/run.js';
import { race } from '../../web-demo/src/speed/race.js';
import { EDITS } from './edits.js';
import { LARGE_JOBS, sizeOf } from './large.js';
import { lateValues } from './late-values.js';
import { thresholds } from './thresholds.js';

const MIB = 2 ** 20;
const megabytes = (bytes) => `${(bytes / 1e6).toFixed(0)} MB`;

function inNewProcess(source) {
  return JSON.parse(
    execFileSync(process.execPath, ['--input-type=module', '--eval', source], { cwd: root, encoding: 'utf8' }),
  );
}

/** Linux carries `maxRSS` over from the parent process; its own high-water mark starts afresh. */
const PEAK = `(await import('node:fs').then((fs) => 1024 * (fs.existsSync('/proc/self/status')
  ? /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1] : process.resourceUsage().maxRSS)))`;

function largeInputs() {
  const rows = Object.entries(LARGE_JOBS).map(([name, { make, run }]) => {
    const inputs = [make(MIB), make(64 * MIB)];
    const [mid, large] = race(
      inputs.map((input) => () => run(input)),
      5,
    ).map((time, i) => time / sizeOf(inputs[i]));
    const { extra, output } = inNewProcess(`
      import { LARGE_JOBS, sizeOf } from './test/bench/large.js';
      const { make, run } = LARGE_JOBS[${JSON.stringify(name)}];
      run(make(${4 * MIB}));
      const input = make(${64 * MIB});
      const before = process.memoryUsage().rss;
      const output = sizeOf(run(input));
      console.log(JSON.stringify({ extra: ${PEAK} - before, output }));`);
    return [name, mid.toFixed(2), large.toFixed(2), `${(large / mid).toFixed(1)}×`, `${(extra / output).toFixed(2)}×`];
  });
  return [
    ['job', 'ns a byte, 1 MiB', 'ns a byte, 64 MiB', 'ratio', 'peak memory above the input, in outputs'],
    ...rows,
  ];
}

function streamed(read) {
  const chunk = new Uint8Array(1024).map((_, i) => (i % 4 === 3 ? 0x61 : 0x81));
  return (bytes) => () => {
    async function* chunks() {
      for (let sent = 0; sent < bytes; sent += chunk.length) yield chunk;
    }
    return new StreamReader(chunks()).read((reader) => read(reader, bytes));
  };
}

function hugeInteger(roundTrip) {
  return (bytes) => {
    const value = 256n ** BigInt(bytes) / 3n;
    return () => roundTrip(value, bytes);
  };
}

function dumpOfWidth(bytes, width) {
  const line = (_, i) => `${(i * width).toString(16).padStart(6, '0')}${' 5a'.repeat(width)}`;
  const dump = Array.from({ length: bytes / width }, line).join('\n');
  return () => byteCalls.fromDump(dump);
}

const GROWING_JOBS = [
  ['one Kim integer, there and back', 6500, hugeInteger((value) => kim.decodeBig(kim.encode(value)))],
  [
    'one fixed integer, there and back',
    6500,
    hugeInteger((value, size) => endian.getBigUint(endian.encodeArray([value], { size }, 'big'), 0, size, 'big')),
  ],
  [
    'an array of Kims, decoded',
    100_000,
    (bytes) => {
      const input = new Uint8Array(bytes).map((_, i) => (i % 2 ? 1 : 0x81));
      return () => kim.decodeArray(input, 'uint32');
    },
  ],
  [
    'a blob, a field at a time',
    100_000,
    (bytes) => () => {
      const blob = new BitBlob();
      while (blob.length < 8 * bytes) blob.writeFit(5, 13);
    },
  ],
  ['a dump of one line', 4000, (bytes) => dumpOfWidth(bytes, bytes)],
  ['a dump of 256 bytes a line', 25_600, (bytes) => dumpOfWidth(bytes, 256)],
  ['a dump of 16 bytes a line', 25_600, (bytes) => dumpOfWidth(bytes, 16)],
  [
    'the first 1,000 code points of a string, once for each 1,000 that it has',
    300_000,
    (bytes) => {
      const string = '日'.repeat(bytes / 3);
      return () => {
        for (let i = 0; i < string.length; i += 1000) text.encode(string, 'utf-8', { start: 0, end: 1000 });
      };
    },
  ],
  [
    'a string in ranges of 1,000 code points, each counted from its start',
    300_000,
    (bytes) => {
      const string = '日'.repeat(bytes / 3);
      return () => {
        for (let start = 0; start < string.length; start += 1000)
          text.encode(string, 'utf-8', { start, end: start + 1000 });
      };
    },
  ],
  [
    'a string in pieces of 1,000 units, through `encoderStream`',
    300_000,
    (bytes) => {
      const pieces = Array(bytes / 3000).fill('日'.repeat(1000));
      return () => ReadableStream.from(pieces).pipeThrough(text.encoderStream()).pipeTo(new WritableStream());
    },
  ],
  [
    'Rice codes of 1 KiB each',
    1 << 20,
    (bytes) => () => new BitWriter().writeRice(new Int32Array(bytes >> 10).fill(4096), 0),
  ],
  ['one `readBytes` in 1 KiB chunks', 1638 * 1024, streamed((reader, bytes) => reader.readBytes(bytes))],
  ['one `readText` in 1 KiB chunks', 1638 * 1024, streamed((reader, bytes) => reader.readText(bytes, 'utf-16le'))],
  [
    'one `readVarints` in 1 KiB chunks',
    1638 * 1024,
    streamed((reader, bytes) => reader.readVarints(bytes / 4, kim, 'uint32')),
  ],
];

async function growth() {
  const rows = [];
  for (const [name, bytes, prepare] of GROWING_JOBS) {
    const runs = [prepare(bytes), prepare(10 * bytes)];
    const best = runs.map(() => Number.POSITIVE_INFINITY);
    for (let round = 0; round < 30; round++) {
      for (const [i, run] of runs.entries()) {
        const start = performance.now();
        await run();
        best[i] = Math.min(best[i], performance.now() - start);
      }
    }
    rows.push([name, (10 * bytes).toLocaleString('en'), best[1].toFixed(2), `${(best[1] / best[0]).toFixed(1)}×`]);
  }
  return [['job', 'bytes', 'ms', 'time over that for a tenth'], ...rows];
}

function fileMemory() {
  const folder = mkdtempSync(join(tmpdir(), 'bytewright-'));
  const path = join(folder, 'zeros');
  writeFileSync(path, '');
  truncateSync(path, 1024 * MIB);
  const peakOf = (work) =>
    inNewProcess(`
      import { createReadStream } from 'node:fs';
      import { devNull } from 'node:os';
      import { StreamReader } from 'bytewright';
      import { openReader, openWriter } from 'bytewright/node';
      const path = ${JSON.stringify(path)};
      ${work};
      console.log(${PEAK});`);
  const jobs = {
    '`openReader`, a number at a time': 'const r = openReader(path); while (!r.atEnd) r.readUint32()',
    '`openReader`, arrays of 64 KiB':
      "for (const _ of openReader(path).records((r) => r.readArray(16384, 'uint32', 'big')));",
    '`StreamReader`, records of 64 KiB':
      'for await (const _ of new StreamReader(createReadStream(path)).records((r) => r.readBytes(65536)));',
    '`openWriter`, one `align`': 'openWriter(devNull).writeUint8(1).align(2 ** 30).close()',
    '`StreamReader`, one `skip` of a Blob':
      "await new StreamReader(await (await import('node:fs')).openAsBlob(path)).skip(2 ** 30)",
    '`openWriter`, a number at a time':
      'const w = openWriter(devNull); while (w.length < 2 ** 30) w.writeUint32(7); w.close()',
  };
  const idle = peakOf('');
  const rows = Object.entries(jobs).map(([name, work]) => [name, megabytes(peakOf(work) - idle)]);
  rmSync(folder, { recursive: true });
  return [['job', 'peak memory above an idle process'], ...rows];
}

/** The best time of three runs in ms, and the peak memory of the first, in a process that has only loaded the file. */
function costOfEdit(name, way, path) {
  return inNewProcess(`
    import { readFileSync } from 'node:fs';
    import { EDITS, WAYS } from './test/bench/edits.js';
    const b = readFileSync(${JSON.stringify(path)});
    const time = () => {
      const start = performance.now();
      WAYS.${way}(EDITS[${JSON.stringify(name)}], b);
      return performance.now() - start;
    };
    const before = process.memoryUsage().rss;
    const first = time();
    const memory = ${PEAK} - before;
    console.log(JSON.stringify({ ms: Math.min(first, time(), time()), memory }));`);
}

function editing() {
  const folder = mkdtempSync(join(tmpdir(), 'bytewright-'));
  const path = join(folder, 'file');
  const rows = Object.entries(EDITS).flatMap(([name, { layout, item, count }]) =>
    [count / 10, count].map((length) => {
      const b = layout.encode(Array.from({ length }, (_, i) => item(i)));
      writeFileSync(path, b);
      const [edit, rewrite] = ['edit', 'rewrite'].map((way) => costOfEdit(name, way, path));
      return [
        `${length.toLocaleString('en')} ${name}`,
        (b.length / 1e6).toFixed(1),
        edit.ms.toFixed(0),
        `${(edit.ms / rewrite.ms).toFixed(1)}×`,
        megabytes(edit.memory),
        megabytes(rewrite.memory),
      ];
    }),
  );
  rmSync(folder, { recursive: true });
  return [
    ['file', 'MB', 'ms to edit', 'time over `decode` and `encode`', 'peak memory of `edit`', 'and of those two'],
    ...rows,
  ];
}

function startUp() {
  const samples = Array.from({ length: 11 }, () =>
    inNewProcess(`
      await import('./test/support/random.js'); // The first import also starts Node's module loader.
      const start = performance.now();
      const { text } = await import('bytewright');
      const imported = performance.now();
      text.encode('é'.repeat(100), 'kim');
      console.log(JSON.stringify([imported - start, performance.now() - imported]));`),
  );
  const median = (i) =>
    `${samples
      .map((sample) => sample[i])
      .sort((a, b) => a - b)[5]
      .toFixed(1)} ms`;
  const gzipped = (source) => {
    const options = { stdin: { contents: source, resolveDir: root }, bundle: true, minify: true, format: 'esm' };
    const [{ contents }] = buildSync({ ...options, write: false }).outputFiles;
    return `${(gzipSync(contents, { level: 9 }).length / 1000).toFixed(1)} KB`;
  };
  const everything = "export * from 'bytewright';";
  const bundles = [
    "export { kim } from 'bytewright';",
    everything,
    `${everything} export * as l from 'bytewright/layout';`,
  ];
  return [
    ['start-up and size', 'result'],
    ['importing; the first call that starts the wasm', `${median(0)}; ${median(1)}`],
    ['gzipped: `kim` with its wasm; all of `bytewright`; layouts too', bundles.map(gzipped).join('; ')],
  ];
}

export const SCALE = {
  Thresholds: thresholds,
  'Large inputs': largeInputs,
  Growth: growth,
  'Late values': lateValues,
  Editing: editing,
  '1 GiB through a port': fileMemory,
  'Start-up and size': startUp,
};
