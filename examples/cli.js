import { randomUUID } from 'node:crypto';
import { chmodSync, realpathSync, renameSync, rmSync, statSync } from 'node:fs';
import { CodecError } from 'bytewright';
import { openReader, openWriter } from 'bytewright/node';

/** @import { Writer } from 'bytewright' */

/** A file that is not what the example takes. */
export class FormatError extends Error {}

/**
 * Runs an example on the command's arguments. Bad input ends in one line that names the cause, not a stack trace.
 * @param {string} usage The arguments, with optional ones in brackets.
 * @param {(...args: string[]) => void | Promise<void>} example
 */
export async function main(usage, example) {
  const args = process.argv.slice(2);
  try {
    if (args.length < usage.replace(/ \[.*/, '').split(' ').length) throw new FormatError(`Arguments: ${usage}`);
    await example(...args);
  } catch (error) {
    const isAboutTheInput = error instanceof CodecError || error instanceof FormatError || 'syscall' in Object(error);
    if (!isAboutTheInput) throw error;
    console.error(/** @type {Error} */ (error).message);
    process.exitCode = 1;
  }
}

/**
 * Opens a file, or standard input for `-`. That has a path too, but one that cannot be opened when it is a socket.
 * @param {string} path
 * @param {Parameters<typeof openReader>[1]} [options]
 */
export function openInput(path, options) {
  return openReader(path === '-' || path === '/dev/stdin' ? 0 : path, options);
}

/** @param {string} path */
export function readAll(path) {
  const reader = openInput(path, { maxRecord: 2 ** 31 });
  return reader.readBytes(reader.remaining);
}

/**
 * Writes a file that appears only when it is whole, so that bad input cannot spoil one that was there. Standard
 * output, a pipe or a device must not be replaced, and is written as it goes.
 * @param {string} path
 * @param {(writer: Writer) => unknown} write
 */
export async function writeWhole(path, write) {
  const writeTo = async (/** @type {string | number} */ file) => {
    const writer = openWriter(file);
    try {
      await write(writer);
    } finally {
      writer.close();
    }
  };
  if (['-', '/dev/stdout', '/dev/fd/1'].includes(path)) return writeTo(1);
  const existing = statSync(path, { throwIfNoEntry: false });
  if (existing && !existing.isFile()) return writeTo(path);

  const target = existing ? realpathSync(path) : path;
  const partial = `${target}.${randomUUID()}`;
  try {
    await writeTo(partial);
    if (existing) chmodSync(partial, existing.mode);
    renameSync(partial, target);
  } finally {
    rmSync(partial, { force: true });
  }
}
