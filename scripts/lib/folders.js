/**
 * Removing and copying folders. On Windows, in Node 23 to 24.13, `rmSync` and `cpSync` do nothing or crash when a path
 * is not all ASCII, so these use only the calls that act on a single entry.
 */
import { copyFileSync, existsSync, mkdirSync, readdirSync, rmdirSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

/** @param {string} folder It need not exist. */
export function removeFolder(folder) {
  if (!existsSync(folder)) return;
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    (entry.isDirectory() ? removeFolder : unlinkSync)(join(folder, entry.name));
  }
  rmdirSync(folder);
}

/**
 * @param {string} from
 * @param {string} to
 * @param {(name: string) => boolean} isWanted Chooses among the files.
 */
export function copyFolder(from, to, isWanted) {
  mkdirSync(to, { recursive: true });
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    if (entry.isDirectory()) copyFolder(source, target, isWanted);
    else if (isWanted(entry.name)) copyFileSync(source, target);
  }
}
