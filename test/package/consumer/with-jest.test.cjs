const library = require('bytewright');
const { openReader } = require('bytewright/node');
// The same checks, which the package's test turns into CommonJS.
const { exercise } = require('./exercise.cjs');

test('decimals and blobs compare by value', () => {
  const { BitBlob, Dec64 } = library;
  const blobOf = (byte) => new BitBlob().writeFit(byte, 8);
  expect([Dec64.from(1), blobOf(1)]).toStrictEqual([Dec64.from('1'), BitBlob.fromBytes(Uint8Array.of(1))]);
  expect(Dec64.from(1)).not.toEqual(Dec64.from(2));
  expect(blobOf(1)).not.toEqual(blobOf(2));
});

test('the package works', async () => {
  expect(await exercise(library, require('bytewright/layout'))).toBe('ok');
  expect(library.text.decoderStream().readable).toBeDefined();
  const reader = openReader(__filename);
  expect(reader.readText(5)).toBe('const');
  expect(() => reader.seek(-1)).toThrow(library.CodecError);
  reader.close();
});
