/** Where a `Reader` gets more bytes. */

import type { OrderCode } from '../bridge/generated/vocabulary.js';
import { checkCount, checkOptions } from '../core/check.js';
import { badData, CodecError, plural } from '../core/error.js';
import type { Backlog } from './backlog.js';
import { checkPortOrder } from './port-order.js';

/** What a read lacks. */
export interface Demand {
  /** The start of the record, to which a failed read goes back. */
  readonly recordStart: number;
  /** Where the reader stands. */
  readonly position: number;
  /** The position up to which it wants bytes. */
  readonly end: number;
  /** Whether fewer are of no use. */
  readonly isExact: boolean;
}

export interface Source {
  readonly backlog: Backlog;
  /** The earliest position that a reader may go back to, if the backlog has it. */
  readonly floor: number;
  /** Extends the backlog to meet the demand, unless the input ends first. */
  fill(demand: Demand): void;
  /** The length of the input, when that can be told without reading to its end. */
  knownSize?(): number | undefined;
  /** The same, when it can be told without reading at all. It changes nothing, and never throws. */
  evidentSize?(): number | undefined;
  /** Makes the backlog start afresh at a position within the input, or says that it cannot. */
  restartAt?(position: number): boolean;
  /** Empties the backlog at `position`, if its bytes can change and can be read again. Only a file has this. */
  dropReadAhead?(position: number): void;
  /** A source of its own for a stretch of this one, where that can be read on demand. */
  window?(position: number, length: number): Source | undefined;
  /** Passes over more than it could keep, as far as `end` or the end of the input, or says that it need not. */
  discard?(position: number, end: number): boolean;
  /** Whether `read` finishes without waiting for input. Only a source that blocks has this. */
  finishesAtOnce?(read: () => void): boolean;
  close(): void;
}

/** Thrown through the caller's function by a source that would have to wait. */
export const STARVED = { reason: 'bytewright unwinds this read to wait for more input' };

/** Call it before opening or locking the source, so that a bad option leaves that alone. */
export function checkSourceOptions(options: { maxRecord?: unknown } | undefined): {
  order: OrderCode;
  maxRecord: number;
} {
  const { maxRecord = 64 * 2 ** 20 } = checkOptions(options);
  return {
    order: checkPortOrder(options),
    maxRecord: maxRecord === Number.POSITIVE_INFINITY ? maxRecord : checkCount(maxRecord, '`maxRecord`', 1),
  };
}

export function skipCutOff(count: number, found: number, offset: number): CodecError {
  return badData(
    'truncated',
    `Expected ${plural(count, 'byte')}, but the input ends after ${plural(found, 'byte')}`,
    offset,
  );
}

export function fileWasCut(offset: number): CodecError {
  return badData('truncated', 'The file has been cut short since it was opened, and no longer has these bytes', offset);
}

/** The bytes that a read began with are no longer those of the file. The next read starts with the new ones. */
export class FileChanged extends CodecError {
  constructor(offset: number) {
    super('state', `The file was changed in the middle of this read; read it again (at offset ${offset})`, { offset });
  }
}

export function recordTooLong(recordStart: number, maxRecord: number): CodecError {
  return badData('limit', `A record needs more than maxRecord, ${maxRecord} bytes`, recordStart);
}

/**
 * Whether a source that cannot go back has to fetch more for `demand`. A record is refused as soon as it is known
 * to pass `maxRecord`, so that a false length costs neither time nor memory.
 */
export function needsMore(demand: Demand, backlog: Backlog, maxRecord: number): boolean {
  const certainEnd = demand.isExact ? demand.end : Math.min(demand.end, backlog.end);
  if (certainEnd - demand.recordStart > maxRecord) throw recordTooLong(demand.recordStart, maxRecord);
  return backlog.end < demand.end;
}
