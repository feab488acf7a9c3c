/** The law of `edit`, for a layout that is made from a seed. The test and the fuzzer both run it. */
import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import * as l from 'bytewright/layout';
import { allWords, isHuge } from './law.js';
import { outcome } from './outcome.js';
import { randomLayouts } from './random-layouts.js';
import { soundWords } from './sound-words.js';

/** The refusals that the manual lists for a value which `encode` would write. */
const REASONS = /before the gap after them|cannot move|fixed length/;

/** Changes random bytes that make no difference to the value, such as padding and gaps. Gives where it did. */
function addNoise(random, b, decode) {
  const value = decode(b);
  const zeros = [...b.keys()].filter((at) => b[at] === 0);
  const tries = random.times(Math.min(zeros.length, 12), () => random.pick(zeros));
  return [...new Set(tries)].filter((at) => {
    b[at] = 1 + random.below(255);
    if (isDeepStrictEqual(outcome(() => decode(b)).value, value)) return true;
    b[at] = 0;
    return false;
  });
}

const isNested = (one) => Array.isArray(one) || one?.constructor === Object;
const placesOf = (parts) => parts.flatMap((part) => (part.parts ? placesOf(part.parts) : [[part.start, part.end]]));

/** Gives a function that puts some part of `other` in the same place of a value, and whether that part is one field. */
function graft(random, value, other) {
  const keysOf = (a, b) => (isNested(a) && isNested(b) ? Object.keys(a).filter((key) => key in b) : []);
  const path = ['body'];
  let [mine, theirs] = [value.body, other.body];
  while (keysOf(mine, theirs).length > 0 && mine.tag === theirs.tag && random.below(5) > 0) {
    const key = random.pick(keysOf(mine, theirs));
    path.push(key);
    [mine, theirs] = [mine[key], theirs[key]];
  }
  const change = (root) => {
    path.slice(0, -1).reduce((object, key) => object[key], root)[path.at(-1)] = structuredClone(theirs);
  };
  return { change, isOneField: !isNested(mine) && !isNested(theirs) };
}

/** Gives how often each part of the law was met. With `isSound`, the layout is one whose values can all be written. */
export function checkEditLaw(seed, { isSound = false } = {}) {
  const random = randomLayouts(seed, isSound ? soundWords : allWords);
  const inner = random.any();
  const layout = l.struct({ body: l.sized(l.uint32, l.origin(inner.layout)), stamp: l.uint8 });
  const options = { order: random.order() };
  const make = () => ({ body: inner.make(), stamp: 1 });
  const decode = (b) => layout.decode(b, options);
  const encode = (value) => outcome(() => layout.encode(value, options)).value;
  const edit = (b, change) => outcome(() => l.edit(layout, b, change, options));
  const placesIn = (b) => placesOf(l.inspect(layout, b, options).parts);
  const counts = { noisy: 0, damaged: 0, refusedDamaged: 0, changed: 0, inPlace: 0, refused: 0 };

  /** A change of the last byte makes the writer go through all the others. Gives its error, if there is one. */
  function changeStamp(b) {
    assert.deepEqual(edit(b, () => {}).value, b);
    const { value, fault } = edit(b, (root) => (root.stamp ^= 1));
    if (!fault) assert.deepEqual(value, b.with(-1, b.at(-1) ^ 1));
    return fault;
  }

  function changeBody(clean, noisy, noise) {
    const value = decode(noisy);
    const { change, isOneField } = graft(random, value, make());
    change(value);
    const afresh = encode(value);
    if (!afresh) return;
    const edited = edit(noisy, change);
    if (edited.fault) {
      assert.equal(edited.fault[0], 'range', edited.fault[3]);
      if (isSound) assert.match(edited.fault[3], REASONS);
      counts.refused++;
      return;
    }
    assert.deepEqual(decode(edited.value), decode(afresh));
    counts.changed++;
    // If no field had to move, a byte may differ only where it does between two clean encodings.
    const places = placesIn(clean);
    if (!isOneField || !isDeepStrictEqual(places, placesIn(afresh))) return;
    const rewritten = places.filter(([from, to]) => !isDeepStrictEqual(clean.slice(from, to), afresh.slice(from, to)));
    const isKept = (at) => noise.includes(at) && !rewritten.some(([from, to]) => from <= at && at < to);
    const mayDiffer = (at) => noise.includes(at) && !isKept(at);
    assert.deepEqual(
      edited.value,
      afresh.map((byte, at) => (isKept(at) ? noisy[at] : mayDiffer(at) ? edited.value[at] : byte)),
    );
    counts.inPlace++;
  }

  for (const clean of random.times(3, () => encode(make())).filter(Boolean)) {
    const noisy = clean.slice();
    const noise = addNoise(random, noisy, decode);
    assert.equal(changeStamp(noisy), undefined);
    if (noise.length > 0) counts.noisy++;
    changeBody(clean, clean, []);
    changeBody(clean, noisy, noise);

    // Damage gives pointers that lead into other fields, and flags and lengths that `encode` would not write.
    const damaged = random.damaged(clean);
    const read = outcome(() => decode(damaged));
    if (read.fault || isHuge(read.value)) continue;
    const fault = changeStamp(damaged);
    if (fault) assert.equal(fault[0], 'range', fault[3]);
    counts[fault ? 'refusedDamaged' : 'damaged']++;
  }
  return counts;
}
