/** Prints results, and writes them into the manual and the README. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, tool } from '../../scripts/lib/run.js';
import { chart } from './chart.js';

const [NODE, OTHER_NODES] = ['Node 24', ['Node 20', 'Node 26']];

/** The rows of the README and the chart. */
const HEADLINES = [
  'kim decode, uint32 of 1–32 bits',
  'int24 decode',
  'STL triangles, compiled encode',
  'STL triangles, interpreted decode',
  'STL triangles, compiled decode',
  'readText, a word',
  'list a ZIP directory',
  'utf-8 decode, 45 scripts',
  'a record of 8 numbers, read',
];

const figures = (value) => value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0);
const time = (ns) => (ns < 2000 ? `${figures(ns)} ns` : `${figures(ns / 1000)} µs`);
const ratio = (value) => `${value.toFixed(value < 2 ? 2 : 1)}×`;

/** `must` is the least ratio that a change should leave, in Node. */
export function formatRow({ name, ours, theirs, rival, must, ratio: times }) {
  const note = times < must ? `  below the floor of ${must}×` : '';
  return `${name.padEnd(44)}${figures(ours).padStart(8)}${figures(theirs).padStart(8)}${ratio(times).padStart(8)}  ${rival}${note}`;
}

function markdown([head, ...rows]) {
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

const VERDICTS = {
  Faster: (times) => times > 1.2,
  Level: (times) => times >= 1 / 1.2 && times <= 1.2,
  Slower: (times) => times < 1 / 1.2,
};

function replaceResults(page, text) {
  const path = join(root, page);
  const results = /(?<=<!-- results -->\n)[\s\S]*(?=<!-- end of results -->)/;
  writeFileSync(
    path,
    readFileSync(path, 'utf8').replace(results, () => `${text}\n`),
  );
}

export function writeDocs(rows, scaleTitles, load) {
  const hosts = Object.fromEntries([NODE, 'Chromium', ...OTHER_NODES].map((host) => [host, load(host)]));
  const result = (host, name) => {
    const runs = hosts[host].results[name]?.toSorted((a, b) => a.ratio - b.ratio);
    if (runs) return runs[(runs.length - 1) >> 1];
    throw new Error(`No result for "${name}": run the benchmark in ${host} first`);
  };
  const headline = (name) => {
    const inNode = result(NODE, name);
    if (inNode.needsNode) return [name, inNode.rival, ratio(inNode.ratio), ''];
    const inPage = result('Chromium', name);
    const pageRival = inPage.rival === inNode.rival ? '' : ` (${inPage.rival})`;
    return [name, inNode.rival, ratio(inNode.ratio), ratio(inPage.ratio) + pageRival];
  };
  const differing = (name) =>
    OTHER_NODES.filter(
      (host) => Math.abs(Math.log(result(host, name).ratio / result(NODE, name).ratio)) > Math.log(1.5),
    )
      .map((host) => `${host}: ${ratio(result(host, name).ratio)}`)
      .join('; ');
  const head = ['job', 'rival', NODE, 'Chromium'];
  const verdicts = Object.entries(VERDICTS).map(([title, holds]) => {
    const names = rows.map(({ name }) => name).filter((name) => holds(result(NODE, name).ratio));
    const cells = names.map((name) => [...headline(name), time(result(NODE, name).ours), differing(name)]);
    return `## ${title}\n\n${markdown([[...head, 'our time', 'where it differs'], ...cells])}`;
  });
  const scale = scaleTitles.map((title) => `### ${title}\n\n${markdown(result(NODE, title).table)}`);
  const versions = `Node ${[NODE, ...OTHER_NODES].map((host) => hosts[host].version).join(', ')}`;
  const about = `Measured with ${versions} and Chromium ${hosts.Chromium.version}, on ${hosts[NODE].machine}.`;

  replaceResults('docs/performance.md', [about, ...verdicts, '## At scale', ...scale].join('\n\n'));
  replaceResults('README.md', markdown([head, ...HEADLINES.map(headline)]));
  tool('biome', 'format', '--write', 'README.md');
  const series = [NODE, 'Chromium'].map((host) => HEADLINES.map((name) => result(host, name)));
  writeFileSync(join(root, 'docs/performance.svg'), chart(...series));
}
