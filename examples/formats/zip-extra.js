/** The extra fields of a ZIP entry that bear on its other fields: the sizes of ZIP64, and a second copy of the name. */
import { bytes, checksum, Reader, text } from 'bytewright';

const [ZIP64, UNICODE_PATH] = [0x0001, 0x7075];
const IN_ZIP64 = 0xffffffff;

/**
 * Some programs pad the fields with stray bytes, so a field that is cut short is no error.
 * @param {Uint8Array} extra
 * @param {number} id
 */
function fieldIn(extra, id) {
  for (const r = new Reader(extra, { order: 'little' }); r.remaining >= 4; ) {
    const [start, found, data] = [r.position, r.readUint16(), r.sub(Math.min(r.readUint16(), r.remaining))];
    if (found === id) return { start, end: r.position, data };
  }
  return undefined;
}

export const hasZip64 = (/** @type {Uint8Array} */ extra) => fieldIn(extra, ZIP64) !== undefined;

/**
 * A size that is too large for its own field is in the ZIP64 field.
 * @param {import('bytewright/layout').Earlier} entry
 */
export function trueSizes(entry) {
  const wide = fieldIn(entry.extra, ZIP64)?.data;
  const trueSize = (/** @type {number} */ stated) => (stated === IN_ZIP64 && wide ? wide.readUint(8) : stated);
  return { size: trueSize(entry.size), compressedSize: trueSize(entry.compressedSize) };
}

/**
 * A Unicode Path field has a version, the CRC of the name that it stands for, and that name in UTF-8.
 * @param {Uint8Array} extra
 * @param {string | Uint8Array} name
 */
function withoutOldPath(extra, name) {
  const path = fieldIn(extra, UNICODE_PATH);
  if (!path || path.data.remaining < 5) return extra;
  const isCurrent =
    path.data.seek(1).readUint32() === checksum.crc32(typeof name === 'string' ? text.encode(name) : name);
  return isCurrent ? extra : bytes.concat([extra.subarray(0, path.start), extra.subarray(path.end)]);
}

/** @typedef {{ name: string | Uint8Array, flags: { isUtf8: boolean }, extra: Uint8Array, file: { localExtra: Uint8Array } }} Named */

/** @type {WeakMap<Named, Named['name']>} */
const namesAsRead = new WeakMap();

/**
 * Notes an entry's name, so that writing can tell whether it was renamed.
 * @template {Named} T
 * @param {T} entry
 */
export function noteName(entry) {
  namesAsRead.set(entry, entry.name);
  return entry;
}

/**
 * A new name needs the UTF-8 flag unless it is ASCII, and must not be overruled by a copy of the old one.
 * @template {Named} T
 * @param {T} entry
 * @returns {T}
 */
export function fitToName(entry) {
  const { name, flags, file } = entry;
  if (name === namesAsRead.get(entry)) return entry;
  const isUtf8 = flags.isUtf8 || (typeof name === 'string' && /\P{ASCII}/u.test(name));
  const [extra, localExtra] = [withoutOldPath(entry.extra, name), withoutOldPath(file.localExtra, name)];
  if (isUtf8 === flags.isUtf8 && extra === entry.extra && localExtra === file.localExtra) return entry;
  return {
    ...entry,
    flags: { ...flags, isUtf8 },
    extra,
    file: localExtra === file.localExtra ? file : { ...file, localExtra },
  };
}
