// `npm run runtimes`: tries the package in workerd, Bun, Deno, Firefox and WebKitGTK.
import { runAgainstBuild } from './lib/setup.js';

runAgainstBuild('test/package/runtimes.js', ['firefox-esr', 'webkit2gtk-driver', 'xvfb', 'xauth']);
