import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { moduleFolder } from './scripts/lib/generated.js';

const source = (name: string): string => fileURLToPath(new URL(`ts/${name}`, import.meta.url));

export default defineConfig({
  // Tests in this process run the source. Those that start another process, or a browser, run the build.
  resolve: {
    alias: [
      { find: /^bytewright$/, replacement: source('index.ts') },
      { find: /^bytewright\/(node|layout)$/, replacement: source('$1.ts') },
      { find: /^.*\/generated\/(glue|wasm)\.js$/, replacement: `${moduleFolder()}/$1.js` },
    ],
  },
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    // By default one core is left idle, which on two cores is half.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
