/** What another program can do to a file under an open port. */
import {
  appendFileSync,
  closeSync,
  openSync,
  readFileSync,
  readSync,
  truncateSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { ber } from 'bytewright';
import * as l from 'bytewright/layout';
import { openReader, openWriter } from 'bytewright/node';
import { describe, expect, test } from 'vitest';
import { contentsOf, isLinux, scratchFiles } from '../support/files.js';
import { expectFault, filled, hex, joined } from '../support/helpers.js';

const { fileOf } = scratchFiles();
const message = (r) => r.readText(r.readVarint(ber));

/** Each gives a reader whose position 0 is `lead` bytes into the file. */
const OPENERS = [
  ['a path', 0, (path) => openReader(path)],
  ['a descriptor', 0, (path) => openReader(openSync(path, 'r'))],
  [
    'a descriptor that has been read from',
    3,
    (path) => {
      const fd = openSync(path, 'r');
      readSync(fd, new Uint8Array(3));
      return openReader(fd);
    },
  ],
].slice(0, isLinux ? 3 : 2);

describe.each(OPENERS)('through %s', (_, lead, open) => {
  describe.each([0, 100_000])('after %i bytes', (skipped) => {
    /** A reader that has read 'a', with half a record in its buffer; and the repair that replaces that half. */
    function tornLog() {
      const path = fileOf(joined(filled(lead + skipped, 0), hex('01 61 03 58 58')));
      const reader = open(path);
      reader.readBytes(skipped);
      expect(message(reader)).toBe('a');
      const repair = (record) => {
        truncateSync(path, lead + skipped + 2);
        appendFileSync(path, hex(record));
      };
      return { path, reader, repair };
    }

    test.each([
      ['tryRead', (r) => expect(r.tryRead(message)).toBe(null)],
      ['records', (r) => expectFault(() => [...r.records(message)], 'truncated')],
      ['a layout', (r) => expectFault(() => l.text(l.uint8).read(r), 'truncated')],
      ['a plain read', (r) => expectFault(() => r.readUint32(), 'truncated')],
      ['a check of the data', (r) => expectFault(() => r.tryRead(() => r.expect('Z')), 'malformed')],
    ])('a record that is replaced after %s has failed on it is read afresh', (_, fail) => {
      for (const [record, expected] of [
        ['03 62 63 64', 'bcd'],
        ['02 62 63', 'bc'],
        ['01 62', 'b'],
      ]) {
        const { reader, repair } = tornLog();
        fail(reader);
        repair(record);
        expect([message(reader), reader.atEnd]).toEqual([expected, true]);
      }
    });

    test('a record that is replaced while half of it is buffered is never joined to that half', () => {
      for (const read of [(r) => r.tryRead(message), (r) => r.records(message).next().value]) {
        const { reader, repair } = tornLog();
        repair('04 62 63 64 65');
        expect(read(reader)).toBe('bcde');
      }
      const { reader, repair } = tornLog();
      repair('04 62 63 64 65');
      expectFault(() => message(reader), 'state', skipped + 3);
      expect(message(reader.seek(skipped + 2))).toBe('bcde');
    });

    test('a record that is finished later is read', () => {
      const { path, reader } = tornLog();
      appendFileSync(path, hex('59'));
      expect(message(reader)).toBe('XXY');
    });

    test('seek sees what was written over the buffered bytes', () => {
      const { reader, repair } = tornLog();
      repair('02 62 63');
      expect(message(reader.seek(skipped + 2))).toBe('bc');
    });

    test('a file that is cut before the reader has no clean end, and can be read again from its start', () => {
      const { path, reader } = tornLog();
      reader.skip(3);
      writeFileSync(path, joined(filled(lead, 0), hex('01 7A')));
      for (const read of [(r) => r.atEnd, (r) => r.tryRead(message), (r) => r.remaining, (r) => r.readUpTo(2 ** 30)]) {
        expectFault(() => read(reader), 'truncated', skipped + 5);
      }
      expect([message(reader.seek(0)), reader.atEnd]).toEqual(['z', true]);
    });
  });
});

test('a sub-reader whose file is cut does not end cleanly', () => {
  const path = fileOf(filled(600_000, 1));
  using reader = openReader(path);
  const [outer, inner] = [reader.at(8, (r) => r.sub(500_000)), reader.skip(4).sub(500_000).skip(4).sub(400_000)];
  truncateSync(path, 100_000);
  for (const sub of [outer, inner]) {
    expectFault(() => [...sub.records((r) => r.readUint32())], 'truncated', 100_000);
    for (const read of [(r) => r.readByte(), (r) => r.readUpTo(9), (r) => r.tryRead(message)]) {
      expectFault(() => read(sub), 'truncated', 100_000);
    }
  }
});

describe('a writer refuses to go back', () => {
  const patch = (writer) => writer.at(0, (w) => w.writeText('SIZE'));

  test.runIf(isLinux).each([false, true])(
    'past what another has written to its descriptor (patched before: %s)',
    (before) => {
      const path = fileOf('');
      const fd = openSync(path, 'w');
      writeSync(fd, '>');
      const writer = openWriter(fd).writeText('....AAAA').flush();
      if (before) patch(writer);
      writeSync(fd, 'log\n');
      expectFault(() => patch(writer.writeText('BBBB').flush()), 'bounds');
      closeSync(fd);
      expect(readFileSync(path, 'utf8')).toBe(`>${before ? 'SIZE' : '....'}AAAAlog\nBBBB`);
    },
  );

  test('into a file that has been cut', () => {
    const path = fileOf('');
    using writer = openWriter(path).writeText('....AAAA').flush();
    truncateSync(path, 0);
    expectFault(() => patch(writer), 'bounds');
    expect(contentsOf(path).length).toBe(0);
  });
});
