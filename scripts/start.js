// `npm start`: builds the demo page and serves it. Set PORT to choose the port.
import { join } from 'node:path';
import { removeFolder } from './lib/folders.js';
import { npm, root } from './lib/run.js';
import { installPackages } from './lib/setup.js';

installPackages();
npm(['run', '--silent', 'build']);

const { build, preview } = await import('vite');
const demo = { root: join(root, 'web-demo'), logLevel: /** @type {const} */ ('warn') };
// Vite would empty the folder with `rmSync`.
removeFolder(join(demo.root, 'dist'));
await build(demo);
const server = await preview({ ...demo, preview: { host: '127.0.0.1', port: Number(process.env.PORT ?? 4173) } });
console.log(`\nThe demo is at ${server.resolvedUrls?.local[0].replace('127.0.0.1', 'localhost')}`);
