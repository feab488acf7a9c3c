import { Backlog, LEAST_READ } from '../backlog.js';
import { type Demand, needsMore, type Source, STARVED } from '../source.js';
import { close, type Descriptor, read } from './descriptor.js';
import { readWithoutWaiting } from './poll.js';

/** A pipe, socket or device: it cannot go back, so the current record is kept. */
export class PipeSource implements Source {
  readonly backlog = new Backlog();
  readonly floor = 0;
  readonly #file: Descriptor;
  readonly #maxRecord: number;
  #mayWait = true;
  #hasEnded = false;

  constructor(file: Descriptor, maxRecord: number) {
    this.#file = file;
    this.#maxRecord = maxRecord;
  }

  fill(demand: Demand): void {
    const { fd } = this.#file;
    while (needsMore(demand, this.backlog, this.#maxRecord) && !this.#hasEnded) {
      const room = this.backlog.room(LEAST_READ, demand.recordStart);
      const count = this.#mayWait ? read(fd, room, null) : readWithoutWaiting(fd, room);
      if (count === undefined) throw STARVED;
      this.#hasEnded = count === 0;
      this.backlog.extend(count);
    }
  }

  evidentSize(): number | undefined {
    return this.#hasEnded ? this.backlog.end : undefined;
  }

  discard(position: number, end: number): boolean {
    if (end - position <= this.#maxRecord) return false;
    while (this.backlog.end < end && !this.#hasEnded) {
      const next = this.backlog.end;
      this.fill({ recordStart: next, position: next, end: next + 1, isExact: false });
    }
    return true;
  }

  finishesAtOnce(attempt: () => void): boolean {
    const mayWait = this.#mayWait;
    this.#mayWait = false;
    try {
      attempt();
      return true;
    } catch (error) {
      // `fill` unwinds the attempt where it would have waited.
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
