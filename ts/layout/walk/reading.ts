import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import type { Input } from '../../ports/input.js';
import type { Part } from '../types.js';
import { ask, type OfEarlier } from './earlier.js';
import type { Key } from './faults.js';
import { DEPTH_OF, tooManyRevisits } from './limits.js';
import { tryReadWord, Word } from './short.js';
import { Walk } from './walk.js';
/** What a walk needs of a `Node` to read it. */
export interface Readable {
  /** Whether `inspect` leaves it out. */
  readonly isImplied: boolean;
  read(walk: Reading): unknown;
}

/** What offsets count from. */
export interface ReadOrigin {
  readonly input: Input;
  readonly start: number;
  /** The end of the furthest target. */
  furthest: number;
}

/** Where a target lies. The two ends are offsets. */
export interface ReadTarget {
  readonly input: Input;
  readonly start: number;
  readonly end: number;
}

export class Reading extends Walk {
  readonly isWriting = false;
  /** Where `align` counts from. */
  start: number;
  origin: ReadOrigin;
  readonly outermost: ReadOrigin;
  /** The targets that it is inside, each with what stands for its `at` and for any compiled copy of that. */
  visiting: [at: object, offset: number][] | undefined;
  /** While inspecting: the part that is being read, and those found in it so far. */
  part: Part | undefined;
  parts: Part[] | undefined;

  constructor(
    public input: Input,
    order: OrderCode,
  ) {
    super(order);
    this.start = input.position;
    this.origin = { input, start: this.start, furthest: 0 };
    this.outermost = this.origin;
  }

  /** Reads a field or item. `word` is the node's, for a caller that has it at hand. */
  child(key: Key, node: Readable, word = Word.none): unknown {
    const { parts } = this;
    const number = parts === undefined ? tryReadWord(this.input, word, this.order) : undefined;
    if (number !== undefined) return number;
    this.enter(key);
    const value = parts === undefined || node.isImplied ? node.read(this) : this.inspect(parts, key, node);
    this.leave();
    return value;
  }

  /** Reads what a wrapper wraps. */
  inner(node: Readable, depth = 1): unknown {
    this.depth += depth;
    const value = node.read(this);
    this.depth -= depth;
    return value;
  }

  /** Reads from `input`, with positions that count from where that stands. */
  countingFromHere(input: Input, node: Readable): unknown {
    const [outer, start, { zero }] = [this.input, this.start, input];
    this.input = input;
    this.start = input.position;
    input.zero = input.position;
    try {
      const value = this.inner(node, DEPTH_OF.origin);
      this.input = outer;
      this.start = start;
      return value;
    } finally {
      input.zero = zero;
    }
  }

  /** Moves past the furthest target. */
  endOrigin(): void {
    const { input, furthest } = this.origin;
    if (furthest > input.position) input.trySeek(furthest);
  }

  /** Reads a prefix, flag or pointer, which has no parts of its own. */
  head(node: Readable): unknown {
    const { part, parts } = this;
    this.part = undefined;
    this.parts = undefined;
    const value = this.inner(node);
    this.part = part;
    this.parts = parts;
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

  /** Counts bytes that were read through an offset or ahead, and may be read again. */
  countRevisited(length: number): void {
    if (this.#hasInputOf(this.budget.inputForRevisiting(length))) return;
    throw tooManyRevisits();
  }

  #hasInputOf(length: number): boolean {
    const { caller, outermost } = this;
    if (length <= 0 || (caller instanceof Reading && caller.#hasInputOf(length))) return true;
    return outermost.input.reaches(outermost.start + length);
  }

  /** Reads a node as one of `siblings`. A word whose bytes are elsewhere sets the part's start and end itself. */
  inspect(siblings: Part[], key: Key, node: Readable): unknown {
    const { input, part: outer } = this;
    const part: Part = { name: String(key), start: input.offset, end: -1, value: undefined };
    const parts: Part[] = [];
    this.budget.countPart();
    this.part = part;
    this.parts = parts;
    this.depth += DEPTH_OF.part;
    try {
      const value = node.read(this);
      // A field that is not in the object may have said what it holds.
      if (value !== undefined) part.value = value;
      if (part.end < 0) part.end = input.offset;
      return value;
    } finally {
      this.depth -= DEPTH_OF.part;
      this.part = outer;
      this.parts = siblings;
      // The copy has no room to spare, which for a few parts is most of an array.
      if (parts.length > 0) part.parts = parts.slice();
      if (part.end < 0 && parts.length > 0) part.end = Math.max(parts[parts.length - 1].end, part.start);
      if (part.end >= 0) siblings.push(part);
    }
  }
}
