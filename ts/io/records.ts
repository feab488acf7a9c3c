import { badValue, CodecError } from '../error.js';

/** What a record's function returned, unless it is a promise, whose reads would come after its turn. */
export function checkSynchronous<T>(value: T): T {
  if (!(value instanceof Promise)) return value;
  // The promise is dropped here, so its failure would otherwise end the process as unhandled.
  value.catch(() => {});
  throw badValue('type', 'a function that reads synchronously and returns no promise', value);
}

export function emptyRecord(offset: number): CodecError {
  const message = `Expected the record at offset ${offset} to consume a byte; records() would never end`;
  return new CodecError('state', message, { offset });
}
