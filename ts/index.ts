/**
 * Exact, fast binary data: varints, endian numbers, Unicode text, ports and bit-level blobs.
 *
 * @packageDocumentation
 */
export { BitBlob, type BitCursor } from './codecs/bits/blob/bit-blob.js';
export { BitReader } from './codecs/bits/reader.js';
export { BitWriter } from './codecs/bits/writer.js';
/** Making, comparing and copying bytes, and hex. */
export * as bytes from './codecs/bytes/index.js';
/** CRCs, Adler-32 and other checksums, each of which can go on from an earlier result. */
export * as checksum from './codecs/checksum/index.js';
export { Dec64 } from './codecs/dec64/index.js';
/** Fixed-size numbers in any byte order, one at a time or in arrays. */
export * as endian from './codecs/endian/index.js';
/** Strings to and from UTF-8, UTF-16, UTF-32, Kim, Latin-1 and ASCII. */
export * as text from './codecs/text/index.js';
export { ber, kim, leb128, sleb128, type Varint, zigzag } from './codecs/varint/index.js';
export { CodecError, type ErrorCode, type ErrorDetails } from './core/error.js';
export type * from './core/types.js';
export { Reader, type ReaderOptions } from './ports/reader.js';
export { type ByteStream, StreamReader, type StreamReaderOptions } from './ports/stream/stream-reader.js';
export { type Prefix, Writer, type WriterOptions } from './ports/writer.js';
