import { CodecError } from 'bytewright';
import { openReader, openWriter } from 'bytewright/node';

/** A file that is not what the example takes. */
export class FormatError extends Error {}

const standardOutput = openWriter();

/**
 * Prints a line. Unlike `console.log`, it reports a failure to write, such as a full disk.
 * @param {string} line
 */
export function print(line) {
  standardOutput.writeText(`${line}\n`, 'utf-8', { invalid: 'replace' });
}

/**
 * Prints a line to standard error, after all that has been printed so far.
 * @param {string} line
 */
export function warn(line) {
  standardOutput.flush();
  console.error(line);
}

/**
 * Runs an example on the command's arguments. Bad input ends in one line that names the cause, not a stack trace.
 * @param {string} usage The arguments, with optional ones in brackets.
 * @param {(...args: string[]) => void | Promise<void>} example
 */
export async function main(usage, example) {
  const args = process.argv.slice(2);
  try {
    if (args.length < usage.replace(/ \[.*/, '').split(' ').length) throw new FormatError(`Arguments: ${usage}`);
    try {
      await example(...args);
    } finally {
      standardOutput.flush();
    }
  } catch (error) {
    // The reader of a pipe, such as `head`, has all that it wanted.
    if (Object(error).code === 'EPIPE') return;
    const isAboutTheInput = error instanceof CodecError || error instanceof FormatError || 'syscall' in Object(error);
    if (!isAboutTheInput) throw error;
    console.error(/** @type {Error} */ (error).message);
    process.exitCode = 1;
  }
}

/**
 * Standard input has a path too, but one that cannot be opened when it is a socket.
 * @param {string} path
 */
export const isStandardInput = (path) => path === '-' || path === '/dev/stdin';

/**
 * Opens a file, or standard input for `-`.
 * @param {string} path
 * @param {Parameters<typeof openReader>[1]} [options]
 */
export function openInput(path, options) {
  return openReader(isStandardInput(path) ? 0 : path, options);
}

/** @param {string} path */
export function readAll(path) {
  const reader = openInput(path, { maxRecord: 2 ** 31 });
  return reader.readBytes(reader.remaining);
}
