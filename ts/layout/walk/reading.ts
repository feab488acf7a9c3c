import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import type { Input } from '../../ports/input.js';
import type { Part } from '../types.js';
import { ask, type OfEarlier } from './earlier.js';
import type { Key } from './faults.js';
import { tryReadWord, Word } from './short.js';
import { Walk } from './walk.js';
/** What a walk needs of a `Node` to read it. */
export interface Readable {
  read(walk: Reading): unknown;
}

export class Reading extends Walk {
  readonly isWriting = false;
  /** Where `align` counts from. */
  start: number;
  /** The parts found so far at this level, while inspecting. */
  parts: Part[] | undefined;
  /** The offset for an error whose own is of other bytes, or of none. */
  failedAt: number | undefined;

  constructor(
    public input: Input,
    order: OrderCode,
  ) {
    super(order);
    this.start = input.position;
  }

  /** Reads a field or item. `word` is the node's, for a caller that has it at hand. */
  child(key: Key, node: Readable, word = Word.none): unknown {
    const { parts, path } = this;
    const number = parts === undefined ? tryReadWord(this.input, word, this.order) : undefined;
    if (number !== undefined) return number;
    path.push(key);
    const value = parts === undefined ? node.read(this) : this.#inspect(parts, key, node);
    path.pop();
    return value;
  }

  /** Reads what a wrapper wraps. */
  inner(node: Readable): unknown {
    this.depth++;
    const value = node.read(this);
    this.depth--;
    return value;
  }

  /** Runs a function of the caller's for the value at `offset`. */
  calling<A, T>(fn: (argument: A) => T, argument: A, offset: number): T {
    try {
      return fn(argument);
    } catch (error) {
      this.failedAt = offset;
      throw error;
    }
  }

  /** What a function of the earlier fields gives here. */
  ask<T>(fn: OfEarlier<T>): T {
    return this.calling((place) => ask(fn, place), this, this.input.offset);
  }

  #inspect(siblings: Part[], key: Key, node: Readable): unknown {
    const { input } = this;
    const part: Part = { name: String(key), start: input.offset, end: -1, value: undefined };
    const parts: Part[] = [];
    this.budget.countValue();
    this.parts = parts;
    try {
      part.value = node.read(this);
      part.end = input.offset;
      return part.value;
    } finally {
      this.parts = siblings;
      // The copy has no room to spare, which for a few parts is most of an array.
      if (parts.length > 0) part.parts = parts.slice();
      if (part.end < 0) part.end = parts.at(-1)?.end ?? -1;
      if (part.end >= 0) siblings.push(part);
    }
  }
}
