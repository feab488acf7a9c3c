import { BitStream } from 'bit-buffer';
import { BitBlob, BitReader, BitWriter } from 'bytewright';
import { randomBytes, randomWords } from '../../support/random.js';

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

function readWithReader(buffer, count) {
  const reader = new BitReader(buffer);
  const values = new Uint32Array(count);
  for (let i = 0; i < count; i++) values[i] = reader.readBits(13);
  return values;
}

function readBitsCase() {
  const { buffer } = randomBytes((13 * COUNT) / 8);
  return { ...fieldsCase(COUNT), ours: () => readWithReader(buffer, COUNT) };
}

/** The loops below read a word past the last field, so their input has bytes to spare. */
function lowFirstLoop(view, count, width) {
  const values = new Uint32Array(count);
  const mask = (1 << width) - 1;
  for (let i = 0, at = 0; i < count; i++, at += width) values[i] = (view.getInt32(at >> 3, true) >> (at & 7)) & mask;
  return values;
}

function lowFirstCase() {
  const bytes = randomBytes((13 * COUNT) / 8 + 4);
  const theirs = () => lowFirstLoop(new DataView(bytes.buffer), COUNT, 13);
  return {
    expected: theirs(),
    ours: () => new BitReader(bytes, { first: 'low' }).readArray(COUNT, 13),
    rivals: { 'tuned loop': theirs },
  };
}

function riceLoop(view, count, k) {
  const values = new Int32Array(count);
  for (let i = 0, at = 0; i < count; i++) {
    let quotient = 0;
    let word = view.getInt32(at >> 3) << (at & 7);
    for (; word >>> 8 === 0; word = view.getInt32(at >> 3) << (at & 7)) {
      quotient += 24;
      at += 24;
    }
    const zeros = Math.clz32(word);
    at += zeros + 1;
    const rest = zeros + k < 25 ? word << (zeros + 1) : view.getInt32(at >> 3) << (at & 7);
    const folded = ((quotient + zeros) << k) | ((rest >>> 1) >>> (31 - k));
    at += k;
    values[i] = (folded >>> 1) ^ -(folded & 1);
  }
  return values;
}

/** Blocks of FLAC's usual size, of residuals that fall off as theirs do, with the parameter that suits them. */
function riceCases() {
  const next = randomWords();
  return [4, 8, 12].map((k) => {
    const values = new Int32Array(4096).map(
      () => Math.log((next() + 1) / 2 ** 32) * 2 ** (k - 1) * (next() & 1 ? 1 : -1),
    );
    const bytes = new BitWriter().writeRice(values, k).writeBits(0, 32).toBytes();
    return {
      expected: values,
      ours: () => new BitReader(bytes).readRice(4096, k),
      rivals: { 'tuned loop': () => riceLoop(new DataView(bytes.buffer), 4096, k) },
    };
  });
}

export const bitFields = [
  { name: 'readBits, 13 bits', items: COUNT, goal: 1.5, cases: readBitsCase },
  { name: 'readArray, 13 bits, low first', items: COUNT, goal: 4, cases: lowFirstCase },
  { name: 'readRice', items: 4096, goal: 3, cases: riceCases },
  { name: 'cursor readFit, 13 bits', items: COUNT, goal: 1.5, cases: () => fieldsCase(COUNT, readWithCursor) },
  { name: 'readFits, 13 bits', items: COUNT, goal: 8, cases: () => fieldsCase(COUNT) },
  { name: 'writeFits, 13 bits', items: COUNT, cases: writeCase },
];
