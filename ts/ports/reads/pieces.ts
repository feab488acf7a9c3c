/** Long runs of a file go to their destination a piece at a time, so that the reader's buffer stays small. */
import type { Input } from '../input.js';

/** A run of up to this many bytes is buffered whole. */
const LONGEST_BUFFERED = 4 << 20;

/** A multiple of every element's size. */
const PIECE_SIZE = 3 << 16;

/** How many of the next `count` bytes a file has, if they are too many to buffer; otherwise 0. */
export function longRunLength(input: Input, count: number): number {
  if (count <= LONGEST_BUFFERED || count <= input.available) return 0;
  return Math.min(count, input.knownRemaining() ?? 0);
}

/** Whether the next `count` bytes are all in the file, and are too many to buffer. */
export function isLongRun(input: Input, count: number): boolean {
  return count > 0 && longRunLength(input, count) === count;
}

/** Moves past `count` bytes, and gives them to `use`: whole or, for a long run, in pieces. `done` counts those before. */
export function readInPieces(input: Input, count: number, use: (piece: Uint8Array, done: number) => void): void {
  if (!isLongRun(input, count)) {
    use(input.peek(count), 0);
    input.at += count;
    return;
  }
  input.atomically(() => {
    for (let done = 0; done < count; done += PIECE_SIZE) {
      readInPieces(input, Math.min(PIECE_SIZE, count - done), (piece) => use(piece, done));
    }
  });
}
