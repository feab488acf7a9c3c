/** Prints results, and writes them into docs/. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/lib/run.js';
import { chart } from './chart.js';

const time = (ns) => ns.toFixed(ns < 10 ? 2 : ns < 100 ? 1 : 0);
const ratio = (value) => `${value.toFixed(value < 2 ? 2 : 1)}×`;

/** The floors are set for Node, so pass a row from elsewhere without its own. */
export function formatRow({ name, ours, theirs, rival, must, ratio: times }) {
  const note = times < must ? `  below the floor of ${must}×` : '';
  return `${name.padEnd(44)}${time(ours).padStart(8)}${time(theirs).padStart(8)}${ratio(times).padStart(8)}  ${rival}${note}`;
}

function markdown([head, ...rows]) {
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function raceTable(node, chromium) {
  const cells = (row, isShort) => [
    time(row.ours),
    `${time(row.theirs)} ${row.rival}`,
    isShort ? `**${ratio(row.ratio)}**` : ratio(row.ratio),
  ];
  const rows = node.map((row) => {
    const inPage = chromium.find(({ name }) => name === row.name);
    const aim = [row.must, row.goal].map((value) => (value ? `${value}×` : '–')).join(' / ');
    return [row.name, aim, ...cells(row, row.ratio < row.must), ...cells(inPage, false)];
  });
  return markdown([['job', 'floor / goal', 'Node', 'rival', 'ratio', 'Chromium', 'rival', 'ratio'], ...rows]);
}

export function writeDocs({ machine, node, chromium, scale }) {
  const groups = [...new Set(node.map(({ group }) => group))];
  const sections = [
    `Measured with ${machine}.`,
    ...groups.map(
      (title) =>
        `### ${title}\n\n${raceTable(
          node.filter(({ group }) => group === title),
          chromium,
        )}`,
    ),
    ...scale.map(({ title, table }) => `### ${title}\n\n${markdown(table)}`),
  ];
  const path = join(root, 'docs/performance.md');
  const results = /(?<=<!-- results -->\n)[\s\S]*(?=<!-- end of results -->)/;
  writeFileSync(
    path,
    readFileSync(path, 'utf8').replace(results, () => `${sections.join('\n\n')}\n`),
  );
  const isCharted = ({ group, name }) => group !== 'Tiny inputs' && !name.includes('against');
  writeFileSync(join(root, 'docs/performance.svg'), chart(node.filter(isCharted), chromium.filter(isCharted)));
}
