import { spawn, spawnSync } from 'node:child_process';
import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { rootCertificates } from 'node:tls';
import { crc32 } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { expectSameArray, hex, joined, root, scratchFolder } from '../support/helpers.js';
import { ENCODINGS, modelFixed, modelText } from '../support/models.js';
import { EXTENSIBLE_RIFX, hasPrograms, SHORT_RIFF, screenshot, soxWav, zipOf } from '../support/real-files.js';
import { translations } from '../support/udhr.js';

const folder = scratchFolder();
const [input, output] = [join(folder, 'in put'), join(folder, 'output')];
const ascii = (string) => modelText(string, 'utf-8');

function run(example, contents, args = [input]) {
  writeFileSync(input, contents);
  const { stdout, stderr, status } = spawnSync(process.execPath, [join(root, 'examples', example), ...args], {
    encoding: 'utf8',
  });
  return status === 0 ? stdout.trimEnd().split('\n') : { status, message: stderr.trimEnd() };
}

/** The same, through a pipe. */
function piped(example, contents, ...more) {
  writeFileSync(input, contents);
  const command = ['-c', 'cat "$0" | "$@"', input, process.execPath, join(root, 'examples', example), '-', ...more];
  return spawnSync('sh', command, { encoding: 'utf8' }).stdout.trimEnd().split('\n');
}

const refusal = (pattern) => ({ status: 1, message: expect.stringMatching(new RegExp(`^.*${pattern}.*$`)) });

test.runIf(existsSync('/dev/full')).each([
  ['tree.js', screenshot],
  ['wav-peak.js', () => hex(SHORT_RIFF)],
  ['certificate.js', () => rootCertificates[0]],
  ['midi-events.js', () => hex('4D546864 00000006 0000 0000 01E0')],
])('%s fails when its output cannot be written', (example, contents) => {
  writeFileSync(input, contents());
  const command = ['-c', '"$@" >/dev/full', 'sh', process.execPath, join(root, 'examples', example), input];
  expect(spawnSync('sh', command, { encoding: 'utf8' })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('ENOSPC'),
  });
});

describe('midi-events', () => {
  const chunk = (name, data) => joined(ascii(name), modelFixed(data.length, 4, 'big'), data);
  const events = hex('00 FF 03 02 68 69  00 C1 05  00 90 3C 64  83 60 3C 00  80 00 F0 02 7E F7  00 FF 2F 00');
  const song = joined(chunk('MThd', hex('0000 0001 01E0')), chunk('XFIH', hex('01 02 03')), chunk('MTrk', events));

  test('follows running status, padded times and foreign chunks', () => {
    expect(run('midi-events.js', song)).toEqual([
      'format 0, division 480',
      'track 1',
      '  0: meta 3 "hi"',
      '  0: program, channel 2: 5',
      '  0: note on, channel 1: 60 100',
      '  480: note on, channel 1: 60 0',
      '  480: sysex 7ef7',
      '  480: meta 47',
    ]);
  });

  test('takes a pipe, and lists what comes before damage', () => {
    expect(piped('midi-events.js', song)).toEqual(run('midi-events.js', song));
    expect(piped('midi-events.js', song.subarray(0, -14))).toEqual(run('midi-events.js', song).slice(0, 5));
    expect(run('midi-events.js', song.with(32, 10))).toEqual(refusal('events\\[2\\].*ends .*\\(at offset 43\\)'));
  });

  test('says where a file is cut off, or that it is no MIDI', () => {
    expect(run('midi-events.js', song.subarray(0, -14))).toEqual(
      refusal('tracks\\[0\\].events: .*ends after 13 bytes \\(at offset 33\\)'),
    );
    expect(run('midi-events.js', 'plain text')).toEqual(refusal('MThd'));
    expect(run('midi-events.js', '', [])).toEqual(refusal('Arguments'));
    expect(run('midi-events.js', '', [join(folder, 'missing')])).toEqual(refusal('ENOENT'));
  });
});

