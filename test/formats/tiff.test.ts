/** examples/formats/tiff.js, against libtiff and Pillow. */
import * as l from 'bytewright/layout';
import { beforeAll, describe, expect, test } from 'vitest';
import { Tiff } from '../../examples/formats/tiff.js';
import { which } from '../../scripts/lib/run.js';
import { hasPythonModule } from '../../scripts/lib/setup.js';
import { expectFault, hex, range } from '../support/helpers.js';
import { written } from '../support/real-files.js';
import { bothWays, expectSameFromPorts, NOISE, partsNamed, printed, python, saved, seenByPillow } from './support.js';

const COPIES = [
  ['little', '-L -r 4'],
  ['big', '-B -r 4 -c lzw'],
  ['big', '-B -t -w 16 -l 16 -c zip'],
];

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
      const { pages } = tiff;
      expect(tiff.order).toBe(order);
      expect(pages.map((page) => ['ImageWidth', 'ImageLength'].flatMap((tag) => entryOf(page, tag).value))).toEqual(
        pixels.map(({ size }) => size),
      );
      expect(entryOf(pages[0], 'YResolution').value).toEqual([{ numerator: 96, denominator: 1 }]);
      expect(pages.flatMap((page) => page.strips ?? page.tiles)).toEqual(
        listedStrips(b).map(([offset, size]) => b.slice(offset, offset + size)),
      );

      expect(entryOf(pages[0], 'ImageDescription').value).toBe('abc');
      expect(l.edit(layout, b, () => {})).toEqual(b);

      const description = 'too long to stay inside its entry.';
      const edited = l.edit(layout, b, ({ pages }) => {
        entryOf(pages[0], 'ImageDescription').value = description;
      });
      expect(printed('tiffinfo', '-D', saved(edited))).toContain(`ImageDescription: ${description}\n`);
      expect(listedStrips(edited)).toEqual(listedStrips(b));
      expect(seenByPillow(edited)).toEqual(pixels);
    });

    test("Pillow's own pages, which it pads", () => {
      expect(seenByPillow(layout.encode(layout.decode(files.pillow)))).toEqual(pixels);
    });

    test('a page is removed', () => {
      const edited = l.edit(layout, files.pillow, ({ pages }) => pages.splice(1, 1));
      expect(seenByPillow(edited)).toEqual([pixels[0], pixels[2]]);
    });

    test.each([
      ['are missing', 1, 0xff],
      ['are text', 2, 2],
      ['are floats', 2, 11],
      ['are too few', 4, 1],
    ])('strips whose sizes %s are malformed', (_, offset, byte) => {
      const b = files['-L -r 4'];
      const { start } = partsNamed('tag', Tiff, b).find(({ value }) => value === 'StripByteCounts');
      expectFault(() => layout.decode(b.with(start + offset, byte)), 'malformed');
    });

    test('an Exif directory moves with the rest', () => {
      const tiff = layout.decode(files.exif);
      entryOf(entryOf(tiff.pages[0], 'ExifIFD').value[0], 'DateTimeOriginal').value = '2011:12:13 14:15:16';
      expect(printed('tiffinfo', saved(layout.encode(tiff)))).toContain('DateTimeOriginal: 2011:12:13 14:15:16');
    });

    test('a strip must have the size that its directory gives', () => {
      const tiff = layout.decode(files['-L -r 4']);
      tiff.pages[0].strips[1] = new Uint8Array(1);
      expectFault(() => layout.encode(tiff), 'range');
    });
  });

  test('2,000 pages', () => {
    const pages = 'save_all=True, append_images=[noise(1, 1)] * 19';
    const twenty = saved(written(python(`${NOISE}\nnoise(1, 1).save(path, "TIFF", ${pages})`)));
    const b = written(`tiffcp ${`'${twenty}' `.repeat(100)} "$0"`);
    expect(Tiff.decode(b).pages.length).toBe(2000);
    const edited = l.edit(Tiff, b, ({ pages }) => {
      pages[1999].entries.push({ tag: 'Artist', type: 'ascii', value: 'Ann Lee' });
    });
    expect(printed('tiffinfo', '-1999', saved(edited))).toContain('Artist: Ann Lee');
  });

  test('100,000 strips', () => {
    const tall = saved(written(python(`${NOISE}\nnoise(1, 100000).save(path, "TIFF")`)));
    const { strips } = Tiff.decode(written(`tiffcp -r 1 '${tall}' "$0"`)).pages[0];
    expect(strips.length).toBe(100_000);
    const rgb = written(python(`${NOISE}\nopen(path, "wb").write(noise(1, 100000).tobytes())`));
    expect(Buffer.concat(strips).equals(rgb)).toBe(true);
  });

  test('damage to any byte is never the fault of the description', () => {
    const codes = new Set();
    for (const i of range(files.exif.length))
      for (const byte of [0, 2, 5, 11, 13, 0xff]) codes.add(l.inspect(Tiff, files.exif.with(i, byte)).error?.code);
    codes.delete('limit');
    expect(codes).toEqual(new Set([undefined, 'malformed', 'truncated']));
  });

  test('from a file and a stream', () => expectSameFromPorts(Tiff, files['-B -r 4 -c lzw']));

  test('inspect finds each directory where tiffdump does, and the pointer to the first', () => {
    const b = files['-L -r 4'];
    const listed = printed('tiffdump', saved(b)).matchAll(/^Directory \d+: offset (\d+)/gm);
    const directories = partsNamed('pages', Tiff, b)[0].parts;
    expect(directories.map(({ start }) => start)).toEqual(Array.from(listed, ([, offset]) => Number(offset)));
    expect(directories[0].pointer).toEqual({ start: 4, end: 8 });
  });
});

