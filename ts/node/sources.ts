/** Files and pipes as sources. */
import { fstatSync } from 'node:fs';
import { Backlog, BUFFER_SIZE } from '../io/backlog.js';
import { type Demand, needsMore, type Source, STARVED } from '../io/source.js';
import { close, type Descriptor, read } from './descriptor.js';
import { readWithoutWaiting } from './poll.js';

/** The least that a read asks the system for. */
const LEAST_READ = BUFFER_SIZE / 2;

/** A regular file. Position 0 is where its descriptor stood. */
class FileSource implements Source {
  readonly backlog = new Backlog();
  readonly floor = 0;
  readonly #file: Descriptor;
  /** The file offset of position 0. For the caller's descriptor it is unknown until it is needed. */
  #origin: number | undefined;

  constructor(file: Descriptor) {
    this.#file = file;
    this.#origin = file.isOurs ? 0 : undefined;
  }

  fill({ position, recordStart, end, isExact }: Demand): void {
    const { backlog } = this;
    const origin = this.#origin;
    const keep = origin === undefined ? recordStart : position;
    let wanted = end;
    if (end - position > BUFFER_SIZE) {
      // A false length must not be allocated for. Without an origin, the file's size is still an upper bound.
      const size = fstatSync(this.#file.fd).size - (origin ?? 0);
      if (end > size) wanted = isExact ? Math.min(size, position + BUFFER_SIZE) : size;
    }
    while (backlog.end < wanted) {
      const room = backlog.room(Math.max(wanted - backlog.end, LEAST_READ), keep);
      const count = read(this.#file.fd, room, origin === undefined ? null : origin + backlog.end);
      if (count === 0) return;
      backlog.extend(count);
    }
  }

  seekableSize(): number {
    this.#origin ??= this.#findOrigin();
    return fstatSync(this.#file.fd).size - this.#origin;
  }

  /** Node has no `lseek`. The only way to learn where a descriptor stands is to count what follows. */
  #findOrigin(): number {
    const { fd } = this.#file;
    const scratch = new Uint8Array(16 * BUFFER_SIZE);
    let length = this.backlog.end;
    for (let count = read(fd, scratch, null); count > 0; count = read(fd, scratch, null)) length += count;
    return Math.max(0, fstatSync(fd).size - length);
  }

  finishesAtOnce(attempt: () => void): boolean {
    attempt();
    return true;
  }

  close(): void {
    close(this.#file);
  }
}

/** A pipe, socket or device: it cannot go back, so the current record is kept. */
class PipeSource implements Source {
  readonly backlog = new Backlog();
  readonly floor = 0;
  readonly #file: Descriptor;
  readonly #maxRecord: number;
  readonly #canBlock: boolean;
  #mayWait = true;
  #hasEnded = false;

  constructor(file: Descriptor, maxRecord: number, canBlock: boolean) {
    this.#file = file;
    this.#maxRecord = maxRecord;
    this.#canBlock = canBlock;
  }

  fill(demand: Demand): void {
    const { fd } = this.#file;
    while (needsMore(demand, this.backlog, this.#maxRecord) && !this.#hasEnded) {
      const room = this.backlog.room(LEAST_READ, demand.recordStart);
      const count = this.#mayWait || !this.#canBlock ? read(fd, room, null) : readWithoutWaiting(fd, room);
      if (count === undefined) throw STARVED;
      this.#hasEnded = count === 0;
      this.backlog.extend(count);
    }
  }

  seekableSize(): undefined {
    return undefined;
  }

  finishesAtOnce(attempt: () => void): boolean {
    const mayWait = this.#mayWait;
    this.#mayWait = false;
    try {
      attempt();
      return true;
    } catch (error) {
      if (error === STARVED) return false;
      throw error;
    } finally {
      this.#mayWait = mayWait;
    }
  }

  close(): void {
    close(this.#file);
  }
}

export function sourceFor(file: Descriptor, maxRecord: number): Source {
  const stats = fstatSync(file.fd);
  // The files of /proc claim to be empty, so their size cannot be trusted.
  return stats.isFile() && stats.size > 0 ? new FileSource(file) : new PipeSource(file, maxRecord, !stats.isFile());
}
