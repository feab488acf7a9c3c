/** Columns into arrays that are used again, and back, against the best loops for each format. */
import * as l from 'bytewright/layout';
import { randomBytes } from '../../support/random.js';
import { viewOf } from '../data.js';

const STL = {
  title: 'STL to normals and positions',
  row: l.struct(
    { normal: l.array(l.float32, 3), position: l.array(l.float32, 9), attribute: l.padding(2) },
    { order: 'little' },
  ),
  make: (rows) => ({ normal: new Float32Array(3 * rows), position: new Float32Array(9 * rows) }),
  decoders: {
    'DataView loop'(bytes, { normal, position }) {
      const view = viewOf(bytes);
      for (let at = 0, n = 0, p = 0; at < bytes.length; at += 50, n += 3, p += 9) {
        normal[n] = view.getFloat32(at, true);
        normal[n + 1] = view.getFloat32(at + 4, true);
        normal[n + 2] = view.getFloat32(at + 8, true);
        position[p] = view.getFloat32(at + 12, true);
        position[p + 1] = view.getFloat32(at + 16, true);
        position[p + 2] = view.getFloat32(at + 20, true);
        position[p + 3] = view.getFloat32(at + 24, true);
        position[p + 4] = view.getFloat32(at + 28, true);
        position[p + 5] = view.getFloat32(at + 32, true);
        position[p + 6] = view.getFloat32(at + 36, true);
        position[p + 7] = view.getFloat32(at + 40, true);
        position[p + 8] = view.getFloat32(at + 44, true);
      }
    },
    // Two floats at a time, as the bits of a double.
    'DataView loop, by doubles'(bytes, { normal, position }) {
      const [view, normals, positions] = [viewOf(bytes), viewOf(normal), viewOf(position)];
      for (let at = 0, n = 0, p = 0, end = bytes.length; at < end; at += 50, n += 12, p += 36) {
        normals.setFloat64(n, view.getFloat64(at, true), true);
        normals.setInt32(n + 8, view.getInt32(at + 8, true), true);
        positions.setFloat64(p, view.getFloat64(at + 12, true), true);
        positions.setFloat64(p + 8, view.getFloat64(at + 20, true), true);
        positions.setFloat64(p + 16, view.getFloat64(at + 28, true), true);
        positions.setFloat64(p + 24, view.getFloat64(at + 36, true), true);
        positions.setInt32(p + 32, view.getInt32(at + 44, true), true);
      }
    },
  },
  encode({ normal, position }, view, rows) {
    for (let row = 0, at = 0, n = 0, p = 0; row < rows; row++, at += 50, n += 3, p += 9) {
      view.setFloat32(at, normal[n], true);
      view.setFloat32(at + 4, normal[n + 1], true);
      view.setFloat32(at + 8, normal[n + 2], true);
      view.setFloat32(at + 12, position[p], true);
      view.setFloat32(at + 16, position[p + 1], true);
      view.setFloat32(at + 20, position[p + 2], true);
      view.setFloat32(at + 24, position[p + 3], true);
      view.setFloat32(at + 28, position[p + 4], true);
      view.setFloat32(at + 32, position[p + 5], true);
      view.setFloat32(at + 36, position[p + 6], true);
      view.setFloat32(at + 40, position[p + 7], true);
      view.setFloat32(at + 44, position[p + 8], true);
    }
  },
};

const STEREO = {
  title: 'stereo 24-bit to channels',
  row: l.struct({ left: l.int24, right: l.int24 }, { order: 'little' }),
  make: (rows) => ({ left: new Int32Array(rows), right: new Int32Array(rows) }),
  decoders: {
    'DataView loop'(bytes, { left, right }) {
      const view = viewOf(bytes);
      for (let i = 0, at = 0, rows = left.length; i < rows; i++, at += 6) {
        left[i] = (view.getInt32(at, true) << 8) >> 8;
        right[i] = view.getInt32(at + 2, true) >> 8;
      }
    },
    // Three words hold two frames.
    'Int32Array loop'(bytes, { left, right }) {
      const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
      for (let i = 0, at = 0, rows = left.length; i < rows; i += 2, at += 3) {
        const a = words[at];
        const b = words[at + 1];
        const c = words[at + 2];
        left[i] = (a << 8) >> 8;
        right[i] = (a >>> 24) | ((b << 16) >> 8);
        left[i + 1] = (b >>> 16) | ((c << 24) >> 8);
        right[i + 1] = c >> 8;
      }
    },
  },
  encode({ left, right }, view, rows) {
    for (let i = 0, at = 0; i < rows; i++, at += 6) {
      view.setInt32(at, (left[i] & 0xffffff) | (right[i] << 24), true);
      view.setInt16(at + 4, right[i] >> 8, true);
    }
  },
};

