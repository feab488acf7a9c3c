/** The kinds of stream that there are, behind one interface. */
import { badValue, CodecError } from '../../core/error.js';

export interface Chunks {
  next(): Promise<{ done?: boolean | undefined; value?: unknown }>;
  /**
   * Moves on to `position` without reading what lies before it, and gives the position reached, which is less if the
   * input ends first. Only a `Blob` can. No `next` may be pending.
   */
  jumpTo?(position: number): number;
  /** Lets the stream go. `isWaiting` says that a `next` has not settled. */
  release(isWaiting: boolean, reason: unknown): Promise<void>;
}

function ignore(): void {}

/** Resolves once the event loop has turned or, in a worklet, which has no timers, at once. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => (typeof setTimeout === 'function' ? setTimeout(resolve) : resolve()));
}

function fromWebStream(stream: ReadableStream<unknown>): Chunks {
  if (stream.locked) throw new CodecError('state', 'Expected a stream that no other reader has locked');
  const reader = stream.getReader();
  return {
    next: () => reader.read(),
    release: async (_, reason) => {
      const cancelled = reader.cancel(reason);
      // A stream that had failed repeats its error in both promises. No read needed it, so it is not reported.
      const outcome = reader.closed.then(() => cancelled, ignore);
      cancelled.catch(ignore);
      reader.releaseLock();
      // Cancelling one branch of a tee() settles only when the other is done too, which may be never.
      await Promise.race([outcome, nextTurn()]);
    },
  };
}

/** Its stream is opened by the first read after each jump. */
function fromBlob(blob: Blob): Chunks {
  let start = 0;
  let opened: Chunks | undefined;
  return {
    next: () => {
      opened ??= fromWebStream((start === 0 ? blob : blob.slice(start)).stream());
      return opened.next();
    },
    jumpTo: (position) => {
      opened?.release(false, undefined).catch(ignore);
      opened = undefined;
      start = Math.min(position, blob.size);
      return start;
    },
    release: async (isWaiting, reason) => opened?.release(isWaiting, reason),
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
  if (has('stream') && has('slice') && Number.isSafeInteger((source as Blob).size)) return fromBlob(source as Blob);
  if (has('stream')) return fromWebStream((source as Blob).stream());
  throw badValue('type', 'a ReadableStream, an async iterable, a Blob or a File', source);
}
