import { text } from 'bytewright';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Invalid } from '../../ts/bridge/generated/vocabulary.js';
import { runToBytes, runToString } from '../../ts/bridge/run.js';
import { KIM_TEXT } from '../../ts/codecs/text/encodings.js';
import { decoderJob, encoderJob } from '../../ts/codecs/text/transcode.js';
import {
  caught,
  collect,
  cutAt,
  expectFault,
  expectSameArray,
  filled,
  hex,
  joined,
  range,
  streamOf,
} from '../support/helpers.js';
import { cuts, ENCODINGS, modelText, texts } from '../support/models.js';
import { translations } from '../support/udhr.js';

const through = (transform, chunks) => collect(ReadableStream.from(streamOf(chunks)).pipeThrough(transform));

test('the examples of R7RS', () => {
  const hello = Uint8Array.of(72, 101, 108, 108, 111);
  expect(text.decode(hello)).toBe('Hello');
  expect(text.decode(hello, 'utf-8', { start: 0, end: 2 })).toBe('He');
  expect(text.encode('Hello')).toEqual(hello);
  expect(text.encode('abc', 'utf-8', { start: 1, end: 2 })).toEqual(Uint8Array.of(98));
});

test('ranges count code points one way and bytes the other; offsets count from the very start', () => {
  expect(text.encode('💩é💩x', 'kim', { start: 1, end: 3 })).toEqual(hex('81 69 87 E9 29'));
  expect(text.encode('\ud800ab', 'kim', { start: 1 })).toEqual(hex('61 62'));
  expectFault(() => text.encode('💩', 'kim', { end: 2 }), 'bounds');
  expectFault(() => text.encode('💩a\udc00', 'kim', { start: 1 }), 'malformed', 3);
  expectFault(() => text.decode(hex('61 62 FF'), 'utf-8', { start: 1 }), 'malformed', 2);
  expectFault(() => text.decode(hex('61'), 'utf-8', { end: 2 }), 'bounds');
  for (const options of [{ invalid: 'ignore' }, { bom: true }, 5])
    expectFault(() => text.decode(hex('61'), 'kim', options), 'type');
  expectFault(() => text.encode('a', 'windows-1252'), 'type');
});

test('every translation in udhr goes to Kim and back', () => {
  const all = translations();
  expect(all.length).toBeGreaterThan(450);
  for (const { code, text: original } of all) {
    const encoded = text.encode(original, 'kim');
    expectSameArray(encoded, modelText(original, 'kim'));
    expect(text.decode(encoded, 'kim') === original, code).toBe(true);
    // The API gives pure ASCII to the platform, so the SIMD kernels are also called directly.
    const direct = runToBytes(encoderJob(KIM_TEXT, Invalid.stop), original).value;
    expect(runToString(decoderJob(KIM_TEXT, Invalid.stop), direct).value === original, code).toBe(true);
  }
});

const everyScalar = range(0x110000)
  .filter((code) => code < 0xd800 || code > 0xdfff)
  .map((code) => String.fromCodePoint(code))
  .join('');

