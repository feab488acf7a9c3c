import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { leb128 } from 'bytewright';
import * as l from 'bytewright/layout';
import { openReader } from 'bytewright/node';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectFault, expectSameArray, hex, range, scratchFolder } from '../support/helpers.js';
import { usePath } from '../support/wasm.js';
import { mapValues } from './map-values.js';
import { outcome } from './outcome.js';
import { expectPortsAgree } from './ports-agree.js';
import { randomLayouts } from './random-layouts.js';

const path = join(scratchFolder(), 'data');
const seeds = fc.noShrink(fc.noBias(fc.integer()));

const isList = (value) => Array.isArray(value) || ArrayBuffer.isView(value);

/** `shape` is any row. */
function rowOf(columns, shape, i) {
  if (isList(shape)) return shape.map((item, k) => rowOf(columns, item, i * shape.length + k));
  if (typeof shape === 'object') return mapValues(shape, (inner, key) => rowOf(columns[key], inner, i));
  return typeof shape === 'boolean' ? [false, true][columns[i]] : columns[i];
}

function columnsOf(rows) {
  if (isList(rows[0])) return rows.flatMap((list) => [...list]);
  return typeof rows[0] === 'object' ? mapValues(rows[0], (_, key) => columnsOf(rows.map((row) => row[key]))) : rows;
}

const mapColumns = (columns, change) =>
  mapValues(columns, (one) => (isList(one) ? change(one) : mapColumns(one, change)));

function randomTable(seed) {
  const random = randomLayouts(seed);
  const { layout: row, make } = random.row();
  const rows = random.times(random.pick([0, 1, 5, 37, 37, 150]), make);
  const length = random.pick([rows.length, l.rest, random.prefix()]);
  const [array, columns] = [l.array(row, length), l.columns(row, length)];
  const options = { order: random.order() };
  const b = array.encode(rows, options);
  usePath(random.pick(['simd', 'simd', 'simd', 'scalar']));
  const inputs = [b, ...random.times(4, () => random.damaged(b))];
  return { random, shape: make(), rows, array, columns, options, b, inputs };
}

test('columns agree with arrays, by the vector path and its twin', async () => {
  await fc.assert(
    fc.asyncProperty(seeds, async (seed) => {
      const { random, shape, rows, array, columns, options, b, inputs } = randomTable(seed);
      expect(columns.encode(columns.decode(b, options), options)).toEqual(b);
      if (rows.length > 0) expect(columns.encode(columnsOf(rows), options)).toEqual(b);

      const rowsOf = (found) => range(found.n.length).map((i) => rowOf(found, shape, i));
      for (const input of inputs) {
        const found = outcome(() => rowsOf(columns.decode(input, options)));
        // Only here may they differ: a damaged varint can outgrow its column.
        if (!/a column of 64 bits/.test(found.fault?.[3]))
          expect(found).toEqual(outcome(() => array.decode(input, options)));
        const cuts = random.times(6, () => random.below(9999));
        await expectPortsAgree(l.compile(columns), input, options.order, cuts);
      }
    }),
    { numRuns: 200 },
  );
  usePath('simd');
}, 300_000);

function expectFilled(target, blank, columns) {
  if (isList(target)) assert.deepEqual([...target], [...columns, ...blank.slice(columns.length)]);
  else for (const key in target) expectFilled(target[key], blank[key], columns[key]);
}

test('decodeInto agrees with decode, whichever columns it is given, and writes nothing past its rows', () => {
  fc.assert(
    fc.property(seeds, (seed) => {
      const { random, columns, options, b, inputs } = randomTable(seed);
      const blank = mapColumns(columns.decode(b, options), (column) =>
        random.below(4) === 0 ? undefined : new column.constructor(8 * column.length + 999).fill('7'),
      );
      for (const input of inputs) {
        const target = structuredClone(blank);
        const found = outcome(() => random.pick([columns, l.compile(columns)]).decodeInto(input, target, options));
        const whole = outcome(() => columns.decode(input, options));
        expect(found).toEqual(whole.fault ? whole : { value: whole.value.n.length });
        if (!whole.fault) expectFilled(target, blank, whole.value);
      }
    }),
    { numRuns: 300 },
  );
  usePath('simd');
}, 300_000);

