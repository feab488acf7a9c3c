import { spawnSync } from 'node:child_process';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { expect, test } from 'vitest';
import { openLog, readLog } from '../../examples/log-file.js';
import { expectFault, filled, hex, joined, root, scratchFolder } from '../support/helpers.js';
import { modelFixed } from '../support/models.js';

const folder = scratchFolder();
const path = join(folder, 'events.log');
const MESSAGES = ['started', '', 'é💩日本', 'x'.repeat(130), '\0\0\0\0\0', 'stopped'];

function append(...messages) {
  const log = openLog(path);
  for (const message of messages) log.append(message);
  log.close();
  return log.dropped;
}

function list() {
  const messages = [];
  expect(readLog(path, (message) => messages.push(message)).tail).toBe(0);
  return messages;
}

/** The bytes of a log of all the messages, and the size that it had after each. */
function wholeLog() {
  writeFileSync(path, '');
  const ends = MESSAGES.map((message) => {
    append(message);
    return statSync(path).size;
  });
  return { bytes: new Uint8Array(readFileSync(path)), ends };
}

test('a record is its length, its text and their CRC', () => {
  writeFileSync(path, '');
  append('é');
  const record = hex('02 81 69');
  expect(new Uint8Array(readFileSync(path))).toEqual(
    joined(hex('4B4C4F47'), record, modelFixed(crc32(record), 4, 'big')),
  );
});

test('cut at any byte, it is repaired and appended to, with no record lost or invented', () => {
  const { bytes, ends } = wholeLog();
  for (let size = 0; size <= bytes.length; size++) {
    writeFileSync(path, bytes.subarray(0, size));
    const kept = MESSAGES.filter((_, i) => ends[i] <= size);
    expect(append('after')).toBe(size - (ends[kept.length - 1] ?? (size < 4 ? 0 : 4)));
    expect(list(), `cut at ${size}`).toEqual([...kept, 'after']);
  }
});

test('zeros that a crash left at the end are no records', () => {
  writeFileSync(path, joined(wholeLog().bytes, filled(100, 0)));
  expect([append('after'), list()]).toEqual([100, [...MESSAGES, 'after']]);
});

test('damage before the last record is refused, and the file is left alone', () => {
  const { bytes, ends } = wholeLog();
  for (let at = 0; at < ends.at(-2); at++) {
    const damaged = bytes.with(at, bytes[at] ^ 0x81);
    writeFileSync(path, damaged);
    expectFault(() => append('after'), 'malformed');
    expect(new Uint8Array(readFileSync(path))).toEqual(damaged);
  }
});

test('the command creates a log, lists it, and says what it removes', () => {
  const fresh = join(folder, 'fresh.log');
  const run = (...args) =>
    spawnSync(process.execPath, [join(root, 'examples/log.js'), fresh, ...args], { encoding: 'utf8' });
  run('one', 'two');
  writeFileSync(fresh, readFileSync(fresh).subarray(0, -1));
  expect(run()).toMatchObject({ stdout: 'one\n', stderr: expect.stringContaining('last 7 bytes') });
  expect(run('three').stderr).toContain('Removed the last 7 bytes');
  expect(run()).toMatchObject({ stdout: 'one\nthree\n', stderr: '', status: 0 });
});
