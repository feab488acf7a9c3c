import { Backlog, BUFFER_SIZE, LEAST_READ } from '../backlog.js';
import { closedPort } from '../port.js';
import { type Demand, fileWasCut, type Source } from '../source.js';
import { type Descriptor, read } from './descriptor.js';

/** A stretch of a file that was there when it was opened, read on demand for as long as the file is open. */
export class FileWindow implements Source {
  readonly backlog = new Backlog();
  readonly floor = 0;
  readonly #file: Descriptor;
  /** The file offset of position 0. */
  readonly #origin: number;
  readonly #length: number;
  /** How an error names position 0. */
  readonly #errorOffset: number;

  constructor(file: Descriptor, origin: number, length: number, errorOffset: number) {
    this.#file = file;
    this.#origin = origin;
    this.#length = length;
    this.#errorOffset = errorOffset;
  }

  fill({ position, end, isExact }: Demand): void {
    if (this.#file.isClosed) throw closedPort();
    const { backlog } = this;
    // A false length must not be allocated for.
    const wanted = Math.min(this.#length, isExact && end > this.#length ? position + BUFFER_SIZE : end);
    while (backlog.end < wanted) {
      const room = backlog.room(Math.max(wanted - backlog.end, LEAST_READ), position);
      const count = read(this.#file.fd, room.subarray(0, this.#length - backlog.end), this.#origin + backlog.end);
      if (count === 0) throw fileWasCut(this.#errorOffset + position);
      backlog.extend(count);
    }
  }

  knownSize(): number {
    return this.#length;
  }

  evidentSize(): number {
    return this.#length;
  }

  restartAt(position: number): boolean {
    this.backlog.restartAt(position);
    return true;
  }

  dropReadAhead(position: number): void {
    this.restartAt(position);
  }

  window(position: number, length: number): Source {
    return new FileWindow(this.#file, this.#origin + position, length, this.#errorOffset + position);
  }

  /** The file belongs to the reader that opened it. */
  close(): void {}
}
