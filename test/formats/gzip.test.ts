/** examples/formats/gzip.js, against gzip. */
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import * as l from 'bytewright/layout';
import { beforeAll, describe, expect, test } from 'vitest';
import { checkedGzip, Gzip as UncheckedGzip } from '../../examples/formats/gzip.js';
import { which } from '../../scripts/lib/run.js';
import { expectFault, hex } from '../support/helpers.js';
import { written } from '../support/real-files.js';
import { bothWays, expectSameFromPorts, partsNamed, printed, saved, withBitFlipped } from './support.js';

const Gzip = checkedGzip(inflateRawSync);

describe.runIf(which('gzip'))('gzip', () => {
  let b;

  beforeAll(() => {
    b = written('gzip -c LICENSE');
  });

  describe.each(bothWays(Gzip))('%s', (_, layout) => {
    test.each([
      ['-N', 'LICENSE'],
      ['-n', undefined],
    ])('from gzip %s', (option, name) => {
      const file = written(`gzip -c ${option} LICENSE`);
      const gzip = layout.decode(file);
      expect([gzip.name, gzip.comment, gzip.extra]).toEqual([name, undefined, undefined]);
      expect(layout.encode(gzip)).toEqual(file);
    });

    test('each field that is added sets its flag, and the trailer follows the data', () => {
      const gzip = {
        ...layout.decode(b),
        flags: { hasHeaderCrc: true, isText: true },
        extra: [{ id: 'bw', data: hex('01 02 03') }],
        name: 'another name',
        comment: 'a comment',
        deflated: new Uint8Array(deflateRawSync('other text')),
      };
      const edited = layout.encode(gzip);
      const path = saved(edited, 'edited.gz');
      expect(printed('gzip', '-dc', path)).toBe('other text');
      expect(printed('gzip', '-lN', path)).toMatch(/ 10 .*another name$/m);
      expect(layout.decode(edited)).toEqual(gzip);
      expect(expectFault(() => layout.decode(withBitFlipped(edited, 4)), 'malformed').path).toBe('headerCrc');
    });

    test.each([
      ['crc', 8],
      ['size', 4],
    ])('a wrong %s is found', (path, fromEnd) => {
      const offset = b.length - fromEnd;
      expect(expectFault(() => layout.decode(withBitFlipped(b, offset)), 'malformed', offset).path).toBe(path);
    });
  });

  test('without inflating, a file of two members is renamed', () => {
    const edited = l.edit(UncheckedGzip, written('gzip -c LICENSE README.md'), (gzip) => {
      gzip.name = 'another name';
    });
    const path = saved(edited, 'two.gz');
    expect(printed('gzip', '-lN', path)).toMatch(/another name$/m);
    expect(printed('gzip', '-dc', path)).toBe(Buffer.from(written('cat LICENSE README.md')).toString());
  });

  test('from a file and a stream', () => expectSameFromPorts(Gzip, b));

  test('inspect shows the CRC that gzip lists', () => {
    const [, listed] = /^defla (\w+)/m.exec(printed('gzip', '-lv', saved(b, 'file.gz')));
    expect(partsNamed('crc', Gzip, b)).toMatchObject([{ start: b.length - 8, value: Number.parseInt(listed, 16) }]);
  });
});
