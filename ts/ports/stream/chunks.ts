/** The kinds of stream that there are, behind one interface. */
import { badValue, CodecError } from '../../core/error.js';

export interface Chunks {
  next(): Promise<{ done?: boolean | undefined; value?: unknown }>;
  /** Lets the stream go. `isWaiting` says that a `next` has not settled. */
  release(isWaiting: boolean, reason: unknown): Promise<void>;
}

function ignore(): void {}

function fromWebStream(stream: ReadableStream<unknown>): Chunks {
  if (stream.locked) throw new CodecError('state', 'Expected a stream that no other reader has locked');
  const reader = stream.getReader();
  return {
    next: () => reader.read(),
    release: async (_, reason) => {
      try {
        await reader.cancel(reason);
      } finally {
        reader.releaseLock();
      }
    },
  };
}

interface NodeStream {
  on?(event: 'error', listener: () => void): unknown;
  destroy?(): unknown;
  destroyed?: boolean;
  /** A request that an HTTP server received has both. */
  method?: unknown;
  socket?: unknown;
}

/** Destroys a Node stream as its own iterator would, which leaves a server's request the socket to answer on. */
function destroy(stream: NodeStream): void {
  if (!stream.destroy || stream.destroyed) return;
  if (typeof stream.method === 'string' && stream.socket) Reflect.set(stream, 'socket', null);
  stream.destroy();
}

function fromIterable(iterable: AsyncIterable<unknown> & NodeStream): Chunks {
  const iterator = iterable[Symbol.asyncIterator]();
  // A Node stream's iterator neither listens nor cleans up until it is first pulled. An error before then would end
  // the process; with a listener, the iterator reports it.
  if (iterable.destroy) iterable.on?.('error', ignore);
  return {
    next: () => iterator.next(),
    release: async (isWaiting) => {
      try {
        const returned = Promise.resolve(iterator.return?.());
        // A generator returns only after the pull in progress, which may never end. Nobody is left to hear if it fails.
        if (isWaiting) returned.catch(ignore);
        else await returned;
      } finally {
        // An iterator that is waiting, or was never pulled, has not done so.
        destroy(iterable);
      }
    },
  };
}

export function openChunks(source: unknown): Chunks {
  const has = (method: PropertyKey) => typeof (source as Record<PropertyKey, unknown> | null)?.[method] === 'function';
  if (has('getReader')) return fromWebStream(source as ReadableStream<unknown>);
  if (has(Symbol.asyncIterator)) return fromIterable(source as AsyncIterable<unknown>);
  if (has('stream')) return fromWebStream((source as Blob).stream());
  throw badValue('type', 'a ReadableStream, an async iterable, a Blob or a File', source);
}
