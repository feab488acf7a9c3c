/** The law of layouts, for one that is made from a seed. The test and the fuzzer both run it. */
import assert from 'node:assert/strict';
import { Writer } from 'bytewright';
import * as l from 'bytewright/layout';
import { isDocumentedException } from './exceptions.js';
import { formatWords } from './format-words.js';
import { mapValues } from './map-values.js';
import { outcome } from './outcome.js';
import { randomLayouts } from './random-layouts.js';
import { riskyWords } from './risky-words.js';
import { soundWords } from './sound-words.js';

export function allWords(random) {
  const sets = [riskyWords(random), formatWords(random), soundWords(random)];
  return { leaves: sets.flatMap(({ leaves }) => leaves), around: sets.flatMap(({ around }) => around) };
}

/** The value with its safe bigints as numbers, and its typed arrays of numbers as plain ones. */
function loosely(value) {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  if (value instanceof Int16Array || Array.isArray(value)) return Array.from(value, loosely);
  return value?.constructor === Object ? mapValues(value, loosely) : value;
}

function checkWritten(layout, compiled, value, options, isSound) {
  const written = outcome(() => layout.encode(value, options));
  assert.deepEqual(
    outcome(() => compiled.encode(value, options)),
    written,
  );
  assert.deepEqual(outcome(() => layout.encode(loosely(value), options)).value, written.value);
  if (written.fault) {
    assert.ok(!isSound, `A sound value was refused: ${written.fault[3]}`);
    // A field whose condition is true may have been left out.
    assert.ok(written.fault[0] === 'range' || /^type,.*got undefined/.test(written.fault.join()), written.fault[3]);
    return undefined;
  }
  const b = written.value;
  assert.deepEqual(layout.decode(b, options), value);
  const target = new Uint8Array(b.length).fill(0xee);
  compiled.write(Writer.into(target, options), value);
  assert.deepEqual(target, b);
  return b;
}

/** A damaged count can make a million items of no size, which are slow to compare. */
export const isHuge = (value) =>
  (Array.isArray(value) || value?.constructor === Object) && (value.length > 5000 || Object.values(value).some(isHuge));

/** A NaN is written to float16 without its payload, which comparing two typed arrays would see. */
function withoutPayloads(value) {
  if (value instanceof Float32Array) return { floats: Array.from(value) };
  if (Array.isArray(value)) return value.map(withoutPayloads);
  return value?.constructor === Object ? mapValues(value, withoutPayloads) : value;
}

function checkRead(layout, compiled, b, options, uses) {
  const read = outcome(() => layout.decode(b, options));
  if (isHuge(read.value) || read.fault?.[0] === 'limit') return 'unread';
  assert.deepEqual(
    outcome(() => compiled.decode(b, options)),
    read,
  );
  const { error, parts } = l.inspect(layout, b, options);
  if (error?.code !== 'limit' || !read.fault) assert.equal(error?.message, read.fault?.[3]);
  if (read.fault) return 'unread';
  const written = outcome(() => layout.encode(read.value, options));
  const decode = (bytes) => layout.decode(bytes, options);
  if (written.fault && isDocumentedException({ ...read, ...written, b, parts, decode, uses })) return 'excused';
  assert.equal(written.fault, undefined);
  const again = layout.decode(written.value, options);
  assert.deepEqual(withoutPayloads(again), withoutPayloads(read.value));
  return 'read';
}

/**
 * Gives what was written and how many values were refused; and of the damaged inputs that could be read, how many were
 * written again and how many were excused from that. With `isSound`, it makes only values that must be written.
 */
export function checkLaw(seed, { isSound = false } = {}) {
  const random = randomLayouts(seed, isSound ? soundWords : allWords);
  const { layout, make } = random.any();
  const compiled = l.compile(layout);
  const options = { order: random.order() };
  const tries = random
    .times(6, () => make())
    .map((value) => ({ value, b: checkWritten(layout, compiled, value, options, isSound) }));
  const written = tries.filter(({ b }) => b);
  // `size` cannot see the targets of an `at` that is inside a `lazy` or a `choose`.
  const fits = (b) => (random.uses.has('hidden layout') ? layout.size <= b.length : layout.size === b.length);
  for (const { b } of written) assert.ok(layout.size === null || fits(b));
  const inputs = written.flatMap(({ b }) => random.times(3, () => random.damaged(b)));
  const results = inputs.map((b) => checkRead(layout, compiled, b, options, random.uses));
  const [read, excused] = ['read', 'excused'].map((kind) => results.filter((result) => result === kind).length);
  return { random, layout, compiled, options, written, refused: tries.length - written.length, read, excused };
}

/** The exceptions to the law are rare. If many cases claim one, something else is hiding among them. */
export function checkFewExcused({ read, excused }) {
  assert.ok(excused <= 3 + read / 500, `${excused} cases were excused, and only ${read} were written`);
}
