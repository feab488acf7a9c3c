/** The formats of examples/formats, on files that other programs wrote. */
import { X509Certificate } from 'node:crypto';
import { rootCertificates } from 'node:tls';
import { text } from 'bytewright';
import * as l from 'bytewright/layout';
import { describe, expect, test } from 'vitest';
import { FORMATS, recognise } from '../../examples/formats/index.js';
import { codeOf } from '../../examples/formats/wav.js';
import { expectFault, expectSameArray, hex, joined } from '../support/helpers.js';
import { EXTENSIBLE_RIFX, hasPrograms, SHORT_RIFF, screenshot, soxWav, written, zipOf } from '../support/real-files.js';
import { outputOf, saved } from './support.js';

const { png, wav, midi, zip, stl } = Object.fromEntries(
  Object.entries(FORMATS).map(([name, { layout }]) => [name, layout]),
);
const ascii = (string) => text.encode(string);
const python = (script, b) =>
  outputOf('python3', '-c', `import sys, wave, zipfile; path = sys.argv[1]\n${script}`, saved(b)).stdout.trim();

/** Also checks that it encodes back: byte for byte, unless `normalised` is what it should become. */
function decoded(layout, b, normalised = b) {
  for (const one of [layout, l.compile(layout)]) expectSameArray(one.encode(one.decode(b)), normalised);
  return layout.decode(b);
}

test('PNG, with bytes after its end', () => {
  const b = screenshot();
  const { chunks, after } = decoded(png, joined(b, ascii('\n')));
  expect([recognise(b, b.length, ''), chunks[0].data.value.width, after]).toEqual([
    'png',
    Buffer.from(b).readUInt32BE(16),
    hex('0A'),
  ]);
  expect(expectFault(() => png.decode(b.with(17, 9)), 'malformed', 29).path).toBe('chunks[0].crc');
});

test('STL before a newline', () => {
  const { triangles, after } = decoded(
    stl,
    joined(new Uint8Array(80), hex('01000000 0000C03F'), new Uint8Array(46), hex('0A')),
  );
  expect([triangles.normal.x[0], after]).toEqual([1.5, hex('0A')]);
});

test('MIDI, with running status across a meta event, a foreign chunk and bytes after its end', () => {
  const events = '00 90 3C 64  10 3C 00  00 FF 01 01 61  00 3E 64  00 FF 2F 00';
  const b = hex(`4D546864 00000006 0000 0001 0060  58464948 00000001 07  4D54726B 00000013 ${events} 1A1A`);
  const song = decoded(midi, b);
  const [{ events: found }] = song.tracks;
  expect(found.map(({ message }) => message.tag)).toEqual(['note on', 'note on', 'meta', 'note on', 'meta']);
  found[2].message.value.text = 'longer';
  expect(midi.decode(midi.encode(song))).toEqual(song);
  // Its data would be read as the last message's kind.
  found[1].message.tag = 'note off';
  expect(expectFault(() => midi.encode(song), 'range').path).toBe('tracks[0].events[1].message');
});

test("DER: Node's root certificates", () => {
  for (const certificate of rootCertificates.map((pem) => new X509Certificate(pem))) {
    const serial = decoded(FORMATS.der.layout, new Uint8Array(certificate.raw)).value[0].value.find(
      ({ tag }) => tag === 'INTEGER',
    );
    expect(BigInt(`0x${Buffer.from(serial.value).toString('hex')}`)).toBe(BigInt(`0x${certificate.serialNumber}`));
  }
});

const samplesOf = ({ chunks }) => chunks.find(({ tag }) => tag === 'data').value.samples;

describe('WAV', () => {
  const rf64 = (sizes, after) =>
    hex(`52463634 FFFFFFFF 57415645 64733634 18000000 ${sizes} 0000000000000000 64617461 FFFFFFFF 0102 ${after}`);

  test('RF64, by its true sizes or with those left open', () => {
    expect(samplesOf(decoded(wav, rf64('3600000000000000 0200000000000000', '4C495354 00000000')))).toEqual(
      hex('01 02'),
    );
    const [open, closed] = [rf64('00'.repeat(16), ''), rf64('2E00000000000000 0200000000000000', '')];
    expect(samplesOf(decoded(wav, open, closed))).toEqual(hex('01 02'));
  });

  test('whose RIFF size is too small, with a tag after it', () => {
    const b = joined(hex(SHORT_RIFF), ascii('TAG and more'));
    const sound = decoded(wav, b, b.with(4, 0x26));
    expect([samplesOf(sound), sound.after]).toEqual([hex('00 40'), ascii('TAG and more')]);
  });

  test('RIFX with an extension', () => {
    const sound = decoded(wav, hex(EXTENSIBLE_RIFX));
    expect([codeOf(sound.chunks[0].value), samplesOf(sound)]).toEqual([1, hex('40 00')]);
  });

  test('that is cut off', () => {
    expect(expectFault(() => wav.decode(hex(SHORT_RIFF).subarray(0, -1)), 'truncated', 44).path).toBe(
      'chunks[1].value.samples',
    );
  });

  test.runIf(hasPrograms).each([
    ['-b 8 -c 1', 8, 801],
    ['-b 16 -c 2', 16, 3204],
    ['-b 24 -c 1', 24, 2403],
    ['-b 32 -c 6', 32, 19224],
    ['-b 64 -e float -c 1', 64, 6408],
    ['-b 16 -c 1 -B', 16, 1602],
  ])('from sox %s, to a file and to a pipe', (options, bits, size) => {
    const sound = decoded(wav, soxWav(options));
    expect([sound.chunks[0].value.sampleBits, samplesOf(sound).length]).toEqual([bits, size]);
    const piped = wav.decode(wav.encode(wav.decode(soxWav(options, '-'))));
    // Nothing tells a last byte of padding from a sample of 8 bits.
    expect(samplesOf(piped).length).toBe(bits === 8 ? size + 1 : size);
  });

  test.runIf(hasPrograms)("with fewer samples, for Python's wave", () => {
    const sound = wav.decode(soxWav('-b 8 -c 1'));
    sound.chunks[1].value.samples = ascii('abc');
    expect(python('print(wave.open(path).readframes(9))', wav.encode(sound))).toBe("b'abc'");
  });
});

