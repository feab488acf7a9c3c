/**
 * Times a row: `{ name, items, must, goal, cases }`. A case is `{ expected, ours, rivals }`, and each contender is a
 * function, or `[function, toComparable]` when its result takes another form. A row of several cases reports
 * geometric means.
 */
const ROUNDS = 15;
const ROUND_MS = 6;

function isSame(a, b) {
  if (typeof a !== 'object') return a === b;
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

function elapsed(run, calls) {
  const start = performance.now();
  // Keeping the result stops the engine from optimising the work away.
  for (let i = 0; i < calls; i++) globalThis.lastResult = run();
  return performance.now() - start;
}

/** The best time of one call to each function, in ns. Rounds interleave, so that all meet the same machine. */
export function race(runs, rounds = ROUNDS) {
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

function timeCase(name, { expected, ours, rivals }, rounds) {
  const contenders = Object.entries({ ours, ...rivals }).filter(([, contender]) => contender);
  const runs = contenders.map(([who, contender]) => {
    const [run, toComparable = (result) => result] = [contender].flat();
    if (!isSame(toComparable(run()), expected)) throw new Error(`${name}: ${who} gives a wrong result`);
    return run;
  });
  const times = race(runs, rounds);
  return Object.fromEntries(contenders.map(([who], i) => [who, times[i]]));
}

const geometricMean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

export function timeRow({ cases, ...row }) {
  const list = [cases()].flat();
  const timed = list.map((one) => timeCase(row.name, one, list.length > 9 ? 5 : ROUNDS));
  const perItem = (who) => geometricMean(timed.map((times) => times[who])) / row.items;
  const rivals = Object.keys(timed[0]).filter((who) => who !== 'ours');
  const [rival] = rivals.sort((a, b) => perItem(a) - perItem(b));
  return { ...row, ours: perItem('ours'), rival, theirs: perItem(rival), ratio: perItem(rival) / perItem('ours') };
}
