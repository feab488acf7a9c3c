// `npm test`: installs what is missing, builds everything from source, and runs every check.
import { join } from 'node:path';
import { clangFormat, clangTidy } from './lib/lint.js';
import { buildNative } from './lib/native.js';
import { heading, root, run, tool } from './lib/run.js';
import { installPackages, installSystemTools, NATIVE_TOOLS } from './lib/setup.js';
import { buildAndCheckTypeScript } from './lib/typescript.js';
import { buildWasm, checkGenerated } from './lib/wasm.js';

installSystemTools([
  ...NATIVE_TOOLS,
  'emscripten',
  'g++',
  'clang-tidy',
  // clang-tidy needs their headers, for the native benchmark.
  'libbenchmark-dev',
  'libprotobuf-dev',
  'chromium',
  'git',
  'python3',
  'sox',
  'zip',
  'unzip',
  'xxd',
  'bsdextrautils',
  'python3-mido',
  'python3-pil',
  'python3-scapy',
  'binutils',
  'lld',
  'ffmpeg',
  'libtiff-tools',
  'libimage-exiftool-perl',
  'pngcheck',
  'tcpdump',
  'tar',
  'gzip',
]);
installPackages();

heading('Building the wasm');
process.env.BYTEWRIGHT_MODULE = join(root, 'build/generated');
checkGenerated(await buildWasm(process.env.BYTEWRIGHT_MODULE));

// It runs beside the next steps, which leave a core idle.
const linting = clangTidy();
buildAndCheckTypeScript();

heading('GoogleTest, under AddressSanitizer and UndefinedBehaviorSanitizer');
buildNative('native', ['BYTEWRIGHT_TESTS=ON', 'BYTEWRIGHT_SANITIZE=ON', 'CMAKE_CXX_FLAGS=-O1 -gline-tables-only']);
for (const suite of ['codecs_test', 'library_test']) run(`build/native/test/cpp/${suite}`, ['--gtest_brief=1']);

heading("The C++'s format and lint");
clangFormat('--dry-run', '--Werror');
await linting;

heading('Vitest');
tool('vitest', 'run');
