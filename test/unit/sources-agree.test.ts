/** The same reads give the same values, errors and positions on memory, a file and a pipe. */
import { spawn } from 'node:child_process';
import { CodecError, kim, leb128, Reader } from 'bytewright';
import { openReader } from 'bytewright/node';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isLinux, scratchFiles } from '../support/files.js';
import { expectFault, filled, joined } from '../support/helpers.js';
import { randomBytes, randomWords } from '../support/random.js';

const { fileOf, fifo } = scratchFiles();

// Counts on both sides of a buffer, and of the end of the input.
const count = fc.oneof(fc.nat(12), fc.nat(12), fc.nat(3000), fc.integer({ min: 30_000, max: 140_000 }));
const format = fc.constantFrom(kim, leb128);
const rules = fc.constantFrom(undefined, undefined, { canonical: true }, { maxBytes: 3 });
const encoding = fc.constantFrom('utf-8', 'kim', 'latin1', 'utf-16le');

/** A call of a reader's method, as `[name, ...arguments]`. */
const call = (name, ...args) => fc.tuple(fc.constant(name), ...args);
const simpleStep = fc.oneof(
  ...['readUint8', 'readUint32', 'readFloat64', 'readByte', 'peekByte', 'atEnd'].map((name) => call(name)),
  ...['skip', 'readBytes', 'peekBytes', 'viewBytes', 'readUpTo', 'readInto'].map((name) => call(name, count)),
  call('align', fc.constantFrom(4, 4096, 65_536)),
  call('readUint', fc.integer({ min: 1, max: 9 })),
  call('readVarint', format, rules),
  call('readBigVarint', format, rules),
  call('readVarints', count, format, fc.constantFrom('float64', 'uint32', 'bigint'), rules),
  call('readVarintsInto', count, format, rules),
  call('readArray', count, fc.constantFrom('int24', 'uint16')),
  call('readArrayInto', count, fc.constant('uint32')),
  call('readText', count, encoding),
  call('readPaddedText', count, encoding),
  call('readCString', encoding),
  call('readChar', encoding),
  call('expect', fc.constantFrom('a', 'aaaa')),
  call('bits', count),
);
const someSteps = fc.array(simpleStep, { minLength: 1, maxLength: 4 });
const step = fc.oneof(
  { weight: 8, arbitrary: simpleStep },
  call('tryRead', someSteps),
  call('at', count, someSteps),
  call('sub', count, someSteps),
  call('seek', count),
  call('remaining'),
);

const runAll = (reader, steps) => steps.map((one) => run(reader, one));

/** Positions count from where the reader stands, since a pipe cannot go back. */
function run(reader, [name, first, ...rest]) {
  if (name === 'atEnd' || name === 'remaining') return reader[name];
  if (name === 'tryRead') return reader.tryRead((r) => runAll(r, first));
  if (name === 'at') return reader.at(reader.position + first, (r) => runAll(r, rest[0]));
  if (name === 'sub') return runAll(reader.sub(first), rest[0]);
  if (name === 'seek') return reader.seek(reader.position + first).position;
  if (name === 'bits') return reader.bits((bits) => bits.readArray(first, 3));
  if (name === 'readInto') {
    const target = new Uint8Array(first);
    return [reader.readInto(target), target];
  }
  const result = reader[name](name.endsWith('Into') ? new Uint32Array(first) : first, ...rest);
  return result === reader ? undefined : result;
}

/** Long arrays compare far faster as text. */
const comparable = (value) =>
  JSON.stringify(value, (_, item) => {
    if (ArrayBuffer.isView(item)) return Buffer.from(item.buffer, item.byteOffset, item.byteLength).toString('base64');
    return typeof item === 'bigint' || Number.isNaN(item) ? String(item) : item;
  });

function outcomes(reader, steps) {
  using _ = reader;
  return steps.map((one) => {
    try {
      return { value: comparable(run(reader, one)), position: reader.position };
    } catch (error) {
      if (!(error instanceof CodecError)) throw error;
      return { code: error.code, offset: error.offset, position: reader.position };
    }
  });
}

/** Stretches of noise, letters, zeros, short varints and one endless varint. */
const STRETCHES = [
  (length, seed) => randomBytes(length, randomWords(seed)),
  (length) => filled(length, 0x61),
  (length) => filled(length, 0),
  (length) => filled(length, 1).map((byte, i) => (i % 2 ? byte : 0x81)),
  (length) => filled(length, 0x81),
];
const input = fc.array(fc.tuple(fc.nat(STRETCHES.length - 1), count, fc.integer({ min: 1 })), { maxLength: 6 });

test.runIf(isLinux)('random reads agree', () => {
  fc.assert(
    fc.property(input, fc.array(step, { minLength: 6, maxLength: 16 }), (stretches, steps) => {
      const bytes = joined(...stretches.map(([kind, length, seed]) => STRETCHES[kind](length, seed)));
      const [path, pipe] = [fileOf(bytes), fifo()];
      const expected = outcomes(new Reader(bytes), steps);
      expect(outcomes(openReader(path), steps), 'a file').toEqual(expected);
      spawn('dd', [`if=${path}`, `of=${pipe}`, 'bs=5003'], { stdio: 'ignore' });
      expect(outcomes(openReader(pipe), steps), 'a pipe').toEqual(expected);
    }),
  );
});

test('varints that are cut off are reported where they end', () => {
  const bytes = STRETCHES[3](68_098);
  for (const reader of [new Reader(bytes), openReader(fileOf(bytes))]) {
    for (const wanted of [50_000, 500_000]) {
      expectFault(() => reader.readVarints(wanted, leb128), 'truncated', 68_098);
      expectFault(() => reader.readVarintsInto(new Uint32Array(wanted), leb128), 'truncated', 68_098);
    }
    reader.close();
  }
});

test('ready leaves the order and the position as they were', () => {
  const bytes = Uint8Array.of(1, 2);
  for (const reader of [new Reader(bytes, { order: 'big' }), openReader(fileOf(bytes), { order: 'big' })]) {
    expect(reader.ready((r) => Object.assign(r, { order: 'little' }).readUint8())).toBe(true);
    expect(reader.readUint16()).toBe(258);
    reader.close();
  }
});
