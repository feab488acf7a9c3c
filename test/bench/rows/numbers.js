/** Numbers, one call at a time. */
import { BitBlob, Dec64, endian, kim, leb128, Reader, Writer } from 'bytewright';
import { randomBytes } from '../../support/random.js';
import { randomValues, viewOf } from '../data.js';

const COUNT = 4096;
const { Buffer } = globalThis;
const LITTLE = { order: 'little' };

/** In a page, which has no `Buffer`, the rival is a `DataView`. */
function getters() {
  const bytes = randomBytes(4 * COUNT);
  const [buffer, view] = [Buffer?.from(bytes), viewOf(bytes)];
  const ours = () => {
    let sum = 0;
    for (let i = 0; i < COUNT; i++) sum ^= endian.getUint32(bytes, 4 * i, 'big');
    return sum;
  };
  const viaBuffer = () => {
    let sum = 0;
    for (let i = 0; i < COUNT; i++) sum ^= buffer.readUInt32BE(4 * i);
    return sum;
  };
  const viaView = () => {
    let sum = 0;
    for (let i = 0; i < COUNT; i++) sum ^= view.getUint32(4 * i);
    return sum;
  };
  return { expected: viaView(), ours, rivals: Buffer ? { Buffer: viaBuffer } : { DataView: viaView } };
}

function setters() {
  const values = new Uint32Array(randomBytes(4 * COUNT).buffer);
  const bytes = new Uint8Array(4 * COUNT);
  const [buffer, view] = [Buffer?.from(bytes.buffer), viewOf(bytes)];
  const ours = () => {
    for (let i = 0; i < COUNT; i++) endian.setUint32(bytes, 4 * i, values[i], 'big');
    return bytes;
  };
  const viaBuffer = () => {
    for (let i = 0; i < COUNT; i++) buffer.writeUInt32BE(values[i], 4 * i);
    return bytes;
  };
  const viaView = () => {
    for (let i = 0; i < COUNT; i++) view.setUint32(4 * i, values[i]);
    return bytes;
  };
  const expected = endian.encodeArray(values, 'uint32', 'big');
  return { expected, ours, rivals: Buffer ? { Buffer: viaBuffer } : { DataView: viaView } };
}

function threeBytes() {
  const bytes = randomBytes(3 * COUNT);
  const buffer = Buffer?.from(bytes);
  const ours = () => {
    const reader = new Reader(bytes, LITTLE);
    let sum = 0;
    for (let i = 0; i < COUNT; i++) sum ^= reader.readUint(3);
    return sum;
  };
  const viaBuffer = () => {
    let sum = 0;
    for (let i = 0; i < COUNT; i++) sum ^= buffer.readUIntLE(3 * i, 3);
    return sum;
  };
  const loop = () => {
    let sum = 0;
    for (let at = 0; at < bytes.length; at += 3) sum ^= bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16);
    return sum;
  };
  return { expected: loop(), ours, rivals: Buffer ? { Buffer: viaBuffer } : { 'plain loop': loop } };
}

function vectors() {
  const bytes = new Uint8Array(Float32Array.from({ length: 3 * COUNT }, (_, i) => i / 8).buffer);
  const ours = () => {
    const [reader, all] = [new Reader(bytes, LITTLE), new Array(COUNT)];
    for (let i = 0; i < COUNT; i++) all[i] = reader.readArray(3, 'float32');
    return all;
  };
  const theirs = () => {
    const [view, all] = [viewOf(bytes), new Array(COUNT)];
    for (let i = 0; i < COUNT; i++) {
      const vector = new Float32Array(3);
      for (let axis = 0; axis < 3; axis++) vector[axis] = view.getFloat32(12 * i + 4 * axis, true);
      all[i] = vector;
    }
    return all;
  };
  return { expected: String(theirs()), ours: [ours, String], rivals: { 'DataView loop': [theirs, String] } };
}

function smallMessages() {
  const all = randomBytes(12 * COUNT);
  const messages = Array.from({ length: COUNT }, (_, i) => all.subarray(12 * i, 12 * i + 12));
  const ours = () => {
    let sum = 0;
    for (const message of messages) {
      const r = new Reader(message, LITTLE);
      sum ^= r.readUint32() ^ r.readUint16() ^ r.readUint32();
    }
    return sum;
  };
  const theirs = () => {
    let sum = 0;
    for (const message of messages) {
      const v = viewOf(message);
      sum ^= v.getUint32(0, true) ^ v.getUint16(4, true) ^ v.getUint32(6, true);
    }
    return sum;
  };
  return { expected: theirs(), ours, rivals: { 'new DataView': theirs } };
}

function misses() {
  const bytes = randomBytes(3);
  const [reader, view] = [new Reader(bytes), viewOf(bytes)];
  const word = (r) => r.readUint32();
  const theirs = () => {
    try {
      return view.getUint32(0);
    } catch {
      return null;
    }
  };
  return {
    expected: 'null',
    ours: [() => reader.tryRead(word), String],
    rivals: { 'DataView, caught': [theirs, String] },
  };
}

