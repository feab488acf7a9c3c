import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root, scratchFolder } from '../support/helpers.js';
import { exec } from './install.js';

const folder = scratchFolder();

test('the C++ codecs install as a CMake package', () => {
  const [library, prefix, consumer] = ['library', 'prefix', 'consumer'].map((name) => join(folder, name));
  const steps = [
    ['-S', root, '-B', library],
    ['--build', library, '--parallel', '2'],
    ['--install', library, '--prefix', prefix],
    ['-S', join(root, 'test/package/cmake-consumer'), '-B', consumer, `-DCMAKE_PREFIX_PATH=${prefix}`],
    ['--build', consumer],
  ];
  for (const args of steps) exec('cmake', args, folder);
  expect(exec(join(consumer, 'consumer'), [], folder)).toBe('80822C05');
}, 300_000);
