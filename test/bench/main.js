// `npm run bench -- [--chromium] [--write] [pattern]`. docs/performance.md has the method.
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import iconv from 'iconv-lite';
import { SmartBuffer } from 'smart-buffer';
import { realFiles } from './files.js';
import { timeRow } from './harness.js';
import { formatRow, writeDocs } from './report.js';
import { allRows } from './rows/index.js';
import { SCALE } from './scale.js';
import { textsByScript } from './scripts.js';

const options = { chromium: { type: 'boolean' }, write: { type: 'boolean' } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const pattern = positionals[0] ?? '';
if (values.write && (pattern || !values.chromium)) throw new Error('--write needs --chromium and no pattern');

const isChosen = (title) => new RegExp(pattern, 'i').test(title);
const scripts = textsByScript();
const print = (row) => {
  console.log(formatRow(row));
  return row;
};

console.log(`Node ${process.versions.node}, in ns per item: ours, the fastest rival's, and the ratio`);
const rows = allRows({ scripts, files: realFiles(), iconv, SmartBuffer }).filter(({ group, name }) =>
  isChosen(`${group} ${name}`),
);
const node = rows.map((row) => print(timeRow(row)));

const scale = [];
for (const [title, measure] of Object.entries(SCALE).filter(([title]) => isChosen(title))) {
  const table = await measure();
  console.log(`\n${title}\n${table.map((cells) => cells.join(' | ')).join('\n')}`);
  scale.push({ title, table });
}

if (values.chromium) {
  const { timeInChromium } = await import('./chromium.js');
  const chromium = await timeInChromium(
    scripts,
    rows.map(({ name }) => name),
    (row) => print({ ...row, must: undefined }),
  );
  const machine = `Node ${process.versions.node} and Chromium ${chromium.version}, on ${cpus().length} cores of an ${cpus()[0].model.trim()}`;
  if (values.write) writeDocs({ machine, node, chromium: chromium.rows, scale });
}
