import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { StreamReader } from 'bytewright';
import { openReader, openWriter } from 'bytewright/node';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cutAt, scratchFolder, streamOf } from '../support/helpers.js';
import { checkLaw } from './law.js';

const path = join(scratchFolder(), 'data');

test('what encode accepts, decode gives back; what decode gives, encode accepts', async () => {
  const counts = { written: 0, refused: 0, read: 0 };
  await fc.assert(
    fc.asyncProperty(fc.noShrink(fc.noBias(fc.integer())), async (seed) => {
      const { random, layout, compiled, options, written, refused, read } = checkLaw(seed);
      counts.written += written.length;
      counts.refused += refused;
      counts.read += read;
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
}, 300_000);
