import { Parser } from 'binary-parser';
import { leb128, text } from 'bytewright';
import * as l from 'bytewright/layout';
import * as P from 'micro-packed';
import * as tb from 'typed-binary';
import { randomBytes, randomWords } from '../../support/random.js';
import { randomValues } from '../data.js';
import { message, triangle, zipEntry } from './layout-formats.js';

const COUNT = 2000;
const LITTLE = { order: 'little' };
const { Buffer } = globalThis;

/** The triangles of a rippled sheet. */
export function triangles(count = COUNT) {
  const corner = (x, y) => ({ x: x / 4, y: y / 4, z: Math.fround(Math.sin(x + y)) });
  return Array.from({ length: count }, (_, i) => {
    const [x, y] = [i % 100, Math.floor(i / 100)];
    return { normal: corner(0.5, 1.5), a: corner(x, y), b: corner(x + 1, y), c: corner(x, y + 1), colour: i & 0x7fff };
  });
}

function messages() {
  const next = randomWords();
  const flags = () => ({ on: next() & 1, mode: next() & 7, level: next() & 0xfff });
  const makers = [
    () => ({ id: next() & 0xffff, flags: flags() }),
    () => ({ x: 0.5, y: (next() & 999) / 8 }),
    () => ({ channel: 3, flags: flags(), count: 9 }),
  ];
  return Array.from({ length: COUNT }, () => next() % 3).map((kind) => ({ tag: kind + 1, value: makers[kind]() }));
}

function zipEntries(zip) {
  const start = text
    .decode(zip, 'latin1')
    .indexOf('PK\x01\x02', new DataView(zip.buffer).getUint32(zip.length - 6, true));
  const entries = l.array(zipEntry.ours, l.rest).decode(zip.subarray(start, -22), LITTLE);
  return Array.from({ length: COUNT }, (_, i) => entries[i % entries.length]);
}

/** micro-packed has its own names for a union's parts. */
const toPacked = (value) => ('tag' in value ? { TAG: value.tag, data: value.value } : value);
const shown = (values) =>
  JSON.stringify(
    Array.from(values, (value) =>
      'TAG' in value
        ? { tag: value.TAG, value: value.data }
        : value.extra
          ? { ...value, extra: [...value.extra] }
          : value,
    ),
  );

function contenders(format, values) {
  const ours = l.array(format.ours, COUNT);
  const bytes = ours.encode(values, LITTLE);
  const [packed, packedValues] = [P.array(COUNT, format.packed), values.map(toPacked)];
  const typed = tb.arrayOf(format.typed, COUNT);
  const parser = new Parser().array('items', { type: format.parser, length: COUNT });
  const buffer = Buffer?.from(bytes) ?? bytes;
  const ways = (layout) => ({
    decode: [() => layout.decode(bytes, LITTLE), shown],
    encode: () => layout.encode(values, LITTLE),
  });
  return {
    expected: { decode: shown(values), encode: bytes },
    interpreted: ways(ours),
    compiled: ways(l.compile(ours)),
    'binary-parser': { decode: [() => parser.parse(buffer).items, shown] },
    'micro-packed': { decode: [() => packed.decode(bytes), shown], encode: () => packed.encode(packedValues) },
    'typed-binary': {
      decode: [() => typed.read(new tb.BufferReader(bytes.buffer, { endianness: 'little' })), shown],
      // It is told the size, which spares it a pass.
      encode() {
        const out = new Uint8Array(bytes.length);
        typed.write(new tb.BufferWriter(out.buffer, { endianness: 'little' }), values);
        return out;
      },
    },
  };
}

const TWO_WAY = ['micro-packed', 'typed-binary'];

function formatRows(title, format, makeValues) {
  const row = (how, direction, rivals, goal) => ({
    name: `${title}, ${how} ${direction}`,
    items: COUNT,
    goal,
    cases() {
      const all = contenders(format, makeValues());
      return {
        expected: all.expected[direction],
        ours: all[how][direction],
        rivals: Object.fromEntries(rivals.map((name) => [name, all[name][direction]])),
      };
    },
  });
  return [
    row('interpreted', 'decode', TWO_WAY, 1.3),
    row('interpreted', 'encode', TWO_WAY, 1.3),
    row('compiled', 'decode', ['binary-parser'], 0.9),
    row('compiled', 'encode', TWO_WAY, format === triangle ? 6 : undefined),
  ];
}

function stlColumns() {
  const values = triangles();
  const bytes = l.array(triangle.ours, COUNT).encode(values, LITTLE);
  const layout = l.columns(triangle.ours, COUNT);
  const [parser] = contenders(triangle, values)['binary-parser'].decode;
  const heights = (list) => list.map(({ c }) => c.z);
  return {
    expected: heights(values),
    ours: [() => layout.decode(bytes, LITTLE), ({ c }) => c.z],
    rivals: { 'binary-parser': [parser, heights] },
  };
}

export function splitStereo(bytes) {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [left, right] = [new Int32Array(bytes.length / 6), new Int32Array(bytes.length / 6)];
  for (let i = 0, at = 0; i < left.length; i++, at += 6) {
    left[i] = (view.getInt32(at, true) << 8) >> 8;
    right[i] = view.getInt32(at + 2, true) >> 8;
  }
  return { left, right };
}

export const Stereo = l.columns(l.struct({ left: l.int24, right: l.int24 }, LITTLE), l.rest);
export const flattened = (columns) => Object.values(columns).flatMap((column) => [...column]);

function splitVarints(bytes, count) {
  const columns = { id: new Float64Array(count), time: new Float64Array(count), size: new Float64Array(count) };
  const { id, time, size } = columns;
  let at = 0;
  const next = () => {
    let byte = bytes[at++];
    let value = byte & 0x7f;
    for (let scale = 128; byte >= 0x80; scale *= 128) {
      byte = bytes[at++];
      value += (byte & 0x7f) * scale;
    }
    if (at > bytes.length || value > Number.MAX_SAFE_INTEGER) throw new RangeError('bad input');
    return value;
  };
  for (let i = 0; i < count; i++) {
    id[i] = next();
    time[i] = next();
    size[i] = next();
  }
  return columns;
}

const ROWS = 32 * 1024;

function loopCase(layout, bytes, loop) {
  return {
    expected: flattened(loop(bytes, ROWS)),
    ours: [() => layout.decode(bytes), flattened],
    rivals: { 'tuned loop': [() => loop(bytes, ROWS), flattened] },
  };
}

function varintColumns() {
  const field = l.varint(leb128);
  const layout = l.columns(l.struct({ id: field, time: field, size: field }), ROWS);
  return loopCase(layout, leb128.encodeArray(randomValues(Uint32Array, 32, 3 * ROWS)), splitVarints);
}

export const layoutRows = ({ files }) => [
  ...formatRows('STL triangles', triangle, triangles),
  ...formatRows('ZIP entries', zipEntry, () => zipEntries(files.zip)),
  ...formatRows('union with bits', message, messages),
  { name: 'STL triangles, columns', items: COUNT, goal: 3, cases: stlColumns },
  {
    name: 'stereo int24, columns',
    items: ROWS,
    goal: 2,
    cases: () => loopCase(Stereo, randomBytes(6 * ROWS), splitStereo),
  },
  { name: 'records of 3 varints, columns', items: ROWS, goal: 2, cases: varintColumns },
];
