import { execFile, execFileSync } from 'node:child_process';
import { readdirSync, realpathSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { fail, root, tool } from './run.js';
import { emscriptenEnv } from './wasm.js';

/** @returns {string[]} Every C++ file, from the project's root. */
function cppFiles() {
  return ['cpp', 'test'].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
      .filter((path) => /\.[ch]pp$/.test(path))
      .map((path) => `${folder}/${path}`),
  );
}

/**
 * Runs the version that package.json pins, since each formats a little differently.
 * @param {string[]} flags
 */
export function clangFormat(...flags) {
  tool('clang-format', ...flags, ...cppFiles());
}

/**
 * The bindings need Emscripten's headers, so they are checked for its target.
 * @param {string} file
 */
function flagsFor(file) {
  const common = ['-std=c++20', '-Icpp/include', '-Icpp/src'];
  if (!file.startsWith('cpp/bindings/')) return common;
  const cache = execFileSync('em-config', ['CACHE'], { env: emscriptenEnv, encoding: 'utf8' }).trim();
  return [...common, '--target=wasm32-unknown-emscripten', `--sysroot=${realpathSync(join(cache, 'sysroot'))}`];
}

export async function clangTidy() {
  const waiting = cppFiles().filter((file) => file.endsWith('.cpp'));
  let hasFailed = false;
  const work = async () => {
    for (let file = waiting.shift(); file; file = waiting.shift()) {
      // The path analyser takes minutes to walk GoogleTest's macros; the sanitizers run those paths instead.
      const checks = file.startsWith('test/') ? ['--checks=-clang-analyzer-*'] : [];
      const args = ['--quiet', ...checks, file, '--', ...flagsFor(file)];
      await promisify(execFile)('clang-tidy', args, { cwd: root }).catch((error) => {
        console.error(error.stdout || error.message);
        hasFailed = true;
      });
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  if (hasFailed) fail('clang-tidy failed');
}
