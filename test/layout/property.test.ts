/** On layouts made at random: values survive, and every way of reading and writing them agrees. */
import { Writer } from 'bytewright';
import * as l from 'bytewright/layout';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { outcome } from './outcome.js';
import { expectPortsAgree } from './ports-agree.js';
import { randomLayouts } from './random-layouts.js';

const seeds = fc.noShrink(fc.noBias(fc.integer()));

test('the interpreter, compile, inspect and the ports agree, on bad bytes and bad values too', async () => {
  await fc.assert(
    fc.asyncProperty(seeds, async (seed) => {
      const random = randomLayouts(seed);
      const { layout, make } = random.any();
      const compiled = l.compile(layout);
      const options = { order: random.order() };
      const value = make();
      const b = layout.encode(value, options);
      expect([layout.decode(b, options), compiled.decode(b, options)]).toStrictEqual([value, value]);
      expect([
        compiled.encode(value, options),
        layout.write(new Writer(options).writeUint8(0), value).take().subarray(1),
      ]).toEqual([b, b]);
      expect([null, b.length]).toContain(layout.size);

      for (const input of [b, ...random.times(4, () => random.damaged(b))]) {
        const expected = outcome(() => layout.decode(input, options));
        expect(outcome(() => compiled.decode(input, options))).toEqual(expected);
        const { error } = l.inspect(layout, input, options);
        // Only `inspect` looks into a `sized` that is cut off, and so can meet a limit there.
        if (error?.code !== 'limit' || !expected.fault) expect(error?.message).toBe(expected.fault?.[3]);
        await expectPortsAgree(
          random.pick([layout, compiled]),
          input,
          options.order,
          random.times(6, () => random.below(9999)),
        );
      }
      for (const bad of random.times(4, () => random.spoiled(value))) {
        const attempt = (one) => {
          try {
            return outcome(() => one.encode(bad, options));
          } catch (error) {
            // From the functions that the random layouts have.
            return error.name;
          }
        };
        expect(attempt(compiled)).toEqual(attempt(layout));
      }
    }),
    { numRuns: 400 },
  );
}, 300_000);
