/** Prints results, and writes them into the manual and the README. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, tool } from '../../scripts/lib/run.js';
import { COLUMNS, HEADLINES, JOBS, SIZES } from './published.js';

const HOSTS = ['Node 24', 'Node 26', 'Chromium'];

const figures = (value) => value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0);
const ratio = (value) => `${value.toFixed(value < 2 ? 2 : 1)}×`;

/** `goal` is the ratio that a row aims for, in Node. Many are missed on any one machine. */
export function formatRow({ name, ours, theirs, limit, rival, goal, ratio: times }) {
  const note = times < goal ? `  short of the goal of ${goal}×` : '';
  const copy = limit ? `; a bare copy takes ${figures(limit)}` : '';
  return `${name.padEnd(56)}${figures(ours).padStart(8)}${figures(theirs).padStart(8)}${ratio(times).padStart(8)}  ${rival}${copy}${note}`;
}

function markdown([head, ...rows]) {
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** A loss is in bold. */
const marked = (times) => (times < 0.995 ? `**${ratio(times)}**` : ratio(times));

function replaceResults(page, text) {
  const path = join(root, page);
  const results = /(?<=<!-- results -->\n)[\s\S]*(?=<!-- end of results -->)/;
  writeFileSync(
    path,
    readFileSync(path, 'utf8').replace(results, () => `${text}\n`),
  );
}

export function writeDocs(load) {
  const hosts = Object.fromEntries(HOSTS.map((host) => [host, load(host)]));
  const [node, newer, chromium] = Object.values(hosts);
  const result = (host, name) => {
    const runs = hosts[host].results[name]?.toSorted((a, b) => a.ratio - b.ratio);
    if (runs) return runs[(runs.length - 1) >> 1];
    throw new Error(`No result for "${name}": run the benchmark in ${host} first`);
  };
  const jobRow = ([job, call, name]) => {
    const { rival, needsNode } = result(HOSTS[0], name);
    const cell = (host) => {
      if (needsNode && host === 'Chromium') return 'none';
      const found = result(host, name);
      return marked(found.ratio) + (found.rival === rival ? '' : ` (${found.rival})`);
    };
    return [job, call, rival, ...HOSTS.map(cell)];
  };
  const columnsRow = ({ title, rows, decode, encode }) => {
    const cell = (host) => {
      const { ours, limit, ratio: times } = result(host, decode);
      return `${marked(times)} (${ours.toFixed(1)}; ${limit.toFixed(1)})`;
    };
    return [title, rows, ...HOSTS.map(cell), HOSTS.map((host) => marked(result(host, encode).ratio)).join(', ')];
  };
  const jobsTable = (jobs) => markdown([['job', 'call', 'rival', ...HOSTS], ...jobs.map(jobRow)]);
  const sections = [
    `Measured with Node ${node.version} and ${newer.version} and Chromium ${chromium.version}, on ${node.machine}.`,
    jobsTable(JOBS),
    '`decodeInto`, against the best loop into the same arrays. In brackets are our ns a row, then those of a bare copy of the\ninput, which is the limit.',
    markdown([['columns', 'rows', ...HOSTS, '`encode`, in the same three'], ...COLUMNS.map(columnsRow)]),
    markdown(result(HOSTS[0], SIZES).table),
  ];
  replaceResults('docs/performance.md', sections.join('\n\n'));
  replaceResults('README.md', jobsTable(HEADLINES.map((title) => JOBS.find(([job]) => job === title))));
  tool('biome', 'format', '--write', 'README.md');
}
