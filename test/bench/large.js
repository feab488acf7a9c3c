/** Jobs whose input can have any size: `make(bytes)` gives the input and `run` does the work. */
import { endian, kim, text } from 'bytewright';
import { kept } from '../../web-demo/src/speed/race.js';
import { randomWords } from '../support/random.js';

function values(count) {
  const next = randomWords();
  const list = new Uint32Array(count);
  for (let i = 0; i < count; i++) list[i] = next() >>> (next() & 31);
  return list;
}

/** Fills `bytes` with whole copies of `piece`, so that making a large input needs no other large array. */
function repeated(piece, bytes) {
  const copies = Math.ceil(bytes / piece.length);
  const whole = new Uint8Array(copies * piece.length);
  for (let i = 0; i < copies; i++) whole.set(piece, i * piece.length);
  return whole;
}

const SAMPLE = 'Все люди рождаются свободными. सभी मनुष्य जन्म से स्वतंत्र हैं। ';

/** A string that came in pieces is joined on first use, which is part of its cost. */
function flattened(string) {
  kept.result = string.charCodeAt(0);
  return string;
}

export const LARGE_JOBS = {
  'kim.encodeArray': { make: (bytes) => values(bytes / 4), run: kim.encodeArray },
  'kim.decodeArray': {
    make: (bytes) => repeated(kim.encodeArray(values(65536)), bytes),
    run: (b) => kim.decodeArray(b, 'uint32'),
  },
  'Kim text encode': {
    make: (bytes) => flattened(''.padEnd(bytes / 2, SAMPLE)),
    run: (string) => text.encode(string, 'kim'),
  },
  'Kim text decode': {
    make: (bytes) => repeated(text.encode(SAMPLE, 'kim'), bytes),
    run: (b) => flattened(text.decode(b, 'kim')),
  },
  'big-endian uint32': {
    make: (bytes) => new Uint8Array(values(bytes / 4).buffer),
    run: (b) => endian.decodeArray(b, 'uint32', 'big'),
  },
  'a bare copy': { make: (bytes) => values(bytes / 4), run: (array) => array.slice() },
};

export const sizeOf = (data) => (typeof data === 'string' ? 2 * data.length : data.byteLength);
