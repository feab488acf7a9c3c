// Lists the tags of a JPEG or TIFF photo, sets some, or removes its position. All other bytes are kept.
//   node examples/exif.js photo.jpg
//   node examples/exif.js photo.jpg --set Orientation=6 --set Artist='Ann Lee' --remove-gps --out new.jpg
import { parseArgs } from 'node:util';
import * as l from 'bytewright/layout';
import { FormatError, main, print, readAll } from './cli.js';
import { Jpeg } from './formats/jpeg.js';
import { Tiff } from './formats/tiff.js';
import { EXIF_TAGS, IMAGE_TAGS } from './formats/tiff-tags.js';
import { writeWhole } from './write-whole.js';

/** @typedef {import('./formats/tiff.js').Entry} Entry */
/** @typedef {import('./formats/tiff.js').Directory} Directory */
/** @typedef {l.Infer<typeof Tiff>} TiffValue */
/** @typedef {TiffValue | l.Infer<typeof Jpeg>} Photo */

const USAGE = 'FILE [--set TAG=VALUE]… [--remove-gps] [--out FILE]';
const OPTIONS = /** @type {const} */ ({
  set: { type: 'string', multiple: true },
  'remove-gps': { type: 'boolean' },
  out: { type: 'string' },
});
const TAGS = { ...IMAGE_TAGS, ...EXIF_TAGS };

/** The tags that say where other data lies. A number typed by hand would lose that data. */
const PLACES = /^(Strip|Tile|JPEGInterchange)|IFDs?$/;

/** An attribute or an element of XMP that gives a position, such as `exif:GPSLatitude` or `drone-dji:GpsLongitude`. */
const XMP_POSITION = /\b[\w-]+:GPS\w*\s*=\s*("[^"]*"|'[^']*')|<([\w-]+:GPS\w*)(\s[^<>]*)?(\/>|(?<!\/)>.*?<\/\2\s*>)/gis;

const find = (/** @type {Directory} */ { entries }, /** @type {string} */ name) =>
  entries.find(({ tag }) => tag === name);

/**
 * The file itself if it is a TIFF, and otherwise each Exif block.
 * @param {Photo} photo
 * @returns {TiffValue[]}
 */
function tiffsOf(photo) {
  if ('pages' in photo) return [photo];
  const blocks = photo.segments.flatMap(({ data }) => (data.tag === 'APP1' ? [data.value] : []));
  return blocks.flatMap((block) => {
    if (block.tag === 'other' && Buffer.from(block.value).toString('latin1', 0, 5) === 'Exif\0')
      throw new FormatError('The Exif block of this photo is damaged');
    return block.tag === 'exif' ? [block.value.tiff] : [];
  });
}

/**
 * The directories that an entry points to, if any.
 * @param {Entry} entry
 * @returns {Directory[]}
 */
const childrenOf = ({ value }) =>
  Array.isArray(value) ? value.flat().filter((one) => Array.isArray(one?.entries)) : [];

/**
 * @param {Directory} directory
 * @returns {Directory[]}
 */
const withChildren = (directory) => [directory, ...directory.entries.flatMap(childrenOf).flatMap(withChildren)];

/** @param {Entry} entry */
function show({ value }) {
  if (typeof value === 'string') return JSON.stringify(value.replace(/\0+$/, ''));
  if (value instanceof Uint8Array) return `(${value.length} bytes)`;
  /** @type {unknown[]} */
  const shown = value
    .slice(0, 8)
    .map((/** @type {any} */ one) => (one?.denominator === undefined ? one : `${one.numerator}/${one.denominator}`));
  return shown.join(' ') + (value.length > 8 ? ` … (${value.length} values)` : '');
}

/**
 * @param {string} title
 * @param {Directory} directory
 */
function list(title, { entries }, indent = '') {
  print(`${indent}${title}`);
  for (const entry of entries) {
    const children = childrenOf(entry);
    if (children.length === 0) print(`${indent}  ${entry.tag}: ${show(entry)}`);
    for (const child of children) list(String(entry.tag), child, `${indent}  `);
  }
}

