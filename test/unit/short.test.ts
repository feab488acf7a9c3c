/** Each short path against its C++ kernel, on the same inputs. float16.test.ts has that pair. */
import * as library from 'bytewright';
import { BitBlob, endian, Reader, Writer } from 'bytewright';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Status } from '../../ts/bridge/generated/vocabulary.js';
import { runFromIntegers, runToBigints } from '../../ts/bridge/numerals.js';
import { runToArray, runToBytes, runToString } from '../../ts/bridge/run.js';
import { expectFault, filled, joined } from '../support/helpers.js';
import { FORMAT_NAMES, integersOf, isSignedFormat, safeIntegers } from '../support/models.js';
import { job } from '../support/wasm.js';

const MANY = { numRuns: 1500 };
const KERNEL_ORDERS = ['little', 'big', 'little-swapped', 'big-swapped'];

test.each(FORMAT_NAMES)('writing one %s', (name) => {
  fc.assert(
    fc.property(safeIntegers(isSignedFormat(name)), (value) => {
      const source = new Uint8Array(Float64Array.of(value).buffer);
      const expected = runToBytes(job('encodeVarints', `FormatCode.${name}`, 'VarintElement.float64'), source).value;
      expect(library[name].encode(value)).toEqual(expected);
      expect(library[name].encodeArray([value])).toEqual(expected);
      for (const capacity of [0, 100])
        expect(new Writer({ capacity }).writeVarint(value, library[name]).take()).toEqual(expected);
    }),
    MANY,
  );
});

test.each(FORMAT_NAMES)('writing one %s of around 64 bits', (name) => {
  fc.assert(
    fc.property(integersOf(66, isSignedFormat(name)), (value) => {
      const expected = runFromIntegers(job('encodeWideVarints', `FormatCode.${name}`), [value]).value;
      expect([library[name].encode(value), library[name].byteLength(value)]).toEqual([expected, expected.length]);
    }),
    MANY,
  );
});

test.each(FORMAT_NAMES)('reading one %s, padded and oversized ones too', (name) => {
  const groups = fc.array(fc.oneof(fc.nat(127), fc.constantFrom(0, 0x3f, 0x40, 0x7f)), {
    minLength: 1,
    maxLength: 12,
    size: 'max',
  });
  fc.assert(
    fc.property(groups, fc.boolean(), (list, canonical) => {
      const item = Uint8Array.from(list, (group, i) => (i < list.length - 1 ? group | 0x80 : group));
      const decoder = job('decodeVarints', `FormatCode.${name}`, 'VarintElement.float64', canonical, 99);
      const { status, value } = runToArray(decoder, item, Float64Array);
      const reads = [
        () => library[name].decode(item, { canonical }),
        () => library[name].decodeArray(item, 'float64', { canonical })[0],
        // A reader takes its short path only with some bytes to spare.
        ...[0, 12, 300].map(
          (more) => () => new Reader(joined(item, filled(more, 0xff))).readVarint(library[name], { canonical }),
        ),
      ];
      const wide = runToBigints(job('decodeWideVarints', `FormatCode.${name}`, canonical, 99), item);
      if (wide.status === Status.ok) expect(library[name].decodeBig(item, { canonical })).toBe(wide.value[0]);
      for (const read of reads) {
        if (status === Status.ok) expect(read()).toBe(value[0]);
        else expectFault(read, status === Status.overflow ? 'overflow' : 'malformed', 0);
      }
    }),
    MANY,
  );
});

test.each([1, 2, 3, 4, 5, 6, 7, 8])('an integer of %i bytes', (size) => {
  fc.assert(
    fc.property(integersOf(8 * size, true), fc.nat(size % 2 === 0 ? 3 : 1), (value, order) => {
      const code = `OrderCode.${KERNEL_ORDERS[order].replace('-s', 'S')}`;
      const expected = runFromIntegers(job('encodeWideFields', size, true, code), [value]).value;
      expect(new Writer().writeInt(value, size, KERNEL_ORDERS[order]).take()).toEqual(expected);
      const [unsigned] = runToBigints(job('decodeWideFields', size, false, code), expected).value;
      expect(endian.getBigUint(expected, 0, size, KERNEL_ORDERS[order])).toBe(unsigned);
    }),
  );
});

test('a few bytes of Kim text', () => {
  const bytes = fc
    .uint8Array({ maxLength: 6 })
    .map((list) => list.map((byte) => (byte % 3 === 0 ? byte & 0x83 : byte)));
  fc.assert(
    fc.property(bytes, (b) => {
      const { value } = runToString(job('decodeText', 'EncodingCode.kim', 'Invalid.replace'), b);
      expect(library.text.decode(b, 'kim', { invalid: 'replace' })).toBe(value);
    }),
    MANY,
  );
});

test('bit fields', () => {
  const cases = fc
    .tuple(fc.integer({ min: 1, max: 32 }), fc.boolean())
    .chain(([width, signed]) =>
      fc.tuple(
        fc.constant(width),
        fc.constant({ signed }),
        fc.array(integersOf(width, signed).map(Number), { minLength: 65, maxLength: 99 }),
      ),
    );
  fc.assert(
    fc.property(cases, ([width, options, values]) => {
      const singly = values.reduce((blob, value) => blob.writeFit(value, width, options), new BitBlob()).stone();
      expect(singly.toBytes()).toEqual(new BitBlob().writeFits(values, width, options).toBytes());
      expect(values.map((_, i) => singly.readFit(i * width, width, options))).toEqual([
        ...singly.readFits(0, width, values.length, options),
      ]);
    }),
  );
});
