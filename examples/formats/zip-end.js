/** ZIP is read from its end, which has to be searched for: a comment follows it, and other bytes may. */
import { CodecError, Reader } from 'bytewright';
import { hasZip64, trueSizes } from './zip-extra.js';

const [END, LOCATOR, END_64] = [0x06054b50, 0x07064b50, 0x06064b50];
const LONGEST_TAIL = 22 + 2 * 0xffff;
const DESCRIPTOR = 0x08074b50;

/**
 * Where the offsets count from, and where the directory is from there.
 * @param {Reader} r
 * @param {number} end Where an end record might be.
 */
function describedBy(r, end) {
  const signatureAt = (/** @type {number} */ at) => (at < 0 ? 0 : r.seek(at).readUint32());
  if (signatureAt(end) !== END || r.seek(end + 20).readUint16() > r.remaining) return undefined;
  const isWide = signatureAt(end - 20) === LOCATOR && signatureAt(end - 76) === END_64;
  const width = isWide ? 8 : 4;
  const size = r.seek(isWide ? end - 36 : end + 12).readUint(width);
  const directory = r.readUint(width);
  const start = end - (isWide ? 76 : 0) - size - directory;
  return start < 0 ? undefined : { start, directory, size, isWide };
}

/**
 * The bytes that each file takes, in the directory's order. It stops at damage, which the layout then reports by name.
 * @param {Uint8Array} archive
 * @param {number} directory
 */
function placesOfFiles(archive, directory) {
  const r = new Reader(archive, { order: 'little' });
  const places = [];
  try {
    for (let at = directory; at < archive.length; ) {
      const sizesFollow = (r.seek(at + 8).readUint16() & 8) !== 0;
      const [compressedSize, size] = [r.seek(at + 20).readUint32(), r.readUint32()];
      const [nameLength, extraLength, commentLength] = [r.readUint16(), r.readUint16(), r.readUint16()];
      const start = r.seek(at + 42).readUint32();
      const extra = r.skip(nameLength).readBytes(extraLength);
      at = r.position + commentLength;

      const [localNameLength, localExtraLength] = [r.seek(start + 26).readUint16(), r.readUint16()];
      const localExtra = r.skip(localNameLength).readBytes(localExtraLength);
      let end = r.position + trueSizes({ size, compressedSize, extra }).compressedSize;
      // A data descriptor may have a signature, and then has a CRC and two sizes of 4 or 8 bytes.
      if (sizesFollow) end += (r.seek(end).readUint32() === DESCRIPTOR ? 4 : 0) + (hasZip64(localExtra) ? 20 : 12);
      places.push({ start, end });
    }
  } catch (error) {
    if (!(error instanceof CodecError)) throw error;
  }
  return places;
}

/**
 * What lies before the directory besides the files. Zeros are only a hole, such as `edit` leaves where a file has moved
 * out, and packing an archive that has holes may put its files back in order.
 * @param {Uint8Array} archive
 * @param {number} directory
 */
function survey(archive, directory) {
  const listed = placesOfFiles(archive, directory);
  const sorted = [...listed, { start: directory, end: directory }].sort((a, b) => a.start - b.start);
  const hasData = (/** @type {number} */ start, /** @type {number} */ end) =>
    archive.subarray(start, end).some(Boolean);
  const stubLength = hasData(0, sorted[0].start) ? sorted[0].start : 0;
  let [reached, hasHoles, hasStrayBytes] = [stubLength, false, false];
  for (const { start, end } of sorted) {
    if (start > reached && hasData(reached, start)) hasStrayBytes = true;
    else if (start > reached) hasHoles = true;
    reached = Math.max(reached, end);
  }
  const isOutOfOrder = !hasHoles && !hasStrayBytes && listed.some(({ start }, i) => i > 0 && start < listed[i - 1].end);
  return { stubLength, hasStrayBytes, isOutOfOrder };
}

/** @param {Uint8Array} file */
export function findDirectory(file) {
  const r = new Reader(file, { order: 'little' });
  for (let end = file.length - 22; end >= Math.max(file.length - LONGEST_TAIL, 0); end--) {
    const found = describedBy(r, end);
    if (!found) continue;
    const { start, directory, size } = found;
    return { ...found, ...survey(file.subarray(start, start + directory + size), directory) };
  }
  return undefined;
}
