/** ZIP is read from its end, which has to be searched for: a comment follows it, and other bytes may. */
import { Reader } from 'bytewright';

const [END, LOCATOR, END_64] = [0x06054b50, 0x07064b50, 0x06064b50];
const LONGEST_TAIL = 22 + 2 * 0xffff;

/**
 * Where the offsets count from, and where the first file and the directory are from there.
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
  const wideEnd = isWide ? 76 : 0;
  const start = end - wideEnd - size - directory;
  if (start < 0) return undefined;
  const firstFile = size < 46 ? directory : Math.min(r.seek(start + directory + 42).readUint32(), directory);
  return { start, firstFile, directory, size, wideEnd };
}

/** @param {Uint8Array} file */
export function findDirectory(file) {
  const r = new Reader(file, { order: 'little' });
  for (let end = file.length - 22; end >= Math.max(file.length - LONGEST_TAIL, 0); end--) {
    const found = describedBy(r, end);
    if (found) return found;
  }
  return undefined;
}