describe('wav-peak', () => {
  const chunk = (name, data) =>
    joined(ascii(name), modelFixed(data.length, 4, 'little'), data, new Uint8Array(data.length % 2));
  const wav = (format, samples) =>
    chunk('RIFF', joined(ascii('WAVE'), chunk('LIST', hex('01')), chunk('fmt ', hex(format)), chunk('data', samples)));
  const samples = joined(new Uint8Array(3 * 100_000), modelFixed(-(2 ** 22), 3, 'little'), modelFixed(77, 3, 'little'));

  test.each([
    ['plain', '0100 0100 80BB0000 80320200 0300 1800'],
    ['extensible', 'FEFF 0100 80BB0000 80320200 0300 1800 1600 1800 04000000 01000000 00001000 800000AA 00389B71'],
  ])('finds the peak of %s 24-bit PCM', (_, format) => {
    expect(run('wav-peak.js', wav(format, samples))).toEqual(['100002 samples of 24 bits, peak 4194304 (-6.02 dBFS)']);
    expect(run('wav-peak.js', wav(format, samples).subarray(0, -1))).toEqual(refusal('the input ends'));
  });

  test.each([
    [
      '24 bits in slots of 4 bytes',
      '0100 0100 401F0000 007D0000 0400 1800',
      '00000000 00000040 00000000',
      '3 samples of 24 bits, peak 1073741824',
    ],
    ['12 bits', '0100 0100 401F0000 803E0000 0200 0C00', '0040', '1 samples of 12 bits, peak 16384'],
  ])('goes by the slots of %s', (_, format, data, start) => {
    expect(run('wav-peak.js', wav(format, hex(data)))).toEqual([`${start} (-6.02 dBFS)`]);
  });

  test.each([SHORT_RIFF, EXTENSIBLE_RIFX])('finds the one sample of %s', (digits) => {
    expect(run('wav-peak.js', hex(digits))).toEqual(['1 samples of 16 bits, peak 16384 (-6.02 dBFS)']);
  });

  test('gives the peak of the samples that are numbers, and warns of the others', () => {
    writeFileSync(input, wav('0300 0100 401F0000 007D0000 0400 2000', hex('0000003F 0000C07F 0000803E')));
    expect(
      spawnSync(process.execPath, [join(root, 'examples/wav-peak.js'), input], { encoding: 'utf8' }),
    ).toMatchObject({
      stdout: '3 samples of 32 bits, peak 0.5 (-6.02 dBFS)\n',
      stderr: expect.stringContaining('1 of the samples is NaN'),
    });
  });

  test('reads RF64 by its true size, and refuses A-law', () => {
    const sizes = joined(...[0, 4, 2].map((size) => modelFixed(size, 8, 'little')), hex('00000000'));
    const format = chunk('fmt ', hex('0100 0100 80BB0000 00770100 0200 1000'));
    const open = (name) => joined(ascii(name), hex('FFFFFFFF'));
    const rf64 = joined(open('RF64'), ascii('WAVE'), chunk('ds64', sizes), format, open('data'), hex('0040 0100'));
    expect(run('wav-peak.js', joined(rf64, chunk('LIST', hex('FF7F'))))).toEqual([
      '2 samples of 16 bits, peak 16384 (-6.02 dBFS)',
    ]);
    expect(run('wav-peak.js', wav('0600 0100 401F0000 401F0000 0100 0800', hex('')))).toEqual(refusal('format 6'));
  });

  test.runIf(hasPrograms).each(['-b 8', '-b 16 -B', '-b 24', '-b 24 -B', '-b 32', '-b 32 -e float', '-b 64 -e float'])(
    'finds half of full scale in what sox writes with %s, to a file or a pipe',
    (options) => {
      const expected = [expect.stringMatching(/^801 samples .*\(-6\.02 dBFS\)$/)];
      expect(run('wav-peak.js', soxWav(`${options} -c 1`))).toEqual(expected);
      expect(piped('wav-peak.js', soxWav(`${options} -c 1`, '-'))).toEqual(expected);
    },
  );
});

describe('certificate', () => {
  test("agrees with OpenSSL on Node's root certificates", () => {
    for (const pem of rootCertificates.filter((_, i) => i % 20 === 0)) {
      const [serial, ...identifiers] = run('certificate.js', pem);
      expect(BigInt(serial.replace('serial ', '0x'))).toBe(BigInt(`0x${new X509Certificate(pem).serialNumber}`));
      expect(identifiers[0]).toMatch(/^oid 1\.2\.840\.(113549\.1\.1|10045\.4\.3)\.\d+$/);
      expect(identifiers).toContain('oid 2.5.29.19');
    }
  });

  test('takes DER, and PEM as Windows saves it', () => {
    const [pem] = rootCertificates;
    const windows = modelText(`\ufeffMy certificate\r\n${pem.replaceAll('\n', '\r\n')}`, 'utf-16le');
    for (const form of [new X509Certificate(pem).raw, windows])
      expect(run('certificate.js', form)).toEqual(run('certificate.js', pem));
    expect(piped('certificate.js', pem)).toEqual(run('certificate.js', pem));
    const { raw } = new X509Certificate(pem);
    const at = raw.indexOf(hex('06 03 55 04'));
    expect(run('certificate.js', raw.with(at + 1, 0x80))).toEqual(refusal(`indefinite.*`));
    expect(run('certificate.js', raw.with(at + 4, 0x80))).toEqual(refusal(`offset ${at + 4}`));
    expect(run('certificate.js', pem.slice(0, 500))).toEqual(refusal('whole PEM block'));
  });
});

