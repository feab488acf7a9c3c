/**
 * Layouts made at random from a seed, each with a way to make its values. Those of its own words can all be written.
 * `moreWords` gives others to mix in.
 */
import * as library from 'bytewright';
import * as l from 'bytewright/layout';
import { ENCODINGS, FORMAT_NAMES, isSignedFormat } from '../support/models.js';
import { randomBytes, randomOfWidth, randomWords } from '../support/random.js';

export function randomLayouts(seed, moreWords?) {
  const next = randomWords(seed | 1);
  const below = (bound) => (next() >>> 4) % bound;
  const pick = (list) => list[below(list.length)];
  const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
  const order = () => pick(['big', 'little']);
  const integer = (bits, signed) =>
    (signed ? BigInt.asIntN : BigInt.asUintN)(bits, randomOfWidth(bits, next) * pick([1n, -1n]));
  const string = (encoding) =>
    times(below(5), () => pick(encoding === 'latin1' ? ['a', 'é'] : ['a', 'Z', 'é', '€', '💩'])).join('');
  // A varint with padding would be written shorter than it was read.
  const rules = { canonical: moreWords !== undefined };
  const prefix = () =>
    pick([l.uint16, l.int32, l.uint64, l.varint(library.leb128, rules), l.bigVarint(library.kim, rules)]);

  function fixedInteger() {
    const [size, signed, isBig] = [pick([1, 1, 2, 2, 3, 4, 4, 5, 6, 7, 8]), below(2) === 0, below(4) === 0];
    const plain = (isBig ? [l.bigUint, l.bigInt] : [l.uint, l.int])[+signed](size);
    const layout =
      below(4) === 0
        ? l.ordered(size % 2 === 0 ? pick(['big-swapped', 'little-swapped', order()]) : order(), plain)
        : plain;
    return {
      layout,
      make: () => (isBig ? integer(8 * size, signed) : Number(integer(Math.min(8 * size, 53), signed))),
    };
  }

  function bitFields() {
    const widths = times(1 + below(4), () => pick([1, 3, 5, 8, 11, 25, 32, 40]));
    const spare = -widths.reduce((sum, width) => sum + width) & 7;
    const fields = [...widths, ...(spare ? [spare] : [])].map((width, i) => [
      `b${i}`,
      { width, signed: below(2) === 0 },
    ]);
    return {
      layout: l.bits(Object.fromEntries(fields), { first: pick(['high', 'low']) }),
      make: () => Object.fromEntries(fields.map(([key, { width, signed }]) => [key, Number(integer(width, signed))])),
    };
  }

  const float = () => ({ layout: pick([l.float16, l.float32, l.float64]), make: () => (below(2000) - 1000) / 4 });
  const bool = () => ({ layout: l.bool, make: () => below(2) === 0 });

  function arrayOf({ layout, make }) {
    const count = pick([0, 1, 2, 3, 3, 4, 5, 9, 17]);
    return { layout: l.array(layout, count), make: () => times(count, () => make()) };
  }

  function typedArray() {
    const [type, ArrayClass] = pick([
      ['uint8', Uint8Array],
      ['int16', Int16Array],
      ['int24', Int32Array],
      ['float16', Float32Array],
      ['float64', Float64Array],
    ]);
    const count = 1 + below(9);
    return { layout: l.typedArray(type, count), make: () => ArrayClass.from(times(count, () => below(256))) };
  }

  const FIXED = [
    fixedInteger,
    fixedInteger,
    fixedInteger,
    bitFields,
    float,
    bool,
    () => (below(4) === 0 ? typedArray() : arrayOf(pick([fixedInteger, fixedInteger, float, bool])())),
    () => ({ layout: below(2) === 0 ? l.magic(randomBytes(1 + below(5), next)) : l.padding(below(4)), isUnseen: true }),
  ];

  function varint() {
    const [name, isBig] = [pick(FORMAT_NAMES), below(2) === 0];
    const layout = (isBig ? l.bigVarint : l.varint)(
      library[name],
      pick([rules, rules, { canonical: true }, { ...rules, maxBytes: isBig ? 11 : 9 }]),
    );
    return {
      layout,
      make: () =>
        isBig ? integer(64, isSignedFormat(name)) : Number(integer(pick([7, 30, 53]), isSignedFormat(name))),
    };
  }

  const VARYING = [
    () => (below(6) === 0 ? arrayOf(varint()) : varint()),
    () => {
      const encoding = pick([...ENCODINGS, 'latin1']);
      const options = { invalid: !moreWords && below(3) === 0 ? 'replace' : 'throw' };
      const layout =
        below(3) > 0
          ? l.text(prefix(), encoding, options)
          : l.paddedText(16, encoding, { ...options, pad: pick(['\0', ' ']) });
      return { layout, make: () => string(encoding) };
    },
    () => ({ layout: l.text(3), make: () => pick(['abc', 'aé', '€']) }),
  ];

  /** A field is `[key, { layout, make }]`, and `make` is given the object so far. */
  function structOf(fields, aligned?) {
    const make = () => {
      const object = {};
      for (const [key, field] of fields) if (!field.isUnseen) object[key] = field.make(object);
      return object;
    };
    const layouts = Object.fromEntries(fields.map(([key, { layout }]) => [key, layout]));
    return { layout: l.struct(layouts, { aligned, order: below(3) === 0 ? order() : undefined }), make };
  }

  /** What `columns` takes. */
  function row(kinds = below(2) === 0 ? FIXED : [...FIXED, ...VARYING, ...VARYING], depth = 2) {
    const others = times(below(5), (i) => [
      `f${i}`,
      depth > 0 && below(6) === 0 ? row(kinds, depth - 1) : pick(kinds)(),
    ]);
    const fields = others.toSpliced(below(others.length + 1), 0, ['n', fixedInteger()]);
    return structOf(fields, below(5) === 0 ? pick([true, 2]) : undefined);
  }

  const seen = (make) => {
    for (;;) {
      const made = make();
      if (!made.isUnseen) return made;
    }
  };

  function unionOf(tag, depth) {
    const [one, two, other] = times(3, () => any(depth));
    return {
      layout: l.union(tag, { 1: one.layout, 200: two.layout }, other.layout),
      make: () =>
        pick([
          () => ({ tag: 1, value: one.make() }),
          () => ({ tag: 200, value: two.make() }),
          () => ({ tag: 7, value: other.make() }),
        ])(),
    };
  }

  /** Fields that refer to one another, with others between them. */
  function linkedFields(key, depth) {
    const [inner, between] = [
      any(depth),
      below(2) === 0 ? { layout: l.align(pick([2, 3, 8])), isUnseen: true } : any(0),
    ];
    const derived = (layout) => ({ layout: l.derived(layout), isUnseen: true });
    const listOf = (count) => times(count, () => inner.make());
    const count = { layout: l.uint8, make: () => below(3) };
    const [first, last] = pick([
      () => [derived(prefix()), { layout: l.sized(key, inner.layout), make: () => inner.make() }],
      () => [derived(prefix()), { layout: l.array(inner.layout, key), make: () => listOf(below(3)) }],
      () => [derived(pick([l.uint8, l.varint(library.ber, rules)])), unionOf(key, depth)],
      () => [
        count,
        { layout: l.struct({ list: l.array(inner.layout, key) }), make: (object) => ({ list: listOf(object[key]) }) },
      ],
      () => [
        count,
        { layout: l.array(inner.layout, (fields) => fields[key] + 1), make: (object) => listOf(object[key] + 1) },
      ],
      () => [
        count,
        {
          layout: l.optional((fields) => fields[key], inner.layout),
          make: (object) => (object[key] ? inner.make() : undefined),
        },
      ],
    ])();
    return [
      [key, first],
      [`${key}Between`, between],
      [`${key}Last`, last],
    ];
  }

  function any(depth = 3) {
    if (more && below(2) === 0) return pick(depth === 0 ? more.leaves : more.around)(depth - 1);
    if (depth === 0) {
      return pick([
        () => seen(() => pick([...FIXED, ...VARYING])()),
        () => seen(() => pick([...FIXED, ...VARYING])()),
        bool,
        () => ({ layout: l.cstring('kim'), make: () => string('kim') }),
        () => ({ layout: l.bytes(prefix()), make: () => randomBytes(pick([0, 3, 200]), next) }),
        () => ({ layout: l.typedArray('int16', prefix()), make: () => Int16Array.from(times(below(4), next)) }),
        () => ({ layout: l.enumeration(l.uint16, { on: 1, off: 300 }), make: () => pick(['on', 'off']) }),
        () => ({
          layout: l.custom({ read: (r) => r.readInt32(), write: (w, value) => w.writeInt32(value) }),
          make: () => next() | 0,
        }),
      ])();
    }
    const inner = any(below(depth));
    const count = below(4);
    const fields = () =>
      times(1 + below(4), (i) =>
        below(3) === 0
          ? linkedFields(`k${i}`, depth - 1)
          : [[`f${i}`, below(2) === 0 ? pick(FIXED)() : any(depth - 1)]],
      ).flat();
    return pick([
      () => structOf(fields()),
      () => structOf(fields()),
      () => structOf(fields()),
      () => row(FIXED),
      () => unionOf(l.uint8, depth - 1),
      () => ({ layout: l.array(inner.layout, count), make: () => times(count, () => inner.make()) }),
      () => ({ layout: l.array(inner.layout, prefix()), make: () => times(below(4), () => inner.make()) }),
      () => ({
        layout: l.sized(prefix(), l.array(l.struct({ a: l.uint8, b: inner.layout }), l.rest)),
        make: () => times(below(3), () => ({ a: 1, b: inner.make() })),
      }),
      () => ({ layout: hidden(l.lazy(() => inner.layout)), make: inner.make }),
      () => ({
        layout: l.map(inner.layout, { decode: (value) => [value], encode: (list) => list[0] }),
        make: () => [inner.make()],
      }),
    ])();
  }

  /** The bytes cut off, or with a few changed. */
  function damaged(b) {
    const copy = b.slice(0, below(2) === 0 ? below(b.length + 1) : b.length);
    if (copy.length === b.length && b.length > 0)
      for (let i = below(3); i >= 0; i--) copy[below(b.length)] = pick([0, 0x80, 0xff, next()]);
    return copy;
  }

  /** The value with one thing inside it wrong. */
  function spoiled(value) {
    const keys = typeof value === 'object' && value !== null && !ArrayBuffer.isView(value) ? Object.keys(value) : [];
    if (keys.length === 0 || below(9) === 0)
      return pick([undefined, null, -1, 0.5, 2 ** 32, 2n ** 64n, '\ud800', [], {}]);
    const key = pick(keys);
    return Object.assign(Array.isArray(value) ? [...value] : { ...value }, { [key]: spoiled(value[key]) });
  }

  const until = (terminator) => {
    uses.add('terminator');
    return l.until(terminator);
  };
  const hidden = (layout) => {
    uses.add('hidden layout');
    return layout;
  };
  /** The features that `inspect` does not show, and that the exceptions to the law depend on. */
  const uses = new Set();
  const random = { until, hidden, uses, any, row, structOf, prefix, damaged, spoiled, below, pick, times, order, next };
  const more = moreWords?.(random);
  return random;
}
