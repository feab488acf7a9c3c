/** Turns a varint kernel's status into an error. */
import { Status } from '../bridge/index.js';
import { checkInteger, MAX_INTEGER_BYTES } from '../check.js';
import { badData, badValue, type CodecError } from '../error.js';
import type { Layout } from './layout.js';

export function decodeFault(layout: Layout, status: number, offset: number): CodecError {
  const item = `${layout.name} varint`;
  if (status === Status.malformed) return badData('malformed', `Expected the shortest ${item}, got padding`, offset);
  if (status === Status.limit) {
    return badData('limit', `A ${item} is longer than an integer of ${MAX_INTEGER_BYTES} bytes needs`, offset);
  }
  return badData('truncated', `The input ends before the last byte of a ${item}`, offset);
}

export function encodeFault(layout: Layout, status: number, value: unknown, index?: number): CodecError {
  if (status === Status.limit)
    return badValue('limit', `an integer of at most ${MAX_INTEGER_BYTES} bytes`, value, index);
  checkInteger(value, index);
  return badValue('range', `an integer from 0 up, since ${layout.name} is unsigned`, value, index);
}
