// Lists a MIDI file's events. Its times and lengths are BER integers.
import { ber, bytes, text } from 'bytewright';
import { openReader } from 'bytewright/node';
import { FormatError, main } from './cli.js';

/** @import { Reader } from 'bytewright' */

const MESSAGES = ['note off', 'note on', 'key pressure', 'control', 'program', 'channel pressure', 'pitch bend'];

/**
 * @param {Reader} reader
 * @param {number} status
 */
function readEvent(reader, status) {
  if (status === 0xff) {
    const type = reader.readUint8();
    const data = reader.readBytes(reader.readVarint(ber));
    // MIDI does not say how its text is encoded.
    const shown =
      type >= 1 && type <= 9 ? JSON.stringify(text.decode(data, 'utf-8', { invalid: 'replace' })) : bytes.toHex(data);
    return `meta ${type} ${shown}`.trim();
  }
  if (status === 0xf0 || status === 0xf7) return `sysex ${bytes.toHex(reader.readBytes(reader.readVarint(ber)))}`;
  const message = MESSAGES[(status >> 4) - 8];
  if (!message) throw new FormatError(`Expected a MIDI event before offset ${reader.position}`);
  const data = reader.readBytes(status >= 0xc0 && status < 0xe0 ? 1 : 2);
  return `${message}, channel ${(status & 15) + 1}: ${data.join(' ')}`;
}

/**
 * @param {Reader} reader
 * @param {number} end
 */
function listTrack(reader, end) {
  // An event may leave out its status byte when it is the same as the last channel message's.
  for (let tick = 0, running = 0; reader.position < end; ) {
    tick += reader.readVarint(ber);
    const status = (reader.peekByte() ?? 0x80) >= 0x80 ? reader.readUint8() : running;
    if (status < 0xf0) running = status;
    console.log(`  ${tick}: ${readEvent(reader, status)}`);
  }
}

await main('song.mid', (path) => {
  const reader = openReader(path, { order: 'big' });
  const readName = () => String.fromCharCode(...reader.readBytes(4));
  if (readName() !== 'MThd') throw new FormatError('Expected a MIDI file, which starts with MThd');
  const headerEnd = 8 + reader.readUint32();
  const [format, tracks, division] = reader.readArray(3, 'uint16');
  console.log(`format ${format}, division ${division}`);
  reader.seek(headerEnd);
  for (let track = 0; track < tracks; ) {
    const [name, length] = [readName(), reader.readUint32()];
    const end = reader.position + length;
    if (name === 'MTrk') {
      console.log(`track ${++track}`);
      listTrack(reader, end);
    }
    reader.seek(end);
  }
  reader.close();
});
