/** examples/exif.js, on photos from other programs, as exiftool then reads them. */
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { saved, seenByPillow } from '../formats/support.js';
import { hex, joined, root, scratchFolder } from '../support/helpers.js';
import { modelFixed } from '../support/models.js';
import { cameraPhoto, canMakePhotos, POSITION, plainPhoto, seenByExiftool, tagged } from '../support/photos.js';

const output = join(scratchFolder(), 'output');

function run(args, input?) {
  rmSync(output, { force: true });
  return spawnSync(process.execPath, [join(root, 'examples/exif.js'), ...args], { input });
}

function changed(b, ...args) {
  const { status, stderr } = run([saved(b), ...args, '--out', output]);
  expect([status, String(stderr)]).toEqual([0, '']);
  return readFileSync(output);
}

/** 48° 51′, as the first two rationals of the latitude, and 2° 17′. */
const coordinatesIn = (order) =>
  [
    [48, 1, 51, 1],
    [2, 1, 17, 1],
  ].map((numbers) => joined(...numbers.map((n) => modelFixed(n, 4, order))));

describe.runIf(canMakePhotos)('exif', () => {
  const files = {};

  beforeAll(() => {
    Object.assign(files, { plain: plainPhoto(), big: cameraPhoto('big'), little: cameraPhoto('little') });
    files.tiff = tagged(plainPhoto('plain.tif'), `${POSITION} -XMP:GPSLatitude=48.858222 -XMP:Title=Tower`);
  });

  test('lists the tags of each directory', () => {
    const lines = String(run(['-'], files.big).stdout).split('\n');
    expect(lines.slice(0, 4)).toEqual(['IFD0', '  Make: "Canon"', '  Model: "Canon Test"', '  Orientation: 1']);
    expect(lines).toEqual(
      expect.arrayContaining(['  GPSIFD', expect.stringMatching(/^ {4}GPSLatitude: 48\/1 51\/1 /), 'IFD1']),
    );
  });

  test.each(['big', 'little'])("sets and adds tags, %s-endian, and keeps the maker's note", (order) => {
    const before = seenByExiftool(files[order]);
    expect(before['Canon:OwnerName']).toBe('Note Owner');
    const settings = ['Orientation=6', 'Artist=Zoë = 日本', 'FNumber=2.8', 'ExposureBiasValue=-1/2'];
    const edited = changed(files[order], ...settings.flatMap((one) => ['--set', one]));
    expect(seenByExiftool(edited)).toEqual({
      ...before,
      'IFD0:Orientation': 6,
      'IFD0:Artist': 'Zoë = 日本',
      'ExifIFD:FNumber': 2.8,
      'ExifIFD:ExposureCompensation': -0.5,
    });
    expect(seenByPillow(edited)).toEqual(seenByPillow(files[order]));
  });

  test.each(['plain', 'tiff'])('adds the directories that the %s file lacks', (name) => {
    const edited = changed(files[name], '--set', 'ISO=200', '--set', 'Artist=Ann');
    const tags = seenByExiftool(edited);
    expect(tags).toMatchObject({ ...seenByExiftool(files[name]), 'ExifIFD:ISO': 200, 'IFD0:Artist': 'Ann' });
    expect(tags['ExifTool:Warning']).toBeUndefined();
    expect(seenByPillow(edited)).toEqual(seenByPillow(files[name]));
  });

  test.each([
    ['big', 'big'],
    ['little', 'little'],
    ['tiff', 'little'],
  ])('removes the position from the %s file, and nothing else', (name, order) => {
    const traces = [...coordinatesIn(order), Buffer.from('48,51.')];
    expect(traces.map((trace) => Buffer.from(files[name]).includes(trace))).toEqual([true, true, true]);
    const edited = changed(files[name], '--remove-gps');
    expect(traces.map((trace) => edited.includes(trace))).toEqual([false, false, false]);
    const others = Object.entries(seenByExiftool(files[name])).filter(([tag]) => !tag.includes('GPS'));
    expect(seenByExiftool(edited)).toEqual(Object.fromEntries(others));
    expect(edited.length).toBe(files[name].length);
  });

  test('removes the position from a second image after the first', () => {
    const edited = changed(joined(files.big, files.little), '--remove-gps');
    const traces = [...coordinatesIn('big'), ...coordinatesIn('little'), Buffer.from('48,51.')];
    expect(traces.filter((trace) => edited.includes(trace))).toEqual([]);
  });

  test('a photo with no position passes through a pipe as it is', () => {
    expect(run(['-', '--remove-gps', '--out', '-'], files.plain).stdout).toEqual(Buffer.from(files.plain));
  });

  test.each([
    ['--set Orientation', 'Expected TAG=VALUE'],
    ['--set Colour=1', 'Unknown tag Colour'],
    ['--set Orientation=9', 'from 1 to 8'],
    ['--set ISO=1.5', 'whole number'],
    ['--set ISO=70000', '70000'],
    ['--set PageNumber=1', 'takes 2'],
    ['--set StripOffsets=8', 'cannot be set'],
    ['--colour', 'Arguments: '],
  ])('%s is refused in one line, and nothing is written', (args, message) => {
    const { status, stderr } = run(['-', ...args.split(' '), '--out', output], files.big);
    expect([status, existsSync(output)]).toEqual([1, false]);
    expect(String(stderr).trimEnd().split('\n')).toEqual([expect.stringContaining(message)]);
  });

  test.each([
    ['A change needs --out FILE', () => files.big, []],
    [
      'The position in XMP is split between two segments',
      () => joined(files.plain, Buffer.from('<rdf:RDF><a exif:GPSLatitude="4\xff\xe18"/></rdf:RDF>', 'latin1')),
      ['--out', output],
    ],
    ['Not a JPEG or TIFF file', () => hex('89504E47'), ['--out', output]],
    [
      'The Exif block of this photo is damaged',
      () => joined(hex('FFD8 FFE1 0010 457869660000 4D4D002A 00001000'), files.plain.subarray(2)),
      ['--out', output],
    ],
  ])('%s', (message, make, args) => {
    const { status, stderr } = run(['-', '--remove-gps', ...args], make());
    expect([status, String(stderr), existsSync(output)]).toEqual([1, `${message}\n`, false]);
  });
});
