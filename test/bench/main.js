// `npm run bench -- [--chromium | --against clone] [--published | pattern]`, or `-- --write`. docs/performance.md has the method.

import { mkdirSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { setFlagsFromString } from 'node:v8';
import { openReader } from 'bytewright/node';
import iconv from 'iconv-lite';
import { SmartBuffer } from 'smart-buffer';
import { root } from '../../scripts/lib/run.js';
import { realFiles } from './files.js';
import { FAIR_TIERS, timeRow } from './harness.js';
import { PUBLISHED } from './published.js';
import { formatRow, writeDocs } from './report.js';
import { allRows } from './rows/index.js';
import { load, save } from './saved.js';
import { SCALE } from './scale.js';
import { textsByScript } from './scripts.js';

const options = {
  chromium: { type: 'boolean' },
  published: { type: 'boolean' },
  write: { type: 'boolean' },
  against: { type: 'string' },
};
const { values, positionals } = parseArgs({ options, allowPositionals: true });

setFlagsFromString(FAIR_TIERS);
const pattern = new RegExp(positionals[0] ?? '', 'i');
const isChosen = (group, name) => (values.published ? PUBLISHED.includes(name) : pattern.test(`${group} ${name}`));
const host = { scripts: textsByScript(), files: realFiles() };
const anyFile = join(root, 'build/any.bin');
mkdirSync(dirname(anyFile), { recursive: true });
writeFileSync(anyFile, new Uint8Array(2 ** 20).fill(7));
const withNode = {
  ...host,
  iconv,
  SmartBuffer,
  openReader: () => openReader(anyFile),
};
const rows = await allRows(withNode);
const chosen = rows.filter(({ group, name }) => isChosen(group, name));
const machine = `${cpus().length} cores of an ${cpus()[0].model.trim()}`;

async function inNode() {
  const version = process.versions.node;
  console.log(`Node ${version}, in ns per item: ours, the fastest rival's, and the ratio`);
  const results = [];
  for (const row of chosen) {
    results.push(await timeRow(row));
    console.log(formatRow(results.at(-1)));
  }
  for (const [name, measure] of Object.entries(SCALE).filter(([title]) => isChosen('Scale', title))) {
    const table = await measure();
    console.log(`\n${name}\n${table.map((cells) => cells.join(' | ')).join('\n')}`);
    results.push({ name, table });
  }
  save(`Node ${Number.parseInt(version, 10)}`, { version, machine }, results);
}

async function inChromium() {
  const { timeInChromium } = await import('./chromium.js');
  const names = chosen.filter(({ needsNode }) => !needsNode).map(({ name }) => name);
  const { version, results } = await timeInChromium(host, names, (row) => console.log(formatRow({ ...row, goal: 0 })));
  save('Chromium', { version, machine }, results);
}

/** Races each row against the same row of another clone, which has been built. */
async function against(clone) {
  const other = await import(pathToFileURL(resolve(clone, 'test/bench/rows/index.js')));
  const theirRows = await other.allRows(withNode);
  for (const row of chosen) {
    const theirs = theirRows.find(({ name }) => name === row.name);
    if (!theirs) continue;
    const [own, others] = [[await row.cases()].flat(), [await theirs.cases()].flat()];
    const cases = () => own.map((one, i) => ({ ...one, rivals: { [clone]: others[i].ours } }));
    console.log(formatRow(await timeRow({ ...row, goal: 0, cases })));
  }
}

if (values.write) writeDocs(load);
else if (values.against) await against(values.against);
else await (values.chromium ? inChromium() : inNode());