describe('interleaved columns', () => {
  const Vertex = l.struct(
    { seen: l.bool, at: l.array(l.int16, 3), rgb: l.typedArray('uint8', 3) },
    { aligned: true, order: 'big' },
  );
  const Mesh = l.columns(Vertex, l.uint8);
  const b = hex('02  01 00 0001 0002 FFFD 0A0B0C 00  00 00 0004 0005 0006 0D0E0F 00');
  const mesh = {
    seen: Uint8Array.of(1, 0),
    at: Int16Array.of(1, 2, -3, 4, 5, 6),
    rgb: Uint8Array.of(10, 11, 12, 13, 14, 15),
  };

  test('are read and written', () => {
    expect(Mesh.decode(b)).toEqual(mesh);
    expect([Mesh.encode(mesh), Mesh.encode({ ...mesh, seen: [true, false] })]).toEqual([b, b]);
  });

  test('name the value that cannot be written', () => {
    const refused = (change, code) => expectFault(() => Mesh.encode({ ...mesh, ...change }), code).path;
    expect(refused({ at: [1, 2, 3, 4, 40_000, 6] }, 'range')).toBe('[1].at[1]');
    expect(refused({ at: mesh.at.subarray(1) }, 'range')).toBe('at');
    expect(refused({ seen: Uint8Array.of(1, 2) }, 'type')).toBe('[1].seen');
  });

  test('decodeInto skips what is left out, but still checks it', () => {
    const at = new Int16Array(new SharedArrayBuffer(16));
    expect([Mesh.decodeInto(b, { at }), Mesh.decodeInto(b, {})]).toEqual([2, 2]);
    expect([...at]).toEqual([...mesh.at, 0, 0]);
    expect(expectFault(() => Mesh.decodeInto(b.with(13, 2), { at }), 'malformed', 13).path).toBe('[1].seen');
  });

  test.each([
    ['bounds', 'at', { at: new Int16Array(5) }],
    ['type', 'at', { at: new Uint16Array(6) }],
    ['type', 'at', { at: [] }],
    ['type', 'at', { at: null }],
    ['type', '', { positions: new Int16Array(6) }],
    ['type', '', undefined],
  ])('decodeInto refuses a target: %s at "%s", case %#', (code, field, target) => {
    expect(expectFault(() => Mesh.decodeInto(b, target), code).path).toBe(field);
  });

  test('decodeInto finds a column too short for rows that vary', () => {
    const Ids = l.columns(l.struct({ id: l.varint(leb128) }), l.rest);
    expect(Ids.decodeInto(hex('01 8001'), { id: new Float64Array(2) })).toBe(2);
    expect(expectFault(() => Ids.decodeInto(hex('01 8001 03'), { id: new Float64Array(2) }), 'bounds').path).toBe('id');
  });

  test('decodeInto may write over its input', () => {
    const Bytes = l.columns(l.struct({ n: l.int24 }, { order: 'big' }), l.rest);
    const values = new Int32Array(200_000).map((_, i) => i - 99);
    const n = new Int32Array(values.length);
    const input = new Uint8Array(n.buffer, 0, 3 * n.length);
    input.set(Bytes.encode({ n: values }));
    expect(Bytes.decodeInto(input, { n })).toBe(n.length);
    expectSameArray(n, values);
  });
});

test('columns of more rows than the window holds', () => {
  const Stereo = l.columns(l.struct({ left: l.int24, right: l.int24 }, { order: 'little' }), l.rest);
  const left = new Int32Array(700_001).map((_, i) => i - 350_000);
  const right = left.map((sample) => ~sample * 7);
  const b = Stereo.encode({ left, right });
  expect(b.subarray(-6)).toEqual(hex('30 57 05 A9 9D DA'));
  writeFileSync(path, b);
  using file = openReader(path);
  const target = { left: new Int32Array(left.length), right: new Int32Array(left.length) };
  expect(Stereo.decodeInto(b, target)).toBe(left.length);
  for (const found of [Stereo.decode(b), Stereo.read(file), target]) {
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