const MIXED = {
  title: 'big-endian rows of 5 types',
  row: l.struct({ a: l.uint8, b: l.int16, c: l.uint32, d: l.float32, e: l.float64 }, { order: 'big' }),
  make: (rows) => ({
    a: new Uint8Array(rows),
    b: new Int16Array(rows),
    c: new Uint32Array(rows),
    d: new Float32Array(rows),
    e: new Float64Array(rows),
  }),
  decoders: {
    'DataView loop'(bytes, { a, b, c, d, e }) {
      const view = viewOf(bytes);
      for (let i = 0, at = 0, rows = a.length; i < rows; i++, at += 19) {
        a[i] = view.getUint8(at);
        b[i] = view.getInt16(at + 1);
        c[i] = view.getInt32(at + 3);
        d[i] = view.getFloat32(at + 7);
        e[i] = view.getFloat64(at + 11);
      }
    },
  },
  encode({ a, b, c, d, e }, view, rows) {
    for (let i = 0, at = 0; i < rows; i++, at += 19) {
      view.setUint8(at, a[i]);
      view.setInt16(at + 1, b[i]);
      view.setUint32(at + 3, c[i]);
      view.setFloat32(at + 7, d[i]);
      view.setFloat64(at + 11, e[i]);
    }
  },
};

/** Random bits, but no NaN, which would not compare. */
function sampleOf({ row }, rows) {
  const layout = l.columns(row, l.rest);
  const columns = layout.decode(randomBytes(row.size * rows).map((byte) => byte & 0xbf));
  return { layout, columns, bytes: layout.encode(columns) };
}

const joined = (columns) =>
  new Uint8Array(
    Object.values(columns).flatMap((column) => [
      ...new Uint8Array(column.buffer, 0, 4096),
      ...new Uint8Array(column.buffer, column.byteLength - 4096),
    ]),
  );

function decodeCase(format, rows) {
  const { layout, columns, bytes } = sampleOf(format, rows);
  const [target, copy] = [format.make(rows), new Uint8Array(bytes.length)];
  const taken = () => {
    const found = joined(target);
    for (const column of Object.values(target)) column.fill(0);
    return found;
  };
  return {
    expected: joined(columns),
    ours: [() => layout.decodeInto(bytes, target), taken],
    rivals: Object.fromEntries(
      Object.entries(format.decoders).map(([name, loop]) => [name, [() => loop(bytes, target), taken]]),
    ),
    limit: () => copy.set(bytes),
  };
}

function encodeCase(format, rows) {
  const { layout, columns, bytes } = sampleOf(format, rows);
  const loop = () => {
    const out = new Uint8Array(bytes.length);
    format.encode(columns, viewOf(out), rows);
    return out;
  };
  return {
    expected: bytes,
    ours: () => layout.encode(columns),
    rivals: { 'DataView loop': loop },
    limit: () => bytes.slice(),
  };
}

export const columnRows = [STL, STEREO, MIXED].flatMap((format) =>
  [10_000, 1_000_000].flatMap((rows) => {
    const name = (call) => `${format.title}, ${call} of ${rows.toLocaleString('en')}`;
    return [
      { name: name('decodeInto'), items: rows, goal: 2, cases: () => decodeCase(format, rows) },
      { name: name('encode'), items: rows, goal: 1, cases: () => encodeCase(format, rows) },
    ];
  }),
);
