import { execFileSync } from 'node:child_process';
import { bytes } from 'bytewright';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { which } from '../../scripts/lib/run.js';
import { expectFault, filled, hex, joined } from '../support/helpers.js';

// `npm test` installs these. The od of other systems has other options.
const hasTools = process.platform === 'linux' && which('xxd') && which('hexdump');

const ascii = (string) => new Uint8Array(Buffer.from(string, 'latin1'));
const dumpWith = (command, input) => execFileSync('sh', ['-c', command], { input, encoding: 'utf8' });

/** Text that looks like digits, marks and blanks, and runs that the tools squeeze. */
const contents = fc
  .array(
    fc.oneof(
      fc.uint8Array({ maxLength: 20 }),
      fc.string({ unit: fc.constantFrom(...'0123ab  |<>*.'), maxLength: 20 }).map(ascii),
      fc.nat(255).map((byte) => filled(50, byte)),
    ),
    { minLength: 1, maxLength: 4 },
  )
  .map((parts) => joined(...parts));

const SAVED = [
  (dump) => dump,
  (dump) => `\ufeff${dump.replaceAll('\n', '\r\n')}\r\n`,
  (dump) => dump.replace(/^/gm, '    ').replace(/ +$/gm, ''),
  (dump) => dump.trim().replaceAll(' ', '\u00a0'),
];

test
  .runIf(hasTools)
  .each(['xxd', 'xxd -a -u', 'xxd -g1 -c8', 'hexdump -C', 'od -Ax -tx1', 'od -Ax -tx1z', 'od -v -tx1'])(
  'what %s prints reads back, however it was saved, and is not taken for plain hex',
  (command) => {
    fc.assert(
      fc.property(contents, (b) => {
        const dump = dumpWith(command, b);
        for (const save of SAVED) {
          expect(bytes.fromDump(save(dump))).toEqual(b);
          if (b.length > 0)
            expect(expectFault(() => bytes.fromHex(save(dump)), 'malformed').message).toMatch(/fromDump/);
        }
      }),
      { numRuns: 40 },
    );
  },
);

test.each([
  ['00000000: 3230 3234', '32 30 32 34'],
  ['00000000: 3230 3234  2024', '32 30 32 34'],
  ['0000   61 62 20 63 64   ab cd', '61 62 20 63 64'],
  ['0000  00 01 02 03 04 05 06 07  31 32   ········ 12', '00 01 02 03 04 05 06 07 31 32'],
  ['0120   ff 00', 'FF 00'],
  ['\t0x0000:  4500 003c', '45 00 00 3C'],
  ['000000 34 31 41\n000003', '34 31 41'],
  ['00000000: 6869 21  hi?', '68 69 21'],
])('%j', (dump, expected) => {
  expect(bytes.fromDump(dump)).toEqual(hex(expected));
  expect(expectFault(() => bytes.fromHex(dump), 'malformed').message).toMatch(/fromDump/);
});

test.each(['0000 0001 01E0', '0000 0001\n0002 0003', '00000000 01 02', 'dead: beef', '0001  02 03', '2001:0db8'])(
  '%j is still plain hex',
  (string) => {
    expect(bytes.fromHex(string)).toEqual(hex(string.replaceAll(':', '')));
  },
);

describe('a dump that would give other bytes is refused', () => {
  test.each([
    ['0000  01 02\n0004  03', 12, /the offset 0002/],
    ['0000  01 02\n*\n0005  03', 14, /whole lines/],
    ['0000  01 02\n*', 12, /before and after/],
    ['0000  01 0G 03', 9, /hex digits/],
    ['0000  00 01 02 03 04 05 06 07  0G 09', 31, /hex digits/],
    ['00000000: 3230 3234 2024', 20, /text column/],
    ['$ xxd file\n00000000: 00', 0, /an offset/],
    ['32303234', 0, /fromHex/],
    ['32 30 32 34', 0, /fromHex/],
  ])('%j', (dump, offset, message) => {
    expect(expectFault(() => bytes.fromDump(dump), 'malformed', offset).message).toMatch(message);
  });

  test.runIf(hasTools).each([
    ['xxd -e', ascii('sixteen letters!'), /xxd -e/],
    ['xxd -e', hex('01 02 03 04'), /xxd -e/],
    ['xxd -e', ascii('abc'), /xxd -e/],
    ['hexdump', ascii('words'), /swapped/],
    ['od -tx1', filled(64, 0), /octal/],
  ])('from %s (%#)', (command, b, message) => {
    expect(expectFault(() => bytes.fromDump(dumpWith(command, b)), 'malformed').message).toMatch(message);
  });

  test('a repeat to an absurd offset', () => {
    expectFault(() => bytes.fromDump('0000  00\n*\nffffffffffff'), 'limit');
  });
});
