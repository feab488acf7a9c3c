import type { Encoding } from './types.js';

/** The kind of fault that a {@link CodecError} reports. */
export type ErrorCode =
  | 'type'
  | 'range'
  | 'bounds'
  | 'alignment'
  | 'truncated'
  | 'malformed'
  | 'overflow'
  | 'state'
  | 'limit'
  | 'unsupported';

/** What a {@link CodecError} knows besides its code. */
export interface ErrorDetails {
  offset?: number | undefined;
  encoding?: Encoding;
  bytes?: Uint8Array;
  path?: string;
  cause?: unknown;
}

/** Every fault that this library finds. The call that throws one has changed and consumed nothing. */
export class CodecError extends Error {
  /** Always `'CodecError'`. */
  override readonly name = 'CodecError';
  /** The kind of fault. */
  readonly code: ErrorCode;
  /**
   * Where the bad item starts, from the start of the input or stream: in bytes, bits of a blob or bit stream, UTF-16 units
   * of a string, or elements of a list of values.
   */
  declare readonly offset?: number;
  /** The encoding of a text fault. */
  declare readonly encoding?: Encoding;
  /** The offending bytes of a text fault. For a character of a string, its UTF-16 units, high byte first. */
  declare readonly bytes?: Uint8Array;

  /** For a layout, the field at fault, such as `triangles[7].corners[1].y`. It is empty for the outermost. */
  declare readonly path?: string;

  /** Makes an error of your own that callers can treat like the library's. */
  constructor(code: ErrorCode, message: string, details: ErrorDetails = {}) {
    super(message, 'cause' in details ? { cause: details.cause } : undefined);
    this.code = code;
    if (details.offset !== undefined) this.offset = details.offset;
    if (details.encoding) this.encoding = details.encoding;
    if (details.bytes) this.bytes = details.bytes;
    if (details.path !== undefined) this.path = details.path;
  }
}

const LONGEST_SHOWN = 40;

/** Names a value for a message, briefly, and without running any of the caller's code. */
export function describe(value: unknown): string {
  switch (typeof value) {
    case 'string':
      return JSON.stringify(value.length > LONGEST_SHOWN ? `${value.slice(0, LONGEST_SHOWN)}...` : value);
    case 'bigint':
      return BigInt.asIntN(160, value) === value ? `${value}n` : 'an integer of over 48 digits';
    case 'object':
      return value === null ? 'null' : Array.isArray(value) ? 'an array' : 'an object';
    case 'function':
    case 'symbol':
      return `a ${typeof value}`;
    default:
      return String(value);
  }
}

/** `index` is the value's place in a list, when it came from one. */
export function badValue(code: ErrorCode, expected: string, value: unknown, index?: number): CodecError {
  const place = index === undefined ? '' : ` at index ${index}`;
  return new CodecError(code, `Expected ${expected}, got ${describe(value)}${place}`, { offset: index });
}

export function badData(code: ErrorCode, problem: string, offset: number, details?: ErrorDetails): CodecError {
  return new CodecError(code, `${problem} (at offset ${offset})`, { ...details, offset });
}

export function showBytes(bytes: Uint8Array): string {
  const shown = Array.from(bytes.subarray(0, LONGEST_SHOWN), (byte) =>
    byte.toString(16).toUpperCase().padStart(2, '0'),
  );
  return shown.join(' ') + (bytes.length > LONGEST_SHOWN ? ' ...' : '');
}

/** A count past the safe range has been rounded, so its digits are not shown. */
export function plural(count: number, noun: string): string {
  if (count > Number.MAX_SAFE_INTEGER) return `over ${Number.MAX_SAFE_INTEGER} ${noun}s`;
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** By name, since the error may come from another realm. A full stack is a `RangeError` too, but no such refusal. */
function isRefusedAllocation(error: unknown): boolean {
  const { name, code, message } = Object(error);
  if (name === 'RangeError' || name === 'InternalError') return !/call stack|recursion/.test(message);
  // Firefox throws a bare string.
  return code === 'ERR_STRING_TOO_LONG' || error === 'out of memory';
}

/** What to throw for an error caught around an allocation: `limit` if the engine refused, else the error itself. */
export function tooLarge(what: string, cause: unknown): unknown {
  if (!isRefusedAllocation(cause)) return cause;
  return new CodecError('limit', `${what} is more than this engine can allocate`, { cause });
}
