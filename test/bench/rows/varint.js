import { ber, kim, leb128, Reader, sleb128, Writer, zigzag } from 'bytewright';
import varint from 'varint';
import { MID_COUNT, randomValues } from '../data.js';
import * as loops from './varint-loops.js';
import { protobufjs, protobufjsPacked, varintPackage } from './varint-packages.js';

const ARRAYS = { uint32: Uint32Array, int32: Int32Array, uint64: BigUint64Array, float64: Float64Array };

/** The packages have only their own formats, so they get the same values in those. */
export function arrayCase(direction, format, type, values) {
  const theirFormat = type === 'int32' ? zigzag : leb128;
  const isHighFirst = format === kim || format === ber;
  const codecs = {
    protobufjs: [protobufjs[type], theirFormat],
    varint: [isHighFirst && (type === 'uint32' || type === 'float64') && varintPackage, theirFormat],
    'protobufjs, packed': [protobufjsPacked[type], theirFormat],
    'plain loop': isHighFirst ? [loops[type], format] : [loops.lowFirst[type], theirFormat],
  };
  const contender = (codec, as) => {
    if (direction === 'encode') return [() => codec.encode(values), (bytes) => as.decodeArray(bytes, type)];
    const bytes = codec.frame?.(as.encodeArray(values)) ?? as.encodeArray(values);
    return () => codec.decode(bytes, values.length, ARRAYS[type]);
  };
  const ours = { encode: format.encodeArray, decode: (bytes) => format.decodeArray(bytes, type) };
  const rivals = Object.entries(codecs).map(([name, [codec, as]]) => [name, codec && contender(codec, as)]);
  return { expected: values, ours: contender(ours, format), rivals: Object.fromEntries(rivals) };
}

const arrayRows = (format, type, bits, goal) =>
  ['encode', 'decode'].map((direction) => ({
    name: `${format.name} ${direction}, ${type} of 1–${bits} bits`,
    items: MID_COUNT,
    goal,
    cases: () => arrayCase(direction, format, type, randomValues(ARRAYS[type], bits)),
  }));

function intoCase() {
  const values = randomValues(Uint32Array, 32);
  const [bytes, target] = [leb128.encodeArray(values), new Uint32Array(MID_COUNT)];
  return {
    expected: values,
    ours: () => new Reader(bytes).readVarintsInto(target, leb128),
    rivals: { 'plain loop': () => loops.lowFirstInto(bytes, target) },
  };
}

export const varintArrays = [
  ...arrayRows(kim, 'uint32', 32, 4),
  ...arrayRows(ber, 'uint32', 32, 4),
  ...arrayRows(kim, 'int32', 31, 3),
  ...arrayRows(kim, 'uint64', 64, 3),
  ...arrayRows(kim, 'float64', 53, 3),
  ...arrayRows(kim, 'uint32', 7, 1.3),
  {
    name: 'kim encode, a plain array of 1–32 bits',
    items: MID_COUNT,
    cases: () => arrayCase('encode', kim, 'uint32', Array.from(randomValues(Uint32Array, 32))),
  },
  ...arrayRows(leb128, 'uint32', 32, 4),
  { name: 'readVarintsInto, leb128 of 1–32 bits', items: MID_COUNT, goal: 4, cases: intoCase },
  ...arrayRows(zigzag, 'int32', 31, 4),
  ...arrayRows(sleb128, 'int32', 31, 4),
];

function readCase(format, values) {
  const [ourBytes, theirBytes] = [format.encodeArray(values), leb128.encodeArray(values)];
  const ours = () => {
    const reader = new Reader(ourBytes);
    let sum = 0;
    for (let i = 0; i < MID_COUNT; i++) sum ^= reader.readVarint(format);
    return sum;
  };
  const theirs = () => {
    let sum = 0;
    for (let i = 0, at = 0; i < MID_COUNT; i++, at += varint.decode.bytes) sum ^= varint.decode(theirBytes, at);
    return sum;
  };
  return { expected: values.reduce((sum, value) => sum ^ value, 0), ours, rivals: { varint: theirs } };
}

function writeCase(format, values) {
  const ours = () => {
    const writer = new Writer({ capacity: 5 * MID_COUNT });
    for (let i = 0; i < MID_COUNT; i++) writer.writeVarint(values[i], format);
    return writer.view();
  };
  const theirs = () => {
    const bytes = new Uint8Array(5 * MID_COUNT);
    let at = 0;
    for (let i = 0; i < MID_COUNT; i++, at += varint.encode.bytes) varint.encode(values[i], bytes, at);
    return bytes.subarray(0, at);
  };
  return { expected: values, ours: [ours, format.decodeArray], rivals: { varint: [theirs, leb128.decodeArray] } };
}

export const singleVarints = [kim, leb128].flatMap((format) =>
  Object.entries({ readVarint: readCase, writeVarint: writeCase }).map(([method, makeCase]) => ({
    name: `${method}, ${format.name} of 1–32 bits`,
    items: MID_COUNT,
    goal: 1.5,
    cases: () => makeCase(format, randomValues(Uint32Array, 32)),
  })),
);