describe.each(ENCODINGS)('%s', (encoding) => {
  test('every Unicode scalar matches the model', () => {
    const expected = modelText(everyScalar, encoding);
    expectSameArray(text.encode(everyScalar, encoding), expected);
    expect(text.byteLength(everyScalar, encoding)).toBe(expected.length);
    expect(text.decode(expected, encoding) === everyScalar).toBe(true);
  });

  test('random text matches the model, whole and cut anywhere', async () => {
    await fc.assert(
      fc.asyncProperty(texts, cuts, async (string, places) => {
        const expected = modelText(string, encoding);
        expect(text.encode(string, encoding)).toEqual(expected);
        expect(text.decode(expected, encoding, { bom: 'keep' })).toBe(string);
        expect(joined(...(await through(text.encoderStream(encoding), cutAt(string, places))))).toEqual(expected);
        const pieces = await through(text.decoderStream(encoding, { bom: 'keep' }), cutAt(expected, places));
        expect(pieces.join('')).toBe(string);
      }),
      { numRuns: 60 },
    );
  });

  test('a lone surrogate is malformed or replaced, in short and long text', async () => {
    for (const before of [0, 1, 15, 16, 16383, 40000]) {
      for (const rest of ['\ud800', '\udc00b', '\ud800b', '\udbff💩']) {
        const string = 'a'.repeat(before) + rest;
        const error = expectFault(() => text.encode(string, encoding), 'malformed', before);
        expect([error.encoding, Buffer.from(error.bytes).readUint16BE()]).toEqual([encoding, rest.charCodeAt(0)]);
        expectFault(() => text.byteLength(string, encoding), 'malformed', before);
        expectSameArray(
          text.encode(string, encoding, { invalid: 'replace' }),
          modelText(string.toWellFormed(), encoding),
        );
      }
    }
    await expect(through(text.encoderStream(encoding), ['ab', '\ud800'])).rejects.toMatchObject({
      code: 'malformed',
      offset: 2,
    });
  });

  const tricky = fc.constantFrom(
    0,
    0x41,
    0x80,
    0x83,
    0x8f,
    0x90,
    0xa0,
    0xb0,
    0xbb,
    0xbf,
    0xc2,
    0xd8,
    0xdc,
    0xe0,
    0xed,
    0xef,
    0xf0,
    0xf4,
    0xfe,
    0xff,
  );
  const damaged = fc
    .tuple(texts, fc.array(tricky, { maxLength: 6 }), fc.nat(), texts)
    .map(([before, junk, keep, after]) =>
      joined(modelText(before.repeat(keep % 3), encoding), junk, modelText(after.repeat(keep % 2), encoding)),
    );

  test('damaged bytes give the same text or error however they are cut', async () => {
    await fc.assert(
      fc.asyncProperty(damaged, cuts, fc.constantFrom('throw', 'replace'), async (b, places, invalid) => {
        const options = { invalid, bom: 'detect' };
        const summary = ({ code, offset, encoding, bytes }) => ({ code, offset, encoding, bytes });
        const whole = await (async () => text.decode(b, encoding, options))().catch(summary);
        const cut = await through(text.decoderStream(encoding, options), cutAt(b, places)).then(
          (pieces) => pieces.join(''),
          summary,
        );
        expect(cut).toEqual(whole);
      }),
    );
  });

  if (/utf-(8|16)/.test(encoding))
    test('agrees with TextDecoder, rejections included', () => {
      fc.assert(
        fc.property(damaged, (b) => {
          const replaced = new TextDecoder(encoding, { ignoreBOM: true }).decode(b);
          expect(text.decode(b, encoding, { invalid: 'replace', bom: 'keep' })).toBe(replaced);
          const strictly = () => text.decode(b, encoding, { bom: 'keep' });
          if (Buffer.from(modelText(replaced, encoding)).equals(b)) return void expect(strictly()).toBe(replaced);
          const { offset, bytes } = caught(strictly);
          const good = new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(b.subarray(0, offset));
          expect(replaced.startsWith(`${good}\ufffd`)).toBe(true);
          expect(bytes).toEqual(b.slice(offset, offset + bytes.length));
        }),
        { numRuns: 1500 },
      );
    });

  test('a BOM is sniffed, and detected or kept', async () => {
    const marked = modelText('\ufeff\ufeffhi', encoding);
    expect(text.sniff(marked)).toBe(encoding);
    expect(text.decode(marked, encoding, { bom: 'keep' })).toBe('\ufeff\ufeffhi');
    expect(text.decode(marked, encoding)).toBe(/utf-(16|32)/.test(encoding) ? '\ufeffhi' : '\ufeff\ufeffhi');
    const opposite = encoding.replace(/[bl]e$/, (order) => (order === 'be' ? 'le' : 'be'));
    expect(text.decode(marked, opposite, { bom: 'detect' })).toBe('\ufeffhi');
    const singly = Array.from(marked, (byte) => Uint8Array.of(byte));
    expect((await through(text.decoderStream(opposite, { bom: 'detect' }), singly)).join('')).toBe('\ufeffhi');
    const error = expectFault(
      () => text.decode(joined(marked, [0xe2]), opposite, { bom: 'detect' }),
      'truncated',
      marked.length,
    );
    expect(error.encoding).toBe(encoding);
  });
});

test('a result too large to collect in pieces comes whole, and a fault at its end is placed', () => {
  const long = everyScalar.repeat(5);
  expectSameArray(text.encode(long, 'utf-8'), modelText(long, 'utf-8'));
  expectFault(() => text.encode(`${long}\ud800`, 'kim'), 'malformed', long.length);
});