function readBigVarints() {
  const values = randomValues(BigUint64Array, 64, COUNT).map((value) => value | (1n << 63n));
  const [bytes, read] = [leb128.encodeArray(values), new BigUint64Array(COUNT)];
  const ours = () => {
    const reader = new Reader(bytes);
    for (let i = 0; i < COUNT; i++) read[i] = reader.readBigVarint(leb128);
    return read;
  };
  const theirs = () => {
    for (let i = 0, at = 0; i < COUNT; i++) {
      let value = 0n;
      for (let shift = 0n, byte = 0x80; byte >= 0x80; shift += 7n) {
        byte = bytes[at++];
        value |= BigInt(byte & 0x7f) << shift;
      }
      read[i] = value;
    }
    return read;
  };
  return { expected: values, ours, rivals: { 'plain bigint loop': theirs } };
}

function writeBigVarints() {
  const values = Array.from(randomValues(BigUint64Array, 64, COUNT), (value) => value | (1n << 63n));
  const ours = () => {
    const writer = new Writer({ capacity: 10 * COUNT + 16 });
    for (let i = 0; i < COUNT; i++) writer.writeVarint(values[i], leb128);
    return writer.view();
  };
  const theirs = () => {
    const bytes = new Uint8Array(10 * COUNT);
    for (let i = 0, at = 0; i < COUNT; i++) {
      let rest = values[i];
      for (; rest >= 0x80n; rest >>= 7n) bytes[at++] = Number(rest & 0x7fn) | 0x80;
      bytes[at++] = Number(rest);
    }
    return bytes;
  };
  return { expected: leb128.encodeArray(values), ours, rivals: { 'plain bigint loop': theirs } };
}

function sixteenBytes(read) {
  const bytes = randomBytes(16 * COUNT);
  const theirs = () => {
    const [view, values] = [viewOf(bytes), new Array(COUNT)];
    for (let i = 0; i < COUNT; i++) values[i] = (view.getBigUint64(16 * i) << 64n) | view.getBigUint64(16 * i + 8);
    return values;
  };
  return { expected: theirs(), ours: () => read(bytes), rivals: { 'two getBigUint64': theirs } };
}

function getEachWide(bytes) {
  const values = new Array(COUNT);
  for (let i = 0; i < COUNT; i++) values[i] = endian.getBigUint(bytes, 16 * i, 16, 'big');
  return values;
}

function blobKims(direction) {
  const values = randomValues(Uint32Array, 32, COUNT);
  const toBlob = () => {
    const blob = new BitBlob(40 * COUNT).writeFit(1, 3);
    for (let i = 0; i < COUNT; i++) blob.writeKim(values[i]);
    return blob;
  };
  const toPort = () => {
    const writer = new Writer({ capacity: 5 * COUNT });
    for (let i = 0; i < COUNT; i++) writer.writeVarint(values[i], kim);
    return writer.view();
  };
  const [blob, bytes, read] = [toBlob().stone(), toPort(), new Uint32Array(COUNT)];
  const fromBlob = (stone) => {
    const cursor = stone.cursor(3);
    for (let i = 0; i < COUNT; i++) read[i] = cursor.readKim();
    return read;
  };
  const fromPort = (source) => {
    const reader = new Reader(source);
    for (let i = 0; i < COUNT; i++) read[i] = reader.readVarint(kim);
    return read;
  };
  const [ours, theirs] =
    direction === 'read'
      ? [() => fromBlob(blob), () => fromPort(bytes)]
      : [
          [toBlob, (written) => fromBlob(written.stone())],
          [toPort, fromPort],
        ];
  return { expected: values, ours, rivals: { 'our own ports': theirs } };
}

function decimals() {
  const texts = Array.from({ length: COUNT }, (_, i) => `${i * 37}.${10 + (i % 90)}`);
  const loop = (text) => {
    const [, whole, fraction = ''] = /^(-?\d+)(?:\.(\d+))?$/.exec(text);
    return BigInt.asUintN(64, (BigInt(whole + fraction) << 8n) | BigInt(-fraction.length & 255));
  };
  return {
    expected: texts.map(loop),
    ours: () => texts.map((text) => Dec64.from(text).bits),
    rivals: { 'regex and BigInt': () => texts.map(loop) },
  };
}

const row = (name, goal, cases, items = COUNT) => ({ name, items, goal, cases });

export const numberRows = [
  row('endian.getUint32', 0.5, getters),
  row('endian.setUint32', 0.5, setters),
  row('readUint(3)', undefined, threeBytes),
  row('readArray, 3 floats', undefined, vectors),
  row('a new Reader and 3 reads', undefined, smallMessages),
  row('a tryRead that misses', undefined, misses, 1),
  row('readBigVarint, 64 bits', 1.5, readBigVarints),
  row('writeVarint, 64 bits', 1.5, writeBigVarints),
  row('an array of 16-byte integers', 0.7, () => sixteenBytes((b) => endian.decodeArray(b, { size: 16 }, 'big'))),
  row('getBigUint, 16 bytes', 0.7, () => sixteenBytes(getEachWide)),
  row("a blob's readKim, unaligned", 0.4, () => blobKims('read')),
  row("a blob's writeKim, unaligned", 0.4, () => blobKims('write')),
  row('Dec64.from a string', undefined, decimals),
];
