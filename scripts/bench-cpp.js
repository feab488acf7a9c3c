// `npm run bench:cpp`: races the C++ library under GCC and Clang, and prints the table of docs/cpp.md.
import { execFileSync } from 'node:child_process';
import { buildNative } from './lib/native.js';
import { root } from './lib/run.js';
import { installSystemTools, NATIVE_TOOLS } from './lib/setup.js';

const FLAGS = [
  '--benchmark_format=json',
  '--benchmark_repetitions=200',
  '--benchmark_min_time=0.002',
  '--benchmark_enable_random_interleaving=true',
];

/**
 * The best time for each "job/side", in ns an item and in the order in which the benchmark lists them.
 * @param {string} compiler
 * @returns {Map<string, number>}
 */
function measure(compiler) {
  const name = `bench-${compiler}`;
  buildNative(name, ['BYTEWRIGHT_BENCH=ON', 'CMAKE_BUILD_TYPE=Release', `CMAKE_CXX_COMPILER=${compiler}`]);
  const output = execFileSync(`build/${name}/test/bench/native/native_bench`, FLAGS, {
    cwd: root,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  /** @type {{ run_name: string, run_type: string, family_index: number, cpu_time: number, items: number }[]} */
  const runs = JSON.parse(output).benchmarks;
  const best = new Map();
  for (const run of runs.filter((one) => one.run_type === 'iteration').sort((a, b) => a.family_index - b.family_index))
    best.set(run.run_name, Math.min(best.get(run.run_name) ?? Number.POSITIVE_INFINITY, run.cpu_time / run.items));
  return best;
}

installSystemTools([...NATIVE_TOOLS, 'g++', 'libbenchmark-dev', 'libprotobuf-dev']);
const results = ['g++', 'clang++'].map(measure);
const names = [...results[0].keys()];
console.log('\n| job | rival | GCC | Clang |\n| --- | --- | --- | --- |');
for (const name of names) {
  const [job, rival] = name.split('/');
  const ours = names.find((other) => other.startsWith(`${job}/`)) ?? name;
  const cells = results.map((times) => {
    const [own, theirs] = [ours, name].map((side) => times.get(side) ?? Number.NaN);
    const ratio = `${(theirs / own).toFixed(2)}×`;
    return `${theirs / own < 0.995 ? `**${ratio}**` : ratio} (${own.toFixed(2)})`;
  });
  if (name !== ours) console.log(`| ${job} | ${rival} | ${cells.join(' | ')} |`);
}
