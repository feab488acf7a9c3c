import { OrderCode } from '../bridge/generated/vocabulary.js';
import { checkOrderFits, swapOf } from '../codecs/endian/order.js';
import { scratch, scratchView } from '../codecs/varint/few.js';
import { encodeWideItem } from '../codecs/varint/item.js';
import type { Scheme } from '../codecs/varint/scheme.js';
import { putShort, SHORT_REACH } from '../codecs/varint/short.js';
import { badData, CodecError, plural } from '../core/error.js';
import {
  allocateBytes,
  allocateGrown,
  copyBytes,
  dataViewOf,
  detached,
  type OwnBytes,
  part,
  TINY_COPY,
} from '../core/memory.js';
import { BUFFER_SIZE } from './backlog.js';
import { closedPort, NO_BYTES, staged } from './port.js';

/** Where a `Writer` sends its bytes. */
export interface Sink {
  /** Writes at least one byte and says how many, or throws. */
  write(bytes: Uint8Array): number;
  /** Whether it can write over what it has taken, of which there are `sent` bytes. */
  canRewrite(sent: number): boolean;
  rewrite(position: number, bytes: Uint8Array): void;
  close(): void;
}

/** A write of more bytes than this goes to a sink in pieces. */
const LONGEST_BUFFERED = 1 << 20;

/** `unit` again and again, `length` bytes in all, as pieces that share one small array. */
export function* repeated(unit: Uint8Array, length: number): Generator<Uint8Array, void, undefined> {
  const piece = new Uint8Array(BUFFER_SIZE).map((_, i) => unit[i % unit.length]);
  for (let left = length; left > 0; left -= piece.length) yield part(piece, 0, Math.min(left, piece.length));
}

/** Bytes that grow in memory, fill the caller's, or drain to a sink. `Writer` encodes; this makes room. */
export class Output {
  /** The buffer. It looks empty once closed or detached, which sends every write down the slow path. */
  bytes: OwnBytes = NO_BYTES;
  /** Starts where `bytes` does. */
  view: DataView = staged;
  /** How much of the buffer is used. */
  held = 0;
  /** The position of `bytes[0]`. */
  protected base = 0;
  /** The position that no write may pass. */
  limit = Number.POSITIVE_INFINITY;
  /** The index that no write may pass before there is more room. */
  #end = 0;
  readonly #sink: Sink | undefined;
  /** Whether the buffer is the caller's. */
  readonly #isGiven: boolean;
  #isClosed = false;

  constructor(buffer: OwnBytes, sink?: Sink, isGiven = false) {
    this.#sink = sink;
    this.#isGiven = isGiven;
    if (isGiven) this.limit = buffer.length;
    this.use(buffer);
  }

  /** Where the next byte goes. */
  get position(): number {
    return this.base + this.held;
  }

  get length(): number {
    return this.position;
  }

  protected use(buffer: OwnBytes): void {
    if (buffer !== this.bytes) this.view = dataViewOf(buffer);
    this.bytes = buffer;
    this.#end = Math.min(buffer.length, this.limit - this.base);
  }

