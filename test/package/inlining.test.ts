// The build keeps within the limits by which V8 inlines. docs/architecture.md, "Small calls", says why they matter.
import { execFileSync } from 'node:child_process';
import { Reader } from 'bytewright';
import { expect, test } from 'vitest';
import { runModule } from '../support/helpers.js';

const options = execFileSync(process.execPath, ['--v8-options'], { encoding: 'utf8' });
const limit = (name) => Number(new RegExp(`default: --${name}=([\\d.]+)`).exec(options)[1]);

/** The bytecode lengths of the methods that `pattern` matches, among those that `calls` makes on the reader `r`. */
function lengthsOf(pattern, calls) {
  const program = `import { Reader } from 'bytewright'; const r = new Reader(new Uint8Array(40)); ${calls}`;
  const flags = ['--print-bytecode', `--print-bytecode-filter=${pattern}`];
  const printed = runModule(program, { flags, maxBuffer: 1 << 26 });
  const found = printed.matchAll(/bytecode for function: (\w+).*\nBytecode length: (\d+)/g);
  return Object.fromEntries(Array.from(found, ([, name, length]) => [name, Number(length)]));
}

const TYPES = ['Uint8', 'Int16', 'Uint16', 'Int32', 'Uint32', 'Float32', 'Float64', 'BigUint64'];

test('the eight reads of a record can all be inlined into one loop', () => {
  const all = lengthsOf('read*', TYPES.map((type) => `r.read${type}();`).join(''));
  const lengths = TYPES.map((type) => all[`read${type}`]);
  const reserve = Math.max(...lengths) * (limit('reserve-inline-budget-scale-factor') - 1);
  expect(lengths.reduce((sum, length) => sum + length, reserve)).toBeLessThanOrEqual(
    limit('max-inlined-bytecode-size-cumulative'),
  );
});

test('a method that is marked to stay out of line is too long to inline', () => {
  expect(lengthsOf('takeInt16', 'r.readInt16()').takeInt16).toBeGreaterThan(limit('max-inlined-bytecode-size'));
});

test('the minifier keeps the read that ends a way back from a fault, though it has no effect', () => {
  for (const type of TYPES) expect(String(Reader.prototype[`read${type}`])).toContain('.unreached');
});
