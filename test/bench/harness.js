/**
 * Times a row: `{ name, items, must, goal, cases }`. A case is `{ expected, ours, rivals }`, and each contender is a
 * function, or `[function, toComparable]` when its result takes another form. A row of several cases reports
 * geometric means.
 */
import { isSame, race } from '../../web-demo/src/speed/race.js';

const ROUNDS = 15;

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
