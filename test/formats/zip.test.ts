/** examples/formats/zip.js, on archives that are not simply packed, and on names that are not ASCII. */
import { crc32 } from 'node:zlib';
import * as l from 'bytewright/layout';
import { describe, expect, test } from 'vitest';
import { Zip } from '../../examples/formats/zip.js';
import { expectFault, expectSameArray, hex, joined } from '../support/helpers.js';
import { hasPrograms, written, zipOf } from '../support/real-files.js';
import { bothWays, printed, python, saved } from './support.js';

const NAME = 'résumé 日本.txt';

/** Python writes three files, and then runs `code` before it writes the directory. */
const archive = (code = '', extra = '') =>
  written(
    python(`from zipfile import *
with ZipFile(path, "w") as z:
  for name in ["old.txt", "b", "c"]:
    info = ZipInfo(name)
    if name == "old.txt": info.extra = bytes.fromhex("${extra}")
    z.writestr(info, "contents")
  ${code}`),
  );
const SIGNED = 'z.fp.write(b"APK Sig Block 42"); z.start_dir = z.fp.tell()';
const REVERSED = 'z.filelist.reverse()';

const LIST = 'import sys, zipfile; z = zipfile.ZipFile(sys.argv[1]); print(z.testzip(), *z.namelist(), sep="|")';
const seenByPython = (b) => printed('python3', '-X', 'utf8', '-c', LIST, saved(b)).trim();
const differences = (a, b) => [...a.keys()].filter((i) => a[i] !== b[i]).length + Math.abs(a.length - b.length);

function encoded(layout, b, change) {
  const zip = layout.decode(b);
  change(zip);
  return layout.encode(zip);
}

const renaming = (name) => (zip) => {
  zip.archive.entries.find((entry) => entry.name === 'old.txt').name = name;
};

describe.runIf(hasPrograms).each(bothWays(Zip))('%s', (_, layout) => {
  describe.each([
    ['a signing block before its directory', SIGNED, 'hasStrayBytes', /signing block/],
    ['a directory in another order than its files', REVERSED, 'isOutOfOrder', /order of its files/],
  ])('an archive with %s', (_, code, warning, reason) => {
    test('is refused by encode, with the reason, until the warning is deleted', () => {
      const b = archive(code);
      const zip = layout.decode(b);
      expect(expectFault(() => layout.encode(zip), 'range').message).toMatch(reason);
      delete zip[warning];
      const packed = layout.encode(zip);
      expect([seenByPython(packed), packed.length]).toEqual([seenByPython(b), archive().length]);
    });

    test('is kept by edit', () => {
      const b = archive(code);
      expectSameArray(
        l.edit(layout, b, () => {}),
        b,
      );
      const edited = l.edit(layout, b, renaming('new.txt'));
      expect([seenByPython(edited), differences(b, edited)]).toEqual([seenByPython(b).replace('old', 'new'), 6]);
    });
  });

  test('a signing block stays when a file grows', () => {
    const edited = l.edit(layout, archive(SIGNED), renaming('longer.txt'));
    expect([seenByPython(edited), Buffer.from(edited).includes('APK Sig Block 42')]).toEqual([
      'None|longer.txt|b|c',
      true,
    ]);
  });

  test('encode closes the hole that edit has left', () => {
    const b = archive();
    const edited = l.edit(layout, b, renaming('longer.txt'));
    expect(edited.subarray(0, 4)).toEqual(hex('00000000'));
    expectSameArray(layout.encode(layout.decode(edited)), encoded(layout, b, renaming('longer.txt')));
  });

  describe.each([
    ['encode', encoded],
    ['edit', l.edit],
  ])('with %s', (_, write) => {
    const crc = Buffer.alloc(4);
    crc.writeUInt32LE(crc32('old.txt'));
    const [UNICODE_PATH, OTHER] = [`7570 0C00 01 ${crc.toString('hex')} 6F6C642E747874`, 'FECA 0000'];

    test.each([
      ['no extra fields', '', ''],
      ['a Unicode Path field', `${UNICODE_PATH} ${OTHER}`, OTHER],
    ])('other programs show the new name of an entry that had %s', (_, extra, kept) => {
      const edited = write(layout, archive('', extra), renaming(NAME));
      expect(seenByPython(edited)).toBe(`None|${NAME}|b|c`);
      expect(printed('env', 'LC_ALL=C.UTF-8', 'unzip', '-tq', saved(edited))).toMatch(/^No errors/);
      expect(Buffer.from(edited).includes('old.txt')).toBe(false);
      expect(layout.decode(edited).archive.entries[0]).toMatchObject({
        extra: hex(kept),
        file: { localExtra: hex(kept) },
      });
    });

    test('an entry that is not renamed keeps its Unicode Path field, and its flag even if its name is UTF-8', () => {
      const unflagged = Buffer.from(archive('', UNICODE_PATH));
      for (let at = unflagged.indexOf('old'); at >= 0; at = unflagged.indexOf('old', at + 1))
        if (unflagged[at - 1] === 0) unflagged.write('éd', at);
      for (const b of [archive('', UNICODE_PATH), unflagged]) {
        const edited = write(layout, b, (zip) => zip.archive.entries[0].versionMadeBy++);
        expect(differences(b, edited)).toBe(1);
      }
    });

    test("ZIP64's end records follow the directory", () => {
      const edited = write(layout, zipOf('-fz'), (zip) => {
        zip.archive.entries[0].name = 'a longer name.md';
      });
      expect(seenByPython(edited)).toBe('None|a longer name.md|LICENSE|docs/ports.md');
      expect(printed('unzip', '-tq', saved(edited))).toMatch(/^No errors/);
      expect(layout.decode(edited).zip64End).toMatchObject({ diskCount: 1 });
    });
  });

  test('a damaged entry is named in the error', () => {
    const b = archive();
    const at = Buffer.from(b).lastIndexOf('PK\x01\x02');
    const damaged = joined(b.subarray(0, at + 42), hex('FFFFFF00'), b.subarray(at + 46));
    expect(expectFault(() => layout.decode(damaged), 'truncated').path).toBe('archive.entries[2].file');
  });
});
