import { BitStream } from 'bit-buffer';
import { BitBlob } from 'bytewright';
import { randomBytes } from '../../support/random.js';

const COUNT = 32 * 1024;

function open(buffer) {
  const stream = new BitStream(buffer);
  stream.bigEndian = true;
  return stream;
}

function readWithPackage(buffer, count) {
  const stream = open(buffer);
  const values = new Uint32Array(count);
  for (let i = 0; i < count; i++) values[i] = stream.readBits(13, false);
  return values;
}

function readWithCursor(blob, count) {
  const cursor = blob.cursor();
  const values = new Uint32Array(count);
  for (let i = 0; i < count; i++) values[i] = cursor.readFit(13);
  return values;
}

export function fieldsCase(count, read = (blob) => blob.readFits(0, 13, count)) {
  const { buffer } = randomBytes(Math.ceil((13 * count) / 8));
  const blob = BitBlob.fromBytes(buffer);
  const theirs = () => readWithPackage(buffer, count);
  return { expected: theirs(), ours: () => read(blob, count), rivals: { 'bit-buffer': theirs } };
}

function writeCase() {
  const values = fieldsCase(COUNT).expected;
  const theirs = () => {
    const bytes = new Uint8Array((13 * COUNT) / 8);
    const stream = open(bytes.buffer);
    for (let i = 0; i < COUNT; i++) stream.writeBits(values[i], 13);
    return bytes;
  };
  return {
    expected: theirs(),
    ours: () => new BitBlob().writeFits(values, 13).toBytes(),
    rivals: { 'bit-buffer': theirs },
  };
}

export const bitFields = [
  { name: 'cursor readFit, 13 bits', items: COUNT, must: 1.5, goal: 3, cases: () => fieldsCase(COUNT, readWithCursor) },
  { name: 'readFits, 13 bits', items: COUNT, must: 8, goal: 20, cases: () => fieldsCase(COUNT) },
  { name: 'writeFits, 13 bits', items: COUNT, cases: writeCase },
];
