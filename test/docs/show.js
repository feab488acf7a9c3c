import { inspect } from 'node:util';
import { BitBlob, CodecError, Writer } from 'bytewright';

/** A call's outcome as the manual writes it. `untouched` stands in for a result of `undefined`. */
export async function show(call, untouched) {
  try {
    const result = await call();
    const value =
      result instanceof Writer || result instanceof BitBlob
        ? result.toBytes()
        : result === undefined
          ? untouched
          : result;
    if (!(value instanceof Uint8Array)) return inspect(value, { breakLength: 200 });
    return Array.from(value, (byte) => byte.toString(16).toUpperCase().padStart(2, '0')).join(' ');
  } catch (error) {
    if (!(error instanceof CodecError)) throw error;
    return `throws ${error.code}${error.offset === undefined ? '' : ` at ${error.offset}`}${error.path ? ` in ${error.path}` : ''}`;
  }
}
