/**
 * A real program has used many formats, orders and types before its hot loop runs, and an engine compiles a call worse
 * once it has seen several. So every row is timed after this.
 */
import { BitBlob, ber, endian, kim, leb128, Reader, StreamReader, sleb128, text, Writer, zigzag } from 'bytewright';
import { randomBytes } from '../support/random.js';
import { warmOtherLayouts } from './rows/layout-formats.js';

const TYPES = ['Int16', 'Uint16', 'Int32', 'Uint32', 'Float32', 'Float64', 'BigInt64', 'BigUint64'];
const FORMATS = [kim, ber, leb128, sleb128, zigzag];
const ENCODINGS = ['utf-8', 'kim', 'utf-16le', 'latin1'];

function usePorts(order, turn) {
  const writer = new Writer({ order, capacity: turn % 2 ? 1024 : undefined });
  for (const type of TYPES) writer[`write${type}`](turn);
  for (const format of FORMATS) writer.writeVarint(turn * turn, format).writeVarint(2n ** 60n, format);
  for (const encoding of ENCODINGS) writer.writeText('café', encoding);
  writer.writeUint(turn, 6).writeUint(turn, 16).writeUint32(turn, 'big');

  const bytes = writer.writeBytes(new Uint8Array(turn % 2 ? 300 : 0)).toBytes();
  const reader = new Reader(globalThis.Buffer && turn % 3 === 0 ? Buffer.from(bytes) : bytes, { order });
  for (const type of TYPES) reader[`read${type}`]();
  for (const format of FORMATS) reader.readVarint(format) + Number(reader.readBigVarint(format));
  for (const encoding of ENCODINGS) reader.readText(text.byteLength('café', encoding), encoding);
  reader.readUint(6) + Number(reader.readBigUint(16)) + reader.readUint32('big');
  reader.seek(bytes.length).tryRead((r) => r[`read${TYPES[turn % TYPES.length]}`]());
}

/** Readers that refill as they go. */
async function useSources(openReader) {
  const readAll = (reader) => TYPES.map((type) => reader[`read${type}`]());
  const file = openReader?.();
  for (let turn = 0; file && turn < 10_000; turn++) readAll(file);
  file?.close();
  const chunks = Array.from({ length: 400 }, () => randomBytes(999));
  const stream = new StreamReader(new Blob(chunks));
  while (await stream.tryRead(readAll));
}

export async function warm({ openReader }) {
  await useSources(openReader);
  const bytes = randomBytes(64);
  for (let turn = 0; turn < 3000; turn++) {
    const order = ['big', 'little', 'big', 'little', 'big-swapped'][turn % 5];
    usePorts(order, turn);
    for (const type of TYPES) endian[`set${type}`](bytes, 8, endian[`get${type}`](bytes, 16, order), order);
    endian.decodeArray(bytes, ['int16', 'uint32', 'float64'][turn % 3], order);
    new BitBlob().writeFit(1, 3).writeKim(turn).stone().cursor(3).readKim();
  }
  warmOtherLayouts();
}
