import { endian, Reader, Writer } from 'bytewright';
import { IOBuffer } from 'iobuffer';
import { decodeBigEndian32, decodeLittleEndian24 } from '../../../web-demo/src/speed/loops.js';
import { randomBytes } from '../../support/random.js';

const COUNT = 12 * 1024;
const { Buffer } = globalThis;

function encodeLoop(values) {
  const view = new DataView(new ArrayBuffer(4 * values.length));
  for (let i = 0; i < values.length; i++) view.setUint32(4 * i, values[i]);
  return new Uint8Array(view.buffer);
}

const swapped = (array) => Buffer.from(array.slice().buffer).swap32();

export function uint32Case(direction, count) {
  const bytes = randomBytes(4 * count);
  const values = decodeBigEndian32(bytes);
  if (direction === 'encode') {
    const rivals = { 'DataView loop': () => encodeLoop(values), 'copy + swap32': Buffer && (() => swapped(values)) };
    return { expected: bytes, ours: () => endian.encodeArray(values, 'uint32', 'big'), rivals };
  }
  const rivals = {
    'DataView loop': () => decodeBigEndian32(bytes),
    'copy + swap32': Buffer && (() => new Uint32Array(swapped(bytes).buffer)),
  };
  return { expected: values, ours: () => endian.decodeArray(bytes, 'uint32', 'big'), rivals };
}

function encode24Loop(values) {
  const bytes = new Uint8Array(3 * values.length);
  for (let i = 0, at = 0; i < values.length; i++, at += 3) {
    const value = values[i];
    if ((value << 8) >> 8 !== value) throw new RangeError('not 24 bits');
    bytes[at] = value;
    bytes[at + 1] = value >> 8;
    bytes[at + 2] = value >> 16;
  }
  return bytes;
}

const HALF_SCALES = Float64Array.from(
  { length: 64 },
  (_, top) => (top < 32 ? 1 : -1) * 2 ** (Math.max(top % 32, 1) - 25),
);

function decodeHalfLoop(bytes) {
  const halves = new Uint16Array(bytes.buffer);
  const values = new Float32Array(halves.length);
  for (let i = 0; i < values.length; i++) {
    const half = halves[i];
    const exponent = half & 0x7c00;
    if (exponent === 0x7c00) values[i] = half & 1023 ? Number.NaN : HALF_SCALES[half >> 10] / 0;
    else values[i] = ((half & 1023) + (exponent === 0 ? 0 : 1024)) * HALF_SCALES[half >> 10];
  }
  return values;
}

function loopCase(type, input, loop) {
  const convert = input instanceof Uint8Array ? endian.decodeArray : endian.encodeArray;
  return {
    expected: loop(input),
    ours: () => convert(input, type, 'little'),
    rivals: { 'plain loop': () => loop(input) },
  };
}

function againstCopy() {
  const bytes = randomBytes(4 * COUNT);
  return { ...uint32Case('decode', COUNT), rivals: { 'bare copy': [() => bytes.slice(), decodeBigEndian32] } };
}

const row = (name, goal, cases) => ({ name, items: COUNT, goal, cases });

export const endianArrays = [
  row('big-endian uint32 decode, 48 KiB', 1, () => uint32Case('decode', COUNT)),
  row('big-endian uint32 encode, 48 KiB', 1, () => uint32Case('encode', COUNT)),
  row('big-endian uint32 decode against a copy', undefined, againstCopy),
  row('int24 decode', 2, () => loopCase('int24', randomBytes(3 * COUNT), decodeLittleEndian24)),
  row('int24 encode', 2, () => loopCase('int24', decodeLittleEndian24(randomBytes(3 * COUNT)), encode24Loop)),
  row('float16 decode', undefined, () =>
    loopCase(
      'float16',
      randomBytes(2 * COUNT).map((byte) => byte & 0xfb),
      decodeHalfLoop,
    ),
  ),
];

function readers(SmartBuffer) {
  const bytes = randomBytes(4 * COUNT);
  const ours = () => {
    const reader = new Reader(bytes, { order: 'big' });
    let sum = 0;
    for (let i = 0; i < COUNT; i++) sum ^= reader.readUint32();
    return sum;
  };
  const iobuffer = () => {
    const reader = new IOBuffer(bytes).setBigEndian();
    let sum = 0;
    for (let i = 0; i < COUNT; i++) sum ^= reader.readUint32();
    return sum;
  };
  const smart = () => {
    const reader = SmartBuffer.fromBuffer(Buffer.from(bytes.buffer));
    let sum = 0;
    for (let i = 0; i < COUNT; i++) sum ^= reader.readUInt32BE();
    return sum;
  };
  const bare = () => {
    const view = new DataView(bytes.buffer);
    let sum = 0;
    for (let i = 0; i < COUNT; i++) sum ^= view.getUint32(4 * i);
    return sum;
  };
  return { expected: bare(), ours, bare, rivals: { iobuffer, 'smart-buffer': SmartBuffer && smart } };
}

function writers(SmartBuffer) {
  const values = decodeBigEndian32(randomBytes(4 * COUNT));
  const ours = () => {
    const writer = new Writer({ order: 'big', capacity: 4 * COUNT });
    for (let i = 0; i < COUNT; i++) writer.writeUint32(values[i]);
    return writer.take();
  };
  const iobuffer = () => {
    const writer = new IOBuffer(4 * COUNT).setBigEndian();
    for (let i = 0; i < COUNT; i++) writer.writeUint32(values[i]);
    return writer.toArray();
  };
  const smart = () => {
    const writer = SmartBuffer.fromSize(4 * COUNT);
    for (let i = 0; i < COUNT; i++) writer.writeUInt32BE(values[i]);
    return writer.toBuffer();
  };
  const bare = () => encodeLoop(values);
  return { expected: bare(), ours, bare, rivals: { iobuffer, 'smart-buffer': SmartBuffer && smart } };
}

function subCase() {
  const bytes = randomBytes(16 * COUNT);
  const ours = () => {
    const reader = new Reader(bytes);
    let sum = 0;
    for (let i = 0; i < COUNT; i++) sum ^= reader.sub(16).readUint8();
    return sum;
  };
  const theirs = () => {
    let sum = 0;
    for (let i = 0; i < COUNT; i++) sum ^= bytes.subarray(16 * i, 16 * i + 16)[0];
    return sum;
  };
  return { expected: theirs(), ours, rivals: { subarray: theirs } };
}

export const subRow = row('sub(16) and one read', 0.33, subCase);

export function portRows({ SmartBuffer }) {
  return Object.entries({ readUint32: readers, writeUint32: writers }).flatMap(([method, makeCase]) => [
    row(method, 1, () => makeCase(SmartBuffer)),
    row(`${method} against DataView`, undefined, () => {
      const { bare, ...rest } = makeCase(SmartBuffer);
      return { ...rest, rivals: { 'DataView loop': bare } };
    }),
  ]);
}
