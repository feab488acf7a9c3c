import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Reader, StreamReader } from 'bytewright';
import { openReader } from 'bytewright/node';
import { expect } from 'vitest';
import { cutAt, scratchFolder, streamOf } from '../support/helpers.js';
import { faultOf, outcome } from './outcome.js';

const path = join(scratchFolder(), 'data');

/** How much a message can show depends on how much of a stream has arrived. */
const briefly = ({ value, fault }) => (fault ? fault.slice(0, 3) : { value });

export async function expectPortsAgree(layout, b, order, cuts) {
  const expected = briefly(outcome(() => layout.read(new Reader(b, { order }))));
  const stream = new StreamReader(streamOf(cutAt(b, cuts)), { order, maxRecord: Number.POSITIVE_INFINITY });
  expect(briefly(await stream.read(layout.read).then((value) => ({ value }), faultOf))).toEqual(expected);
  writeFileSync(path, b);
  using file = openReader(path, { order });
  expect(briefly(outcome(() => layout.read(file)))).toEqual(expected);
}
