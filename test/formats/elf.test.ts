import { spawnSync } from 'node:child_process';
import { openReader } from 'bytewright/node';
import { expect, test } from 'vitest';
import { which } from '../../scripts/lib/run.js';
import { range } from '../support/helpers.js';

function sectionNames(path) {
  using elf = openReader(path);
  const word = 4 * elf.expect('\x7fELF').readUint8();
  elf.order = elf.readUint8() === 1 ? 'little' : 'big';
  const tableAt = elf.seek(24 + 2 * word).readBigUint(word);
  const [entrySize, count, namesIndex] = elf.skip(10).readArray(3, 'uint16');
  const sections = elf.at(tableAt, () =>
    range(count)
      .map(() => elf.sub(entrySize))
      .map((entry) => ({
        nameAt: entry.readUint32(),
        at: entry.seek(8 + 2 * word).readBigUint(word),
        size: entry.readBigUint(word),
      })),
  );
  const names = elf.seek(sections[namesIndex].at).sub(sections[namesIndex].size);
  return sections.map(({ nameAt }) => names.at(nameAt, (r) => r.readCString('ascii')));
}

test.runIf(process.platform === 'linux' && which('readelf'))(
  "lists the sections of Node's own executable, as readelf does",
  () => {
    const { stdout } = spawnSync('readelf', ['--wide', '--section-headers', process.execPath], { encoding: 'utf8' });
    const expected = Array.from(stdout.matchAll(/^ +\[ *\d+\] (\S*)/gm), ([, name]) => name);
    expect(expected).toContain('.text');
    expect(sectionNames(process.execPath)).toEqual(expected);
  },
);
