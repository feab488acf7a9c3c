/** Any sequence of writes reads back the same from memory, from a file, and from a stream cut at random points. */
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as library from 'bytewright';
import { Reader, StreamReader, text, Writer } from 'bytewright';
import { openReader, openWriter } from 'bytewright/node';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bitSteps } from '../support/bit-steps.js';
import { cutAt, expectSameArray, scratchFolder, streamOf } from '../support/helpers.js';
import {
  cuts,
  ENCODINGS,
  FORMAT_NAMES,
  integersOf,
  isSignedFormat,
  ORDERS,
  safeIntegers,
  texts,
} from '../support/models.js';

const path = join(scratchFolder(), 'data');
const orders = fc.constantFrom(undefined, 'native', ...ORDERS);
const encodings = fc.constantFrom(...ENCODINGS);
const listOf = (values) => fc.array(values, { maxLength: 50, size: 'max' });
const step = (values, extras, write, read) =>
  fc
    .tuple(values, extras)
    .map(([value, extra]) => ({ value, write: (w) => write(w, value, extra), read: (r) => read(r, extra, value) }));
const named = (name, values) =>
  step(
    values,
    orders,
    (w, value, order) => w[`write${name}`](value, order),
    (r, order) => r[`read${name}`](order),
  );

const plainSteps = fc.oneof(
  ...[8, 16, 32].flatMap((bits) => [
    named(`Uint${bits}`, integersOf(bits, false).map(Number)),
    named(`Int${bits}`, integersOf(bits, true).map(Number)),
  ]),
  named('BigUint64', integersOf(64, false)),
  named('BigInt64', integersOf(64, true)),
  named('Float16', fc.integer({ min: -2048, max: 2048 })),
  named('Float32', fc.float()),
  named('Float64', fc.double()),
  step(
    integersOf(48, true).map(Number),
    orders,
    (w, value, order) => w.writeInt(value, 6, order),
    (r, order) => r.readInt(6, order),
  ),
  step(
    integersOf(160, false),
    orders,
    (w, value, order) => w.writeUint(value, 20, order),
    (r, order) => r.readBigUint(20, order),
  ),
  ...FORMAT_NAMES.flatMap((name) => {
    const [format, signed] = [fc.constant(library[name]), isSignedFormat(name)];
    return [
      step(
        safeIntegers(signed),
        format,
        (w, value, as) => w.writeVarint(value, as),
        (r, as) => r.readVarint(as),
      ),
      step(
        integersOf(200, signed),
        format,
        (w, value, as) => w.writeVarint(value, as),
        (r, as) => r.readBigVarint(as),
      ),
      step(
        listOf(safeIntegers(signed)),
        format,
        (w, list, as) => w.writeVarints(list, as),
        (r, as, list) => [...r.readVarints(list.length, as)],
      ),
      step(
        listOf(integersOf(70, signed)),
        format,
        (w, list, as) => w.writeVarints(list, as),
        (r, as, list) => r.readVarints(list.length, as, 'bigint'),
      ),
    ];
  }),
  step(
    listOf(fc.integer()),
    orders,
    (w, list, order) => w.writeArray(list, 'int32', order),
    (r, order, list) => [...r.readArray(list.length, 'int32', order)],
  ),
  step(
    fc.uint8Array({ maxLength: 300, size: 'max' }),
    fc.constantFrom('readBytes', 'readUpTo'),
    (w, b) => w.writeBytes(b),
    (r, method, b) => r[method](b.length),
  ),
  step(
    texts,
    encodings,
    (w, string, as) => w.writeText(string, as),
    (r, as, string) => r.readText(text.byteLength(string, as), as),
  ),
  step(
    texts,
    encodings,
    (w, string, as) => w.writeText(string, as),
    (r, as, string) => Array.from(string, () => r.readChar(as)).join(''),
  ),
);

const noNul = texts.map((string) => string.replaceAll('\0', '').trimEnd());
const firsts = fc.constantFrom({ first: 'high' }, { first: 'low' });
const into = (arrayClass, values) => listOf(values).map((list) => arrayClass.from(list));

