import { badValue, CodecError } from '../core/error.js';
import type { Input } from './input.js';

/** What a record's function returned, unless it is a promise, whose reads would come after its turn. */
export function checkSynchronous<T>(value: T): T {
  if (!(value instanceof Promise)) return value;
  // The promise is dropped here, so its failure would otherwise end the process as unhandled.
  value.catch(() => {});
  throw badValue('type', 'a function that works synchronously and returns no promise', value);
}

/** One turn of `records(fn)`, which must move on. */
export function readRecord<R, T>(input: Input, reader: R, fn: (reader: R) => T): T {
  const { offset } = input;
  const record = checkSynchronous(fn(reader));
  if (input.offset !== offset) return record;
  const message = `Expected the record at offset ${offset} to consume a byte; records() would never end`;
  throw new CodecError('state', message, { offset });
}
