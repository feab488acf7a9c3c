import { constants } from 'node:fs';
import type { Sink } from '../output.js';
import { close, type Descriptor, inspect, isRegularFile, write } from './descriptor.js';

/** A file, pipe or device. Position 0 is where its descriptor stood. */
export class FileSink implements Sink {
  readonly #file: Descriptor;
  /** The file offset of position 0, once it is known that the file can be written there. */
  #origin: number | undefined;

  constructor(file: Descriptor) {
    this.#file = file;
  }

  write(bytes: Uint8Array): number {
    return write(this.#file.fd, bytes, null);
  }

  canRewrite(sent: number): boolean {
    if (this.#origin === undefined && isRegularFile(this.#file)) {
      const found = this.#file.isOurs ? { position: sent, flags: 0 } : inspect(this.#file.fd);
      // A descriptor that appends would put the bytes at the end, wherever they were aimed.
      if (found && !(found.flags & constants.O_APPEND)) this.#origin = found.position - sent;
    }
    return this.#origin !== undefined;
  }

  rewrite(position: number, bytes: Uint8Array): void {
    const start = (this.#origin as number) + position;
    for (let done = 0; done < bytes.length; ) done += write(this.#file.fd, bytes.subarray(done), start + done);
  }

  close(): void {
    close(this.#file);
  }
}
