import { text } from 'bytewright';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { collect, cutAt, expectFault, expectSameArray, hex, range } from '../support/helpers.js';
import { cuts, ENCODINGS, modelText, texts } from '../support/models.js';
import { translations } from '../support/udhr.js';

const ALL = [...ENCODINGS, 'latin1', 'ascii'];

test.each(['latin1', 'Latin-1', 'ISO-8859-1', 'iso88591'])('%s is the first 256 code points', (name) => {
  const b = Uint8Array.from(range(1024), (i) => i % 256);
  const string = String.fromCharCode(...b);
  expect([text.decode(b, name), text.encode(string, name), text.decode(hex('80'), name)]).toEqual([
    string,
    b,
    '\u0080',
  ]);
});

test('what Latin-1 and ASCII cannot hold is malformed, or replaced', () => {
  expect(expectFault(() => text.encode('aö💩', 'latin1'), 'malformed', 2)).toMatchObject({
    encoding: 'latin1',
    bytes: hex('D8 3D DC A9'),
    message: expect.stringContaining('U+1F4A9'),
  });
  expectFault(() => text.byteLength('aö', 'ascii'), 'malformed', 1);
  expectFault(() => text.decode(hex('61 F6'), 'ASCII'), 'malformed', 1);
  expect(text.encode('ö€💩\ud800', 'latin1', { invalid: 'replace' })).toEqual(hex('F6 3F 3F 3F'));
  expect(text.decode(hex('61 F6'), 'ascii', { invalid: 'replace' })).toBe('a\ufffd');
  expect(text.decode(hex('EF BB BF'), 'latin1', { bom: 'detect' })).toBe('ï»¿');
});

test('convert gives what decoding and encoding give, whole or as a stream, on damaged bytes too', async () => {
  const outcome = (run) =>
    Promise.resolve()
      .then(run)
      .catch(({ code }) => ({ isRefused: /malformed|truncated/.test(code) }));
  const names = fc.constantFrom(...ALL);
  const options = fc.record(
    { invalid: fc.constantFrom('throw', 'replace'), bom: fc.constantFrom('detect', 'keep') },
    { requiredKeys: [] },
  );
  await fc.assert(
    fc.asyncProperty(
      texts,
      names,
      names,
      options,
      fc.array(fc.nat(), { maxLength: 1 }),
      cuts,
      async (string, from, to, how, damage, places) => {
        const b = text.encode(`\ufeff${string}`, from, { invalid: 'replace' });
        for (const at of damage) b[at % b.length] ^= 0xd8;
        const expected = await outcome(() => text.encode(text.decode(b, from, how), to, { invalid: how.invalid }));
        expect(await outcome(() => text.convert(b, from, to, how))).toEqual(expected);
        const stream = ReadableStream.from(cutAt(b, places)).pipeThrough(text.converterStream(from, to, how));
        expect(await outcome(async () => new Uint8Array(Buffer.concat(await collect(stream))))).toEqual(expected);
      },
    ),
    { numRuns: 600 },
  );
});

test('every Unicode scalar, and every translation, goes from UTF-8 to Kim and back', () => {
  const scalars = range(0x110000)
    .filter((code) => code >> 11 !== 0x1b)
    .map((code) => String.fromCodePoint(code))
    .join('');
  const string =
    scalars +
    translations()
      .map((one) => one.text)
      .join('');
  const [utf8, kim] = [new TextEncoder().encode(string), text.encode(string, 'kim')];
  expectSameArray(text.convert(utf8, 'utf-8', 'kim'), kim);
  expectSameArray(text.convert(kim, 'kim', 'utf-8'), utf8);
});

test('a fault in converting counts bytes of the input, and names the encoding at fault', () => {
  const b = modelText('\ufeffaé€', 'utf-16le');
  expect(expectFault(() => text.convert(b, 'utf-16be', 'latin1'), 'malformed', 6)).toMatchObject({
    encoding: 'latin1',
    bytes: hex('AC 20'),
  });
  expect(expectFault(() => text.convert(hex('61 C3'), 'utf-8', 'kim'), 'truncated', 1).encoding).toBe('utf-8');
  expectFault(() => text.convert(b, 'utf-16le'), 'type');
  expectFault(() => text.convert(b, 'utf-16le', 'kim', { start: 1 }), 'type');
});
