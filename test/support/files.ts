import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runModule, scratchFolder } from './helpers.js';

export const isLinux = process.platform === 'linux';
export const contentsOf = (path) => new Uint8Array(readFileSync(path));

/** Makes files and named pipes in a folder that is removed after the calling file's tests. */
export function scratchFiles() {
  const folder = scratchFolder();
  let made = 0;
  return {
    folder,
    fileOf(bytes) {
      const path = join(folder, `file-${made++}`);
      writeFileSync(path, bytes);
      return path;
    },
    fifo() {
      const path = join(folder, `fifo-${made++}`);
      execFileSync('mkfifo', [path]);
      return path;
    },
  };
}

/** Runs `script` in a new process, after `patch` has replaced some of `fs`. `real` has the originals. */
export function runWithPatchedFs(patch, path, script) {
  return runModule(`
    import fs from 'node:fs';
    import { syncBuiltinESMExports } from 'node:module';
    const real = { ...fs };
    const path = ${JSON.stringify(path)};
    ${patch};
    syncBuiltinESMExports();
    const { openReader, openWriter } = await import('bytewright/node');
    ${script}`);
}
