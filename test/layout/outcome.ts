import { CodecError } from 'bytewright';

/** What a layout's error says. Any other error, and one that does not say where it is, is thrown. */
export function faultOf(error) {
  const isLocated = typeof error?.path === 'string' && error.message.endsWith(` (at offset ${error.offset})`);
  if (!(error instanceof CodecError && isLocated)) throw error;
  return { fault: [error.code, error.path, error.offset, error.message] };
}

export function outcome(run) {
  try {
    return { value: run() };
  } catch (error) {
    return faultOf(error);
  }
}
