// `npm test`: installs what is missing, builds everything from source, and runs every check.
import { clangTidy, cppFiles } from './lib/lint.js';
import { buildNative } from './lib/native.js';
import { heading, npm, run, tool } from './lib/run.js';
import { installPackages, installSystemTools, NATIVE_TOOLS } from './lib/setup.js';
import { buildWasm, checkGenerated } from './lib/wasm.js';

installSystemTools([
  ...NATIVE_TOOLS,
  'emscripten',
  'clang-format',
  'clang-tidy',
  'chromium',
  'git',
  'xxd',
  'bsdextrautils',
]);
installPackages();

heading('Building the wasm and the package');
checkGenerated(buildWasm());
npm(['run', '--silent', 'build']);

heading('Formats, lint and types');
run('clang-format', ['--dry-run', '--Werror', ...cppFiles()]);
tool('biome', 'ci', '--error-on-warnings');
tool('tsc');
tool('tsc', '--project', 'web-demo');
await clangTidy();

heading('GoogleTest, under AddressSanitizer and UndefinedBehaviorSanitizer');
buildNative('native', ['BYTEWRIGHT_TESTS=ON', 'BYTEWRIGHT_SANITIZE=ON', 'CMAKE_CXX_FLAGS=-O1 -gline-tables-only']);
run('build/native/test/cpp/codecs_test', ['--gtest_brief=1']);

heading('Vitest');
tool('vitest', 'run');
