// `npm run runtimes`: tries the package in workerd, Bun, Deno and Firefox.
import { runAgainstBuild } from './lib/setup.js';

runAgainstBuild('test/package/runtimes.js', ['firefox-esr']);
