import { availableParallelism } from 'node:os';
import { run } from './run.js';

/**
 * Builds the C++ natively with Clang, in build/`name`.
 * @param {string} name
 * @param {string[]} options CMake's, without the -D.
 * @param {string} [target]
 */
export function buildNative(name, options, target = 'all') {
  const definitions = ['CMAKE_CXX_COMPILER=clang++', ...options].map((option) => `-D${option}`);
  run('cmake', ['-S', '.', '-B', `build/${name}`, '--log-level=WARNING', ...definitions]);
  run('cmake', ['--build', `build/${name}`, '--target', target, '--parallel', String(availableParallelism())]);
}
