/** examples/formats/jpeg.js, against exiftool and Pillow. */
import * as l from 'bytewright/layout';
import { beforeAll, describe, expect, test } from 'vitest';
import { Jpeg } from '../../examples/formats/jpeg.js';
import { expectFault, hex, joined } from '../support/helpers.js';
import { cameraPhoto, canMakePhotos, plainPhoto, seenByExiftool } from '../support/photos.js';
import { bothWays, expectSameFromPorts, seenByPillow } from './support.js';

const segmentOf = ({ segments }, marker) => segments.find(({ data }) => data.tag === marker).data;
const tiffOf = (jpeg) => segmentOf(jpeg, 'APP1').value.value.tiff;
const entryOf = (jpeg, name) => tiffOf(jpeg).pages[0].entries.find(({ tag }) => tag === name);

describe.runIf(canMakePhotos)('JPEG', () => {
  const files = {};

  beforeAll(() => {
    Object.assign(files, { plain: plainPhoto(), big: cameraPhoto('big'), little: cameraPhoto('little') });
  });

  describe.each(bothWays(Jpeg))('%s', (_, layout) => {
    test('the segments that ffmpeg writes', () => {
      const jpeg = layout.decode(files.plain);
      expect(segmentOf(jpeg, 'SOF0').value).toMatchObject({ width: 48, height: 32, precision: 8 });
      expect(segmentOf(jpeg, 'APP0').value.tag).toBe('jfif');
      expect(segmentOf(jpeg, 'COM').value).toMatch(/^Lavc/);
      expect(layout.encode(jpeg)).toEqual(files.plain);
    });

    test.each(['big', 'little'])('a %s-endian Exif block is read, and one byte of it is changed', (order) => {
      const b = files[order];
      const tiff = tiffOf(layout.decode(b));
      expect([tiff.order, tiff.pages[1].thumbnail]).toEqual([order, [files.plain]]);
      expect(l.edit(layout, b, () => {})).toEqual(b);

      const edited = l.edit(layout, b, (jpeg) => {
        entryOf(jpeg, 'Orientation').value = [6];
      });
      expect(edited.filter((byte, i) => byte !== b[i])).toEqual(hex('06'));
      expect(seenByExiftool(edited)['IFD0:Orientation']).toBe(6);
    });

    test("longer text leaves the maker's note and the pixels as they were", () => {
      const model = 'Canon with a much longer name';
      const edited = l.edit(layout, files.big, (jpeg) => {
        entryOf(jpeg, 'Model').value = model;
      });
      expect(seenByExiftool(edited)).toEqual({ ...seenByExiftool(files.big), 'IFD0:Model': model });
      expect(seenByPillow(edited)).toEqual(seenByPillow(files.big));
    });

    test('an Exif block cannot outgrow its segment', () => {
      const lengthen = (jpeg) => Object.assign(entryOf(jpeg, 'Model'), { value: 'x'.repeat(65_536) });
      expectFault(() => l.edit(layout, files.big, lengthen), 'range');
    });

    test('fill bytes, a damaged Exif block and bytes after the image are kept', () => {
      const damaged = hex('457869660000 4D4D002A 00001000');
      const fileOf = (comment) =>
        joined(hex('FFD8 FFFFFFE1 0010'), damaged, hex(`FFFFFE ${comment}`), files.plain.subarray(2), hex('AABB'));
      const b = fileOf('0003 61');
      expect(segmentOf(layout.decode(b), 'APP1').value).toEqual({ tag: 'other', value: damaged });
      const edited = l.edit(layout, b, (jpeg) => {
        segmentOf(jpeg, 'COM').value = 'abc';
      });
      expect(edited).toEqual(fileOf('0005 616263'));
    });

    test('a length of less than its own two bytes is malformed', () => {
      expectFault(() => layout.decode(hex('FFD8 FFFE 0001 FFDA 0002')), 'malformed');
    });
  });

  test('from a file and a stream', () => expectSameFromPorts(Jpeg, files.little));
});
