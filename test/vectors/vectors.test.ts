import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { newRun } from './calls.js';

test('every call in vectors.txt gives what the file says', () => {
  const lines = readFileSync(new URL('vectors.txt', import.meta.url), 'utf8')
    .split(/\r?\n/)
    .filter((line) => /^\w/.test(line));
  const run = newRun();
  const found = lines.map((line) => {
    const [call] = line.split(' -> ');
    const result = run(call);
    return result === undefined ? call : `${call} -> ${result}`;
  });
  expect(found).toEqual(lines);
  expect(lines.length).toBeGreaterThan(200);
});