test.each(['utf-8', 'kim'])('long text that is ASCII, or nearly, matches the model in %s', (encoding) => {
  for (const last of ['z', '\u0080', 'ÿ', '€']) {
    const string = `${'\0a\u007f'.repeat(400)}${last}`;
    const encoded = text.encode(string, encoding);
    expect(new Uint8Array(encoded.buffer)).toEqual(modelText(string, encoding));
    expect(text.decode(joined([0xff], encoded).subarray(1), encoding)).toBe(string);
  }
});

test('sniff finds nothing in plain or short input', () => {
  expect(['', 'EF BB', '68 69', '00 00'].map((b) => text.sniff(hex(b)))).toEqual([null, null, null, null]);
  expect(text.decode(hex('FF FE 00 00'), 'utf-16be')).toBe('\0');
});

test.each([
  ['utf-8', 'C1 81', 2, 'C1'],
  ['utf-8', 'ED B0 80', 3, 'ED'],
  ['utf-8', 'F4 90 80 80', 4, 'F4'],
  ['utf-8', 'F0 9F 92', 1, 'F0 9F 92'],
  ['utf-16be', 'DC 00', 1, 'DC 00'],
  ['utf-32be', '00 11 00 00', 1, '00 11 00 00'],
  ['utf-32le', '00 D8 00 00', 1, '00 D8 00 00'],
  ['kim', '80 41', 1, '80 41'],
  ['kim', '80 00', 1, '80 00'],
  ['kim', '83 B0 00', 1, '83 B0 00'],
  ['kim', 'C4 80 00', 1, 'C4 80 00'],
  ['kim', '81 80 80 80 80 41', 1, '81 80 80 80 80 41'],
])('%s refuses %s, or replaces it with %i', (encoding, bad, count, offending) => {
  for (const padding of ['', 'x'.repeat(200)]) {
    const before = modelText(padding, encoding);
    const b = joined(before, hex(bad), modelText(`y${padding}`, encoding));
    const error = expectFault(() => text.decode(b, encoding), 'malformed', before.length);
    expect([error.encoding, error.bytes]).toEqual([encoding, hex(offending)]);
    expect(error.message).toContain(offending);
    expect(text.decode(b, encoding, { invalid: 'replace' })).toBe(`${padding}${'\ufffd'.repeat(count)}y${padding}`);
  }
});

test('a cut-off Kim character is truncated, and an endless one is one U+FFFD', () => {
  for (const length of range(20, 1)) expectFault(() => text.decode(filled(length, 0x81), 'kim'), 'truncated', 0);
  expect(text.decode(joined(filled(1_000_000, 0xff), [0, 0x61]), 'kim', { invalid: 'replace' })).toBe('\ufffda');
});

test.each([
  ['kim', '87 A2 1E'],
  ['utf-16be', 'D8 34 DD 1E'],
])('%s %s is one character wherever it is split', async (encoding, character) => {
  for (const place of range(5)) {
    expect(await through(text.decoderStream(encoding), cutAt(hex(character), [place]))).toEqual(['\u{1d11e}']);
  }
});

test('U+FEFF and NUL survive in short and long UTF-8', () => {
  for (const more of ['', 'x'.repeat(200), 'é'.repeat(100)]) {
    expect(text.decode(joined(hex('EF BB BF 68 69'), modelText(more, 'utf-8')))).toBe(`\ufeffhi${more}`);
    expect(text.decode(joined(hex('61 00 62'), modelText(more, 'utf-8')))).toBe(`a\0b${more}`);
  }
});

test('shared and resizable memory decodes', () => {
  for (const buffer of [new SharedArrayBuffer(40), new ArrayBuffer(40, { maxByteLength: 80 })]) {
    new Uint8Array(buffer).set(hex('C3 A9'.repeat(20)));
    expect(text.decode(buffer)).toBe('é'.repeat(20));
  }
});

test('any range of code points is the one that Array.from gives, or is out of bounds', () => {
  const string = 'a日💩\ud800b💩\udc00';
  const points = Array.from(string);
  for (let start = -1; start <= 10; start++) {
    for (const end of [undefined, ...Array(11).keys()]) {
      const encode = () => text.encode(string, 'utf-32be', { start, end, invalid: 'replace' });
      if (start < 0 || start > (end ?? 7) || end > 7) expectFault(encode, 'bounds');
      else expect(encode()).toEqual(text.encode(points.slice(start, end).join(''), 'utf-32be', { invalid: 'replace' }));
    }
  }
});
