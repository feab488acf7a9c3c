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
  .each(['xxd', 'xxd -a -u', 'xxd -g1 -c8', 'hexdump -C', 'od -Ax -tx1', 'od -Ax -tx1z', 'od -v -tx1', 'xxd -d'])(
  'what %s prints reads back, however it was saved, and is not taken for plain hex',
  (command) => {
    fc.assert(
      fc.property(contents, (b) => {
        const dump = dumpWith(command, b);
        for (const save of SAVED) {
          // A repeat of xxd's does not show whether it counts in hex.
          expect(bytes.fromDump(save(dump), command.includes('-a') ? { radix: 16 } : undefined)).toEqual(b);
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
  ['0000000  4a  07\n0000002', '4A 07'],
  ['0000  65  66', '65 66'],
  ['10000000  65          |e|\n10000001', '65'],
  ['ffffffff81000001: 01\n*\nffffffff8100000a: 02', '01 01 01 01 01 01 01 01 01 02'],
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
    ['000000  65  66\n000002', 8, /od -tu1/],
    ['00000000:     2001                             . ', 14, /xxd -e/],
    ['0000  01\n0001  zz', 15, /two hex digits/],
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
    ['xxd -e -g2', hex('01 02 03'), /xxd -e/],
    ['xxd -d -a', filled(168, 0), /`radix`.*hex or decimal/],
    ['xxd -b', ascii('bits'), /xxd -b/],
    ['xxd -b | cut -c-18', hex('00'), /xxd -b/],
    ['od -Ax -td1', ascii('AB'), /od -tu1/],
    ['od -An -tu2', ascii('ABA'), /od -tu1/],
    ['od -An -to2', hex('00 00'), /an offset/],
    ['od -a', ascii('\f\f'), /od -a/],
    ['hexdump -b', ascii('AB'), /octal/],
  ])('from %s (%#)', (command, b, message) => {
    expect(expectFault(() => bytes.fromDump(dumpWith(command, b)), 'malformed').message).toMatch(message);
  });
});

const combinations = (...lists) =>
  lists.reduce((commands, flags) => commands.flatMap((command) => flags.map((flag) => `${command} ${flag}`)));

// `xxd -e -g2` is missing because it can print the very text that `xxd` prints for other bytes.
const COMMANDS = [
  ...combinations(['xxd'], ['', '-e', '-e -g8', '-b', '-g1 -c8', '-g4 -u', '-g0'], ['', '-a', '-d', '-d -a -o 4096']),
  ...combinations(
    ['od'],
    ['', '-Ad', '-Ax', '-An'],
    ['', '-tx1', '-tx1z', '-tx2', '-tx4', '-tu1', '-tu1z', '-tu2', '-to1', '-td1', '-c', '-a', '-tx1 -c'],
  ),
  ...combinations(['hexdump'], ['', '-C', '-x', '-d', '-o', '-b', '-c', '-C -x']),
];

test.runIf(hasTools).each([
  ['one zero', hex('00')],
  ['a blank and a control', hex('01 20')],
  ['bytes of two decimal digits', ascii('ABC')],
  ['digits', ascii('20240101001100110010')],
  ['zeros', filled(168, 0)],
  ['text around a run', joined(ascii('ab cd |12| >34<\n'), filled(320, 0x41), hex('FF 00 01'))],
])('every spelling of %s gives the true bytes, or is refused', (_, b) => {
  const read = (command) => {
    const dump = dumpWith(command, b);
    try {
      return bytes.toHex(bytes.fromDump(dump));
    } catch (error) {
      return error.code;
    }
  };
  expect(COMMANDS.filter((command) => ![bytes.toHex(b), 'malformed'].includes(read(command)))).toEqual([]);
});

describe('options', () => {
  test.runIf(hasTools).each([
    ['xxd -d -a', 10, 168],
    ['xxd -a', 16, 360],
    ['od -tx1', 8, 64],
  ])('`radix` settles a repeat from %s', (command, radix, length) => {
    const dump = dumpWith(command, filled(length, 0));
    expectFault(() => bytes.fromDump(dump), 'malformed');
    expect(bytes.fromDump(dump, { radix })).toEqual(filled(length, 0));
  });

  test("od's offsets may be octal when they outgrow seven digits", () => {
    const dump = '10000000 00\n*\n10000010';
    expectFault(() => bytes.fromDump(dump), 'malformed');
    expect(bytes.fromDump(dump, { radix: 8 })).toEqual(filled(8, 0));
  });

  test('`maxRepeated` bounds what all the repeats add', () => {
    expect(expectFault(() => bytes.fromDump('000000 00\n*\n10000000'), 'limit', 12).message).toMatch(/maxRepeated/);
    expect(bytes.fromDump('000000 00\n*\n4000001')).toHaveLength(2 ** 26 + 1);
    expect(bytes.fromDump('000000 00\n*\n4000002', { maxRepeated: 1 / 0 })).toHaveLength(2 ** 26 + 2);
    const twice = '0000 01\n*\n0003 02\n*\n0006';
    expect(bytes.fromDump(twice, { maxRepeated: 4 })).toEqual(hex('01 01 01 02 02 02'));
    expectFault(() => bytes.fromDump(twice, { maxRepeated: 3 }), 'limit', 20);
    expectFault(() => bytes.fromDump('0000  00\n*\nffffffffffff', { maxRepeated: 1 / 0 }), 'limit');
  });

  test.each([
    [{ max: 1 }, 'type'],
    [{ radix: '16' }, 'type'],
    [{ radix: 2 }, 'range'],
    [{ maxRepeated: -1 }, 'range'],
    [{ radix: 10 }, 'malformed'],
  ])('%j is %s', (options, code) => {
    expectFault(() => bytes.fromDump('00a0  00', options), code);
  });

  test('the index that `map` passes is not taken for them', () => {
    expect(['0000  01', '0000  02'].map(bytes.fromDump)).toEqual([hex('01'), hex('02')]);
  });
});

test('a line of any width is read, even if its text looks like hundreds of groups', () => {
  const line = 'ab '.repeat(400).trim();
  const digits = Array.from(line, (character) => character.charCodeAt(0).toString(16)).join(' ');
  expect(Buffer.from(bytes.fromDump(`000000 ${digits}  ${line}\n0004af`)).toString()).toBe(line);
});