describe.runIf(hasPrograms)('ZIP', () => {
  const NAMES = ['README.md', 'LICENSE', 'docs/ports.md'];
  const byPython = (mode, options = '') =>
    written(`python3 -c "
import sys, zipfile
with open(sys.argv[1], 'wb') as out:
  out.write(b'${mode === 'a' ? '#!/bin/sh\\n' : ''}')
with zipfile.ZipFile(sys.argv[1], '${mode}') as archive:
  for name in '${NAMES}'.split(','):
    with archive.open(name, 'w'${options}) as file: file.write(open(name, 'rb').read())
" "$0"`);

  describe.each([
    ['zip', true, () => zipOf()],
    ['zip, stored', true, () => zipOf('-0')],
    ['zip, to a pipe', true, () => written(`zip -q - ${NAMES.join(' ')} | cat`)],
    ['zip, after a line and before one', true, () => joined(ascii('#!/bin/sh\n'), zipOf(), ascii('\n'))],
    ['Python, whose offsets count a line before it', true, () => byPython('a')],
    ['zip, as ZIP64', false, () => zipOf('-fz')],
    ['Python, as ZIP64', false, () => byPython('w', ', force_zip64=True')],
  ])('from %s', (_, isKept, make) => {
    test('it is read, and other programs take an edit', () => {
      const b = make();
      const value = isKept ? decoded(zip, b) : zip.decode(b);
      const { entries } = value.archive;
      expect(entries.map(({ name }) => name)).toEqual(NAMES);
      entries[0].name = 'a longer name.md';
      Object.assign(entries[1], { method: 'stored', crc: undefined, size: undefined }).file.data = ascii('new');
      const edited = zip.encode(value);
      const script = "z = zipfile.ZipFile(path); print(z.testzip(), z.namelist()[0], z.read('LICENSE'))";
      expect(python(script, edited)).toBe("None a longer name.md b'new'");
      expect(outputOf('unzip', '-p', saved(edited.subarray(value.before.length)), 'LICENSE').stdout).toBe('new');
    });
  });

  test('whose data descriptor has no signature', () => {
    const b = hex(`504B0304 1400 0800 0000 0000 2100 ${'00'.repeat(12)} 0100 0000 61 ${'00'.repeat(12)}
      504B0102 1400 1400 0800 0000 0000 2100 ${'00'.repeat(12)} 0100 ${'00'.repeat(16)} 61
      504B0506 0000 0000 0100 0100 2F000000 2B000000 0000`);
    expect(decoded(zip, b).archive.entries).toMatchObject([{ name: 'a', file: { data: hex('') } }]);
  });

  test('with no files, and with an archive stored in it', () => {
    expect(decoded(zip, hex(`504B0506 ${'00'.repeat(18)}`)).archive.entries).toEqual([]);
    const inner = zipOf();
    const outer = written(`zip -q -0 -j "$0" "${saved(inner)}"`, 'outer.zip');
    expectSameArray(decoded(zip, outer).archive.entries[0].file.data, inner);
  });

  test('whose stored file is damaged', () => {
    const b = zipOf('-0');
    expect(expectFault(() => zip.decode(b.with(200, b[200] ^ 1)), 'malformed', 14).path).toBe(
      'archive.entries[0].file.localCrc',
    );
  });

  test('that is cut off inside a name, or inside its directory', () => {
    const b = zipOf();
    const at = text.decode(b, 'latin1').indexOf('LICENSE', 100);
    expect(expectFault(() => zip.decode(b.subarray(0, at + 3)), 'truncated', at).path).toBe('files[1].name');
    expect(expectFault(() => zip.decode(b.subarray(0, -30)), 'truncated').message).toMatch(/end record/);
  });
});