const structureSteps = fc.oneof(
  step(
    noNul,
    encodings,
    (w, string, as) => w.writeCString(string, as),
    (r, as) => r.readCString(as),
  ),
  step(
    noNul,
    fc.tuple(encodings, fc.record({ pad: fc.constantFrom('\0', ' ') })),
    (w, string, how) => w.writePaddedText(string, 4 * string.length + 4, ...how),
    (r, how, string) => r.readPaddedText(4 * string.length + 4, ...how),
  ),
  step(
    fc.uint8Array(),
    fc.constantFrom('peekBytes', 'viewBytes'),
    (w, b) => w.writeBytes(b).writeBytes(b),
    (r, method, b) =>
      method === 'peekBytes' ? [r.peekBytes(b.length), r.expect(b).expect(b)][0] : r.expect(b).viewBytes(b.length),
  ),
  step(
    into(Int32Array, integersOf(24, true).map(Number)),
    fc.constantFrom('big', 'little'),
    (w, list, order) => w.writeArray(list, 'int24', order),
    (r, order, list) => r.readArrayInto(new Int32Array(list.length), 'int24', order),
  ),
  step(
    into(BigInt64Array, integersOf(64, true)),
    fc.constantFrom(library.kim, library.sleb128),
    (w, list, as) => w.writeVarints(list, as),
    (r, as, list) => r.readVarintsInto(new BigInt64Array(list.length), as),
  ),
  // The word is written over a placeholder, and read ahead of its turn.
  step(
    fc.nat(),
    orders,
    (w, value, order) => w.writeUint32(0).at(w.length - 4, () => w.writeUint32(value, order)),
    (r, order) => [r.at(r.position, () => r.readUint32(order)), r.skip(4)][0],
  ),
  fc.tuple(bitSteps, firsts).map(([list, first]) => ({
    value: list.map(({ value }) => value),
    write: (w) => w.bits((bits) => list.map(({ write }) => write(bits)), first),
    read: (r) => r.bits((bits) => list.map(({ read }) => read(bits)), first),
  })),
);

const { steps } = fc.letrec((tie) => ({
  steps: fc.oneof(
    { maxDepth: 3 },
    { arbitrary: plainSteps, weight: 4 },
    { arbitrary: structureSteps, weight: 3 },
    tie('nested'),
  ),
  nested: fc.tuple(fc.array(tie('steps'), { maxLength: 4 }), fc.boolean()).map(([list, isVarint]) => ({
    value: list.map(({ value }) => value),
    write: (w) => w.writePrefixed(isVarint ? library.ber : 'uint32', () => list.map(({ write }) => write(w))),
    read: (r) => {
      const sub = r.sub(isVarint ? r.readVarint(library.ber) : r.readUint32());
      return list.map(({ read }) => read(sub));
    },
  })),
}));

// Leading zeros put the edge of a file's buffer among the values.
const lead = fc.oneof(fc.constant(0), fc.integer({ min: 65536 - 300, max: 65536 }));

test('what is written reads back', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(steps, { maxLength: 25, size: 'max' }),
      orders,
      cuts,
      lead,
      fc.nat(40),
      async (list, order, places, zeros, capacity) => {
        const values = list.map(({ value }) => value);
        const writeAll = (writer) => list.reduce((w, { write }) => write(w), writer.writeBytes(new Uint8Array(zeros)));
        const bytes = writeAll(new Writer({ order, capacity })).take();
        writeAll(openWriter(path, { order, capacity })).close();
        expectSameArray(new Uint8Array(readFileSync(path)), bytes);

        expectSameArray(writeAll(Writer.into(new Uint8Array(bytes.length), { order })).view(), bytes);

        const fd = openSync(path, 'r');
        for (const reader of [new Reader(bytes, { order }), openReader(path, { order }), openReader(fd, { order })]) {
          reader.readBytes(zeros);
          expect(reader.tryRead((r) => [list.map(({ read }) => read(r)), r.readUint8()])).toBe(null);
          expect(list.map(({ read }) => read(reader))).toEqual(values);
          expect([reader.atEnd, reader.position]).toEqual([true, bytes.length]);
          reader.close();
        }
        closeSync(fd);

        const openStream = () => new StreamReader(streamOf(cutAt(bytes.subarray(zeros), places)), { order });
        const stream = openStream();
        expect(await Promise.all(list.map(({ read }) => stream.read(read)))).toEqual(values);
        expect(await stream.read((r) => r.atEnd)).toBe(true);
        expect(await openStream().read((r) => list.map(({ read }) => read(r)))).toEqual(values);
      },
    ),
  );
});
