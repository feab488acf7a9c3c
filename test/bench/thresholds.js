/** Each short path at its last size, beside the wasm at the next. A threshold is right where the two times meet. */
import { BitBlob, endian, kim, text } from 'bytewright';
import { race } from '../../web-demo/src/speed/race.js';
import { randomBytes } from '../support/random.js';
import { randomValues } from './data.js';

const call = (run, input) => () => run(input);
const threeByteItems = (length) => new Uint8Array(length).map((_, i) => (i % 3 < 2 && i < length - 1 ? 0x81 : 0x41));
const blob = BitBlob.fromBytes(randomBytes(999));

// The sizes are those of ts/bridge/run.ts and ts/codecs/text/short.ts.
const PATHS = [
  ['varints encoded, in values', 64, (n) => call(kim.encodeArray, randomValues(Uint32Array, 32, n))],
  ['varints decoded, in bytes', 128, (n) => call((b) => kim.decodeArray(b, 'uint32'), threeByteItems(n))],
  ['16-bit elements decoded', 64, (n) => call((b) => endian.decodeArray(b, 'int16', 'big'), randomBytes(2 * n))],
  ['32-bit elements decoded', 64, (n) => call((b) => endian.decodeArray(b, 'int32', 'big'), randomBytes(4 * n))],
  ['bit fields read', 64, (n) => () => blob.readFits(0, 13, n)],
  ['Kim text decoded, in bytes', 128, (n) => call((b) => text.decode(b, 'kim'), threeByteItems(n))],
  ['UTF-8 decoded, in bytes', 128, (n) => call(text.decode, text.encode('é'.repeat(n >> 1) + 'a'.repeat(n % 2)))],
];

export function thresholds() {
  const rows = PATHS.map(([name, size, make]) => [
    name,
    size,
    ...race([make(size), make(size + 1)], 15).map((ns) => ns.toFixed(0)),
  ]);
  return [['job', 'last size without wasm', 'ns there', 'ns at the next size'], ...rows];
}
