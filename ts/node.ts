/**
 * Ports on files and file descriptors, for Node.
 *
 * @packageDocumentation
 */
import { checkCount, checkOptions } from './check.js';
import { ORDER_NAMES } from './endian/order.js';
import type { Integer, Reader, StreamReaderOptions, Writer, WriterOptions } from './index.js';
import { BUFFER_SIZE } from './io/backlog.js';
import { Input } from './io/input.js';
import { Output } from './io/output.js';
import { checkPortOrder } from './io/port-order.js';
import { readerOver } from './io/reader.js';
import { checkSourceOptions } from './io/source.js';
import { writerOver } from './io/writer.js';
import { allocateBytes } from './memory.js';
import { close, isRegularFile, open, write } from './node/descriptor.js';
import { FileSource } from './node/file-source.js';
import { PipeSource } from './node/pipe-source.js';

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
  const descriptor = open(file, 'r');
  const source = new (isRegularFile(descriptor) ? FileSource : PipeSource)(descriptor, maxRecord);
  return readerOver(new Input(source), { order });
}

/**
 * A writer on a file, which it creates or empties, in constant memory. A descriptor, by default standard output, is
 * written from where it stands and left open. Bytes are buffered: only `flush` or `close` makes sure of the last.
 */
export function openWriter(file: string | URL | number = 1, options?: WriterOptions<Integer>): Writer {
  // Whatever can be refused is refused before the file is emptied.
  const { capacity = BUFFER_SIZE } = checkOptions(options);
  const order = ORDER_NAMES[checkPortOrder(options)];
  const buffer = allocateBytes(checkCount(capacity, 'the capacity'));
  const descriptor = open(file, 'w');
  const sink = { write: (bytes: Uint8Array) => write(descriptor.fd, bytes), close: () => close(descriptor) };
  return writerOver(new Output(buffer, sink), order);
}
