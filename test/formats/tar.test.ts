/** The description of tar, against tar. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'bytewright';
import { beforeAll, describe, expect, test } from 'vitest';
import { which } from '../../scripts/lib/run.js';
import { expectFault, root } from '../support/helpers.js';
import { written } from '../support/real-files.js';
import { Tar } from './descriptions/tar.js';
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

  test('from a file and a stream', () => expectSameFromPorts(Tar, b));

  test('inspect marks the sum that is wrong', () => {
    const sums = partsNamed('sum', Tar, withBitFlipped(b, 0), { verify: false });
    expect(sums.map(({ error }) => error?.code)).toEqual(['malformed', undefined, undefined]);
    expect(sums[0]).toMatchObject({ start: 148, end: 156 });
  });
});
