/** Turns a varint kernel's status into an error. */
import { MOST_INTEGER_BYTES, Status } from '../../bridge/generated/vocabulary.js';
import { checkInteger } from '../../core/check.js';
import { badData, badValue, type CodecError, plural } from '../../core/error.js';
import type { Rules } from './rules.js';
import type { Scheme } from './scheme.js';

export function decodeFault(scheme: Scheme, status: Status, offset: number): CodecError {
  const item = `${scheme.name} varint`;
  if (status === Status.malformed) return badData('malformed', `Expected the shortest ${item}, got padding`, offset);
  if (status === Status.limit) {
    return badData('limit', `A ${item} is longer than an integer of ${MOST_INTEGER_BYTES} bytes needs`, offset);
  }
  return badData('truncated', `The input ends before the last byte of a ${item}`, offset);
}

export function tooLong(scheme: Scheme, { maxBytes }: Rules, offset: number): CodecError {
  if (maxBytes === 0) return decodeFault(scheme, Status.limit, offset);
  return badData(
    'malformed',
    `Expected a ${scheme.name} varint of at most ${plural(maxBytes, 'byte')}, got a longer one`,
    offset,
  );
}

export function encodeFault(scheme: Scheme, status: Status, value: unknown, index?: number): CodecError {
  if (status === Status.limit)
    return badValue('limit', `an integer of at most ${MOST_INTEGER_BYTES} bytes`, value, index);
  checkInteger(value, index);
  return badValue('range', `an integer from 0 up, since ${scheme.name} is unsigned`, value, index);
}
