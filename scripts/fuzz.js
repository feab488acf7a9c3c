// `npm run fuzz -- [--seconds 300] [target…]`: runs each libFuzzer target. The corpus and findings stay in build/fuzz.
import { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildNative } from './lib/native.js';
import { fail, heading, root, run } from './lib/run.js';
import { installSystemTools, NATIVE_TOOLS } from './lib/setup.js';

const { values, positionals } = parseArgs({
  options: { seconds: { type: 'string', default: '300' } },
  allowPositionals: true,
});
installSystemTools(NATIVE_TOOLS);
buildNative('fuzz', ['BYTEWRIGHT_FUZZ=ON', 'CMAKE_CXX_FLAGS=-O2 -gline-tables-only']);

const folder = join(root, 'build/fuzz/test/fuzz');
const targets = readdirSync(folder).flatMap((name) => /^fuzz_(\w+)$/.exec(name)?.[1] ?? []);
for (const target of positionals.length > 0 ? positionals : targets) {
  if (!targets.includes(target)) fail(`There is no fuzz target ${target}. Choose from: ${targets.join(', ')}`);
  heading(`Fuzzing ${target}`);
  const corpus = join(root, 'build/fuzz/corpus', target);
  mkdirSync(corpus, { recursive: true });
  // Long enough for two batches of the varint decoder.
  const sizes = ['-max_len=2500', '-len_control=20'];
  run(join(folder, `fuzz_${target}`), [
    corpus,
    `-max_total_time=${values.seconds}`,
    ...sizes,
    '-verbosity=0',
    '-print_funcs=0',
    '-print_final_stats=1',
    '-artifact_prefix=build/fuzz/',
  ]);
}
