import { CodecError } from '../core/error.js';
import { allocateBytes, allocateGrown, copyBytes, detached, type OwnBytes, part } from '../core/memory.js';
import { closedPort, NO_BYTES, NO_WORDS, WORDS_LIMIT } from './port.js';

/** Where a `Writer` sends its bytes. */
export interface Sink {
  /** Writes at least one byte and says how many, or throws. */
  write(bytes: Uint8Array): number;
  close(): void;
}

/** V8 keeps a typed array of up to this many bytes on its heap, where it is ten times cheaper to make. */
export const ON_HEAP = 64;

/** Bytes that grow in memory, or that drain to a sink. `Writer` encodes; this makes room. */
export class Output {
  /** The buffer. It looks empty once closed or detached, which sends every write down the slow path. */
  bytes: OwnBytes = NO_BYTES;
  /** The same memory, up to `wordsEnd`. */
  words: DataView = NO_WORDS;
  /** Before this index, four more bytes fit `words`. */
  wordsEnd = 0;
  /** How much of it is used. */
  held = 0;
  /** How much the sink has taken. */
  #sent = 0;
  readonly #sink: Sink | undefined;
  #isClosed = false;

  constructor(buffer: OwnBytes, sink?: Sink) {
    this.#use(buffer);
    this.#sink = sink;
  }

  get length(): number {
    return this.#sent + this.held;
  }

  #use(buffer: OwnBytes): void {
    this.bytes = buffer;
    // A view would move a small buffer off the engine's heap.
    this.words = buffer.length > ON_HEAP ? new DataView(buffer.buffer) : NO_WORDS;
    this.wordsEnd = Math.min(this.words.byteLength - 3, WORDS_LIMIT);
  }

  #checkUsable(): void {
    if (this.#isClosed) throw closedPort();
    if (this.bytes.length < this.held) throw detached();
  }

  /** Adds `count` bytes, at least 1, for the caller to fill, and gives their index. Read `bytes` only after this. */
  claim(count: number): number {
    if (this.held + count > this.bytes.length) this.#makeRoom(count);
    const at = this.held;
    this.held = at + count;
    return at;
  }

  #makeRoom(count: number): void {
    this.flush();
    if (this.held + count > this.bytes.length) this.#grow(count);
  }

  #grow(count: number): void {
    const grown = allocateGrown(this.bytes.length, this.held + count);
    if (this.held > 0) grown.set(this.bytes);
    this.#use(grown);
  }

  append(source: Uint8Array): void {
    this.#checkUsable();
    const rest = this.#sink && source.length > this.bytes.length ? this.#sendPast(this.#sink, source) : source;
    if (rest.length === 0) return;
    const at = this.claim(rest.length);
    this.bytes.set(rest, at);
  }

  /**
   * Sends bytes too many for the buffer straight to the sink, and returns those that it refused. What is sent cannot
   * be taken back, so the write counts as done; the next flush tries the rest again and reports the failure.
   */
  #sendPast(sink: Sink, source: Uint8Array): Uint8Array {
    this.flush();
    const start = this.#sent;
    try {
      this.#send(sink, source);
    } catch {
      // Reported by the flush that meets it again.
    }
    return part(source, this.#sent - start);
  }

  #send(sink: Sink, source: Uint8Array): void {
    for (const start = this.#sent; this.#sent - start < source.length; ) {
      this.#sent += sink.write(part(source, this.#sent - start));
    }
  }

  flush(): void {
    this.#checkUsable();
    if (!this.#sink) return;
    const start = this.#sent;
    try {
      this.#send(this.#sink, part(this.bytes, 0, this.held));
    } finally {
      this.bytes.copyWithin(0, this.#sent - start, this.held);
      this.held -= this.#sent - start;
    }
  }

  #checkInMemory(): void {
    this.#checkUsable();
    if (this.#sink) throw new CodecError('state', 'Expected a writer in memory; this one sends its bytes to a file');
  }

  view(): OwnBytes {
    this.#checkInMemory();
    return this.bytes.length === 0 ? allocateBytes(0) : this.bytes.subarray(0, this.held);
  }

  copy(): OwnBytes {
    this.#checkInMemory();
    return this.held > 0 && this.held <= ON_HEAP ? this.bytes.slice(0, this.held) : copyBytes(this.bytes, 0, this.held);
  }

  take(): OwnBytes {
    this.#checkInMemory();
    const isWhole = this.held > 0 && this.held === this.bytes.length;
    const taken = isWhole ? this.bytes : this.copy();
    if (isWhole) this.#use(NO_BYTES);
    this.held = 0;
    return taken;
  }

  close(): void {
    if (this.#isClosed) return;
    try {
      if (this.#sink) this.flush();
    } finally {
      this.#isClosed = true;
      this.#use(NO_BYTES);
      this.#sink?.close();
    }
  }
}

export const NO_OUTPUT: Output = /* @__PURE__ */ new Output(NO_BYTES);
