import { constants, fstatSync } from 'node:fs';
import type { Sink } from '../output.js';
import { close, type Descriptor, inspect, write } from './descriptor.js';

/** A file, pipe or device. Position 0 is the first byte that this sink writes. */
export class FileSink implements Sink {
  readonly #file: Descriptor;
  /** Whether the system puts every write at the end of the file, wherever it was aimed. */
  readonly #appends: boolean;
  /** The file offset of position 0, where that is known. */
  #origin: number | undefined;
  #hasWritten = false;

  constructor(file: Descriptor, appends: boolean) {
    this.#file = file;
    this.#appends = appends;
  }

  /** Where the next write would go, given that `sent` bytes have been written; `undefined` if that is unknown. */
  #nextOffset(sent: number): number | undefined {
    if (this.#appends) return undefined;
    if (this.#file.hasOwnOffset) return sent;
    const found = inspect(this.#file.fd);
    return found && !(found.flags & constants.O_APPEND) ? found.position : undefined;
  }

  write(bytes: Uint8Array): number {
    if (!this.#hasWritten) this.#origin = this.#nextOffset(0);
    const count = write(this.#file.fd, bytes, null);
    this.#hasWritten = true;
    return count;
  }

  /** Our bytes are no longer where we put them if someone else has written between them, or has cut the file. */
  canRewrite(sent: number): boolean {
    if (this.#origin === undefined) return false;
    const end = this.#origin + sent;
    const stats = fstatSync(this.#file.fd);
    return stats.isFile() && stats.size >= end && this.#nextOffset(sent) === end;
  }

  rewrite(position: number, bytes: Uint8Array): void {
    const start = (this.#origin as number) + position;
    for (let done = 0; done < bytes.length; ) done += write(this.#file.fd, bytes.subarray(done), start + done);
  }

  close(): void {
    close(this.#file);
  }
}
