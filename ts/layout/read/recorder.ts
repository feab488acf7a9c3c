/** Records where each field lies during a read, as the tree of parts that `inspect` returns. */

import type { Key } from '../core/errors.js';
import { type Budget, tooMany } from '../core/limits.js';
import type { Part } from '../core/types.js';

/** The `end` of a part that is still being read. */
const UNKNOWN = -1;

export class Recorder {
  /** The parts that are being read, from the whole value down to the current field. */
  readonly #open: Part[] = [{ name: '', start: 0, end: UNKNOWN, value: undefined }];
  #count = 0;

  constructor(
    readonly budget: Budget,
    readonly maxParts: number,
  ) {}

  get current(): Part {
    return this.#open[this.#open.length - 1];
  }

  get depth(): number {
    return this.#open.length;
  }

  /** Starts a field or item. Call `leave` afterwards. */
  enter(key: Key, start: number): void {
    if (++this.#count > this.maxParts) throw tooMany(this.maxParts, 'parts');
    this.budget.countValues(1);
    this.enterBits(key, start);
  }

  /** The same for a bit field. Its group has been counted already. */
  enterBits(key: Key, start: number): void {
    this.#open.push({ name: String(key), start, end: UNKNOWN, value: undefined });
  }

  leave(value: unknown, end: number): void {
    // A field that is left out of the object may have recorded what it holds.
    if (value !== undefined) this.current.value = value;
    this.endAt(end);
    this.#close();
  }

  /** Sets the end of the current part, unless a target or a peek inside it has done so. */
  endAt(end: number): void {
    if (this.current.end === UNKNOWN) this.current.end = end;
  }

  /** After an error, closes the parts that it interrupted. Each is kept as far as it has finished parts of its own. */
  unwindTo(depth: number): void {
    while (this.depth > depth) {
      const { parts, start } = this.current;
      if (parts) this.endAt(Math.max(parts[parts.length - 1].end, start));
      this.#close();
    }
  }

  /** Drops all but the first `count` parts of the current one. */
  keepFirst(count: number): void {
    if (count > 0) this.current.parts?.splice(count);
    else delete this.current.parts;
  }

  #close(): void {
    const part = this.#open.pop() as Part;
    // An array that has grown has spare room, which for a few parts is most of its memory. A copy has none.
    if (part.parts) part.parts = part.parts.slice();
    if (part.end === UNKNOWN) return;
    this.current.parts ??= [];
    this.current.parts.push(part);
  }
}
