/** examples/formats/tiff.js, against libtiff and Pillow. */
import { beforeAll, describe, expect, test } from 'vitest';
import { Tiff } from '../../examples/formats/tiff.js';
import { which } from '../../scripts/lib/run.js';
import { hasPythonModule } from '../../scripts/lib/setup.js';
import { expectFault } from '../support/helpers.js';
import { written } from '../support/real-files.js';
import { bothWays, expectSameFromPorts, NOISE, partsNamed, printed, python, saved, seenByPillow } from './support.js';

const COPIES = [
  ['little', '-L -r 4'],
  ['big', '-B -r 4 -c lzw'],
  ['big', '-B -t -w 16 -l 16 -c zip'],
];

const pagesOf = (directory) => (directory ? [directory, ...pagesOf(directory.next)] : []);
const entryOf = ({ entries }, name) => entries.find(({ tag }) => tag === name);

/** The offset and the size of each strip or tile. */
const listedStrips = (b) =>
  Array.from(printed('tiffinfo', '-s', saved(b)).matchAll(/\d+: \[ *(\d+), *(\d+)\]/g), (row) =>
    row.slice(1).map(Number),
  );

describe.runIf(which('tiffcp') && hasPythonModule('PIL'))('TIFF', () => {
  const files = {};
  let pixels;

  beforeAll(() => {
    const pages = 'save_all=True, append_images=[noise(5, 3, 1), noise(1, 1, 2)], description="abc", dpi=(72, 96)';
    files.pillow = written(python(`${NOISE}\nnoise(21, 10).save(path, "TIFF", ${pages})`));
    for (const [, options] of COPIES) files[options] = written(`tiffcp ${options} '${saved(files.pillow)}' "$0"`);
    const exif = 'exif = Image.Exif(); exif[34665] = {36867: "2001:02:03 04:05:06"}';
    files.exif = written(python(`${NOISE}\n${exif}\nnoise(2, 2).save(path, "TIFF", exif=exif.tobytes())`));
    pixels = seenByPillow(files.pillow);
  });

  describe.each(bothWays(Tiff))('%s', (_, layout) => {
    test.each(COPIES)('%s-endian, from tiffcp %s', (order, options) => {
      const b = files[options];
      const tiff = layout.decode(b);
      const pages = pagesOf(tiff.file.directory);
      expect(tiff.file.order).toBe(order);
      expect(pages.map((page) => ['ImageWidth', 'ImageLength'].flatMap((tag) => entryOf(page, tag).value))).toEqual(
        pixels.map(({ size }) => size),
      );
      expect(entryOf(pages[0], 'YResolution').value).toEqual([{ numerator: 96, denominator: 1 }]);
      expect(pages.flatMap((page) => (entryOf(page, 'StripOffsets') ?? entryOf(page, 'TileOffsets')).value)).toEqual(
        listedStrips(b).map(([offset, size]) => b.slice(offset, offset + size)),
      );

      const [[before]] = listedStrips(layout.encode(tiff));
      const description = entryOf(pages[0], 'ImageDescription');
      expect(description.value).toBe('abc');
      description.value = 'too long to stay inside its entry.';
      const edited = layout.encode(tiff);
      expect(printed('tiffinfo', '-D', saved(edited))).toContain(`ImageDescription: ${description.value}\n`);
      expect(listedStrips(edited)[0][0]).toBe(before + description.value.length + 2);
      expect(seenByPillow(edited)).toEqual(pixels);
    });

    test("Pillow's own pages, which it pads", () => {
      expect(seenByPillow(layout.encode(layout.decode(files.pillow)))).toEqual(pixels);
    });

    test('a strip without a size is malformed', () => {
      const b = files['-L -r 4'];
      const { start } = partsNamed('tag', Tiff, b).find(({ value }) => value === 'StripByteCounts');
      expectFault(() => layout.decode(b.with(start + 1, 0xff)), 'malformed');
    });

    test('an Exif directory moves with the rest', () => {
      const tiff = layout.decode(files.exif);
      entryOf(entryOf(tiff.file.directory, 'ExifIFD').value[0], 36867).value = '2011:12:13 14:15:16';
      expect(printed('tiffinfo', saved(layout.encode(tiff)))).toContain('DateTimeOriginal: 2011:12:13 14:15:16');
    });

    test('a strip must have the size that its directory gives', () => {
      const tiff = layout.decode(files['-L -r 4']);
      entryOf(tiff.file.directory, 'StripOffsets').value[1] = new Uint8Array(1);
      expectFault(() => layout.encode(tiff), 'range');
    });
  });

  test('from a file and a stream', () => expectSameFromPorts(Tiff, files['-B -r 4 -c lzw']));

  test('inspect finds each directory where tiffdump does, and the pointer to the first', () => {
    const b = files['-L -r 4'];
    const listed = printed('tiffdump', saved(b)).matchAll(/^Directory \d+: offset (\d+)/gm);
    const directories = [
      ...partsNamed('directory', Tiff, b),
      ...partsNamed('next', Tiff, b).filter(({ value }) => value),
    ];
    expect(directories.map(({ start }) => start)).toEqual(Array.from(listed, ([, offset]) => Number(offset)));
    expect(directories[0].pointer).toEqual({ start: 4, end: 8 });
  });
});
