/** examples/formats/bmp.js, against Pillow. */
import * as l from 'bytewright/layout';
import { describe, expect, test } from 'vitest';
import { Bmp } from '../../examples/formats/bmp.js';
import { hasPythonModule } from '../../scripts/lib/setup.js';
import { hex, joined } from '../support/helpers.js';
import { written } from '../support/real-files.js';
import { bothWays, expectSameFromPorts, NOISE, partsNamed, python, seenByPillow } from './support.js';

const PALETTE = 'palette = Image.frombytes("P", (3, 2), bytes([0, 1, 1, 1, 0, 0])); palette.putpalette(range(9, 15))';
const NOTHING = new Uint8Array(0);
const bmpOf = (image) => written(python(`${NOISE}\n${PALETTE}\n${image}.save(path, "BMP")`));

/** Rows go from the bottom up, and colours from blue to red. */
function shown({ width, height, palette, rows }) {
  const coloursOf = (pixels) =>
    palette.length > 0
      ? [...pixels].flatMap((i) => [palette[i].red, palette[i].green, palette[i].blue])
      : [...pixels].map((_, i) => pixels[i + 2 - 2 * (i % 3)]);
  const rgb = Buffer.from(rows.toReversed().flatMap(({ pixels }) => coloursOf(pixels))).toString('hex');
  return [{ size: [width, height], rgb }];
}

describe.runIf(hasPythonModule('PIL'))('BMP', () => {
  describe.each(bothWays(Bmp))('%s', (_, layout) => {
    test('a wider image has other padding', () => {
      const b = bmpOf('noise(5, 3)');
      const { image } = layout.decode(b);
      expect(seenByPillow(b)).toMatchObject(shown(image));
      expect(layout.encode({ image, after: NOTHING })).toEqual(b);

      image.width++;
      for (const row of image.rows) row.pixels = joined(row.pixels, [1, 2, 3]);
      expect(seenByPillow(layout.encode({ image, after: NOTHING }))).toMatchObject(shown(image));
    });

    test('a longer palette moves the pixels', () => {
      const b = bmpOf('palette');
      const { image } = layout.decode(b);
      expect(seenByPillow(b)).toMatchObject(shown(image));

      image.rows[0].pixels[0] = image.coloursUsed++;
      image.palette.push({ red: 1, green: 2, blue: 3, reserved: 0 });
      const edited = Buffer.from(layout.encode({ image, after: NOTHING }));
      expect(seenByPillow(edited)).toMatchObject(shown(image));
      expect(edited.readUInt32LE(2)).toBe(b.length + 4);
      expect(partsNamed('rows', Bmp, edited)).toMatchObject([{ start: edited.readUInt32LE(10), end: edited.length }]);
    });
  });

  test('an edit keeps compressed pixels, a gap before them and bytes after them', () => {
    const b = hex(`424D 48000000 00000000 40000000
      28000000 02000000 01000000 0100 0800 01000000 06000000 00000000 00000000 02000000 00000000
      01020300 04050600 AAAA 0201 0000 0001 BBBB CC`);
    const edited = l.edit(Bmp, b, ({ image }) => {
      image.palette[1].red = 9;
    });
    expect(edited).toEqual(b.with(60, 9));
    expect(seenByPillow(edited)).toMatchObject([{ rgb: '090504090504' }]);
  });

  test('from a file and a stream', () => expectSameFromPorts(Bmp, bmpOf('noise(33, 9)')));
});
