import { execFile, execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { fail, root, tool } from './run.js';
import { emscriptenEnv } from './wasm.js';

/** @returns {string[]} Every C++ file, from the project's root. */
function cppFiles() {
  return ['cpp', 'test', 'examples'].flatMap((folder) =>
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
 * @param {string} folder
 */
function flagsFor(folder) {
  const common = ['-std=c++20', '-Icpp/include', '-Icpp/src'];
  if (folder === 'test') return [...common, '-DBYTEWRIGHT_VECTORS=""'];
  if (folder !== 'cpp/bindings') return common;
  const cache = execFileSync('em-config', ['CACHE'], { env: emscriptenEnv, encoding: 'utf8' }).trim();
  return [...common, '--target=wasm32-unknown-emscripten', `--sysroot=${realpathSync(join(cache, 'sysroot'))}`];
}

/**
 * Most of the time goes on the standard headers, so a folder's files are checked as one. The path analyser looks into
 * included sources only from a file of this name.
 * @param {string} folder
 */
function unify(folder) {
  // The example is checked with the tests.
  const files = cppFiles().filter(
    (file) => file.replace(/^examples/, 'test').startsWith(folder) && file.endsWith('.cpp'),
  );
  // Each program has one of these.
  const renamed = (/** @type {string} */ name, /** @type {number} */ i) =>
    `#undef ${name}\n#define ${name} ${name}_${i}\n`;
  const includes = files.map((file, i) => `${renamed('main', i)}${renamed('fuzz', i)}#include "${join(root, file)}"\n`);
  const path = join(root, 'build', `UnifiedSource-${folder.replace('/', '-')}.cpp`);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, includes.join(''));
  return path;
}

/** An Emscripten that is newer than clang-tidy has standard headers that clang-tidy cannot parse. */
function canCheckBindings() {
  const majorOf = (/** @type {string} */ command, /** @type {string} */ flag) => {
    const { stdout, stderr } = spawnSync(command, [flag], { env: emscriptenEnv, encoding: 'utf8' });
    return Number(/(?:LLVM|clang) version (\d+)/.exec(stdout + stderr)?.[1]);
  };
  const [own, emscriptens] = [majorOf('clang-tidy', '--version'), majorOf('emcc', '-v')];
  if (own >= emscriptens) return true;
  console.log(
    `Not linting cpp/bindings: clang-tidy ${own} cannot parse the headers of Emscripten's LLVM ${emscriptens}.`,
  );
  return false;
}

export async function clangTidy() {
  const checks = ['cpp/src', ...(canCheckBindings() ? ['cpp/bindings'] : []), 'test'].map((folder) => {
    // The path analyser takes minutes to walk GoogleTest's macros; the sanitizers run those paths instead.
    const leftOut = folder === 'test' ? ['--checks=-clang-analyzer-*'] : [];
    const args = ['--quiet', ...leftOut, unify(folder), '--', ...flagsFor(folder)];
    return promisify(execFile)('clang-tidy', args, { cwd: root });
  });
  const failures = (await Promise.allSettled(checks)).filter((check) => check.status === 'rejected');
  for (const { reason } of failures) console.error(reason.stdout || reason.message);
  if (failures.length > 0) fail('clang-tidy failed');
}
