import { Writer } from 'bytewright';
import * as l from 'bytewright/layout';
import { expect } from 'vitest';
import { expectFault, hex } from '../support/helpers.js';

export const big = { order: 'big' };

/** For `describe.each`. */
export const MODES = [
  ['interpreted', (layout) => layout],
  ['compiled', l.compile],
];

/** `given` is written as `digits`, also into a target with no byte to spare, and those are read as `value`. */
export function expectBothWays(layout, digits, value, given = value) {
  const b = hex(digits);
  expect(layout.encode(given, big)).toEqual(b);
  expect(layout.write(Writer.into(new Uint8Array(b.length), big), given).toBytes()).toEqual(b);
  expect(layout.decode(b, big)).toStrictEqual(value);
}

export function expectFaultAt(call, code, path, offset) {
  const error = expectFault(call, code, offset);
  expect([error.path, error.message.match(/at offset \d+/g)]).toEqual([path, [`at offset ${offset}`]]);
  return error;
}

/** `decode` throws that error, and `inspect` reports the same. */
export function expectUnreadable(layout, digits, code, path, offset) {
  expectFaultAt(() => layout.decode(hex(digits), big), code, path, offset);
  expect(l.inspect(layout, hex(digits), big).error).toMatchObject({ code, path, offset });
}

/** Where `inspect` finds each part, in short. */
export function placesOf(layout, digits) {
  const show = (parts) =>
    parts
      .map(({ name, start, end, parts: inner }) => `${name} ${start}-${end}${inner ? ` (${show(inner)})` : ''}`)
      .join(', ');
  return show(l.inspect(layout, hex(digits), big).parts);
}