  checkUsable(): void {
    if (this.#isClosed) throw closedPort();
    if (this.#end > 0 && this.bytes[0] === undefined && (this.held > 0 || this.#isGiven)) throw detached();
  }

  /** Whether `count` more bytes can be written to the buffer as it is. */
  hasRoom(count: number): boolean {
    return this.held + count <= this.#end && this.bytes[0] !== undefined;
  }

  /** Adds `count` bytes, at least 1, for the caller to fill, and gives their index. Read `bytes` only after this. */
  claim(count: number): number {
    if (!this.hasRoom(count)) {
      this.flush();
      this.reserve(count);
    }
    this.held += count;
    return this.held - count;
  }

  /** Appends the word that is `staged`. For a swapped order, it was staged as big-endian. */
  appendWord(size: number, order = OrderCode.little): void {
    checkOrderFits(order, size);
    const at = this.claim(size);
    if (size >= 4 && order <= OrderCode.big) {
      for (let i = 0; i < size; i += 4) this.view.setUint32(at + i, staged.getUint32(i));
    } else {
      const swap = swapOf(order, size);
      for (let i = 0; i < size; i++) this.view.setUint8(at + i, staged.getUint8(i ^ swap));
    }
  }

  /** Makes room for `count` more bytes, and keeps those that are held. */
  reserve(count: number): void {
    if (this.position + count > this.limit) {
      const room = plural(Math.max(this.limit - this.position, 0), 'byte');
      throw badData(
        'bounds',
        `Expected room for ${plural(count, 'byte')}, but there is room for ${room}`,
        this.position,
      );
    }
    if (this.held + count <= this.bytes.length) return;
    const grown = allocateGrown(this.bytes.length, this.held + count);
    if (this.held > 0) grown.set(this.bytes);
    this.use(grown);
  }

  /** Appends the first `length` bytes of `source`. */
  append(source: Uint8Array, length: number = source.length): void {
    this.checkUsable();
    if (this.#sink && length > this.bytes.length) this.#sendPast(this.#sink, [part(source, 0, length)]);
    else if (length > 0) this.put(this.claim(length), source, length);
  }

  /** Copies to an index that `claim` gave. */
  put(at: number, source: Uint8Array, length: number): void {
    const { bytes } = this;
    // The caller's own bytes may overlap the source.
    if (length > TINY_COPY || (this.#isGiven && length === source.length)) bytes.set(part(source, 0, length), at);
    else for (let i = 0; i < length; i++) bytes[at + i] = source[i];
  }

  appendVarint(scheme: Scheme, value: unknown): void {
    const { held } = this;
    // The short path scribbles past what it writes, which it must not do in the caller's bytes.
    if (!this.#isGiven && this.hasRoom(SHORT_REACH)) this.held = putShort(scheme, value, this.view, held);
    if (this.held > held) return;
    const length = putShort(scheme, value, scratchView, 0);
    if (length > 0) this.append(scratch, length);
    else this.append(encodeWideItem(scheme, value));
  }

  appendZeros(count: number): void {
    this.checkUsable();
    if (this.prefersPieces(count)) {
      this.appendPieces(repeated(Uint8Array.of(0), count));
    } else if (count > 0) {
      const at = this.claim(count);
      this.bytes.fill(0, at, at + count);
    }
  }

  /** Whether so many bytes should come through `appendPieces`, because they need never be in memory all at once. */
  prefersPieces(count: number): boolean {
    return this.#sink !== undefined && count > LONGEST_BUFFERED;
  }

  /** For an output that `prefersPieces`. Making a piece must not fail, since those before it are gone. */
  appendPieces(pieces: Iterable<Uint8Array>): void {
    this.#sendPast(this.#sink as Sink, pieces);
  }

  /**
   * Sends bytes too many for the buffer straight to the sink, and keeps those that it refuses. What is sent cannot be
   * taken back, so the write counts as done; the next flush tries the rest again and reports the failure.
   */
  #sendPast(sink: Sink, pieces: Iterable<Uint8Array>): void {
    this.flush();
    for (const piece of pieces) {
      const start = this.position;
      try {
        if (this.held === 0) this.#send(sink, piece);
      } catch {
        // The rest of this piece, and those after it, stay in the buffer.
      }
      const rest = part(piece, this.position - start);
      this.reserve(rest.length);
      this.bytes.set(rest, this.held);
      this.held += rest.length;
    }
  }

  #send(sink: Sink, source: Uint8Array): void {
    for (const start = this.base; this.base - start < source.length; )
      this.base += sink.write(part(source, this.base - start));
  }

  flush(): void {
    this.checkUsable();
    if (!this.#sink) return;
    const start = this.base;
    try {
      this.#send(this.#sink, part(this.bytes, 0, this.held));
    } finally {
      this.bytes.copyWithin(0, this.base - start, this.held);
      this.held -= this.base - start;
    }
  }

  /** Whether what was written from `position` on can be written over. */
  canPatch(position: number): boolean {
    return position >= this.base || this.#sink?.canRewrite(this.base) === true;
  }

  /** Writes over what was written. */
  patch(position: number, source: Uint8Array): void {
    this.checkUsable();
    const clamp = (edge: number) => Math.max(0, Math.min(edge - position, source.length));
    const [start, end] = [clamp(this.base), clamp(this.position)];
    if (start > 0) this.patchElsewhere(position, source.subarray(0, start));
    if (end > start) this.bytes.set(source.subarray(start, end), position + start - this.base);
    if (end < source.length) this.patchElsewhere(position + end, source.subarray(end));
  }

  /** For bytes that are not in the buffer. */
  protected patchElsewhere(position: number, source: Uint8Array): void {
    this.#sink?.rewrite(position, source);
  }

  #checkInMemory(): void {
    this.checkUsable();
    if (this.#sink) throw new CodecError('state', 'Expected a writer in memory; this one sends its bytes to a file');
  }

  live(): OwnBytes {
    this.#checkInMemory();
    return this.bytes.length === 0 ? allocateBytes(0) : this.bytes.subarray(0, this.held);
  }

  copy(): OwnBytes {
    this.#checkInMemory();
    return copyBytes(this.bytes, 0, this.held);
  }

  take(): OwnBytes {
    this.#checkInMemory();
    const isWhole = this.held > 0 && this.held === this.bytes.length && !this.#isGiven;
    const taken = isWhole ? this.bytes : this.copy();
    if (isWhole) this.use(NO_BYTES);
    this.held = 0;
    return taken;
  }

  close(): void {
    if (this.#isClosed) return;
    try {
      if (this.#sink) this.flush();
    } finally {
      this.#isClosed = true;
      this.use(NO_BYTES);
      this.#sink?.close();
    }
  }
}

export const NO_OUTPUT: Output = /* @__PURE__ */ new Output(NO_BYTES);