describe.each(bothWays(Tiff))('what is not described, %s', (_, layout) => {
  /** A file of one entry, with `data` at offset 26. */
  const fileOf = (entry, data) => hex(`4D4D 002A 00000008  0001 ${entry} 00000000  ${data}`);
  const withArtist = (b) =>
    l.edit(layout, b, ({ pages }) => pages[0].entries.unshift({ tag: 'Artist', type: 'ascii', value: 'Ann Lee' }));

  test.each([
    ['a thumbnail with no length', '0201 0004 00000001 0000001A', 'FFD8 FFD9'],
    ['a directory under an unknown tag', 'C000 000D 00000001 0000001A', '0001 0001 0003 00000001 00070000 00000000'],
    ["a maker's note that points past its own end", '927C 0007 00000006 0000001A', '0001 00000020 AABBCCDD'],
    ['an entry of an unknown type', 'C000 0063 00000009 0000001A', 'AABBCCDD'],
  ])('%s stays where it is when the directory grows', (_, entry, data) => {
    const b = fileOf(entry, data);
    const edited = withArtist(b);
    expect(edited.subarray(26, b.length)).toEqual(hex(data));
    expect(Buffer.from(edited).includes(hex(entry))).toBe(true);
    expect(layout.decode(edited).pages[0].entries.slice(1)).toEqual(layout.decode(b).pages[0].entries);
  });

  test('the pixels of a SubIFD are found', () => {
    const strip = '0002 0111 0003 00000001 00380000 0117 0003 00000001 00020000 00000000 AABB';
    const b = withArtist(fileOf('014A 000D 00000001 0000001A', strip));
    expect(entryOf(layout.decode(b).pages[0], 'SubIFDs').value[0][0].strips).toEqual([hex('AABB')]);
  });

  test('text with no NUL is kept, and new text has one', () => {
    const b = fileOf('010F 0002 00000006 0000001A', '616263646566');
    const edited = withArtist(b);
    expect(Buffer.from(edited).includes(hex('010F 0002 00000006 0000001A'))).toBe(true);
    expect(Buffer.from(edited).includes('Ann Lee\0')).toBe(true);
  });
});
