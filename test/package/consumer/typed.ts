import { BitBlob, type BitReader, CodecError, endian, kim, type Reader, StreamReader, text } from 'bytewright';
import { openReader } from 'bytewright/node';

export const samples: Int32Array = endian.decodeArray(new ArrayBuffer(3), 'int24', 'little');
export const wide: bigint[] = endian.decodeArray(new ArrayBuffer(3), { size: 3 }, 'big');
export const safe: Float64Array = kim.decodeArray(kim.encode(1n));
export const blob: Blob = new Blob([text.encode('a', 'kim')]);
export const record: Promise<number | null> = new StreamReader(blob).tryRead((r) => r.readVarint(kim));
export const isOurs = (error: unknown): boolean => error instanceof CodecError && error.code === 'truncated';

export function first(path: string): number | null {
  using reader: Reader = openReader(path);
  return reader.seek(reader.readBigUint64()).readText(1n, 'UTF8').length || reader.readByte();
}

// @ts-expect-error: no such order
endian.getUint16(samples, 0, 'middle');
// @ts-expect-error: a blob's read may be null
export const fit: number = new BitBlob().readFit(0, 1);

export const fits: Int32Array | null = new BitBlob().readFits(0, 3, 9, { signed: true });
export const fields = (bits: BitReader, signed: boolean): [Int32Array, Uint32Array, Int32Array | Uint32Array] => [
  bits.readArray(9, 3, { signed: true }),
  bits.readArray(9, 3),
  bits.readArray(9, 3, { signed }),
];
// @ts-expect-error: they might be signed
export const unsure = (bits: BitReader, signed: boolean): Uint32Array => bits.readArray(9, 3, { signed });
export const filled = (r: Reader): Int32Array => r.readArrayInto(samples, 'int24');
// @ts-expect-error: not the array of that type
export const misfilled = (r: Reader) => r.readArrayInto(samples, 'uint16');