describe('tree', () => {
  test('prints a PNG from a pipe, with offsets', () => {
    const width = Buffer.from(screenshot()).readUInt32BE(16);
    expect(piped('tree.js', screenshot())).toContain(`      16        width: ${width}`);
  });

  test.runIf(hasPrograms)(
    "prints a WAV's fields three deep, and a stored file's CRC, which is not in the value",
    () => {
      expect(run('tree.js', soxWav('-b 16'))).toContain('      24      sampleRate: 8000');
      const crc = crc32(readFileSync(join(root, 'LICENSE')));
      expect(run('tree.js', zipOf('-0'))).toContainEqual(expect.stringMatching(` crc: ${crc}$`));
    },
  );

  test.runIf(hasPrograms)('knows a ZIP after a `#!` line by its name, and a program by its bytes', () => {
    const path = join(folder, 'app.pyz');
    writeFileSync(path, joined(ascii('#!/usr/bin/env python3\n'), zipOf()));
    expect(run('tree.js', '', [path])).toContainEqual(expect.stringMatching(/ name: "LICENSE"$/));
    rmSync(path);
    expect(run('tree.js', readFileSync('/bin/sh'))).toContainEqual(expect.stringMatching(/: \.text fixed$/));
  });

  test('marks a wrong checksum, and goes on', () => {
    const lines = run('tree.js', screenshot().fill(0, 29, 33));
    expect(lines.filter((line) => line.endsWith('(wrong)'))).toEqual(['      29      crc: 0 (wrong)']);
    expect(lines).toContainEqual(expect.stringMatching(/"IEND"$/));
  });

  test('prints what there is of a cut-off STL, then the fault', () => {
    const stl = joined(new Uint8Array(80), hex('02000000'), new Uint8Array(50), hex('0000C03F 00'));
    expect(piped('tree.js', stl, 'stl').slice(-2)).toEqual([
      '     134        x: 1.5',
      '     138        y: cannot be read',
    ]);
    expect(run('tree.js', stl, [input, 'STL'])).toEqual(refusal('triangles\\[1\\].normal.y: .*offset 138'));
    expect(run('tree.js', stl)).toEqual(refusal('name one of png'));
  });
});

describe('kim-convert', () => {
  const convert = (direction, contents, ...more) => {
    const result = run('kim-convert.js', contents, [direction, input, output, ...more]);
    return result.status ? result : new Uint8Array(readFileSync(output));
  };

  test('goes there and back across many chunks', () => {
    const string = translations()
      .slice(0, 60)
      .map(({ text }) => text)
      .join('\r\n');
    expectSameArray(convert('to-kim', string), modelText(string, 'kim'));
    expectSameArray(convert('from-kim', modelText(string, 'kim')), modelText(string, 'utf-8'));
  });

  test.each(ENCODINGS)('honours the BOM of %s', (encoding) => {
    expect(convert('to-kim', modelText('\ufeffé💩', encoding))).toEqual(hex('81 69 87 E9 29'));
  });

  test.each([
    'printf "$2" | "$0" "$1" to-kim /dev/stdin "$3"',
    'printf "$2" | "$0" "$1" to-kim - /dev/stdout | cat >"$3"',
    'printf "$2" | "$0" "$1" to-kim /dev/fd/0 - >"$3"',
  ])('loses nothing of a pipe: %s', (command) => {
    spawnSync('sh', ['-c', command, process.execPath, join(root, 'examples/kim-convert.js'), 'héllo', output]);
    expect(new Uint8Array(readFileSync(output))).toEqual(modelText('héllo', 'kim'));
  });

  test('names the cause of bad input, and leaves the output as it was', () => {
    expect(convert('to-kim', modelText('ab', 'utf-16le'), 'utf-16le')).toEqual(hex('61 62'));
    expect(convert('to-kim', modelText('cd', 'utf-16le'))).toEqual(refusal('without a BOM'));
    expect(convert('to-kim', hex('63 61 66 E9 20'))).toEqual(refusal('utf-8 character, got E9 \\(at offset 3\\)'));
    expect([readFileSync(output, 'utf8'), readdirSync(folder).sort()]).toEqual(['ab', ['in put', 'output']]);
  });

  test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])(
    'keeps a private file private, and leaves nothing after %s',
    async (signal) => {
      const place = join(folder, signal);
      mkdirSync(place);
      writeFileSync(join(place, 'secret'), 'old', { mode: 0o600 });
      const child = spawn(process.execPath, [
        join(root, 'examples/kim-convert.js'),
        'to-kim',
        '-',
        join(place, 'secret'),
      ]);
      child.stdin.write('a'.repeat(1000));
      await vi.waitFor(() => expect(readdirSync(place).length).toBe(2), 60_000);
      expect(readdirSync(place).map((name) => statSync(join(place, name)).mode & 0o777)).toEqual([0o600, 0o600]);
      child.kill(signal);
      expect(await once(child, 'exit')).toEqual([null, signal]);
      expect([readdirSync(place), readFileSync(join(place, 'secret'), 'utf8')]).toEqual([['secret'], 'old']);
    },
  );

  test('follows a link to a file that is not there yet, and keeps the mode of one that is', () => {
    const [link, target] = [join(folder, 'link'), join(folder, 'target')];
    symlinkSync('target', link);
    run('kim-convert.js', 'a', ['to-kim', input, link]);
    expect([lstatSync(link).isSymbolicLink(), readFileSync(target, 'utf8')]).toEqual([true, 'a']);
    rmSync(target);
    writeFileSync(target, '', { mode: 0o640 });
    run('kim-convert.js', 'b', ['to-kim', input, link]);
    expect([statSync(target).mode & 0o777, readFileSync(target, 'utf8')]).toEqual([0o640, 'b']);
  });
});