/**
 * A whole number, or for a rational also `1/250` or `2.8`.
 * @param {string} word
 * @param {string} type
 */
function parseNumber(word, type) {
  const [, whole, decimals = '', denominator] = /^(-?\d+)(?:\.(\d+)|\/(\d+))?$/.exec(word) ?? [];
  if (whole && type.endsWith('rational'))
    return { numerator: Number(whole + decimals), denominator: Number(denominator ?? 10 ** decimals.length) };
  if (whole === word) return Number(word);
  throw new FormatError(`Expected ${type.endsWith('rational') ? 'a' : 'a whole'} number, got "${word}"`);
}

/**
 * @param {string} setting Such as `Orientation=6`.
 * @returns {Entry & { tag: string }}
 */
function parseSetting(setting) {
  const [, tag, given] = /^(\w+)=(.*)$/s.exec(setting) ?? [];
  if (!tag) throw new FormatError(`Expected TAG=VALUE after --set, got "${setting}"`);
  if (!Object.hasOwn(TAGS, tag)) throw new FormatError(`Unknown tag ${tag}: see examples/formats/tiff-tags.js`);
  const [, type, count] = TAGS[tag];
  if (PLACES.test(tag) || type === 'undefined' || type === 'byte') throw new FormatError(`${tag} cannot be set`);
  if (type === 'ascii') return { tag, type, value: given };
  const words = given.trim().split(/[ ,]+/);
  if (count && words.length !== count) throw new FormatError(`${tag} takes ${count} value${count > 1 ? 's' : ''}`);
  const value = words.map((word) => parseNumber(word, type));
  if (tag === 'Orientation' && !/^[1-8]$/.test(words[0])) throw new FormatError('Expected an Orientation from 1 to 8');
  return { tag, type, value };
}

/**
 * Replaces an entry, or adds it. Entries are in the order of their numbers.
 * @param {Directory} directory
 * @param {Entry} entry
 */
function put(directory, entry) {
  const numberOf = (/** @type {Entry} */ { tag }) => (typeof tag === 'number' ? tag : TAGS[tag][0]);
  const { entries } = directory;
  const old = find(directory, String(entry.tag));
  if (old) Object.assign(old, entry);
  else entries.splice(entries.findLastIndex((other) => numberOf(other) < numberOf(entry)) + 1, 0, entry);
}

/**
 * The directory of the main image, which is added if a JPEG has none.
 * @param {Photo} photo
 */
function firstPageOf(photo) {
  if ('segments' in photo && tiffsOf(photo).length === 0) {
    const value = /** @type {const} */ ({
      tag: 'exif',
      value: { tiff: { order: 'big', pages: /** @type {Directory[]} */ ([]) } },
    });
    // JFIF has to stay first.
    const place = photo.segments.findIndex(({ data }) => data.tag !== 'APP0');
    photo.segments.splice(place, 0, { data: { tag: 'APP1', value } });
  }
  const [{ pages }] = tiffsOf(photo);
  pages[0] ??= { entries: [] };
  return pages[0];
}

/**
 * @param {Photo} photo
 * @param {Entry & { tag: string }} entry
 */
function set(photo, entry) {
  const page = firstPageOf(photo);
  if (entry.tag in IMAGE_TAGS) return put(page, entry);
  if (!find(page, 'ExifIFD')?.value[0]?.entries) {
    const version = { tag: 'ExifVersion', type: 'undefined', value: Buffer.from('0232') };
    put(page, { tag: 'ExifIFD', type: 'long', value: [{ entries: [version] }] });
  }
  put(find(page, 'ExifIFD')?.value[0], entry);
}

/**
 * Removes the GPS directories, whose bytes `edit` then turns to zeros.
 * @param {Photo} photo
 * @returns {Entry[]} The entries that were in them.
 */
