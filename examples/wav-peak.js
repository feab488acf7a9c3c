// Prints the peak level of a WAV file of integers or floats, in constant memory.
import { FormatError, main, openInput, print, warn } from './cli.js';
import { codeOf, Format, OPEN_SIZE } from './formats/wav.js';

/** By the format's code and the bits of a sample's slot. */
const TYPES = /** @type {Record<string, 'uint8' | `int${16 | 24 | 32}` | `float${32 | 64}` | undefined>} */ ({
  '1 8': 'uint8',
  '1 16': 'int16',
  '1 24': 'int24',
  '1 32': 'int32',
  '3 32': 'float32',
  '3 64': 'float64',
});

/**
 * For samples whose size a pipe left open. A last zero may be the byte that pads them to an even size.
 * @param {import('bytewright').Reader} reader
 * @param {number} width
 */
function samplesLeft(reader, width) {
  const rest = reader.peekBytes(reader.remaining);
  const isPadded = width === 1 && rest.at(-1) === 0 && (reader.position + rest.length) % 2 === 0;
  return Math.floor(rest.length / width) - (isPadded ? 1 : 0);
}

await main('sound.wav', (path) => {
  const reader = openInput(path);
  const kind = reader.readText(4, 'latin1');
  if (!/^(RIFF|RIFX|RF64)$/.test(kind))
    throw new FormatError('Expected a WAV file, which starts with RIFF, RIFX or RF64');
  reader.skip(4).expect('WAVE').order = kind === 'RIFX' ? 'big' : 'little';

  let [format, wideSize] = [/** @type {ReturnType<typeof Format.read> | undefined} */ (undefined), 0n];
  for (let name = reader.readText(4, 'latin1'); name !== 'data'; name = reader.readText(4, 'latin1')) {
    if (name === 'fmt ') format = Format.read(reader);
    else if (name === 'ds64') wideSize = reader.sub(reader.readUint32()).skip(8).readBigUint64();
    else reader.skip(reader.readUint32());
    reader.align(2);
  }
  if (!format) throw new FormatError(`Expected a "fmt " chunk before the samples (at offset ${reader.position - 4})`);
  const [bits, code] = [format.sampleBits, codeOf(format)];
  // A sample stands at the top of its slot, which may be wider.
  const width = Math.max(Math.floor(format.frameSize / format.channels) || 0, Math.ceil(bits / 8));
  const type = TYPES[`${code} ${8 * width}`];
  if (!type) throw new FormatError(`Expected integers or floats, got ${bits} bits in format ${code}`);

  const stated = reader.readUint32();
  const size = Number(wideSize || (stated === 0xffffffff ? Number.POSITIVE_INFINITY : stated));
  const [silence, isOpen] = [width === 1 ? 128 : 0, !wideSize && stated >= OPEN_SIZE];
  let [count, peak, nans] = [0, 0, 0];
  for (let wanted = 1; wanted > 0; count += wanted) {
    wanted = Math.min(65536, Math.floor(size / width) - count);
    if (isOpen && !reader.tryRead((r) => r.peekBytes(wanted * width + 1))) wanted = samplesLeft(reader, width);
    for (const sample of reader.readArray(wanted, type)) {
      if (Number.isNaN(sample)) nans++;
      else peak = Math.max(peak, Math.abs(sample - silence));
    }
  }
  if (nans > 0)
    warn(`Warning: ${nans} of the samples ${nans === 1 ? 'is' : 'are'} NaN; this is the peak of the others`);
  const level = 20 * Math.log10(code === 3 ? peak : peak / 2 ** (8 * width - 1));
  print(`${count} samples of ${bits} bits, peak ${peak} (${level.toFixed(2)} dBFS)`);
});
