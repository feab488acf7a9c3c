/** For `randomLayouts`: layouts that are easy to write wrongly, and values of which some cannot be written at all. */
import { Dec64, leb128 } from 'bytewright';
import * as l from 'bytewright/layout';
import { randomBytes } from '../support/random.js';

export const Varint = l.varint(leb128, { canonical: true });
export const unseen = (layout) => ({ layout, isUnseen: true });

const Aligned = l.custom({
  read: (r) => r.align(4).readUint8(),
  write: (w, value) => w.align(4).writeUint8(value),
});

/** Each makes a `{ layout, make }`. */
export function makersOf({ any, structOf, prefix, below, pick, times, next }) {
  const byte = { layout: l.uint8, make: () => below(3) };
  const someBytes = () => randomBytes(pick([0, 0, 1, 3, 130]), next);
  const bytesOf = (length) => ({ layout: l.bytes(length), make: someBytes });
  const maybe = (layout, inner) => ({ layout, make: () => (below(2) === 0 ? inner.make() : undefined) });
  const listOf = (inner, length) => ({
    layout: l.array(inner.layout, length),
    make: () => times(below(3), () => inner.make()),
  });
  const around = (layout, inner) => ({ layout, make: () => inner.make() });
  const struct = (fields) => structOf(Object.entries(fields));
  const derived = () => unseen(l.derived(pick([prefix(), Varint, l.sized(1, Varint)])));
  const ofTwo = (make) => (depth) => make(any(below(depth + 1)), any(below(depth + 1)));
  return { byte, someBytes, bytesOf, maybe, listOf, around, struct, derived, ofTwo };
}

export function riskyWords(random) {
  const { prefix, below, pick, times, next } = random;
  const { byte, someBytes, bytesOf, maybe, listOf, around, struct, derived, ofTwo } = makersOf(random);

  const leaves = [
    () => bytesOf(l.rest),
    () => ({ layout: l.text(l.rest), make: () => pick(['', 'ab', '\ufeffa']) }),
    () => ({ layout: l.typedArray('int16', l.rest), make: () => Int16Array.from(times(below(3), next)) }),
    () => ({ layout: l.columns(l.struct({ a: l.uint8 }), l.rest), make: () => ({ a: someBytes() }) }),
    () => ({ layout: l.struct({}), make: () => ({}) }),
    () => ({ layout: Aligned, make: () => below(256) }),
    () => ({ layout: Aligned, make: () => below(256) }),
    () => ({ layout: l.dec64, make: () => Dec64.from(below(1000) / 4) }),
    () => ({
      layout: l.map(l.uint8, { decode: (n) => n || undefined, encode: (n) => n ?? 0 }),
      make: () => pick([undefined, 7]),
    }),
    () => ({
      layout: l.union(l.paddedText(3, 'ascii', { pad: ' ' }), { ab: l.uint8 }, l.uint16),
      make: () => ({ tag: pick(['ab', 'ab ', 'xyz']), value: 1 }),
    }),
    () =>
      struct({
        n: { layout: l.uint64, make: () => 1n },
        a: maybe(
          l.optional(({ n }) => n === 1n, l.uint8),
          byte,
        ),
      }),
    () => struct({ n: derived(), a: bytesOf('n'), b: bytesOf('n') }),
    () => struct({ n: derived(), _: unseen(l.padding(({ n }) => Number(n) % 4)), a: bytesOf('n') }),
  ];

  const containers = [
    (inner) => listOf(inner, l.rest),
    (inner) => around(l.sized(prefix(), inner.layout), inner),
    (inner) => around(l.sized(l.rest, inner.layout), inner),
    (inner) => struct({ a: inner, _: unseen(pick([l.align(4), l.magic('!'), l.padding(l.rest)])) }),
    (inner) => {
      const padded = struct({ a: inner, _: unseen(l.padding(l.rest)) });
      return around(l.sized(pick([8, 40]), padded.layout), padded);
    },
    (inner, other) => struct({ n: derived(), a: other, b: around(l.sized('n', inner.layout), inner), c: leaves[5]() }),
    (inner, other) => struct({ n: derived(), a: other, b: listOf(inner, 'n') }),
    (inner) => struct({ n: derived(), rows: listOf(listOf(inner, 'n'), l.uint8) }),
    (inner) => {
      const list = listOf(inner, 'n');
      return struct({
        n: derived(),
        on: byte,
        a: maybe(
          l.optional(({ on }) => on, list.layout),
          list,
        ),
      });
    },
    (inner) => {
      const list = listOf(inner, 'n');
      return struct({
        n: derived(),
        a: maybe(
          l.optional(({ n }) => n > 0, list.layout),
          list,
        ),
      });
    },
  ];

  return { leaves, around: containers.map(ofTwo) };
}
