// Random layouts under the law, and recursive ones on hostile bytes. `npm run fuzz:layouts` runs it under a heap cap.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import * as l from 'bytewright/layout';
import { checkEditLaw } from '../layout/edit-law.js';
import { allWords, checkFewExcused, checkLaw } from '../layout/law.js';
import { outcome } from '../layout/outcome.js';
import { randomLayouts } from '../layout/random-layouts.js';

const [seconds, lastSeedFile] = process.argv.slice(2);
const SLOW = 10_000;

function checkHostile(seed) {
  const selves = [
    () => l.lazy(() => root),
    () =>
      l.at(
        l.uint8,
        l.lazy(() => root),
        { absent: 255 },
      ),
    () => l.peek(l.choose(() => root)),
    () => l.custom({ read: (r) => root.read(r), write: (w, value) => root.write(w, value) }),
    () =>
      l.array(
        l.lazy(() => root),
        l.uint32,
      ),
    () => l.array(l.struct({ none: l.bytes(0) }), l.uint32),
  ];
  const random = randomLayouts(seed, (kit) => {
    const { leaves, around } = allWords(kit);
    return { leaves: [...leaves, ...[...selves, ...selves].map((make) => () => ({ layout: make() }))], around };
  });
  const { below, pick, times, next } = random;
  const inner = random.any().layout;
  const root = below(2) === 0 ? inner : l.array(inner, l.rest);
  const pattern = times(1 + below(9), () => pick([0, 0, 0, 1, 1, 2, 15, 255, next()]));
  const b = new Uint8Array(pick([50, 2000, 2000, 2000, 1_000_000])).map((_, i) => pattern[i % pattern.length]);
  const options = { order: random.order() };
  const faults = [
    outcome(() => root.decode(b, options)).fault?.[3],
    outcome(() => l.compile(root).decode(b, options)).fault?.[3],
  ];
  const { error } = l.inspect(root, b, options);
  // How much heap each way takes differs, and `inspect` alone looks into a `sized` that is cut off.
  const isCircleInCutOff = /in a circle/.test(error?.message) && /the input ends/.test(faults[0]);
  if (!/Expected at most/.test(error?.message) && !isCircleInCutOff) faults.push(error?.message);
  assert.ok(new Set(faults.filter((fault) => !/this engine's heap/.test(fault))).size <= 1, faults.join('\n'));
}

let [runs, slowest] = [0, 0];
const counts = { read: 0, excused: 0 };
const first = Number(process.env.SEED ?? Date.now() % 2 ** 30);
for (const end = Date.now() + 1000 * Number(seconds); Date.now() < end; runs++) {
  const [seed, start] = [Math.imul(first + runs, 0x9e3779b1), Date.now()];
  // A full heap leaves no chance to print it.
  writeFileSync(lastSeedFile, `${first + runs}\n`);
  for (const isSound of [false, true]) checkEditLaw(seed, { isSound });
  for (const { read, excused } of [checkLaw(seed), checkLaw(seed, { isSound: true })]) {
    counts.read += read;
    counts.excused += excused;
  }
  checkFewExcused(counts);
  checkHostile(seed);
  slowest = Math.max(slowest, Date.now() - start);
  assert.ok(slowest < SLOW, `It took ${slowest} ms`);
}
console.log(`layouts: ${runs} seeds from ${first}, the slowest in ${slowest} ms, ${counts.excused} cases excused`);
