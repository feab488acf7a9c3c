/** Refuses the options of `node:fs` that a file port does not have, where ignoring one would give a wrong result. */
import { constants, fstatSync } from 'node:fs';
import { namesOtherEncoding } from '../../codecs/text/encodings.js';
import { checkFlag, checkOptions } from '../../core/check.js';
import { CodecError, describe } from '../../core/error.js';
import { inspect } from './descriptor.js';

interface ForeignOption {
  /** Whether the value asks for something that the port would not do. Any other value is ignored. */
  matters(value: unknown, file: unknown): boolean;
  /** What to do instead. */
  remedy: string;
}

const isOffset = (value: unknown): boolean => typeof value === 'number' || typeof value === 'bigint';
const isPastZero = (value: unknown): boolean => isOffset(value) && Number(value) > 0;
const isBound = (value: unknown): boolean => isOffset(value) && Number(value) !== Number.POSITIVE_INFINITY;

/** `fs` takes a mode as a number or as octal digits, and creates files with 666 unless it is told otherwise. */
function isUnusualMode(value: unknown): boolean {
  const mode = typeof value === 'string' && /^[0-7]+$/.test(value) ? Number.parseInt(value, 8) : value;
  return typeof mode === 'number' && mode !== 0o666;
}

const OPEN_IT_YOURSELF = 'open the file with fs.openSync and pass its descriptor';

const FOR_BOTH: Record<string, ForeignOption> = {
  encoding: { matters: namesOtherEncoding, remedy: 'name the encoding in each call that reads or writes text' },
  fd: {
    matters: (value, file) => value !== file && (typeof value === 'number' || typeof value === 'object'),
    remedy: 'pass the descriptor as the first argument',
  },
  fs: { matters: (value) => typeof value === 'object', remedy: 'a file port always uses node:fs' },
};

const START: ForeignOption = { matters: isPastZero, remedy: 'call seek(position) on the reader' };
const END: ForeignOption = { matters: isBound, remedy: 'call sub(count) on the reader' };
const FOR_READERS = { ...FOR_BOTH, start: START, position: START, offset: START, end: END, length: END };

const FLAGS: ForeignOption = {
  matters: (value) => value !== 'w',
  remedy: `pass \`append: true\` to keep the file and write at its end, or ${OPEN_IT_YOURSELF}`,
};
const WRITE_START: ForeignOption = {
  matters: isPastZero,
  remedy: 'pass `append: true` to write at the end of the file',
};
const FOR_WRITERS = {
  ...FOR_BOTH,
  flags: FLAGS,
  flag: FLAGS,
  start: WRITE_START,
  position: WRITE_START,
  mode: { matters: (value, file) => typeof file !== 'number' && isUnusualMode(value), remedy: OPEN_IT_YOURSELF },
  flush: { matters: (value) => value === true, remedy: `${OPEN_IT_YOURSELF}, then call fs.fsyncSync after flush()` },
} satisfies Record<string, ForeignOption>;

function refuseForeign(known: Record<string, ForeignOption>, file: unknown, given: object | undefined): void {
  const options = checkOptions<Record<string, unknown>>(given as Record<string, unknown> | undefined);
  for (const [key, { matters, remedy }] of Object.entries(known)) {
    const value = options[key];
    if (value === undefined || value === null || !matters(value, file)) continue;
    throw new CodecError('type', `\`${key}: ${describe(value)}\` is not an option of a file port: ${remedy}`);
  }
}

export function checkReaderOptions(file: unknown, options: object | undefined): void {
  refuseForeign(FOR_READERS, file, options);
}

/** Gives the value of `append`. */
export function checkWriterOptions(file: unknown, options: { append?: unknown } | undefined): boolean {
  refuseForeign(FOR_WRITERS, file, options);
  return checkFlag(options?.append ?? undefined, 'append', false);
}

/** Node cannot change how a descriptor was opened, so `append` can only check that it would overwrite nothing. */
export function checkDescriptorAppends(fd: number): void {
  const stats = fstatSync(fd);
  if (!stats.isFile() || stats.size === 0) return;
  const found = inspect(fd);
  if (found && (found.flags & constants.O_APPEND || found.position === stats.size)) return;
  throw new CodecError(
    'type',
    `\`append\` needs a path, because descriptor ${fd} may not be at the end of its file. If it was opened to append, leave the option out`,
  );
}
