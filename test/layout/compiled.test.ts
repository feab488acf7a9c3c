import * as l from 'bytewright/layout';
import { expect, test } from 'vitest';
import { sourceFor } from '../../ts/layout/compiler/compile.js';
import { nodeOf } from '../../ts/layout/nodes/layout.js';

const SAMPLES = {
  'A struct': l.struct({ m: l.magic('A'), n: l.uint8, flags: l.bits({ on: 1, level: 7 }), name: l.text('n') }),
  'An array': l.array(l.struct({ x: l.int24, y: l.float32 }), l.uint16),
  'A union': l.union(l.uint8, { 1: l.int16 }, l.cstring()),
};

test('the code that compile generates is that of compiled.txt', async () => {
  const listing = Object.entries(SAMPLES).map(([title, layout]) => `// ${title}\n${sourceFor(nodeOf(layout))}\n`);
  await expect(listing.join('\n')).toMatchFileSnapshot('compiled.txt');
});
