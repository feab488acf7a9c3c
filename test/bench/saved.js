/** Each host's last three results, kept in build/bench until `--write` puts them together. */
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/lib/run.js';

const folder = join(root, 'build/bench');
const pathOf = (host) => join(folder, `${host}.json`);

/** `{ version, machine, results }`, with a list of results for each name. */
export function load(host) {
  return existsSync(pathOf(host)) ? JSON.parse(readFileSync(pathOf(host), 'utf8')) : { results: {} };
}

export function save(host, about, list) {
  const { results } = load(host);
  for (const result of list) results[result.name] = [...(results[result.name] ?? []), result].slice(-3);
  mkdirSync(folder, { recursive: true });
  writeFileSync(pathOf(host), JSON.stringify({ ...about, results }));
}
