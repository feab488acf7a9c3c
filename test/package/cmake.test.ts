/** The C++ library as a user gets it, outside the checkout, with the C++ of the manual and the example. */
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root, scratchFolder } from '../support/helpers.js';
import { exec, installConsumer, pack } from './install.js';

const folder = scratchFolder();
const prefix = join(folder, 'prefix');
const read = (page) => readFileSync(join(root, page), 'utf8');
const blocksOf = (page) => Array.from(read(page).matchAll(/^```cpp\n([\s\S]*?)^```/gm), ([, code]) => code);

/** One program that runs every C++ block of the manual and every row of the map, and the lines that it should print. */
function manualProgram() {
  const blocks = ['README.md', 'docs/cpp.md'].flatMap(blocksOf);
  const map = 'docs/specifications.md';
  const names = blocksOf(map)[0]
    .split('\n\n')[1]
    .replace(/^(?=\w)/gm, '[[maybe_unused]] ');
  const rows = Array.from(read(map).matchAll(/^\| `.*\| `(.+)` \| `.+` \| `(.+)` \|$/gm));
  expect(rows.length).toBe(read(map).match(/^\| `/gm).length);
  const resultOf = (call) => (/^(set|bytes::(fill|copy_into))/.test(call) ? call : `manual::keep(${call})`);
  const source = [
    '#include "show.hpp"',
    ...blocks.map((code, i) => code.replace('int main()', `void block${i}()`)),
    'using namespace bytewright;',
    'int main() {',
    ...blocks.map((_, i) => `block${i}(); std::cout << std::dec;`),
    ...rows.map(([, call]) => `{ ${names} manual::show([&] { return ${resultOf(call)}; }, out); }`),
    '}',
  ];
  const claimed = blocks.flatMap((code) => Array.from(code.matchAll(/\/\/ → (.+)$/gm), ([, line]) => line));
  const results = rows.map(([, , result]) => result.replace(/(?<=\d)n\b/g, ''));
  return { source: source.join('\n'), lines: [...claimed, ...results] };
}

function build(name, source, compiler, ...definitions) {
  const built = join(folder, name);
  const strict = [`-DCMAKE_CXX_COMPILER=${compiler}`, '-DCMAKE_CXX_FLAGS=-Wall -Wextra -Werror'];
  exec('cmake', ['-S', source, '-B', built, ...strict, ...definitions], folder);
  exec('cmake', ['--build', built, '--parallel', '2'], folder);
  return built;
}

function checkConsumer(compiler, definition) {
  const project = join(folder, `project-${compiler}`);
  const { source, lines } = manualProgram();
  cpSync(join(root, 'test/package/cmake-consumer'), project, { recursive: true });
  writeFileSync(join(project, 'manual.cpp'), source);
  const built = build(`consumer-${compiler}`, project, compiler, definition);
  expect(exec(join(built, 'consumer'), [], folder)).toBe('80822C05');
  expect(exec(join(built, 'manual'), [], folder).split('\n')).toEqual(lines);
  return built;
}

function install() {
  if (!existsSync(prefix)) exec('cmake', ['--install', build('library', root, 'clang++'), '--prefix', prefix], folder);
  return `-DCMAKE_PREFIX_PATH=${prefix}`;
}

test('under Clang and through find_package, the manual gives what it says', () => {
  checkConsumer('clang++', install());
}, 300_000);

test('under GCC and through FetchContent, the manual gives what it says, and our tests are not built', () => {
  const built = checkConsumer('g++', `-DBYTEWRIGHT_SOURCE=${root}`);
  const ours = join(built, '_deps/bytewright-build');
  expect(['libbytewright.a', 'test'].map((name) => existsSync(join(ours, name)))).toEqual([true, false]);
}, 300_000);

test('without SIMDe, CMake says what to install', () => {
  const nowhere = [`-DCMAKE_FIND_ROOT_PATH=${folder}/none`, '-DCMAKE_FIND_ROOT_PATH_MODE_INCLUDE=ONLY'];
  const { status, stderr } = spawnSync('cmake', ['-S', root, '-B', join(folder, 'bare'), ...nowhere], {
    encoding: 'utf8',
  });
  expect([status, stderr]).toEqual([1, expect.stringContaining('libsimde-dev')]);
});

test('the example in C++ exchanges files with a script that uses the packed tarball', () => {
  const app = installConsumer(join(folder, 'app'), [pack(folder).tarball]);
  const example = join(app, 'example');
  cpSync(join(root, 'examples/cpp'), example, { recursive: true });
  const sensor = join(build('sensor', example, 'g++', install()), 'sensor');
  exec(sensor, ['report', 'report.bin'], example);
  exec(process.execPath, ['server.js', 'report.bin', 'reply.bin'], example);
  expect(exec(sensor, ['reply', 'reply.bin'], example)).toBe(
    'Hello, Küche ☕: total -8318488, mean -2.77283e+06, level 2, buy a battery for 1.50 €',
  );
}, 300_000);
