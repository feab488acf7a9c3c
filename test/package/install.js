/** Sets up test/package/consumer outside the checkout, with the package installed as a user would get it. */
import { execFileSync } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/lib/run.js';
import { serve } from '../support/browser.js';

export function exec(command, args, cwd, options = {}) {
  return execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe', ...options }).trim();
}

/** Packs the dist/ that is there, since other tests are using it. */
export function pack(folder) {
  const staged = join(folder, 'staged');
  for (const name of ['dist', 'package.json', 'README.md', 'LICENSE', 'ts'])
    cpSync(join(root, name), join(staged, name), { recursive: true });
  exec('npm', ['pkg', 'delete', 'scripts.prepare'], staged);
  const [{ filename, files }] = JSON.parse(exec('npm', ['pack', '--json', '--pack-destination', folder], staged));
  return { tarball: join(folder, filename), paths: files.map(({ path }) => path) };
}

export function installConsumer(folder, packages, options) {
  cpSync(join(root, 'test/package/consumer'), folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  exec('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', ...packages], folder, options);
  return folder;
}

/** Serves a folder, calls `visit` with its address, and gives what the page then posts back. */
export async function resultOf(folder, base, visit) {
  let onPost;
  const posted = new Promise((resolve) => {
    onPost = resolve;
  });
  const site = await serve(folder, { base, onPost });
  try {
    await visit(site.url);
    return await posted;
  } finally {
    site.close();
  }
}
