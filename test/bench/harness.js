/**
 * Times a row: `{ name, items, goal, isAsync, cases }`. A case is `{ expected, ours, rivals, limit }`, and each contender
 * is a function, or `[function, toComparable]` when its result takes another form. `limit`, if there is one, is a bare
 * copy, which is timed but is no rival. A row of several cases reports geometric means.
 */
import { isSame, race } from '../../web-demo/src/speed/race.js';

const ROUNDS = 15;

/** V8's middle tier can inline a rival's loop into a wrapper that is called too seldom ever to be optimised further. */
export const FAIR_TIERS = '--no-maglev-inlining';

/** Like `race`, for functions whose one call takes long enough to time. */
async function raceAsync(runs, rounds) {
  const best = runs.map(() => Number.POSITIVE_INFINITY);
  for (let round = 0; round < 2 * rounds; round++) {
    for (const [i, run] of runs.entries()) {
      const start = performance.now();
      for (let call = 0; call < 8; call++) await run();
      best[i] = Math.min(best[i], ((performance.now() - start) * 1e6) / 8);
    }
  }
  return best;
}

async function timeCase({ name, isAsync }, { expected, ours, rivals, limit }, rounds) {
  const contenders = Object.entries({ ours, ...rivals }).filter(([, contender]) => contender);
  const runs = [];
  for (const [who, contender] of contenders) {
    const [run, toComparable = (result) => result] = [contender].flat();
    if (!isSame(toComparable(await run()), expected)) throw new Error(`${name}: ${who} gives a wrong result`);
    runs.push(run);
  }
  const times = await (isAsync ? raceAsync : race)(limit ? [...runs, limit] : runs, rounds);
  return { ...Object.fromEntries(contenders.map(([who], i) => [who, times[i]])), limit: times[runs.length] };
}

const geometricMean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

export async function timeRow({ cases, ...row }) {
  const list = [await cases()].flat();
  const timed = [];
  for (const one of list) timed.push(await timeCase(row, one, list.length > 9 ? 5 : ROUNDS));
  const perItem = (who) => geometricMean(timed.map((times) => times[who])) / row.items;
  const rivals = Object.keys(timed[0]).filter((who) => who !== 'ours' && who !== 'limit');
  const [rival] = rivals.sort((a, b) => perItem(a) - perItem(b));
  const limit = timed[0].limit && perItem('limit');
  return {
    ...row,
    limit,
    ours: perItem('ours'),
    rival,
    theirs: perItem(rival),
    ratio: perItem(rival) / perItem('ours'),
  };
}
