import { heading, npm, tool } from './run.js';

export function buildAndCheckTypeScript() {
  heading('Building the package; its format, lint and types');
  npm(['run', '--silent', 'build']);
  tool('biome', 'ci', '--error-on-warnings');
  tool('tsc');
  tool('tsc', '--project', 'web-demo');
}
