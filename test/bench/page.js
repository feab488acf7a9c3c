import { timeRow } from './harness.js';
import { allRows } from './rows/index.js';

globalThis.prepare = (scripts) => {
  const rows = allRows({ scripts });
  globalThis.time = (name) => timeRow(rows.find((row) => row.name === name));
};
