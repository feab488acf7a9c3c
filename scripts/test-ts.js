// `npm run test:ts`: the TypeScript's checks and tests, against the committed wasm. It installs only npm packages.
import { heading, tool } from './lib/run.js';
import { findChromium, installPackages } from './lib/setup.js';
import { buildAndCheckTypeScript } from './lib/typescript.js';
import { checkDigest } from './lib/wasm.js';

installPackages();
checkDigest();
buildAndCheckTypeScript();

heading('Vitest');
const leftOut = ['test/package/cmake.test.ts'];
if (!findChromium()) {
  console.log('The tests that need Chromium are left out. Set CHROMIUM to its path to run them.');
  leftOut.push('test/browser/demo.test.ts', 'test/browser/structure.test.ts', 'test/package/chromium.test.ts');
}
tool('vitest', 'run', ...leftOut.map((path) => `--exclude=${path}`), ...process.argv.slice(2));
