/** The formats that the examples and the demo page share. */
import { endian, text } from 'bytewright';
import { Bmp } from './bmp.js';
import { Der } from './der.js';
import { Elf } from './elf.js';
import { Gif } from './gif.js';
import { Gzip } from './gzip.js';
import { Jpeg } from './jpeg.js';
import { Midi } from './midi.js';
import { Mp4 } from './mp4.js';
import { Pcap } from './pcap.js';
import { Png } from './png.js';
import { Stl, Triangle } from './stl.js';
import { Tar } from './tar.js';
import { Tiff } from './tiff.js';
import { Wav } from './wav.js';
import { Zip } from './zip.js';

/**
 * @typedef {object} Format
 * @property {string} title
 * @property {import('bytewright/layout').Layout<unknown>} layout
 * @property {(head: Uint8Array, size: number) => boolean} matches Given the first `HEAD_SIZE` bytes, or all that there are.
 * @property {Record<string, string>} [offsets] Each field that is an offset, with the field beside it that it leads to.
 * @property {{ name: string, row: import('bytewright/layout').Layout<unknown>, first: number }} [columns] Its field that is
 *   columns, which `inspect` shows as one part, and the offset of their first row.
 */

/** How many bytes `recognise` looks at. The signature of tar comes last. */
export const HEAD_SIZE = 262;

const startsAs = (/** @type {RegExp} */ pattern) => (/** @type {Uint8Array} */ head) =>
  pattern.test(text.decode(head, 'latin1'));

/** @satisfies {Record<string, Format>} */
export const FORMATS = {
  png: { title: 'PNG', layout: Png, matches: startsAs(/^\x89PNG/) },
  wav: { title: 'WAV', layout: Wav, matches: startsAs(/^(RIFF|RIFX|RF64).{4}WAVE/s) },
  midi: { title: 'MIDI', layout: Midi, matches: startsAs(/^MThd/) },
  zip: {
    title: 'ZIP',
    layout: Zip,
    matches: (head) => startsAs(/^PK/)(head) && head[2] < 8,
    offsets: { fileOffset: 'file', directoryOffset: 'archive.entries' },
  },
  elf: {
    title: 'ELF',
    layout: Elf,
    matches: startsAs(/^\x7fELF/),
    offsets: { segmentsOffset: 'segments', sectionsOffset: 'sections', offset: 'value.bytes' },
  },
  tiff: { title: 'TIFF', layout: Tiff, matches: startsAs(/^(II\*\0|MM\0\*)/) },
  jpeg: { title: 'JPEG', layout: Jpeg, matches: startsAs(/^\xff\xd8\xff/) },
  pcap: { title: 'pcap', layout: Pcap, matches: startsAs(/^(\xa1\xb2(\xc3\xd4|<M)|(\xd4\xc3|M<)\xb2\xa1)/) },
  tar: { title: 'tar', layout: Tar, matches: startsAs(/^.{257}ustar/s) },
  gzip: { title: 'gzip', layout: Gzip, matches: (head) => head[0] === 0x1f && head[1] === 0x8b },
  gif: { title: 'GIF', layout: Gif, matches: startsAs(/^GIF8[79]a/) },
  bmp: { title: 'BMP', layout: Bmp, matches: startsAs(/^BM.{13}\0{3}/s), offsets: { pixelOffset: 'rows' } },
  mp4: { title: 'MP4', layout: Mp4, matches: startsAs(/^.{4}ftyp/s) },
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

/** Endings that are not the format's name. A ZIP may start with a program, and so have only its name to go by. */
const ENDINGS = new Map(
  Object.entries({ mid: 'midi', tif: 'tiff', jar: 'zip', pyz: 'zip', jpg: 'jpeg', gz: 'gzip', mov: 'mp4' }),
);

/**
 * By its first bytes or, failing those, by the end of its name.
 * @param {Uint8Array} head
 * @param {number} size
 * @param {string} fileName
 * @returns {FormatName | undefined}
 */
export function recognise(head, size, fileName) {
  const names = /** @type {FormatName[]} */ (Object.keys(FORMATS));
  const ending = /\.(\w+)$/.exec(fileName.toLowerCase())?.[1] ?? '';
  return (
    names.find((name) => FORMATS[name].matches(head, size)) ??
    names.find((name) => name === (ENDINGS.get(ending) ?? ending))
  );
}
