import { checkCount, checkOptions } from '../../core/check.js';
import { allocateBytes } from '../../core/memory.js';
import type { Integer } from '../../core/types.js';
import { BUFFER_SIZE } from '../backlog.js';
import { Input } from '../input.js';
import { Output } from '../output.js';
import { checkPortOrder } from '../port-order.js';
import { Reader } from '../reader.js';
import { checkSourceOptions } from '../source.js';
import type { StreamReaderOptions } from '../stream/stream-reader.js';
import { Writer, type WriterOptions } from '../writer.js';
import { isRegularFile, open } from './descriptor.js';
import { FileSink } from './file-sink.js';
import { FileSource } from './file-source.js';
import { checkDescriptorAppends, checkReaderOptions, checkWriterOptions } from './options.js';
import { PipeSource } from './pipe-source.js';

/**
 * A reader on a file, in constant memory. A descriptor, by default standard input, is read from where it stands and
 * left open. `maxRecord` applies to pipes, which have to keep a record in order to go back in it. Errors of the
 * system, such as `ENOENT`, are thrown as they are.
 */
export function openReader(
  file: string | URL | number = 0,
  options?: Omit<StreamReaderOptions<Integer>, 'signal'>,
): Reader {
  const { order, maxRecord } = checkSourceOptions(options);
  checkReaderOptions(file, options);
  const descriptor = open(file, 'read');
  const source = new (isRegularFile(descriptor) ? FileSource : PipeSource)(descriptor, maxRecord);
  return new Reader(Input.from(source, order));
}

/** Options for {@link openWriter}. */
export interface FileWriterOptions extends WriterOptions<Integer> {
  /**
   * Keeps what the file holds and writes at its end. Positions count from the first byte that this writer adds, and
   * `at` cannot reach bytes that have been flushed.
   */
  append?: boolean | undefined;
}

/**
 * A writer on a file, in constant memory. **Opening a path empties the file**, unless `append` is set; a missing file is
 * created. A descriptor, by default standard output, is written from where it stands and left open. Bytes are
 * buffered, so call `flush` or `close` after the last write.
 */
export function openWriter(file: string | URL | number = 1, options?: FileWriterOptions): Writer {
  // Whatever can be refused is refused before the file is emptied.
  const { capacity = BUFFER_SIZE } = checkOptions(options);
  const order = checkPortOrder(options);
  const appends = checkWriterOptions(file, options);
  const buffer = allocateBytes(checkCount(capacity, 'the capacity'));
  const descriptor = open(file, appends ? 'append' : 'replace');
  if (appends && !descriptor.isOurs) checkDescriptorAppends(descriptor.fd);
  return new Writer(new Output(buffer, new FileSink(descriptor, appends)), order);
}
