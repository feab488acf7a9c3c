import { fstatSync } from 'node:fs';
import { equal } from '../../codecs/bytes/index.js';
import { part } from '../../core/memory.js';
import { Backlog, BUFFER_SIZE, LEAST_READ } from '../backlog.js';
import { type Demand, FileChanged, fileWasCut, needsMore, type Source } from '../source.js';
import { close, type Descriptor, inspect, read, readAt } from './descriptor.js';
import { FileWindow } from './file-window.js';

/** Whoever seeks may seek again, so the first read after that is small. */
const PAGE = 4096;

/**
 * A regular file. Position 0 is where its descriptor stood.
 *
 * The size that `stat` gives is only a claim: 0 in /proc, a page in /sys, anything under FUSE. So a file that claims
 * to be small is measured by reading it, and a larger claim is tested before it is believed.
 *
 * Another program may cut the file and write to it again. Old bytes from the buffer must then never be joined to new
 * ones, since together they would make a record that nobody wrote.
 */
export class FileSource implements Source {
  readonly backlog = new Backlog();
  readonly floor = 0;
  readonly #file: Descriptor;
  readonly #maxRecord: number;
  /** The file offset of position 0. For the caller's descriptor it is unknown until it is needed. */
  #origin: number | undefined;
  /** Whether the descriptor stands at the backlog's end. Not every file can be read at an offset. */
  #isInStep = true;
  #isSizeTrue = false;
  #lastSize = 0;
  #lastModified: number | undefined;
  /** Whether the file has been modified since the backlog was read or compared with it. */
  #mayBeStale = false;

  constructor(file: Descriptor, maxRecord: number) {
    this.#file = file;
    this.#maxRecord = maxRecord;
    this.#origin = file.hasOwnOffset ? 0 : undefined;
  }

  #claimedSize(): number {
    const { size, mtimeMs } = fstatSync(this.#file.fd);
    if (this.#lastModified !== undefined) {
      // A size that changes is one that the system keeps track of.
      this.#isSizeTrue ||= size !== this.#lastSize;
      this.#mayBeStale ||= size !== this.#lastSize || mtimeMs !== this.#lastModified;
    }
    this.#lastSize = size;
    this.#lastModified = mtimeMs;
    return size;
  }

  /** Whether the file ends where it claims to, or is changing size as we look. */
  #endsAt(size: number): boolean {
    const last = Math.max(size - 1, 0);
    this.#isSizeTrue ||= read(this.#file.fd, new Uint8Array(2), last) === size - last || this.#claimedSize() !== size;
    return this.#isSizeTrue;
  }

  /** Whether its bytes can be read a second time. Those of a file in /proc, which claims to be empty, may not be. */
  #canReread(): boolean {
    return this.#isSizeTrue || (this.#lastSize > 0 && this.#endsAt(this.#lastSize));
  }

  #isBelieved(size: number): boolean {
    return size > BUFFER_SIZE && this.#endsAt(size);
  }

  fill(demand: Demand): void {
    const { position, recordStart, end, isExact } = demand;
    const { backlog } = this;
    const isAfterSeek = backlog.bytes.length === 0 && !this.#isInStep;
    // The seek has just asked for the size.
    const size = isAfterSeek && (this.#origin ?? 0) + end <= this.#lastSize ? this.#lastSize : this.#claimedSize();
    if (this.#mayBeStale) this.#checkBacklog(demand);
    const isBelieved = this.#isBelieved(size);
    const origin = this.#origin;
    const keep = isBelieved && origin !== undefined ? position : Math.max(recordStart, backlog.start);
    // A false length must not be allocated for. Without an origin, the file's size is still an upper bound.
    const most = size - (origin ?? 0);
    const isPastTheEnd = isBelieved && end > most && end - position > BUFFER_SIZE;
    const wanted = isPastTheEnd ? Math.min(most, isExact ? position + BUFFER_SIZE : most) : end;
    while (backlog.end < wanted) {
      // A file that has outrun its size may never end.
      if (!isBelieved && backlog.end > size) needsMore({ ...demand, isExact: false }, backlog, this.#maxRecord);
      const room = backlog.room(Math.max(isBelieved ? wanted - backlog.end : 0, LEAST_READ), keep);
      const asked = isAfterSeek && wanted - backlog.end < PAGE ? part(room, 0, PAGE) : room;
      const count = read(this.#file.fd, asked, this.#isInStep ? null : (origin ?? 0) + backlog.end);
      if (count === 0) break;
      backlog.extend(count);
    }
    if (backlog.end === position) this.#checkNotCutBefore(recordStart);
  }

  /** Compares the buffered part of the current record, up to its last 64 KiB, with what the file holds now. */
  #checkBacklog({ recordStart, position }: Demand): void {
    this.#mayBeStale = false;
    if (!this.#canReread()) return;
    const { backlog } = this;
    const start = Math.max(recordStart, backlog.start, backlog.end - BUFFER_SIZE);
    const held = part(backlog.bytes, start - backlog.start);
    if (equal(held, readAt(this.#file.fd, this.#findOrigin() + start, held.length))) return;
    this.restartAt(position);
    throw new FileChanged(recordStart);
  }

  /** A file that has been cut short of the reader has no clean end, and what is added to it would not be seen. */
  #checkNotCutBefore(position: number): void {
    if (position === 0 || !this.#isSizeTrue || this.#origin === undefined) return;
    if (readAt(this.#file.fd, this.#origin + position - 1, 1).length === 0) throw fileWasCut(position);
  }

  dropReadAhead(position: number): void {
    if (this.#canReread()) this.restartAt(position);
  }

  knownSize(): number | undefined {
    const size = this.#claimedSize();
    return this.#isBelieved(size) ? size - this.#findOrigin() : undefined;
  }

  evidentSize(): number | undefined {
    if (this.#file.isClosed || this.#origin === undefined) return undefined;
    try {
      // The files of /proc and /sys, whose sizes are false, take up no blocks.
      const { size, blocks } = fstatSync(this.#file.fd);
      return blocks > 0 || this.#isSizeTrue ? Math.max(size - this.#origin, 0) : undefined;
    } catch {
      // The caller has closed its own descriptor.
      return undefined;
    }
  }

  restartAt(position: number): boolean {
    if (this.#origin === undefined && !this.#endsAt(this.#claimedSize())) return false;
    this.#findOrigin();
    this.#isInStep = false;
    this.backlog.restartAt(position);
    return true;
  }

  window(position: number, length: number): Source | undefined {
    return this.knownSize() === undefined
      ? undefined
      : new FileWindow(this.#file, this.#findOrigin() + position, length, position);
  }

  /** Node has no `lseek`. The way to learn where a descriptor stands, on any system, is to count what follows. */
  #findOrigin(): number {
    if (this.#origin !== undefined) return this.#origin;
    const { fd } = this.#file;
    const scratch = new Uint8Array(16 * BUFFER_SIZE);
    let length = this.backlog.end;
    let size = 0;
    // The size is taken before the read that finds the end, so that a file which is growing cannot come between them.
    for (let count = 1; count > 0; length += count) {
      size = this.#claimedSize();
      count = read(fd, scratch, null);
    }
    this.#isInStep = false;
    // The descriptor stands past the end of a file that was cut, which only Linux can tell us.
    this.#origin = Math.max(0, (inspect(fd)?.position ?? size) - length);
    return this.#origin;
  }

  close(): void {
    close(this.#file);
  }
}
