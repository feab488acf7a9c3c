// `npm run bench -- [--chromium] [pattern]`, or `-- --write`. docs/performance.md has the method.
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { setFlagsFromString } from 'node:v8';
import iconv from 'iconv-lite';
import { SmartBuffer } from 'smart-buffer';
import { realFiles } from './files.js';
import { FAIR_TIERS, timeRow } from './harness.js';
import { formatRow, writeDocs } from './report.js';
import { allRows } from './rows/index.js';
import { load, save } from './saved.js';
import { SCALE } from './scale.js';
import { textsByScript } from './scripts.js';

const options = { chromium: { type: 'boolean' }, write: { type: 'boolean' } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });

setFlagsFromString(FAIR_TIERS);
const isChosen = (title) => new RegExp(positionals[0] ?? '', 'i').test(title);
const host = { scripts: textsByScript(), files: realFiles() };
const rows = allRows({ ...host, iconv, SmartBuffer });
const chosen = rows.filter(({ group, name }) => isChosen(`${group} ${name}`));
const machine = `${cpus().length} cores of an ${cpus()[0].model.trim()}`;

async function inNode() {
  const version = process.versions.node;
  console.log(`Node ${version}, in ns per item: ours, the fastest rival's, and the ratio`);
  const results = [];
  for (const row of chosen) {
    results.push(await timeRow(row));
    console.log(formatRow(results.at(-1)));
  }
  for (const [name, measure] of Object.entries(SCALE).filter(([title]) => isChosen(`Scale ${title}`))) {
    const table = await measure();
    console.log(`\n${name}\n${table.map((cells) => cells.join(' | ')).join('\n')}`);
    results.push({ name, table });
  }
  save(`Node ${Number.parseInt(version, 10)}`, { version, machine }, results);
}

async function inChromium() {
  const { timeInChromium } = await import('./chromium.js');
  const names = chosen.map(({ name }) => name);
  const { version, results } = await timeInChromium(host, names, (row) => console.log(formatRow({ ...row, must: 0 })));
  save('Chromium', { version, machine }, results);
}

if (values.write) writeDocs(rows, Object.keys(SCALE), load);
else await (values.chromium ? inChromium() : inNode());
