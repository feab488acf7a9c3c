/** Records of 32 bytes, from chunks of 64 KiB that cut some of them in two. */
import { StreamReader } from 'bytewright';
import { randomBytes } from '../../support/random.js';

const [COUNT, SIZE, CHUNK] = [16384, 32, 65533];

async function* chunksOf(bytes) {
  for (let at = 0; at < bytes.length; at += CHUNK) yield bytes.subarray(at, at + CHUNK);
}

async function* plainRecords(chunks) {
  let held = new Uint8Array(0);
  for await (const chunk of chunks) {
    const bytes = new Uint8Array(held.length + chunk.length);
    bytes.set(held);
    bytes.set(chunk, held.length);
    const view = new DataView(bytes.buffer);
    let at = 0;
    for (; at + SIZE <= bytes.length; at += SIZE) yield { id: view.getInt32(at), size: view.getInt32(at + 4) };
    held = bytes.subarray(at);
  }
}

function record(reader) {
  const value = { id: reader.readInt32(), size: reader.readInt32() };
  reader.skip(SIZE - 8);
  return value;
}

async function sumOf(records) {
  let sum = 0;
  for await (const { id } of records) sum ^= id;
  return sum;
}

async function sumOfBatches(batches) {
  let sum = 0;
  for await (const batch of batches) for (const { id } of batch) sum ^= id;
  return sum;
}

async function streamCase(read) {
  const bytes = randomBytes(SIZE * COUNT);
  const theirs = () => sumOf(plainRecords(chunksOf(bytes)));
  return {
    expected: await theirs(),
    ours: () => read(new StreamReader(chunksOf(bytes), { order: 'big' })),
    rivals: { 'plain async generator': theirs },
  };
}

const row = (name, goal, read) => ({ name, items: COUNT, goal, isAsync: true, cases: () => streamCase(read) });

export const streamRows = [
  row('StreamReader.records', 1, (stream) => sumOf(stream.records(record))),
  row('StreamReader.batches', 4, (stream) => sumOfBatches(stream.batches(record))),
];
