const library = require('bytewright');
const { openReader } = require('bytewright/node');
// The same checks, which the package's test turns into CommonJS.
const { exercise } = require('./exercise.cjs');

test('the package works', async () => {
  expect(await exercise(library, require('bytewright/layout'))).toBe('ok');
  expect(library.text.decoderStream().readable).toBeDefined();
  const reader = openReader(__filename);
  expect(reader.readText(5)).toBe('const');
  expect(() => reader.seek(-1)).toThrow(library.CodecError);
  reader.close();
});
