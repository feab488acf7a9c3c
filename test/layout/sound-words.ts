/**
 * For `randomLayouts`: the combinators that fill bytes in late, with values that can all be written, however they nest.
 * The values come as near as they can to ones that must be refused.
 */
import { checksum } from 'bytewright';
import * as l from 'bytewright/layout';
import { makersOf, unseen, Varint } from './risky-words.js';

const byteSum = (b) => checksum.sum(b) & 255;
const converted = (layout, decode, encode) => l.map(layout, { decode, encode });
const through = (layout, key) =>
  converted(
    layout,
    (object) => object[key] ?? 0,
    (n) => ({ [key]: n }),
  );

/** Each wraps an integer layout in another combinator. The first have a size that is known as a pointer needs it. */
const KEEP_SIZE = [
  (integer) => l.ordered('little', integer),
  (integer) => l.checked(integer, (n) => n >= 0),
  (integer) => converted(integer, Number, BigInt),
  (integer) => through(l.struct({ n: integer, sum: l.checksum(l.uint8, byteSum) }), 'n'),
  (integer) => through(l.struct({ sum: l.checksum(l.uint8, byteSum, { to: 'n' }), _: l.padding(1), n: integer }), 'n'),
  (integer) => through(l.struct({ m: l.constant(l.uint8, 7), d: l.derived(l.uint8, () => 1), n: integer }), 'n'),
  (integer) => l.sized(l.uint8, integer),
  (integer) =>
    converted(
      l.array(integer, 1),
      ([n]) => n,
      (n) => [n],
    ),
  (integer) =>
    converted(
      l.union(l.uint8, { 1: integer }),
      ({ value }) => value,
      (value) => ({ tag: 1, value }),
    ),
];
const UNKNOWN_SIZE = [(integer) => l.lazy(() => integer), (integer) => l.choose(() => integer)];
const ANY_SIZE = [
  (integer) => l.origin(l.at(l.uint8, integer)),
  (integer) => l.sized(Varint, integer),
  (integer) => through(l.struct({ n: integer, _: l.align(1) }), 'n'),
  (integer) => through(l.struct({ has: l.derived(l.bool), n: l.optional('has', integer) }), 'n'),
  (integer) => through(l.struct({ n: integer, sum: l.checksum(Varint, checksum.sum) }), 'n'),
];

/** Layouts of integers from 0 to 2^32 - 1, for the places that take one: pointers, lengths, flags, tags and sums. */
export function integersOf({ below, pick, times, uses }) {
  const nested = (integer, wrappers) => times(below(3), () => pick(wrappers)).reduce((n, wrap) => wrap(n), integer);
  const Wide = through(l.bits({ spare: l.constant(l.bit(3), 5), n: 37 }), 'n');
  const Custom = l.custom({ read: (r) => r.readUint32(), write: (w, n) => w.writeUint32(n) });
  const fixed = () => nested(pick([l.uint32, l.uint32, l.uint(5), Wide]), KEEP_SIZE);
  const pointed = () => {
    uses.add('hidden pointer');
    return l.at(l.uint32, fixed());
  };
  const pointer = () => pick([fixed, fixed, pointed, () => pick(UNKNOWN_SIZE)(fixed())])();
  const varying = () => nested(pick([Varint, Custom, fixed()]), [...KEEP_SIZE, ...UNKNOWN_SIZE, ...ANY_SIZE]);
  return { fixed, pointer, anyInteger: () => pick([pointer, varying])() };
}

