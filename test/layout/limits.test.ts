/** A few bytes must not fill the stack or the heap. */
import * as l from 'bytewright/layout';
import { describe, expect, test } from 'vitest';
import { expectFault, filled, hex, joined, range, runModule } from '../support/helpers.js';
import { MODES } from './modes.js';

test.each([
  [
    'limit',
    'l.array(l.struct({ a: l.uint8, k: l.lazy(() => T) }), l.uint32)',
    "Buffer.concat([Buffer.alloc(1500, '000E000000', 'hex')], 1e6)",
  ],
  [
    'limit',
    'l.sized(l.uint8, l.struct({ e: l.array(l.struct({}), l.uint32), k: l.lazy(() => T) }))',
    "Buffer.alloc(180, 'FF000F0000', 'hex')",
    'truncated',
  ],
  ['limit', 'l.struct({ a: l.uint8, k: l.custom({ read: (r) => T.read(r), write() {} }) })', 'Buffer.alloc(1e6)'],
  ['limit', 'l.map(l.bytes(l.rest), { decode: (b) => T.decode(b), encode() {} })', 'Buffer.alloc(9)'],
  [
    'limit',
    'l.array(l.custom({ read: l.array(l.struct({}), l.uint16).read, write() {} }), l.rest)',
    'Buffer.alloc(1e4, 255)',
  ],
  ['limit', 'l.array(l.struct({ a: l.bytes(l.uint8), b: l.bytes(0), c: l.bytes(0) }), l.rest)', 'Buffer.alloc(1e6)'],
  [
    'limit',
    'Array.from({ length: 99 }).reduce((k) => l.sized(l.rest, l.struct({ k })), l.lazy(() => T))',
    'Buffer.alloc(9)',
  ],
])('with a heap of 256 MB, it is %s: %s', (inspected, layout, bytes, decoded = inspected) => {
  const script = `import * as l from 'bytewright/layout';
    const [T, b, big] = [${layout}, ${bytes}, { order: 'big' }];
    for (const one of [T, l.compile(T)]) try { one.decode(b, big); } catch (error) { console.log(error.code); }
    console.log(l.inspect(T, b, big).error.code);`;
  expect(runModule(script, { flags: ['--max-old-space-size=256'] })).toBe(`${decoded}\n${decoded}\n${inspected}`);
});

/** What reading, compiled reading, inspecting and writing say of a word that holds itself. A new process has the largest frames. */
function faultsOfNesting(word, value, flags) {
  const script = `import * as l from 'bytewright/layout';
    const T = Array.from({ length: 20 }).reduce((k) => ${word}, l.choose(() => T));
    const value = Array.from({ length: 5000 }).reduce((v) => ${value}, 0);
    const [b, big] = [Buffer.from(Uint16Array.from({ length: 9000 }, (_, i) => 2 * i + 2).buffer).swap16(), { order: 'big' }];
    const inspect = () => { throw l.inspect(T, b, big).error; };
    for (const call of [() => T.decode(b, big), () => l.compile(T).decode(b, big), inspect, () => T.encode(value, big)])
      try { call(); } catch (error) { console.log(error.code, /Expected (.*) \\(at/.exec(error.message)?.[1]); }`;
  return runModule(script, { flags }).split('\n');
}

test.each([
  ['l.struct({ k })', '({ k: v })'],
  ['l.array(l.choose(() => k), l.rest)', '[v]'],
  ['l.union(l.uint8, {}, k)', '({ tag: 0, value: v })'],
  ['l.peek(k)', 'v'],
  ['l.at(l.uint16, k)', 'v'],
  ['l.origin(k)', 'v'],
  ['l.optional(() => true, k)', 'v'],
  ['l.checked(k, () => true)', 'v'],
])("nesting ends before Node's stack does: %s", (word, value) => {
  expect(faultsOfNesting(word, value, [])).toEqual(Array(4).fill('limit at most 2048 layouts inside one another'));
});

test('a stack that ends sooner is a limit too', () => {
  expect(faultsOfNesting('l.peek(k)', 'v', ['--stack-size=200'])).toEqual(
    Array(4).fill("limit nesting that fits this engine's stack"),
  );
});

test('inspect stops at `maxParts`, with those that it has', () => {
  const List = l.array(l.struct({ a: l.uint8 }), l.rest);
  expect(l.inspect(List, new Uint8Array(3), { maxParts: 6 }).error).toBeUndefined();
  const { parts, error } = l.inspect(List, new Uint8Array(3), { maxParts: 5 });
  expect([parts.length, error.code, error.path, error.offset]).toEqual([2, 'limit', '[2].a', 2]);
  expect(() => l.inspect(List, new Uint8Array(3), { maxParts: -1 })).toThrow(/maxParts/);
});

test('with a heap of 256 MB, a million plain values are read and inspected', () => {
  const script = `import * as l from 'bytewright/layout';
    const [T, b] = [l.array(l.uint8, l.rest), Buffer.alloc(1e6)];
    console.log(l.array(l.struct({ a: l.uint8 }), l.rest).decode(b).length, l.inspect(T, b).parts.length);`;
  expect(runModule(script, { flags: ['--max-old-space-size=256'] })).toBe('1000000 1000000');
});

describe.each(MODES)('%s', (_, prepare) => {
  test('a deep case that is never taken costs no levels', () => {
    const self = l.lazy(() => T);
    const deep = range(20).reduce((inner) => l.struct({ a: l.sized(l.rest, inner) }), self);
    const T = l.union(l.uint8, { 0: l.struct({}), 1: self, 2: deep });
    const b = joined(filled(255, 1), hex('00'));
    const { decode, encode } = prepare(T);
    expect(encode(decode(b))).toEqual(b);
    expect(expectFault(() => decode(joined(hex('01'), b)), 'limit').message).toMatch(/256 levels/);
    expect(expectFault(() => decode(filled(255, 2)), 'limit').message).toMatch(/2048 layouts/);
  });

  test('boxes in boxes have all 256 levels, for `inspect` too', () => {
    const inner = l.lazy(() => Box);
    const Box = l.struct(
      { body: l.sized(l.uint16, l.union(l.uint8, { 0: l.array(inner, l.rest) })) },
      { order: 'big' },
    );
    const value = range(255).reduce((box) => ({ body: { tag: 0, value: [box] } }), { body: { tag: 0, value: [] } });
    const layout = prepare(Box);
    const b = layout.encode(value);
    expect(layout.decode(b)).toEqual(value);
    expect(l.inspect(layout, b).error).toBeUndefined();
  });

  test('a function finds the fields of any of 250 levels', () => {
    const level = (inner, i) => l.struct({ [`n${i}`]: l.uint8, a: l.bytes((f) => f[`n${i}`] + f.root), inner });
    const layout = prepare(l.struct({ root: l.uint8, inner: range(250).reduce(level, l.uint8) }));
    const b = filled(752, 1);
    expect(layout.encode(layout.decode(b))).toEqual(b);
  });
});
