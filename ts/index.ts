/**
 * Exact, fast binary data: varints, endian numbers, Unicode text, ports and bit-level blobs.
 *
 * @packageDocumentation
 */
export { BitBlob } from './blob/bit-blob.js';
export type { BitCursor } from './blob/cursor.js';
/** Making, comparing and copying bytes, and hex. */
export * as bytes from './bytes.js';
export { Dec64 } from './dec64.js';
/** Fixed-size numbers in any byte order, one at a time or in arrays. */
export * as endian from './endian/index.js';
export { CodecError, type ErrorCode, type ErrorDetails } from './error.js';
export { Reader, type ReaderOptions } from './io/reader.js';
export { type ByteStream, StreamReader, type StreamReaderOptions } from './io/stream-reader.js';
export { Writer, type WriterOptions } from './io/writer.js';
/** Strings to and from UTF-8, UTF-16, UTF-32 and Kim. */
export * as text from './text/index.js';
export type * from './types.js';
export { ber, kim, leb128, sleb128, type Varint, zigzag } from './varint/index.js';
