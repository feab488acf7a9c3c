import { CodecError } from 'bytewright';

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
