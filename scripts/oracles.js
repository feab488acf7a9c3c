// `npm run oracles`: compares random cases with Guile, Perl and Python.
import { runAgainstBuild } from './lib/setup.js';

runAgainstBuild('test/oracles/compare.js', ['guile-3.0', 'perl', 'python3']);
