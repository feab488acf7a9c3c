import { timeRow } from './harness.js';
import { allRows } from './rows/index.js';

globalThis.prepare = async (scripts, fileNames) => {
  const files = {};
  for (const name of fileNames) files[name] = new Uint8Array(await (await fetch(name)).arrayBuffer());
  const rows = await allRows({ scripts, files });
  globalThis.time = (name) => timeRow(rows.find((row) => row.name === name));
};
