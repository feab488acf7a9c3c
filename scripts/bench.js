// `npm run bench`: runs the benchmark. See docs/performance.md for its options.
import { runAgainstBuild } from './lib/setup.js';

runAgainstBuild(
  'test/bench/main.js',
  process.argv.includes('--chromium') ? ['sox', 'zip', 'chromium'] : ['sox', 'zip'],
);
