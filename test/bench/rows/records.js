/** A record of eight mixed numbers, one call for each. */
import { Reader, Writer } from 'bytewright';
import { IOBuffer } from 'iobuffer';
import { viewOf } from '../data.js';

const COUNT = 4096;
const LITTLE = { order: 'little' };
const RECORD_SIZE = 33;

function records() {
  const writer = new Writer(LITTLE);
  for (let i = 0; i < COUNT; i++) {
    writer
      .writeUint8(i & 255)
      .writeInt16(-i)
      .writeUint16(i)
      .writeUint32(i * 99_999)
      .writeInt32(-i);
    writer
      .writeFloat32(i / 4)
      .writeFloat64(i / 8)
      .writeBigUint64(BigInt(i) << 40n);
  }
  return writer.toBytes();
}

/** The least that a cursor can be: one order, no checks of its own, no other source of bytes. */
class BareCursor {
  at = 0;

  constructor(bytes) {
    this.view = viewOf(bytes);
  }

  readUint8() {
    const { at } = this;
    this.at = at + 1;
    return this.view.getUint8(at);
  }

  readInt16() {
    const { at } = this;
    this.at = at + 2;
    return this.view.getInt16(at, true);
  }

  readUint16() {
    const { at } = this;
    this.at = at + 2;
    return this.view.getUint16(at, true);
  }

  readUint32() {
    const { at } = this;
    this.at = at + 4;
    return this.view.getUint32(at, true);
  }

  readInt32() {
    const { at } = this;
    this.at = at + 4;
    return this.view.getInt32(at, true);
  }

  readFloat32() {
    const { at } = this;
    this.at = at + 4;
    return this.view.getFloat32(at, true);
  }

  readFloat64() {
    const { at } = this;
    this.at = at + 8;
    return this.view.getFloat64(at, true);
  }

  readBigUint64() {
    const { at } = this;
    this.at = at + 8;
    return this.view.getBigUint64(at, true);
  }
}

/** Each has a loop of its own, since V8 compiles a shared one for all that it has met. */
function readers() {
  const bytes = records();
  const ids = new BigUint64Array(COUNT);
  const ours = () => {
    const r = new Reader(bytes, LITTLE);
    let sum = 0;
    for (let i = 0; i < COUNT; i++) {
      sum += r.readUint8() + r.readInt16() + r.readUint16() + r.readUint32() + r.readInt32();
      sum += r.readFloat32() + r.readFloat64();
      ids[i] = r.readBigUint64();
    }
    return sum;
  };
  const named = () => {
    const r = new Reader(bytes);
    let sum = 0;
    for (let i = 0; i < COUNT; i++) {
      sum += r.readUint8() + r.readInt16('little') + r.readUint16('little') + r.readUint32('little');
      sum += r.readInt32('little') + r.readFloat32('little') + r.readFloat64('little');
      ids[i] = r.readBigUint64('little');
    }
    return sum;
  };
  const iobuffer = () => {
    const r = new IOBuffer(bytes);
    let sum = 0;
    for (let i = 0; i < COUNT; i++) {
      sum += r.readUint8() + r.readInt16() + r.readUint16() + r.readUint32() + r.readInt32();
      sum += r.readFloat32() + r.readFloat64();
      ids[i] = r.readBigUint64();
    }
    return sum;
  };
  const cursor = () => {
    const r = new BareCursor(bytes);
    let sum = 0;
    for (let i = 0; i < COUNT; i++) {
      sum += r.readUint8() + r.readInt16() + r.readUint16() + r.readUint32() + r.readInt32();
      sum += r.readFloat32() + r.readFloat64();
      ids[i] = r.readBigUint64();
    }
    return sum;
  };
  const bare = () => {
    const v = viewOf(bytes);
    let sum = 0;
    for (let i = 0, at = 0; i < COUNT; i++, at += RECORD_SIZE) {
      sum += v.getUint8(at) + v.getInt16(at + 1, true) + v.getUint16(at + 3, true) + v.getUint32(at + 5, true);
      sum += v.getInt32(at + 9, true) + v.getFloat32(at + 13, true) + v.getFloat64(at + 17, true);
      ids[i] = v.getBigUint64(at + 25, true);
    }
    return sum;
  };
  const b = globalThis.Buffer?.from(bytes);
  const buffer = () => {
    let sum = 0;
    for (let i = 0, at = 0; i < COUNT; i++, at += RECORD_SIZE) {
      sum += b.readUInt8(at) + b.readInt16LE(at + 1) + b.readUInt16LE(at + 3) + b.readUInt32LE(at + 5);
      sum += b.readInt32LE(at + 9) + b.readFloatLE(at + 13) + b.readDoubleLE(at + 17);
      ids[i] = b.readBigUInt64LE(at + 25);
    }
    return sum;
  };
  return { ours, named, iobuffer, cursor, bare, buffer };
}

/** Made once, since V8 takes a closure's variables for constants only while it is the one closure of its code. */
let all;

function readCase(contender, rivalName, rival) {
  all ??= readers();
  return { expected: all.bare(), ours: all[contender], rivals: { [rivalName]: all[rival] } };
}

function writeRecords() {
  const ids = new BigUint64Array(COUNT).map((_, i) => BigInt(i) << 40n);
  const bytes = new Uint8Array(RECORD_SIZE * COUNT);
  const ours = () => {
    const w = Writer.into(bytes, LITTLE);
    for (let i = 0; i < COUNT; i++) {
      w.writeUint8(i & 255)
        .writeInt16(-i)
        .writeUint16(i)
        .writeUint32(i * 99_999)
        .writeInt32(-i);
      w.writeFloat32(i / 4)
        .writeFloat64(i / 8)
        .writeBigUint64(ids[i]);
    }
    return bytes;
  };
  const theirs = () => {
    const v = viewOf(bytes);
    for (let i = 0, at = 0; i < COUNT; i++, at += RECORD_SIZE) {
      v.setUint8(at, i & 255);
      v.setUint16(at + 1, -i, true);
      v.setUint16(at + 3, i, true);
      v.setUint32(at + 5, i * 99_999, true);
      v.setUint32(at + 9, -i, true);
      v.setFloat32(at + 13, i / 4, true);
      v.setFloat64(at + 17, i / 8, true);
      v.setBigUint64(at + 25, ids[i], true);
    }
    return bytes;
  };
  return { expected: records(), ours, rivals: { DataView: theirs } };
}

const row = (name, goal, cases) => ({ name: `a record of 8 numbers, ${name}`, items: COUNT, goal, cases });

export const recordRows = [
  row('read', undefined, () => readCase('ours', 'DataView', 'bare')),
  row('read, against Buffer', 1.5, () =>
    globalThis.Buffer ? readCase('ours', 'Buffer', 'buffer') : readCase('ours', 'iobuffer', 'iobuffer'),
  ),
  row('read, against iobuffer', undefined, () => readCase('ours', 'iobuffer', 'iobuffer')),
  row('read, against a bare cursor', undefined, () => readCase('ours', 'cursor with no checks', 'cursor')),
  row('read with an order in each call', undefined, () => readCase('named', 'DataView', 'bare')),
  row('written', undefined, writeRecords),
];
