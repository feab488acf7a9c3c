/** Installs what a command needs. It imports nothing from node_modules, which may not exist yet. */
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fail, heading, npm, root, run, which } from './run.js';

export function installPackages() {
  const installed = join(root, 'node_modules/.package-lock.json');
  if (existsSync(installed) && statSync(installed).mtimeMs >= statSync(join(root, 'package-lock.json')).mtimeMs) return;
  heading('Installing the npm packages');
  npm(['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']);
}

/**
 * Whether Clang can build and link `source`.
 * @param {string} source
 * @param {string[]} flags
 */
function compiles(source, ...flags) {
  return spawnSync('clang++', ['-x', 'c++', '-', '-o', '/dev/null', ...flags], { input: source }).status === 0;
}

/** @param {string} header */
const hasHeader = (header) => compiles(`#include <${header}>`, '-E');

/** @returns {string | undefined} */
export function findChromium() {
  const onMac = ['Chromium', 'Google Chrome'].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`);
  return process.env.CHROMIUM ?? which('chromium', 'chromium-browser', 'google-chrome') ?? onMac.find(existsSync);
}

/** The Python that apt installs modules for, which may not be the first on the path. */
export const DEBIAN_PYTHON = '/usr/bin/python3';

/** @param {string} name */
export function hasPythonModule(name) {
  const search = 'import importlib.util, sys; sys.exit(not importlib.util.find_spec(sys.argv[1]))';
  return spawnSync(DEBIAN_PYTHON, ['-c', search, name]).status === 0;
}

/** Each Debian package, with a way to tell that it, or something that serves, is there. */
const SYSTEM_TOOLS = {
  cmake: () => which('cmake'),
  make: () => which('make'),
  git: () => which('git'),
  emscripten: () => which('emcmake'),
  clang: () => which('clang++'),
  'g++': () => which('g++'),
  debootstrap: () => which('debootstrap') ?? existsSync('/usr/sbin/debootstrap'),
  'clang-tidy': () => which('clang-tidy'),
  'libclang-rt-dev': () => compiles('int main() {}', '-fsanitize=address,undefined'),
  'libsimde-dev': () => hasHeader('simde/wasm/simd128.h'),
  'libgtest-dev': () => hasHeader('gtest/gtest.h'),
  'libbenchmark-dev': () => hasHeader('benchmark/benchmark.h'),
  'libprotobuf-dev': () => hasHeader('google/protobuf/io/coded_stream.h'),
  chromium: findChromium,
  'firefox-esr': () => which('firefox-esr', 'firefox'),
  'webkit2gtk-driver': () => which('WebKitWebDriver'),
  xvfb: () => which('xvfb-run'),
  xauth: () => which('xauth'),
  sox: () => which('sox'),
  unzip: () => which('unzip'),
  zip: () => which('zip'),
  xxd: () => which('xxd'),
  bsdextrautils: () => which('hexdump'),
  'guile-3.0': () => which('guile-3.0', 'guile'),
  perl: () => which('perl'),
  python3: () => which('python3'),
  'python3-mido': () => hasPythonModule('mido'),
  'python3-pil': () => hasPythonModule('PIL'),
  'python3-scapy': () => hasPythonModule('scapy'),
  binutils: () => which('readelf'),
  lld: () => which('ld.lld'),
  ffmpeg: () => which('ffmpeg'),
  'libtiff-tools': () => which('tiffcp'),
  'libimage-exiftool-perl': () => which('exiftool'),
  pngcheck: () => which('pngcheck'),
  tcpdump: () => which('tcpdump'),
  tar: () => which('tar'),
  gzip: () => which('gzip'),
};

/** @typedef {keyof typeof SYSTEM_TOOLS} SystemTool */

/** @type {SystemTool[]} */
export const NATIVE_TOOLS = ['cmake', 'make', 'clang', 'libclang-rt-dev', 'libsimde-dev', 'libgtest-dev'];

/** @param {SystemTool[]} names */
export function installSystemTools(names) {
  const missing = names.filter((name) => !SYSTEM_TOOLS[name]());
  if (missing.length === 0) return;
  const release = existsSync('/etc/os-release') ? readFileSync('/etc/os-release', 'utf8') : '';
  if (!/^ID(_LIKE)?=.*(debian|ubuntu)/m.test(release)) {
    const otherwise = missing.includes('emscripten') ? '\n`npm run test:ts` tests the TypeScript without them.' : '';
    fail(`Install these (by their Debian names), then run the command again: ${missing.join(', ')}${otherwise}`);
  }
  heading(`Installing with apt: ${missing.join(', ')}`);
  const asRoot = process.getuid?.() === 0 ? [] : ['sudo'];
  const [command, ...apt] = [...asRoot, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq'];
  run(command, [...apt, 'update']);
  run(command, [...apt, 'install', '--yes', '--no-install-recommends', ...missing]);
}

/**
 * Sets up, builds the package, and runs a script with this command's arguments.
 * @param {string} script
 * @param {SystemTool[]} tools
 */
export function runAgainstBuild(script, tools) {
  installSystemTools(tools);
  installPackages();
  npm(['run', '--silent', 'build']);
  run(process.execPath, [script, ...process.argv.slice(2)]);
}
