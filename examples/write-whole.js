// Replaces a file in one step, so that bad input or an interruption cannot spoil the one that was there.
import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { openWriter } from 'bytewright/node';

/** @typedef {(writer: import('bytewright').Writer) => unknown} Write */

const INTERRUPTIONS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'];

/**
 * @param {string | number} file
 * @param {Write} write
 */
async function writeTo(file, write) {
  const writer = openWriter(file);
  try {
    await write(writer);
  } finally {
    writer.close();
  }
}

/**
 * Where a chain of links ends, even if no file is there yet.
 * @param {string} path
 * @returns {string}
 */
function followLinks(path) {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return followLinks(resolve(fs.realpathSync.native(dirname(path)), fs.readlinkSync(path)));
}

/**
 * Runs `work`, and then `cleanUp`, even if a signal ends the process first.
 * @param {() => Promise<void>} work It must not block for long, since a signal is handled only when it waits.
 * @param {() => void} cleanUp
 */
async function withCleanUp(work, cleanUp) {
  const interrupted = (/** @type {NodeJS.Signals} */ signal) => {
    cleanUp();
    process.kill(process.pid, signal);
  };
  for (const signal of INTERRUPTIONS) process.once(signal, interrupted);
  try {
    await work();
  } finally {
    cleanUp();
    for (const signal of INTERRUPTIONS) process.off(signal, interrupted);
  }
}

/**
 * Writes a file that appears only when it is whole. Standard output (`-`), a pipe or a device cannot be replaced, and
 * is written as it goes.
 * @param {string} path
 * @param {Write} write
 */
export async function writeWhole(path, write) {
  if (['-', '/dev/stdout', '/dev/fd/1'].includes(path)) return writeTo(1, write);
  const old = fs.statSync(path, { throwIfNoEntry: false });
  if (old && !old.isFile()) return writeTo(path, write);

  const target = followLinks(path);
  const temporary = join(dirname(target), `.${randomUUID()}.tmp`);
  const replace = async () => {
    // It is private until it has the old file's mode, so that nobody can open it in between.
    const fd = fs.openSync(temporary, 'wx', old ? 0o600 : 0o666);
    try {
      if (old && process.getuid?.() === 0) fs.fchownSync(fd, old.uid, old.gid);
      if (old) fs.fchmodSync(fd, old.mode);
      await writeTo(fd, write);
      fs.fsyncSync(fd);
    } finally {
      fs.closeSync(fd);
    }
    fs.renameSync(temporary, target);
  };
  await withCleanUp(replace, () => fs.existsSync(temporary) && fs.unlinkSync(temporary));
}
