/** The formats of examples/formats, on files that other programs wrote. */
import { X509Certificate } from 'node:crypto';
import { rootCertificates } from 'node:tls';
import { crc32 } from 'node:zlib';
import { text } from 'bytewright';
import * as l from 'bytewright/layout';
import { describe, expect, test } from 'vitest';
import { FORMATS, recognise } from '../../examples/formats/index.js';
import { expectFault, expectSameArray, hex } from '../support/helpers.js';
import { hasPrograms, screenshot, soxWav, written, zipOf } from '../support/real-files.js';

/** Also checks that the file is recognised, and encodes back byte for byte. */
function decoded(name, b) {
  const { layout } = FORMATS[name];
  expect(recognise(b.subarray(0, 84), b.length, '')).toBe(name);
  for (const one of [layout, l.compile(layout)]) expectSameArray(one.encode(one.decode(b)), b);
  return layout.decode(b);
}

test('PNG', () => {
  const { chunks } = decoded('png', screenshot());
  expect([chunks[0].data.value.width, chunks.at(-1).data.tag]).toEqual([
    Buffer.from(screenshot()).readUInt32BE(16),
    'IEND',
  ]);
  for (const { data, crc } of chunks.filter((chunk) => chunk.data.tag === 'IDAT'))
    expect(crc).toBe(crc32(data.value, crc32(data.tag)));
});

test("DER: Node's root certificates", () => {
  for (const certificate of rootCertificates.map((pem) => new X509Certificate(pem))) {
    const serial = decoded('der', new Uint8Array(certificate.raw)).value[0].value.find(({ tag }) => tag === 'INTEGER');
    expect(BigInt(`0x${Buffer.from(serial.value).toString('hex')}`)).toBe(BigInt(`0x${certificate.serialNumber}`));
  }
});

test.each([
  ['chunks', '3600000000000000 0200000000000000', '4C495354 00000000'],
  ['openChunks', '0000000000000000 0000000000000000', ''],
])('RF64, whose samples are in its %s', (field, sizes, after) => {
  const head = `52463634 FFFFFFFF 57415645 64733634 18000000 ${sizes} 0000000000000000`;
  const [{ chunk }] = decoded('wav', hex(`${head} 64617461 FFFFFFFF 0102 ${after}`)).file.value[field];
  expect(chunk.value.value.body).toEqual(hex('01 02'));
});

describe.runIf(hasPrograms)('WAV from sox', () => {
  test.each([
    ['-b 8 -c 1', 8, 801],
    ['-b 16 -c 2', 16, 3204],
    ['-b 24 -c 1', 24, 2403],
    ['-b 32 -c 6', 32, 19224],
    ['-b 64 -e float -c 1', 64, 6408],
    ['-b 16 -c 1 -B', 16, 1602],
  ])('%s, to a file and to a pipe', (options, bits, size) => {
    const chunks = decoded('wav', soxWav(options)).file.value.value.chunks.map(({ chunk }) => chunk);
    expect([chunks[0].value.sampleBits, chunks.at(-1).value.value.length]).toEqual([bits, size]);
    expect(decoded('wav', soxWav(options, '-')).file.value.tag).toBe('open');
  });
});

describe.runIf(hasPrograms)('ZIP', () => {
  test.each([
    ['zip', () => zipOf()],
    ['zip, stored', () => zipOf('-0')],
    ['zip, as ZIP64', () => zipOf('-fz')],
    ['zip, to a pipe', () => written('zip -q - README.md LICENSE docs/ports.md | cat')],
  ])('from %s', (_, make) => {
    const { records } = decoded('zip', make());
    for (const kind of ['file', 'entry']) {
      expect(records.filter(({ tag }) => tag === kind).map(({ value }) => value.name)).toEqual([
        'README.md',
        'LICENSE',
        'docs/ports.md',
      ]);
    }
  });

  test('that is cut off inside a name', () => {
    const b = zipOf();
    const at = text.decode(b, 'latin1').lastIndexOf('LICENSE');
    expect(expectFault(() => FORMATS.zip.layout.decode(b.subarray(0, at + 3)), 'truncated', at).path).toBe(
      'records[4].value.name',
    );
  });
});
