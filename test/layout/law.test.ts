import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { StreamReader } from 'bytewright';
import { openReader, openWriter } from 'bytewright/node';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cutAt, scratchFolder, streamOf } from '../support/helpers.js';
import { checkEditLaw } from './edit-law.js';
import { checkFewExcused, checkLaw } from './law.js';

const path = join(scratchFolder(), 'data');

test('what encode accepts, decode gives back; what decode gives, encode accepts', async () => {
  const counts = { written: 0, refused: 0, read: 0 };
  let allExcused = 0;
  await fc.assert(
    fc.asyncProperty(fc.noShrink(fc.noBias(fc.integer())), async (seed) => {
      const { random, layout, compiled, options, written, refused, read, excused } = checkLaw(seed);
      counts.written += written.length;
      counts.refused += refused;
      counts.read += read;
      allExcused += excused;
      for (const { value, b } of written.slice(0, 1)) {
        const one = random.pick([layout, compiled]);
        one.write(openWriter(path, options), value).close();
        expect(new Uint8Array(readFileSync(path))).toEqual(b);
        using file = openReader(path, options);
        expect([one.read(file), file.position]).toStrictEqual([value, b.length]);
        const stream = new StreamReader(
          streamOf(
            cutAt(
              b,
              random.times(6, () => random.below(9999)),
            ),
          ),
          options,
        );
        expect([await stream.read(one.read), stream.position]).toStrictEqual([value, b.length]);
      }
    }),
    { numRuns: 800 },
  );
  // Each side of the law has been met often.
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(500);
  checkFewExcused({ read: counts.read, excused: allExcused });
}, 300_000);

test('every sound value is written, with any combinator as a pointer, length, flag, tag or checksum', () => {
  const property = fc.property(fc.noShrink(fc.noBias(fc.integer())), (seed) => {
    expect(checkLaw(seed, { isSound: true }).written.length).toBe(6);
  });
  fc.assert(property, { numRuns: 600 });
}, 300_000);

test('an edit keeps every byte that it need not change, and its result reads as the changed value', () => {
  const totals = { noisy: 0, damaged: 0, changed: 0, inPlace: 0, refused: 0, refusedDamaged: 0 };
  const property = fc.property(fc.noShrink(fc.noBias(fc.integer())), fc.boolean(), (seed, isSound) => {
    for (const [kind, count] of Object.entries(checkEditLaw(seed, { isSound }))) totals[kind] += count;
  });
  fc.assert(property, { numRuns: 600 });
  const { refused, refusedDamaged, ...met } = totals;
  expect(Math.min(...Object.values(met))).toBeGreaterThan(100);
  expect(refused + refusedDamaged).toBeLessThan(totals.changed / 50);
}, 300_000);
