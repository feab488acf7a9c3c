/** examples/formats/tar.js, against tar. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'bytewright';
import * as l from 'bytewright/layout';
import { beforeAll, describe, expect, test } from 'vitest';
import { Tar } from '../../examples/formats/tar.js';
import { which } from '../../scripts/lib/run.js';
import { expectFault, root } from '../support/helpers.js';
import { written } from '../support/real-files.js';
import { bothWays, expectSameFromPorts, partsNamed, printed, saved, withBitFlipped } from './support.js';

const NAMES = ['LICENSE', 'docs', 'docs/checksum.md'];

describe.runIf(which('tar'))('tar', () => {
  let b;

  beforeAll(() => {
    b = written(`tar --format=ustar --no-recursion -cf "$0" ${NAMES.join(' ')}`);
  });

  describe.each(bothWays(Tar))('%s', (_, layout) => {
    test('a renamed file takes more blocks', () => {
      const { entries } = layout.decode(b);
      expect(entries.map(({ name }) => `${name}\n`).join('')).toBe(printed('tar', '-tf', saved(b)));
      expect(entries.map(({ type }) => type)).toEqual(['file', 'directory', 'file']);
      expect(text.decode(entries[0].data)).toBe(readFileSync(join(root, NAMES[0]), 'utf8'));

      const longer = 'a line\n'.repeat(1000);
      Object.assign(entries[0], { name: 'edited', mode: 0o751, data: text.encode(longer) });
      const path = saved(layout.encode({ entries }));
      expect(printed('tar', '-tvf', path)).toMatch(/^-rwxr-x--x .* 7000 .* edited$/m);
      expect(printed('tar', '-xOf', path)).toBe(longer + readFileSync(join(root, NAMES[2]), 'utf8'));
    });

    test('the sum finds a damaged header', () => {
      expect(expectFault(() => layout.decode(withBitFlipped(b, 0)), 'malformed', 148).path).toBe('entries[0].sum');
    });
  });

  test.each(['v7', 'ustar', 'gnu', 'pax'])('an edit of a %s archive changes only the mode and the sum', (format) => {
    const archive = written(`tar --format=${format} --mode=644 -cf "$0" LICENSE`);
    const edited = l.edit(Tar, archive, ({ entries }) => {
      entries.at(-1).mode = 0o600;
    });
    expect(printed('tar', '-tvf', saved(edited))).toMatch(/^-rw------- .* LICENSE$/m);
    const fields = ['mode', 'sum'].map((name) => partsNamed(name, Tar, archive).at(-1));
    const others = (file) => file.filter((_, i) => !fields.some(({ start, end }) => start <= i && i < end));
    expect(others(edited)).toEqual(others(archive));
  });

  test('a number too large for octal is binary, both ways', () => {
    const edited = l.edit(Tar, written('tar --format=gnu --owner=u:3000000 -cf "$0" LICENSE'), ({ entries }) => {
      entries[0].groupId = entries[0].userId + 1;
      entries[0].modified = 2 ** 33;
    });
    expect(printed('tar', '--numeric-owner', '-tvf', saved(edited))).toMatch(/ 3000000\/3000001 .* 2242-03-1/);
  });

  test('a name that is not UTF-8 keeps its bytes', () => {
    const archive = written(`tar --transform="s/.*/$(printf 'caf\\351')/" -cf "$0" LICENSE`);
    const edited = l.edit(Tar, archive, ({ entries }) => {
      entries[0].modified = 0;
    });
    expect(text.decode(edited.subarray(0, 5), 'latin1')).toBe('café\0');
  });

  test('from a file and a stream', () => expectSameFromPorts(Tar, b));

  test('inspect marks the sum that is wrong', () => {
    const sums = partsNamed('sum', Tar, withBitFlipped(b, 0), { verify: false });
    expect(sums.map(({ error }) => error?.code)).toEqual(['malformed', undefined, undefined]);
    expect(sums[0]).toMatchObject({ start: 148, end: 156 });
  });
});
