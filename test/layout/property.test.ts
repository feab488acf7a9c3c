/** On layouts made at random: values survive, and every way of reading and writing them agrees. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { leb128, Reader, StreamReader, Writer } from 'bytewright';
import * as l from 'bytewright/layout';
import { openReader } from 'bytewright/node';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cutAt, expectFault, expectSameArray, hex, range, scratchFolder, streamOf } from '../support/helpers.js';
import { usePath } from '../support/wasm.js';
import { faultOf, outcome } from './outcome.js';
import { randomLayouts } from './random-layouts.js';

const path = join(scratchFolder(), 'data');
const seeds = fc.noShrink(fc.noBias(fc.integer()));

/** How much a message can show depends on how much of a stream has arrived. */
const briefly = ({ value, fault }) => (fault ? fault.slice(0, 3) : { value });

async function expectPortsAgree(layout, b, order, cuts) {
  const expected = briefly(outcome(() => layout.read(new Reader(b, { order }))));
  const stream = new StreamReader(streamOf(cutAt(b, cuts)), { order, maxRecord: Number.POSITIVE_INFINITY });
  expect(briefly(await stream.read(layout.read).then((value) => ({ value }), faultOf))).toEqual(expected);
  writeFileSync(path, b);
  using file = openReader(path, { order });
  expect(briefly(outcome(() => layout.read(file)))).toEqual(expected);
}

test('the interpreter, compile, inspect and the ports agree, on bad bytes and bad values too', async () => {
  await fc.assert(
    fc.asyncProperty(seeds, async (seed) => {
      const random = randomLayouts(seed);
      const { layout, make } = random.any();
      const compiled = l.compile(layout);
      const options = { order: random.order() };
      const value = make();
      const b = layout.encode(value, options);
      expect([layout.decode(b, options), compiled.decode(b, options)]).toStrictEqual([value, value]);
      expect([
        compiled.encode(value, options),
        layout.write(new Writer(options).writeUint8(0), value).take().subarray(1),
      ]).toEqual([b, b]);
      expect([null, b.length]).toContain(layout.size);

      for (const input of [b, ...random.times(4, () => random.damaged(b))]) {
        const expected = outcome(() => layout.decode(input, options));
        expect(outcome(() => compiled.decode(input, options))).toEqual(expected);
        const { error } = l.inspect(layout, input, options);
        // Only `inspect` looks into a `sized` that is cut off, and so can meet a limit there.
        if (error?.code !== 'limit' || !expected.fault) expect(error?.message).toBe(expected.fault?.[3]);
        await expectPortsAgree(
          random.pick([layout, compiled]),
          input,
          options.order,
          random.times(6, () => random.below(9999)),
        );
      }
      for (const bad of random.times(4, () => random.spoiled(value))) {
        const attempt = (one) => {
          try {
            return outcome(() => one.encode(bad, options));
          } catch (error) {
            // From the functions that the random layouts have.
            return error.name;
          }
        };
        expect(attempt(compiled)).toEqual(attempt(layout));
      }
    }),
    { numRuns: 600 },
  );
}, 300_000);

const isColumn = (value) => Array.isArray(value) || ArrayBuffer.isView(value);
const rowOf = (columns, i) =>
  isColumn(columns)
    ? columns[i]
    : Object.fromEntries(Object.entries(columns).map(([key, inner]) => [key, rowOf(inner, i)]));
const columnsOf = (rows) =>
  typeof rows[0] === 'object' && rows[0] !== null
    ? Object.fromEntries(Object.keys(rows[0]).map((key) => [key, columnsOf(rows.map((row) => row[key]))]))
    : rows;
const rowsOf = (columns) => range(columns.n.length).map((i) => rowOf(columns, i));

test('columns agree with arrays, by the vector path and its twin', async () => {
  await fc.assert(
    fc.asyncProperty(seeds, async (seed) => {
      const random = randomLayouts(seed);
      const { layout: row, make } = random.row();
      const rows = random.times(random.pick([0, 1, 5, 37, 37, 150]), make);
      const length = random.pick([rows.length, l.rest, random.prefix()]);
      const [array, columns] = [l.array(row, length), l.columns(row, length)];
      const options = { order: random.order() };
      const b = array.encode(rows, options);
      usePath(random.pick(['simd', 'simd', 'simd', 'scalar']));
      expect(columns.encode(columns.decode(b, options), options)).toEqual(b);
      if (rows.length > 0) expect(columns.encode(columnsOf(rows), options)).toEqual(b);

      for (const input of [b, ...random.times(4, () => random.damaged(b))]) {
        const found = outcome(() => rowsOf(columns.decode(input, options)));
        // Only here may they differ: a damaged varint can outgrow its column.
        if (!/a column of 64 bits/.test(found.fault?.[3]))
          expect(found).toEqual(outcome(() => array.decode(input, options)));
        await expectPortsAgree(
          l.compile(columns),
          input,
          options.order,
          random.times(6, () => random.below(9999)),
        );
      }
    }),
    { numRuns: 400 },
  );
  usePath('simd');
}, 300_000);

test('columns of more rows than the window holds', () => {
  const Stereo = l.columns(l.struct({ left: l.int24, right: l.int24 }, { order: 'little' }), l.rest);
  const left = new Int32Array(700_001).map((_, i) => i - 350_000);
  const right = left.map((sample) => ~sample * 7);
  const b = Stereo.encode({ left, right });
  expect(b.subarray(-6)).toEqual(hex('30 57 05 A9 9D DA'));
  writeFileSync(path, b);
  using file = openReader(path);
  for (const found of [Stereo.decode(b), Stereo.read(file)]) {
    expectSameArray(found.left, left);
    expectSameArray(found.right, right);
  }
  right[654_321] = 2 ** 23;
  expect(expectFault(() => Stereo.encode({ left, right }), 'range', 6 * 654_321 + 3).path).toBe('[654321].right');
  expect(expectFault(() => Stereo.encode({ left, right: right.subarray(1) }), 'range').path).toBe('right');
  expect(expectFault(() => Stereo.encode({ left }), 'type').path).toBe('right');
});

test('columns with a text too long for the window, among many', () => {
  const Notes = l.columns(
    l.struct({ id: l.varint(leb128), half: l.float16, note: l.text(l.uint32) }, { order: 'big' }),
    l.rest,
  );
  const note = range(30_000).map((i) => (i === 12_345 ? 'é'.repeat(99_999) : `n°${i}`));
  const value = { id: Float64Array.from(range(30_000)), half: new Float32Array(30_000).fill(1.5), note };
  const found = Notes.decode(Notes.encode(value));
  expectSameArray(found.id, value.id);
  expectSameArray(found.half, value.half);
  expect(found.note.join() === note.join()).toBe(true);
});

test('a column of bigints refuses a varint that it cannot hold', () => {
  const layout = l.columns(l.struct({ id: l.bigVarint(leb128) }), l.rest);
  expect(
    expectFault(() => layout.decode(l.array(l.bigVarint(leb128), 2).encode([1n, 2n ** 64n])), 'overflow', 1).path,
  ).toBe('[1].id');
});
