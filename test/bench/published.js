/** The rows of docs/performance.md: the job as a user would name it, our call, and the benchmark's row. */

export const JOBS = [
  ['read records into objects: STL', '`compile`', 'STL triangles, compiled decode'],
  ['… without `eval`', 'a layout', 'STL triangles, interpreted decode'],
  ['read tagged messages with bit fields', '`compile`', 'union with bits, compiled decode'],
  ['write records from objects: STL', '`compile`', 'STL triangles, compiled encode'],
  ['write tagged messages, without `eval`', 'a layout', 'union with bits, interpreted encode'],
  ['load a mesh into new arrays', '`columns`', 'load an STL'],
  ['list a ZIP directory', '`Reader`', 'list a ZIP directory'],
  ['walk a protobuf message', '`Reader`', 'walk a protobuf message'],
  ['read a record of 8 numbers', '`Reader`', 'a record of 8 numbers, read'],
  ['write a record of 8 numbers', '`Writer`', 'a record of 8 numbers, written'],
  ['read a word of text', '`readText`', 'readText, a word'],
  ['read records from a stream', '`batches`', 'StreamReader.batches'],
  ['decode many varints', '`decodeArray`', 'leb128 decode, uint32 of 1–32 bits'],
  ['encode many varints', '`encodeArray`', 'leb128 encode, uint32 of 1–32 bits'],
  ['decode 8 varints', '`decodeArray`', 'kim array decode, a call on 8'],
  ['decode 24-bit samples', '`decodeArray`', 'int24 decode'],
  ['read fields of 13 bits', '`readArray`', 'readArray, 13 bits, low first'],
  ['decode long UTF-8', '`text.decode`', 'utf-8 decode, 45 scripts'],
  ['encode long text as Kim', '`text.encode`', 'kim encode, 45 scripts'],
  ['CRC-32 of 1 MiB', '`checksum.crc32`', 'CRC-32, 1 MiB'],
  ['… against native code', '`checksum.crc32`', 'CRC-32, 1 MiB, against native code'],
  ['CRC-32C of 4 KiB', '`checksum.crc32c`', 'CRC-32C, 4 KiB'],
  ['Adler-32 of 1 MiB', '`checksum.adler32`', 'Adler-32, 1 MiB'],
  ['CRC-16 of 8 bytes', '`checksum.crc`', 'CRC-16/MODBUS from parameters, 8 bytes'],
];

/** The jobs that the README repeats. */
export const HEADLINES = [
  'decode many varints',
  'CRC-32 of 1 MiB',
  'decode 24-bit samples',
  'load a mesh into new arrays',
  'write records from objects: STL',
  'read records into objects: STL',
  'decode long UTF-8',
  'walk a protobuf message',
  'read a record of 8 numbers',
];

export const COLUMNS = [
  'STL to normals and positions',
  'stereo 24-bit to channels',
  'big-endian rows of 5 types',
].flatMap((title) =>
  ['10,000', '1,000,000'].map((rows) => ({
    title,
    rows,
    decode: `${title}, decodeInto of ${rows}`,
    encode: `${title}, encode of ${rows}`,
  })),
);

export const SIZES = 'Start-up and size';

export const PUBLISHED = [
  ...JOBS.map(([, , name]) => name),
  ...COLUMNS.flatMap((row) => [row.decode, row.encode]),
  SIZES,
];
