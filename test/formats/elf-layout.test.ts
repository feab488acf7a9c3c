/** examples/formats/elf.js, against Clang, LLD and readelf. */
import { text } from 'bytewright';
import * as l from 'bytewright/layout';
import { describe, expect, test } from 'vitest';
import { Elf } from '../../examples/formats/elf.js';
import { which } from '../../scripts/lib/run.js';
import { expectFault, expectSameArray, joined } from '../support/helpers.js';
import { written } from '../support/real-files.js';
import { bothWays, expectSameFromPorts, partsNamed, printed, saved } from './support.js';

const SOURCE = 'int puts(const char *); int zeros[99]; int main(void) { return puts("hello") < zeros[0]; }';
const NOTE = 'a comment that takes more room than the one before it';

const made = new Map();
function built(flags) {
  if (!made.has(flags)) made.set(flags, written(`echo '${SOURCE}' | clang -x c - ${flags} -o "$0"`));
  return made.get(flags);
}

function listedSections(b) {
  const rows = printed('readelf', '-SW', saved(b)).matchAll(/^ +\[ *[1-9]\d*\] (\S+) +\S+ +(\w+) (\w+) (\w+)/gm);
  return Array.from(rows, ([, name, ...numbers]) => {
    const [address, offset, size] = numbers.map((digits) => Number.parseInt(digits, 16));
    return { name, address, offset, size };
  });
}

function expectAsListed({ file }, b) {
  const sections = file.sections.slice(1).map(({ name, address, contents }) => ({
    name,
    address: Number(address),
    offset: contents.value.offset ?? expect.any(Number),
    size: contents.value.bytes?.length ?? Number(contents.value.size),
  }));
  expect(listedSections(b)).toEqual(sections);
}

const sectionNamed = (wanted, elf) => elf.file.sections.find(({ name }) => name === wanted).contents;

const lengthen = (name) => (elf) => {
  const { value } = sectionNamed(name, elf);
  value.bytes = joined(value.bytes, text.encode(`${NOTE}\0`));
};

const withComment = (layout, b) => l.edit(layout, b, lengthen('.comment'));

function expectOnlyAbiVersionToChange(layout, b) {
  const edited = l.edit(layout, b, (elf) => {
    elf.abiVersion = 7;
  });
  expectSameArray(edited, b.with(8, 7));
}

const TARGETS = [
  ['i386', '32-bit', 'little', 'x86'],
  ['x86_64', '64-bit', 'little', 'x86-64'],
  ['powerpc', '32-bit', 'big', 'PowerPC'],
  ['powerpc64', '64-bit', 'big', 'PowerPC64'],
];
const KINDS = { relocatable: '-c', shared: '-fPIC -shared -nostdlib -fuse-ld=lld' };
const SHARED = `-target x86_64-linux-gnu ${KINDS.shared}`;

describe.runIf(which('clang') && which('ld.lld') && which('readelf'))('ELF', () => {
  describe.each(bothWays(Elf))('%s', (_, layout) => {
    describe.each(Object.keys(KINDS))('%s', (type) => {
      test.each(TARGETS)('for %s', (target, width, order, machine) => {
        const b = built(`-target ${target}-linux-gnu ${KINDS[type]}`);
        const elf = layout.decode(b);
        expect(elf).toMatchObject({ width, order, file: { type, machine } });
        expectAsListed(elf, b);

        expectOnlyAbiVersionToChange(layout, b);
        expect(layout.decode(layout.encode(elf))).toEqual(elf);

        const edited = withComment(layout, b);
        expectAsListed(layout.decode(edited), edited);
        expect(printed('readelf', '-p', '.comment', saved(edited))).toContain(NOTE);
        const rest = (file) => printed('readelf', '-lsdW', '-x', '.text', saved(file));
        expect(rest(edited)).toBe(rest(b));
      });
    });

    test.runIf(process.platform === 'linux')('an edited executable runs, and an edited object links', () => {
      expect(printed(saved(withComment(layout, built('-g')), 'program'))).toBe('hello\n');
      printed('clang', saved(withComment(layout, built('-c')), 'object.o'), '-o', 'linked');
      expect(printed('./linked')).toBe('hello\n');
    });

    test('a file with no section table', () => {
      const b = built(SHARED).slice();
      // The offset of the table, then the size and count of its entries, and the index of the names.
      b.fill(0, 40, 48).fill(0, 58, 64);
      expect(layout.decode(b).file.sections).toBeUndefined();
      expectOnlyAbiVersionToChange(layout, b);
    });

    test('bytes after the section table, and loaded bytes in no section, stay where they are', () => {
      const b = joined(built(SHARED), text.encode('a payload'));
      const { offset, bytes } = sectionNamed('.dynstr', layout.decode(b)).value;
      const edited = withComment(layout, b);
      expect(text.decode(edited.subarray(b.length - 9, b.length))).toBe('a payload');

      // With its entry cleared, no section has these bytes.
      const index = layout.decode(b).file.sections.findIndex(({ name }) => name === '.dynstr');
      const { start, end } = partsNamed('sections', Elf, b)[0].parts[index];
      const hidden = withComment(layout, b.slice().fill(0, start, end));
      expect(hidden.subarray(offset, offset + bytes.length)).toEqual(bytes);
    });

    test('a section that moves is aligned as its entry says', () => {
      const b = built('-target x86_64-linux-gnu -c -falign-functions=256');
      const edited = l.edit(layout, b, lengthen('.text'));
      const { offset } = listedSections(edited).find(({ name }) => name === '.text');
      expect(offset).toBeGreaterThanOrEqual(b.length);
      expect(offset % 256).toBe(0);
    });

    test('a section under a segment stays there, though it is not loaded', () => {
      const b = l.edit(layout, built(SHARED), (elf) => {
        elf.file.sections.find(({ name }) => name === '.dynstr').flags = 0n;
      });
      const { tag, value } = sectionNamed('.dynstr', layout.decode(b));
      expect(tag).toBe('fixed');
      for (const file of [withComment(layout, b), layout.encode(layout.decode(b))])
        expect(listedSections(file).find(({ name }) => name === '.dynstr').offset).toBe(value.offset);
      const grow = (elf) => {
        sectionNamed('.dynstr', elf).value.bytes = new Uint8Array(999).fill(1);
      };
      expectFault(() => l.edit(layout, b, grow), 'range');
    });

    test('a name must be the one in the string table', () => {
      const elf = layout.decode(built('-target i386-linux-gnu -c'));
      elf.file.sections[2].name = '.other';
      expect(expectFault(() => layout.encode(elf), 'range').path).toBe('file.sections[2].name');
    });
  });

  test('from a file and a stream', () => expectSameFromPorts(Elf, built('-target powerpc-linux-gnu -c')));

  test('inspect finds each section where readelf does', () => {
    const b = built('-target powerpc64-linux-gnu -c');
    const listed = listedSections(b).filter(({ name }) => name !== '.bss');
    expect(partsNamed('bytes', Elf, b).map(({ start, end }) => [start, end])).toEqual(
      listed.map(({ offset, size }) => [offset, offset + size]),
    );
  });
});
