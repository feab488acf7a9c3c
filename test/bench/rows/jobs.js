/** Whole jobs, from a file's bytes to what a program wants of them. Each rival is that job written by hand. */
import { leb128, Reader } from 'bytewright';
import * as l from 'bytewright/layout';
import protobuf from 'protobufjs/minimal.js';
import { viewOf } from '../data.js';
import { flattened, Stereo, splitStereo, triangles } from './layout.js';
import { triangle } from './layout-formats.js';

const LITTLE = { order: 'little' };
const { Buffer } = globalThis;
const decoder = new TextDecoder();

function zipCase(zip) {
  const ours = () => {
    const r = new Reader(zip, LITTLE).seek(zip.length - 12);
    const entries = new Array(r.readUint16());
    r.seek(r.skip(4).readUint32());
    for (let i = 0; i < entries.length; i++) {
      const size = r.skip(24).readUint32();
      const [nameLength, more] = [r.readUint16(), r.readUint16() + r.readUint16()];
      entries[i] = { size, name: r.skip(12).readText(nameLength) };
      r.skip(more);
    }
    return entries;
  };
  const buffer = Buffer?.from(zip);
  const textAt = Buffer
    ? (start, end) => buffer.toString('utf8', start, end)
    : (start, end) => decoder.decode(zip.subarray(start, end));
  const theirs = () => {
    const view = viewOf(zip);
    const entries = new Array(view.getUint16(zip.length - 12, true));
    for (let i = 0, at = view.getUint32(zip.length - 6, true); i < entries.length; i++) {
      const nameEnd = at + 46 + view.getUint16(at + 28, true);
      entries[i] = { size: view.getUint32(at + 24, true), name: textAt(at + 46, nameEnd) };
      at = nameEnd + view.getUint16(at + 30, true) + view.getUint16(at + 32, true);
    }
    return entries;
  };
  const rival = Buffer ? 'DataView and Buffer' : 'DataView and TextDecoder';
  return {
    expected: JSON.stringify(theirs()),
    ours: [ours, JSON.stringify],
    rivals: { [rival]: [theirs, JSON.stringify] },
  };
}

/** The fields of a descriptor that hold messages: a set's files, a file's types, a type's fields and types. */
const FIELD = {};
const TYPE = { 2: FIELD };
TYPE[3] = TYPE;
const SET = { 1: { 4: TYPE } };

/** Collects every name, which is field 1, and every integer. */
function messageCase(message) {
  const walk = (r, end, nested, found) => {
    while (r.position < end) {
      const key = r.readVarint(leb128);
      const value = r.readVarint(leb128);
      if ((key & 7) === 0) found.push(value);
      else if (nested[key >> 3]) walk(r, r.position + value, nested[key >> 3], found);
      else if (key >> 3 === 1) found.push(r.readText(value));
      else r.skip(value);
    }
    return found;
  };
  const walkTheirs = (r, end, nested, found) => {
    while (r.pos < end) {
      const key = r.uint32();
      if ((key & 7) === 0) found.push(r.uint32());
      else if (nested[key >> 3]) walkTheirs(r, r.uint32() + r.pos, nested[key >> 3], found);
      else if (key >> 3 === 1) found.push(r.string());
      else r.skip(r.uint32());
    }
    return found;
  };
  const buffer = Buffer?.from(message) ?? message;
  const theirs = () => walkTheirs(protobuf.Reader.create(buffer), message.length, SET, []);
  return {
    expected: theirs(),
    ours: () => walk(new Reader(message), message.length, SET, []),
    rivals: { protobufjs: theirs },
  };
}

function stlCase() {
  const file = (list) => l.struct({ title: l.padding(80), triangles: list }, LITTLE);
  const bytes = file(l.array(triangle.ours, l.uint32)).encode({ triangles: triangles(20_000) });
  const Stl = file(l.columns(l.struct({ numbers: l.array(l.float32, 12), colours: l.uint16 }), l.uint32));
  const theirs = () => {
    const view = viewOf(bytes);
    const count = view.getUint32(80, true);
    const [numbers, colours] = [new Float32Array(12 * count), new Uint16Array(count)];
    for (let i = 0, at = 84, to = 0; i < count; i++, at += 2) {
      for (let k = 0; k < 12; k++, at += 4) numbers[to++] = view.getFloat32(at, true);
      colours[i] = view.getUint16(at, true);
    }
    return { numbers, colours };
  };
  const heights = ({ numbers }) => numbers.filter((_, i) => i % 12 === 11);
  return {
    expected: heights(theirs()),
    ours: [() => Stl.decode(bytes), (stl) => heights(stl.triangles)],
    rivals: { 'DataView loop': [theirs, heights] },
  };
}

function stereoCase(wav) {
  const ours = () => {
    const r = new Reader(wav, LITTLE).skip(12);
    while (r.readText(4, 'ascii') !== 'data') r.skip(r.readUint32());
    return Stereo.read(r.sub(r.readUint32()));
  };
  const theirs = () => {
    const view = viewOf(wav);
    let at = 12;
    while (view.getUint32(at) !== 0x64617461) at += 8 + view.getUint32(at + 4, true);
    return splitStereo(wav.subarray(at + 8, at + 8 + view.getUint32(at + 4, true)));
  };
  return { expected: flattened(theirs()), ours: [ours, flattened], rivals: { 'DataView loop': [theirs, flattened] } };
}

export const jobRows = ({ files }) => [
  { name: 'list a ZIP directory', items: 1, cases: () => zipCase(files.zip) },
  { name: 'walk a protobuf message', items: 1, cases: () => messageCase(files.message) },
  { name: 'load an STL', items: 1, cases: stlCase },
  { name: 'split stereo 24-bit audio', items: 1, cases: () => stereoCase(files.wav) },
];
