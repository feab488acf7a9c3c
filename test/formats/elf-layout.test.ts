/** examples/formats/elf.js, against Clang, LLD and readelf. */
import { text } from 'bytewright';
import { describe, expect, test } from 'vitest';
import { Elf } from '../../examples/formats/elf.js';
import { which } from '../../scripts/lib/run.js';
import { expectFault, joined } from '../support/helpers.js';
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
    offset: contents.offset ?? expect.any(Number),
    size: contents.bytes?.length ?? Number(contents.size),
  }));
  expect(listedSections(b)).toEqual(sections);
}

function withComment(layout, b) {
  const elf = layout.decode(b);
  const { contents } = elf.file.sections.find(({ name }) => name === '.comment');
  contents.bytes = joined(contents.bytes, text.encode(`${NOTE}\0`));
  return layout.encode(elf);
}

const TARGETS = [
  ['i386', '32-bit', 'little', 'x86'],
  ['x86_64', '64-bit', 'little', 'x86-64'],
  ['powerpc', '32-bit', 'big', 'PowerPC'],
  ['powerpc64', '64-bit', 'big', 'PowerPC64'],
];
const KINDS = { relocatable: '-c', shared: '-fPIC -shared -nostdlib -fuse-ld=lld' };

describe.runIf(which('clang') && which('ld.lld') && which('readelf'))('ELF', () => {
  describe.each(bothWays(Elf))('%s', (_, layout) => {
    describe.each(Object.keys(KINDS))('%s', (type) => {
      test.each(TARGETS)('for %s', (target, width, order, machine) => {
        const b = built(`-target ${target}-linux-gnu ${KINDS[type]}`);
        const elf = layout.decode(b);
        expect(elf).toMatchObject({ width, order, file: { type, machine } });
        expectAsListed(elf, b);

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