export function soundWords(random) {
  const { below, pick } = random;
  const { byte, bytesOf, maybe, listOf, around, struct, ofTwo } = makersOf(random);
  const { fixed, pointer, anyInteger } = integersOf(random);
  const derived = (layout = anyInteger()) => unseen(l.derived(layout));
  const sum = (options?) => unseen(l.checksum(fixed(), checksum.crc32, options));
  const placing = () => ({ align: pick([1, 1, 3, 8]), last: below(3) === 0, share: below(4) === 0 });
  const oneOf = (layout, values) => ({ layout, make: () => pick(values) });
  const bytes = (...list) => Uint8Array.from(list);
  const Item = (inner) => struct({ first: oneOf(l.uint8, [2, 1]), second: oneOf(l.uint8, [0, 2]), inner });

  const leaves = [
    // Each has a part of its terminator, or all of it where reading does not look.
    () => oneOf(l.bytes(random.until('END')), [bytes(), bytes(69), bytes(69, 78), bytes(78, 68)]),
    () => oneOf(l.text(random.until(bytes(0, 0)), 'utf-16le'), ['', 'a', 'aĀ', 'Ā']),
    () => oneOf(l.typedArray('uint8', random.until(bytes(2, 1))), [bytes(2), bytes(1, 2)]),
    () => oneOf(l.array(l.bytes(2), random.until(bytes(0))), [[], [bytes(1, 0)], [bytes(1, 0), bytes(2, 0)]]),
    () => bytesOf(anyInteger()),
    () => oneOf(l.bcd(3), [0, 9, 438, 999_999]),
    () => oneOf(l.bits({ a: 4, b: 5, c: 7 }, { order: random.order() }), [{ a: 11, b: 23, c: 26 }]),
    () => struct({ a: bytesOf(Varint), sum: unseen(l.checksum(Varint, checksum.adler32)) }),
    () => struct({ one: sum({ from: 'c', to: 'c' }), two: unseen(l.checksum(Varint, checksum.sum)), c: byte }),
    () =>
      struct({
        n: derived(),
        not: unseen(l.derived(fixed(), (_, { n }) => 255 - n, { verify: true })),
        a: bytesOf('n'),
      }),
    () => struct({ n: derived(), _: unseen(l.padding(({ n }) => n % 4)), a: bytesOf('n') }),
    () =>
      struct({ n: derived(), a: { layout: l.peek(l.uint8), make: () => 1 }, b: oneOf(l.uint8, [1]), c: bytesOf('n') }),
    () => {
      const tight = struct({ a: around(l.at(l.uint8, l.uint8), byte), _: unseen(l.padding(l.rest)) });
      return around(l.sized(pick([2, 5]), l.origin(tight.layout)), tight);
    },
  ];

  const containers = [
    (inner) => listOf(Item(inner), random.until(bytes(2, 1))),
    (inner) => listOf(inner, anyInteger()),
    (inner) => around(l.sized(anyInteger(), inner.layout), inner),
    (inner) => maybe(l.optional(anyInteger(), inner.layout), inner),
    (inner) => ({ layout: l.union(anyInteger(), { 9: inner.layout }), make: () => ({ tag: 9, value: inner.make() }) }),
    (inner) => around(l.at(pointer(), inner.layout, placing()), inner),
    (inner) => maybe(l.at(pointer(), inner.layout, { absent: 0, ...placing() }), inner),
    (inner) => around(l.origin(inner.layout), inner),
    (inner) => around(l.sized(anyInteger(), l.origin(inner.layout, { rest: true })), inner),
    (inner, other) => {
      const base = pick(['struct', 'pointer']);
      return struct({ a: other, b: around(l.at(l.int32, inner.layout, { base, ...placing() }), inner) });
    },
    (inner) => ({
      layout: l.chain(fixed(), inner.layout, { align: pick([1, 4]) }),
      make: () => random.times(below(4), () => inner.make()),
    }),
    (inner, other) => {
      const cases = { a: struct({ _: unseen(l.magic('A')), inner }), b: struct({ _: unseen(l.magic('B')), other }) };
      return {
        layout: l.firstOf({ a: cases.a.layout, b: cases.b.layout }),
        make: () => pick(Object.entries(cases).map(([tag, one]) => ({ tag, value: one.make() }))),
      };
    },
    (inner, other) => struct({ a: inner, sum: sum(), b: other }),
    (inner, other) => struct({ all: sum({ to: 'b' }), a: inner, one: sum({ from: 'a' }), b: other }),
    (inner, other) =>
      struct({ has: derived(), a: other, b: maybe(l.optional('has', inner.layout), inner), sum: sum() }),
    (inner, other) =>
      struct({
        n: derived(),
        own: sum({ to: 'n' }),
        a: other,
        b: around(l.sized('n', inner.layout), inner),
        all: sum(),
      }),
    (inner, other) => {
      const head = struct({ a: other, n: derived() });
      const wrapped = around(l.sized(anyInteger(), head.layout), head);
      return struct({ head: pick([head, wrapped]), sum: sum(), b: listOf(inner, 'head.n') });
    },
    (inner, other) =>
      struct({
        n: derived(),
        early: unseen(l.optional(({ n }) => n > 0, sum({ from: 'a', to: 'b' }).layout)),
        a: other,
        b: listOf(inner, 'n'),
      }),
    (inner, other) =>
      struct({
        to: derived(pointer()),
        a: around(l.at('to', inner.layout, placing()), inner),
        target: sum({ from: 'a', to: 'a' }),
        b: other,
        own: sum(),
      }),
    (inner) => {
      const body = struct({
        all: sum({ from: 'a', to: '_' }),
        a: around(l.at(pointer(), inner.layout), inner),
        _: unseen(l.padding(l.rest)),
      });
      return around(l.sized(anyInteger(), l.origin(body.layout)), body);
    },
  ];

  return { leaves, around: containers.map(ofTwo) };
}
