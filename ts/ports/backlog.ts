import { allocateGrown, part } from '../core/memory.js';

/** The usual size of a port's buffer. */
export const BUFFER_SIZE = 65536;

/** The least that a read asks the system for. */
export const LEAST_READ = 32768;

/** The stretch of a file or stream that is in memory. Positions count from the start of the input. */
export class Backlog {
  #storage: Uint8Array = new Uint8Array(0);
  /** The bytes held. Adding to them may move them, so take this afresh afterwards. */
  bytes: Uint8Array = this.#storage;
  /** Starts where `bytes` does. */
  view: DataView = new DataView(this.#storage.buffer);
  start = 0;

  get end(): number {
    return this.start + this.bytes.length;
  }

  /** Space for at least `count` bytes after those held, made by dropping what lies before `keep` or by growing. */
  room(count: number, keep: number): Uint8Array {
    const capacity = this.#storage.length;
    if (this.bytes.length + count > capacity) {
      const kept = part(this.bytes, keep - this.start);
      const needed = Math.max(kept.length + count, BUFFER_SIZE);
      // Moving at most half the storage keeps appends linear. Storage that one large record needed is let go.
      const fits = needed <= capacity && 2 * kept.length <= capacity && capacity <= 8 * needed;
      if (!fits) {
        this.#storage = allocateGrown(kept.length, needed);
        this.view = new DataView(this.#storage.buffer);
      }
      this.#storage.set(kept);
      this.bytes = part(this.#storage, 0, kept.length);
      this.start = keep;
    }
    return part(this.#storage, this.bytes.length);
  }

  /** Takes in `count` bytes that were written to the room. */
  extend(count: number): void {
    this.bytes = part(this.#storage, 0, this.bytes.length + count);
  }

  restartAt(position: number): void {
    this.bytes = part(this.#storage, 0, 0);
    this.start = position;
  }
}
