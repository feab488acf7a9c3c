/** The formats that the examples and the demo page share. */
import { endian, text } from 'bytewright';
import { Der } from './der.js';
import { Midi } from './midi.js';
import { Png } from './png.js';
import { Stl, Triangle } from './stl.js';
import { Wav } from './wav.js';
import { Zip } from './zip.js';

/**
 * @typedef {object} Format
 * @property {string} title
 * @property {import('bytewright/layout').Layout<unknown>} layout
 * @property {(head: Uint8Array, size: number) => boolean} matches Given the first 84 bytes, or all that there are.
 * @property {{ name: string, row: import('bytewright/layout').Layout<unknown>, first: number }} [columns] Its field that is
 *   columns, which `inspect` shows as one part, and the offset of their first row.
 */

const startsAs = (/** @type {RegExp} */ pattern) => (/** @type {Uint8Array} */ head) =>
  pattern.test(text.decode(head, 'latin1'));

/** @satisfies {Record<string, Format>} */
export const FORMATS = {
  png: { title: 'PNG', layout: Png, matches: startsAs(/^\x89PNG/) },
  wav: { title: 'WAV', layout: Wav, matches: startsAs(/^(RIFF|RIFX|RF64).{4}WAVE/s) },
  midi: { title: 'MIDI', layout: Midi, matches: startsAs(/^MThd/) },
  zip: { title: 'ZIP', layout: Zip, matches: (head) => startsAs(/^PK/)(head) && head[2] < 8 },
  // It has no signature, but its count gives its size.
  stl: {
    title: 'Binary STL',
    layout: Stl,
    matches: (head, size) => size >= 84 && size === 84 + 50 * endian.getUint32(head, 80, 'little'),
    columns: { name: 'triangles', row: Triangle, first: 84 },
  },
  der: { title: 'DER certificate', layout: Der, matches: startsAs(/^0(\x81.|\x82..)0/s) },
};

/** @typedef {keyof typeof FORMATS} FormatName */

/**
 * By its first bytes or, failing those, by the end of its name.
 * @param {Uint8Array} head
 * @param {number} size
 * @param {string} fileName
 * @returns {FormatName | undefined}
 */
export function recognise(head, size, fileName) {
  const names = /** @type {FormatName[]} */ (Object.keys(FORMATS));
  const ending = /\.(\w+)$/.exec(fileName.toLowerCase())?.[1].replace(/^mid$/, 'midi');
  return names.find((name) => FORMATS[name].matches(head, size)) ?? names.find((name) => name === ending);
}
