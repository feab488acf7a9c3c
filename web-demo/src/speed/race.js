// Shared with test/bench, which runs in Node without a compiler, hence JavaScript.

const ROUND_MS = 6;

/**
 * @param {unknown} a
 * @param {unknown} b
 */
export function isSame(a, b) {
  if (typeof a !== 'object') return a === b;
  const [left, right] = /** @type {ArrayLike<unknown>[]} */ ([a, b]);
  if (left.length !== right.length) return false;
  for (let i = 0; i < left.length; i++) if (left[i] !== right[i]) return false;
  return true;
}

/** Keeping each result stops the engine from optimising the work away. */
export const kept = { result: /** @type {unknown} */ (undefined) };

/**
 * @param {() => unknown} run
 * @param {number} calls
 */
function elapsed(run, calls) {
  const start = performance.now();
  for (let i = 0; i < calls; i++) kept.result = run();
  return performance.now() - start;
}

/**
 * The best time of one call to each function, in ns. Rounds interleave, so that all meet the same machine.
 * @param {(() => unknown)[]} runs
 * @param {number} rounds
 */
export function race(runs, rounds) {
  const calls = runs.map((run) => {
    let count = 1;
    for (let warm = 0; warm < 3; ) {
      if (elapsed(run, count) < ROUND_MS) count *= 2;
      else warm++;
    }
    return count;
  });
  const best = runs.map(() => Number.POSITIVE_INFINITY);
  for (let round = 0; round < rounds; round++) {
    runs.forEach((run, i) => {
      best[i] = Math.min(best[i], (elapsed(run, calls[i]) * 1e6) / calls[i]);
    });
  }
  return best;
}
