/** The checksums of a short frame. Each takes and gives a state, as its kernel does. */

/** What a byte adds to a CRC's state, for each number of bytes from 0 to 7 that follow it. */
export function crcTables(addedBy: (byte: number) => number): Int32Array {
  const tables = new Int32Array(8 * 256);
  for (let i = 0; i < tables.length; i++)
    tables[i] = i < 256 ? addedBy(i) : tables[tables[i - 256] & 0xff] ^ (tables[i - 256] >>> 8);
  return tables;
}

export function shortCrc(tables: Int32Array, state: number, bytes: Uint8Array): number {
  let crc = state | 0;
  let at = 0;
  for (const last = bytes.length - 8; at <= last; at += 8) {
    crc =
      tables[bytes[at + 7]] ^
      tables[256 + bytes[at + 6]] ^
      tables[512 + bytes[at + 5]] ^
      tables[768 + bytes[at + 4]] ^
      tables[1024 + (bytes[at + 3] ^ (crc >>> 24))] ^
      tables[1280 + (bytes[at + 2] ^ ((crc >>> 16) & 0xff))] ^
      tables[1536 + (bytes[at + 1] ^ ((crc >>> 8) & 0xff))] ^
      tables[1792 + (bytes[at] ^ (crc & 0xff))];
  }
  for (; at < bytes.length; at++) crc = tables[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return crc;
}

export const ADLER_MODULUS = 65521;

export function shortAdler32(state: number, bytes: Uint8Array): number {
  let low = state & 0xffff;
  let high = state >>> 16;
  for (let at = 0; at < bytes.length; at++) {
    low = (low + bytes[at]) | 0;
    high = (high + low) | 0;
  }
  return (((high % ADLER_MODULUS) << 16) | (low % ADLER_MODULUS)) >>> 0;
}

export function shortInternet(state: number, bytes: Uint8Array): number {
  let total = state;
  for (let at = 0; at < bytes.length; at++) total += at % 2 === 0 ? bytes[at] << 8 : bytes[at];
  while (total > 0xffff) total = (total & 0xffff) + (total >>> 16);
  return total;
}

export function shortSum(state: number, bytes: Uint8Array): number {
  let total = state | 0;
  for (let at = 0; at < bytes.length; at++) total = (total + bytes[at]) | 0;
  return total >>> 0;
}

export function shortXor(state: number, bytes: Uint8Array): number {
  let total = state;
  for (let at = 0; at < bytes.length; at++) total ^= bytes[at];
  return total;
}
