// An append-only log of text messages, which survives being cut off at any byte.
//
//   file:    "KLOG", then any number of records
//   record:  the length of the text in bytes (Kim), the text (Kim), and a CRC-32 of both (big-endian)
//
// A crash can leave half a record at the end. Appending after that would hide every later record, so `openLog` cuts
// it off first. Only one program may write at a time.
import { existsSync, truncateSync } from 'node:fs';
import { bytes, CodecError, checksum, kim, text } from 'bytewright';
import { openReader, openWriter } from 'bytewright/node';

/** @import { Reader } from 'bytewright' */

const MAGIC = 'KLOG';

/** @param {Reader} reader */
function readRecord(reader) {
  const start = reader.position;
  const length = reader.readVarint(kim, { canonical: true, maxBytes: 5 });
  if (length < 0) throw new CodecError('malformed', `A record has a negative length (at offset ${start})`);
  const encoded = reader.readBytes(length);
  if (reader.readUint32() !== checksum.crc32(encoded, checksum.crc32(kim.encode(length)))) {
    throw new CodecError('malformed', `A record has a wrong CRC (at offset ${start})`);
  }
  return text.decode(encoded, 'kim');
}

/**
 * The next message, or `null` if no whole and sound record is there. Then the reader has not moved.
 * @param {Reader} reader
 */
function tryRecord(reader) {
  try {
    return reader.tryRead(readRecord);
  } catch (error) {
    if (error instanceof CodecError && error.code === 'malformed') return null;
    throw error;
  }
}

/**
 * Gives each message to `onMessage`, and says where the last whole record ends and how many bytes follow it. Throws
 * `malformed` for another kind of file, and for damage that has sound records after it: no crash leaves that.
 * @param {string} path
 * @param {(message: string) => void} [onMessage]
 * @returns {{ end: number, tail: number }}
 */
export function readLog(path, onMessage) {
  const reader = openReader(path, { order: 'big' });
  try {
    if (!reader.tryRead((r) => r.expect(MAGIC))) return { end: 0, tail: reader.remaining };
    for (let message = tryRecord(reader); message !== null; message = tryRecord(reader)) onMessage?.(message);
    const end = reader.position;
    while (!reader.atEnd) {
      const offset = reader.skip(1).position;
      if (tryRecord(reader) === null) continue;
      const problem = `The record at offset ${end} is damaged, and a sound one follows at offset ${offset}`;
      throw new CodecError('malformed', problem, { offset: end });
    }
    return { end, tail: reader.position - end };
  } finally {
    reader.close();
  }
}

/**
 * Opens a log to add to it, and creates or repairs it first. `dropped` counts the bytes of a half-written record.
 * @param {string} path
 */
export function openLog(path) {
  const { end, tail } = existsSync(path) ? readLog(path) : { end: 0, tail: 0 };
  if (tail > 0) truncateSync(path, end);
  const writer = openWriter(path, { append: true, order: 'big' });
  if (end === 0) writer.writeText(MAGIC).flush();
  return {
    dropped: tail,
    /** @param {string} message */
    append(message) {
      const encoded = text.encode(message, 'kim');
      const record = bytes.concat([kim.encode(encoded.length), encoded]);
      writer.writeBytes(record).writeUint32(checksum.crc32(record)).flush();
    },
    close: () => writer.close(),
  };
}
