/** For `randomLayouts`: the words that look elsewhere, ahead or back, among one another and the rest. */
import { checksum } from 'bytewright';
import * as l from 'bytewright/layout';
import { makersOf, unseen, Varint } from './risky-words.js';

export function formatWords(random) {
  const { prefix, below, pick, times, order } = random;
  const { byte, someBytes, bytesOf, maybe, listOf, around, struct, derived, ofTwo } = makersOf(random);
  const few = () => Uint8Array.from(times(below(4), () => below(3)));
  const until = () => random.until(pick([Uint8Array.of(0), Uint8Array.of(0, 0), Uint8Array.of(2, 1), 'END']));
  const inOrigin = (one) => (below(3) === 0 ? one : around(l.origin(one.layout), one));
  const pointer = () => pick([l.uint16, l.uint32, l.uint64]);
  const placing = () => ({ align: pick([1, 1, 3, 8]), last: below(3) === 0 });
  const sum = (options?) => unseen(l.checksum(l.uint32, checksum.crc32, options));
  const either = (one, other, isFirst) => (isFirst ? one : other);

  const leaves = [
    () => ({ layout: l.bytes(until()), make: few }),
    () => ({ layout: l.text(until(), pick(['utf-8', 'utf-16le'])), make: () => pick(['', 'a\0', 'aĀ', 'END']) }),
    () => ({ layout: l.typedArray('int16', until()), make: () => Int16Array.from(few()) }),
    () => ({ layout: l.columns(l.struct({ a: l.uint8 }), pick([until(), l.restBut(1)])), make: () => ({ a: few() }) }),
    () => ({
      layout: l.array(
        l.uint8,
        l.through((n) => n === 2),
      ),
      make: () => [...few(), ...times(below(2), () => 2)],
    }),
    () => struct({ a: bytesOf(l.restBut(1)), b: pick([byte, byte, bytesOf(l.uint8)]) }),
    () => ({ layout: l.enumeration(l.uint8, { on: 1 }, { open: true }), make: () => pick(['on', 1, 2]) }),
    () => ({ layout: l.checked(l.uint64, (n) => n !== 1n), make: () => BigInt(below(3)) }),
    () => struct({ _: unseen(l.constant(prefix(), 300)), a: byte, gap: unseen(l.align(4, { fill: 0xff })) }),
    () => struct({ n: unseen(l.derived(prefix(), ({ a }) => 2 * a.length)), a: bytesOf(({ n }) => Number(n) >> 1) }),
    () => struct({ first: { layout: l.peek(l.uint8), make: () => pick([0, 3]) }, a: bytesOf(l.uint8) }),
    () =>
      struct({
        next: unseen(l.derived(l.peek(l.uint8))),
        a: maybe(
          l.optional(({ next }) => next > 0, l.uint8),
          byte,
        ),
        b: byte,
      }),
    () => ({
      layout: l.array(
        l.bytes((_, { index, items }) => (items.at(-1)?.length ?? 0) + index),
        3,
      ),
      make: () => [0, 1, pick([2, 3, 3])].map((length) => new Uint8Array(length)),
    }),
    () => struct({ a: bytesOf(Varint), sum: unseen(l.checksum(Varint, checksum.adler32)) }),
    () =>
      inOrigin(
        struct({
          to: { layout: l.uint8, make: () => pick([0, 1, 2, 3, 9]) },
          a: { layout: l.at('to', l.uint8), make: () => pick([0, 1, 1]) },
          b: byte,
        }),
      ),
  ];

  const containers = [
    (inner) => listOf(inner, until()),
    (inner) => around(l.sized(until(), inner.layout), inner),
    (inner) => maybe(l.optional(pick([l.bool, l.uint16, l.rest]), inner.layout), inner),
    (inner, other) => struct({ has: derived(), a: other, b: maybe(l.optional('has', inner.layout), inner) }),
    (inner, other) =>
      struct({ head: struct({ a: other, n: derived() }), b: around(l.sized('head.n', inner.layout), inner) }),
    (inner) => {
      const bits = { has: l.derived(l.bool), two: l.constant(l.bit(3), 2), n: l.derived(l.bit(11)), on: l.bool };
      const head = { layout: l.bits(bits, { first: pick(['high', 'low']) }), make: () => ({ on: below(2) === 0 }) };
      return struct({ head, a: listOf(inner, 'head.n'), b: maybe(l.optional('head.has', l.uint8), byte) });
    },
    (inner, other) =>
      struct({
        n: { layout: l.uint64, make: () => BigInt(below(2)) },
        a: {
          layout: random.hidden(l.choose(({ n }) => either(inner, other, n === 1n).layout)),
          make: ({ n }) => either(inner, other, n === 1n).make(),
        },
      }),
    (inner, other) => ({
      layout: l.struct({ n: l.uint8, a: l.union(({ n }) => n > 0, { true: inner.layout, false: other.layout }) }),
      make: (_, tag = below(2) === 0) => ({ n: below(3), a: { tag, value: either(inner, other, tag).make() } }),
    }),
    (inner) => {
      const body = struct({ kind: byte, a: inner });
      return {
        layout: l.union(l.peek(l.uint8), { 1: body.layout }, body.layout),
        make: () => ({ tag: below(3), value: body.make() }),
      };
    },
    (inner, other) => {
      const fields = { a: l.uint8, b: l.sized(l.uint16, inner.layout), c: l.int64, d: l.sized(l.uint32, other.layout) };
      return {
        layout: l.struct(fields, { aligned: pick([true, 2]), order: order() }),
        make: () => ({ a: 1, b: inner.make(), c: -1n, d: other.make() }),
      };
    },
    (inner, other) => struct({ a: inner, sum: sum(), b: other }),
    (inner, other) => struct({ all: sum({ to: 'b', blank: 0x20 }), a: inner, one: sum({ from: 'a' }), b: other }),
    (inner) => inOrigin(around(l.at(pointer(), inner.layout, placing()), inner)),
    (inner, other) =>
      inOrigin(struct({ a: maybe(l.at(pointer(), inner.layout, { absent: 0, ...placing() }), inner), b: other })),
    (inner, other) =>
      inOrigin(
        struct({
          to: unseen(l.derived(pointer())),
          n: derived(),
          a: around(l.at('to', l.sized('n', inner.layout), placing()), inner),
          target: sum({ from: 'a', to: 'a' }),
          b: other,
          own: sum(),
        }),
      ),
    (inner) => {
      const entry = struct({
        n: derived(),
        data: { layout: l.at(pointer(), l.bytes('n')), make: someBytes },
        a: inner,
      });
      return inOrigin(listOf(entry, prefix()));
    },
  ];

  return { leaves, around: containers.map(ofTwo) };
}
