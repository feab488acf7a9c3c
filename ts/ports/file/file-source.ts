import { fstatSync } from 'node:fs';
import { part } from '../../core/memory.js';
import { Backlog, BUFFER_SIZE, LEAST_READ } from '../backlog.js';
import { type Demand, needsMore, type Source } from '../source.js';
import { close, type Descriptor, read } from './descriptor.js';
import { FileWindow } from './file-window.js';

/** Whoever seeks may seek again, so the first read after that is small. */
const PAGE = 4096;

/**
 * A regular file. Position 0 is where its descriptor stood.
 *
 * The size that `stat` gives is only a claim: 0 in /proc, a page in /sys, anything under FUSE. So a file that claims
 * to be small is measured by reading it, and a larger claim is tested before it is believed.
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

  constructor(file: Descriptor, maxRecord: number) {
    this.#file = file;
    this.#maxRecord = maxRecord;
    this.#origin = file.isOurs ? 0 : undefined;
  }

  #claimedSize(): number {
    this.#lastSize = fstatSync(this.#file.fd).size;
    return this.#lastSize;
  }

  /** Whether the file ends where it claims to. One that is changing size as we look is keeping count. */
  #endsAt(size: number): boolean {
    const last = Math.max(size - 1, 0);
    this.#isSizeTrue ||= read(this.#file.fd, new Uint8Array(2), last) === size - last || this.#claimedSize() !== size;
    return this.#isSizeTrue;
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
      if (count === 0) return;
      backlog.extend(count);
    }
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
      : new FileWindow(this.#file, this.#findOrigin() + position, length);
  }

  /** Node has no `lseek`. The way to learn where a descriptor stands, on any system, is to count what follows. */
  #findOrigin(): number {
    if (this.#origin !== undefined) return this.#origin;
    const { fd } = this.#file;
    const scratch = new Uint8Array(16 * BUFFER_SIZE);
    let length = this.backlog.end;
    for (let count = read(fd, scratch, null); count > 0; count = read(fd, scratch, null)) length += count;
    this.#isInStep = false;
    this.#origin = Math.max(0, this.#claimedSize() - length);
    return this.#origin;
  }

  close(): void {
    close(this.#file);
  }
}
