// Prints the peak level of a WAV file of 16-, 24- or 32-bit PCM, in constant memory.
import { openReader } from 'bytewright/node';
import { FormatError, main } from './cli.js';

/** @import { Reader } from 'bytewright' */

const [PCM, EXTENSIBLE] = [1, 0xfffe];
const BLOCK = 65536;

/**
 * @param {Reader} reader At the start of the "fmt " chunk's data.
 * @returns {16 | 24 | 32}
 */
function readSampleBits(reader) {
  const tag = reader.readUint16();
  const bits = reader.skip(12).readUint16();
  const format = tag === EXTENSIBLE ? reader.skip(8).readUint16() : tag;
  if (format === PCM && (bits === 16 || bits === 24 || bits === 32)) return bits;
  throw new FormatError(`Expected 16-, 24- or 32-bit PCM, got ${bits} bits in format ${format}`);
}

await main('sound.wav', (path) => {
  const reader = openReader(path, { order: 'little' });
  const readChunk = () => ({ name: String.fromCharCode(...reader.readBytes(4)), size: reader.readUint32() });
  if (readChunk().name !== 'RIFF' || reader.readUint32('big') !== 0x57415645)
    throw new FormatError('Expected a WAV file');

  /** @type {16 | 24 | 32 | undefined} */
  let bits;
  let chunk = readChunk();
  for (; chunk.name !== 'data'; chunk = readChunk()) {
    const next = reader.position + chunk.size + (chunk.size % 2);
    if (chunk.name === 'fmt ') bits = readSampleBits(reader);
    reader.seek(next);
  }
  if (!bits) throw new FormatError('Expected a "fmt " chunk before the samples');

  // A recorder that could not go back leaves the size at its largest.
  const count = Math.floor((chunk.size === 0xffffffff ? reader.remaining : chunk.size) / (bits / 8));
  let peak = 0;
  for (let done = 0; done < count; done += BLOCK) {
    for (const sample of reader.readArray(Math.min(BLOCK, count - done), `int${bits}`))
      peak = Math.max(peak, Math.abs(sample));
  }
  reader.close();
  console.log(
    `${count} samples of ${bits} bits, peak ${peak} (${(20 * Math.log10(peak / 2 ** (bits - 1))).toFixed(2)} dBFS)`,
  );
});