function removePosition(photo) {
  const directories = tiffsOf(photo).flatMap(({ pages }) => pages.flatMap(withChildren));
  return directories.flatMap((directory) => {
    const pointers = directory.entries.filter(({ tag }) => tag === 'GPSIFD');
    directory.entries = directory.entries.filter(({ tag }) => tag !== 'GPSIFD');
    return pointers.flatMap(childrenOf).flatMap(({ entries }) => entries);
  });
}

/**
 * Puts spaces over the position in each XMP packet. These are text, made to be found by a search of the whole file.
 * @param {Buffer} file
 */
function wipeXmp(file) {
  for (let start = file.indexOf('<rdf:RDF'); start >= 0; start = file.indexOf('<rdf:RDF', start + 1)) {
    const end = file.indexOf('</rdf:RDF>', start);
    if (end < 0) return;
    for (const { index, 0: found } of file.toString('latin1', start, end).matchAll(XMP_POSITION)) {
      // UTF-8 has no byte FF, so that is the marker of a segment, and must stay.
      if (found.includes('\xff')) throw new FormatError('The position in XMP is split between two segments');
      file.fill(' ', start + index, start + index + found.length);
    }
    start = end;
  }
}

/**
 * Zeroes other copies of the coordinates, as in a preview after the image, or left behind by another editor.
 * @param {Buffer} file
 * @param {Entry[]} removed
 */
function wipeCopies(file, removed) {
  const Coordinate = l.array(l.struct({ numerator: l.uint32, denominator: l.uint32 }), 3);
  for (const { tag, type, value } of removed) {
    if ((tag !== 'GPSLatitude' && tag !== 'GPSLongitude') || type !== 'rational' || value.length !== 3) continue;
    // A camera with no fix writes zeros, which could match any other data.
    if (value.every((/** @type {{ numerator: number }} */ part) => part.numerator === 0)) continue;
    for (const order of /** @type {const} */ (['big', 'little'])) {
      const copy = Coordinate.encode(value, { order });
      for (let at = file.indexOf(copy); at >= 0; at = file.indexOf(copy, at + 1)) file.fill(0, at, at + copy.length);
    }
  }
}

/** @param {string[]} args */
function parseCommand(args) {
  try {
    const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
    if (positionals.length === 1) return { path: positionals[0], ...values };
  } catch (error) {
    if (!String(Object(error).code).startsWith('ERR_PARSE_ARGS')) throw error;
  }
  throw new FormatError(`Arguments: ${USAGE}`);
}

/**
 * @param {Uint8Array} b
 * @returns {l.Layout<Photo>}
 */
function formatOf(b) {
  const head = Buffer.from(b.subarray(0, 4)).toString('latin1');
  if (head.startsWith('\xff\xd8')) return Jpeg;
  if (head === 'II*\0' || head === 'MM\0*') return Tiff;
  throw new FormatError('Not a JPEG or TIFF file');
}

await main(USAGE, async (...args) => {
  const { path, set: settings = [], 'remove-gps': removesGps = false, out } = parseCommand(args);
  const entries = settings.map(parseSetting);
  if (!out && (entries.length > 0 || removesGps)) throw new FormatError('A change needs --out FILE');
  const b = readAll(path);
  const format = formatOf(b);
  if (!out) {
    const pages = tiffsOf(format.decode(b)).flatMap((tiff) => tiff.pages);
    for (const [i, page] of pages.entries()) list(`IFD${i}`, page);
    return;
  }
  /** @type {Entry[]} */
  let removed = [];
  const edited = l.edit(format, b, (photo) => {
    if (removesGps) removed = removePosition(photo);
    for (const entry of entries) set(photo, entry);
  });
  const file = Buffer.from(edited.buffer, edited.byteOffset, edited.length);
  wipeCopies(file, removed);
  if (removesGps) wipeXmp(file);
  await writeWhole(out, (writer) => writer.writeBytes(file));
});
