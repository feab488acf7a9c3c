/** The state of one read, and the steps of reading that combinators share. */

import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import { badData, type CodecError } from '../../core/error.js';
import type { Input } from '../../ports/input.js';
import { ask, type OfEarlier } from '../core/earlier.js';
import { type Key, locate } from '../core/errors.js';
import { DEPTH_OF, inputNeededFor, tooManyRevisits } from '../core/limits.js';
import { fieldNamed } from '../core/names.js';
import { NumberKind, tryReadNumber } from '../core/numbers.js';
import type { Place } from '../core/scope.js';
import { required } from '../core/slot.js';
import type { Trace } from '../core/trace.js';
import { Walk } from '../core/walk.js';
import type { Recorder } from './recorder.js';
import { ReadSpans } from './spans.js';

/** The part of `Node` that reading uses. */
export interface Readable {
  readonly isImplied?: boolean;
  read(walk: Reading): unknown;
}

/** What offsets count from. */
export interface ReadOrigin {
  readonly input: Input;
  readonly start: number;
  /** The end of its furthest target so far. */
  furthest: number;
}

/** A stored value that can be checked against other fields, such as a checksum. */
export interface StoredValue {
  readonly value: unknown;
  readonly offset: number;
  /** With `false` a mismatch is no error, though `inspect` still shows it. */
  readonly isEnforced: boolean;
  /** Returns the error if the value is wrong. */
  mismatch(): CodecError | undefined;
}

export class Reading extends Walk {
  readonly isWriting = false;
  /** The position that `align` counts from. */
  start: number;
  origin: ReadOrigin;
  /** Set while positions are being recorded. */
  recorder: Recorder | undefined;
  /** While `edit` reads: the trace of the current node. */
  trace: Trace | undefined;
  /** For a peek at finished bytes: the offset of the struct that holds it. */
  outerStructStart: number | undefined;
  readonly #outermost: ReadOrigin;
  /** The targets that it is inside, to detect a cycle. */
  #visiting: [placement: object, offset: number][] | undefined;

  constructor(
    public input: Input,
    order: OrderCode,
  ) {
    super(order);
    this.start = input.position;
    this.origin = { input, start: this.start, furthest: 0 };
    this.#outermost = this.origin;
  }

  /** Starts among the earlier fields of another walk. */
  among({ scope, list }: Place): this {
    this.scope = scope;
    this.list = list;
    return this;
  }

  /** Where the fields of the nearest struct lie. It records that only if a node in it needs `hasSpans`. */
  get spans(): ReadSpans | undefined {
    // The scope may be a write's, when a peek reads the finished bytes.
    const spans = this.scope?.spans;
    return spans instanceof ReadSpans ? spans : undefined;
  }

  /** Reads a field or item. Passing the node's `numberKind` saves a call for the commonest numbers. */
  child(key: Key, node: Readable, kind = NumberKind.none): unknown {
    if (this.recorder !== undefined && !node.isImplied) return this.#recordedChild(this.recorder, key, node);
    const number = tryReadNumber(this.input, kind, this.order);
    if (number !== undefined) return number;
    this.enter(key);
    const value = node.read(this);
    this.leave();
    return value;
  }

  #recordedChild(recorder: Recorder, key: Key, node: Readable): unknown {
    this.enter(key);
    recorder.enter(key, this.input.offset);
    this.depth += DEPTH_OF.recordedField;
    const value = node.read(this);
    this.depth -= DEPTH_OF.recordedField;
    recorder.leave(value, this.input.offset);
    this.leave();
    return value;
  }

  /** Reads the layout inside a wrapper. */
  inner(node: Readable, depth = 1): unknown {
    this.depth += depth;
    const value = node.read(this);
    this.depth -= depth;
    return value;
  }

  /** Reads a length prefix, a flag or a pointer, whose inner fields are not recorded. */
  head(node: Readable): unknown {
    const { recorder } = this;
    this.recorder = undefined;
    const value = this.inner(node);
    this.recorder = recorder;
    return value;
  }

  /** Runs `read` for a bit field that lies in the bytes from `start` up to `end`. */
  bitField(key: string, _node: Readable, start: number, end: number, read: () => unknown): unknown {
    this.enter(key);
    this.recorder?.enterBits(key, start);
    const value = this.calling(read, undefined, start);
    this.recorder?.leave(value, end);
    this.leave();
    return value;
  }

  /** The value of an earlier field, for a length, an offset, a tag or a flag. */
  named(name: string): unknown {
    return fieldNamed(this, name).value;
  }

  /** Says that `padding(rest)` has just passed over `length` bytes. */
  passRest(length: number): void {
    this.passedOver += length;
  }

  /**
   * Runs `read`. If it throws, the walk and its input are put back as they were, so that reading can go on. The parts
   * that it recorded are dropped, unless `keepsParts` is set.
   */
  attempt<T>(read: () => T, keepsParts = false): T {
    const { input, order, scope, list, start, origin, recorder, spans, passedOver, keyCount, levels, depth } = this;
    const { furthest } = origin;
    const [visits, checks, openParts] = [this.#visiting?.length, spans?.checks.length, recorder?.depth];
    const partCount = recorder?.current.parts?.length;
    try {
      return input.atomically(read);
    } catch (error) {
      Object.assign(this, { input, order, scope, list, start, origin, recorder, passedOver, keyCount, levels, depth });
      this.failedAt = undefined;
      origin.furthest = furthest;
      this.#visiting?.splice(visits ?? 0);
      spans?.checks.splice(checks ?? 0);
      recorder?.unwindTo(openParts ?? 0);
      if (!keepsParts) recorder?.keepFirst(partCount ?? 0);
      throw error;
    }
  }

  /** Reads `node` as a new origin, and moves past its furthest target. */
  asOrigin(node: Readable, hasRest: boolean): unknown {
    const { input, origin: outer } = this;
    this.origin = { input, start: input.position, furthest: 0 };
    const value = this.#countingFromHere(input, node);
    this.endOrigin(hasRest);
    this.origin = outer;
    return value;
  }

  endOrigin(hasRest = false): void {
    const { input } = this.origin;
    const furthest = hasRest ? input.position + input.remaining() : this.origin.furthest;
    if (furthest <= input.position) return;
    this.passedOver += furthest - input.position;
    input.trySeek(furthest);
  }

  /** Reads the target of an `at`, from where the origin's input stands. `placement` identifies the `at`. */
  target(node: Readable, placement: object): unknown {
    const { origin, scope, spans, recorder, passedOver } = this;
    const { input } = origin;
    const [start, { revisited }] = [input.offset, this.budget];
    this.#visiting ??= [];
    if (this.#visiting.some(([at, offset]) => at === placement && offset === start))
      throw badData('limit', 'Expected offsets that do not lead in a circle, but this target contains itself', start);
    if (recorder) recorder.current.start = start;
    this.#visiting.push([placement, start]);
    this.passedOver = 0;
    const value = this.#countingFromHere(input, node);
    this.#visiting.pop();
    const end = input.offset;
    recorder?.endAt(end);
    if (spans && scope?.shape.children[scope.count].placement === placement)
      spans.targets[scope.count] = { input, start, end };
    origin.furthest = Math.max(origin.furthest, input.position);
    this.countRevisited(this.revisitedBy(end - start, this.budget.revisited - revisited));
    this.passedOver = passedOver;
    return value;
  }

  /** Reads `node` and goes back to where it began. */
  peek(node: Readable): unknown {
    const { input, origin, recorder, passedOver } = this;
    const [{ position }, { furthest }, { revisited }] = [input, origin, this.budget];
    if (recorder) recorder.current.isPeek = true;
    return input.atomically(() => {
      this.passedOver = 0;
      const value = this.inner(node, DEPTH_OF.peek);
      origin.furthest = furthest;
      recorder?.endAt(input.offset);
      this.countRevisited(this.revisitedBy(input.position - position, this.budget.revisited - revisited));
      this.passedOver = passedOver;
      return value;
    }, true);
  }

  /** Whether there is any use in calling `verifyAfter`. */
  wantsVerifying(isEnforced: boolean): boolean {
    return (isEnforced && this.verifies) || this.recorder !== undefined;
  }

  /** Checks the current field once the field at `index` of `spans` has been read. */
  verifyAfter(spans: ReadSpans, index: number, stored: StoredValue, part = this.recorder?.current): void {
    const { path } = this;
    const run = () => {
      const error = stored.mismatch();
      if (part) part.value = stored.value;
      if (error && stored.isEnforced && this.verifies) {
        this.path = path;
        throw error;
      }
      if (error && part) part.error = locate(error, { path, caller: undefined, isWriting: false }, stored.offset);
    };
    spans.checks.push({ index, run });
  }

  /** Calls a function of the user's. An error from it is reported at `offset`. */
  calling<A, T>(fn: (argument: A) => T, argument: A, offset: number): T {
    try {
      return fn(argument);
    } catch (error) {
      this.failedAt = offset;
      throw error;
    }
  }

  /** Calls a function of the earlier fields. */
  ask<T>(fn: OfEarlier<T>): T {
    return this.calling((place) => required(ask(fn, place)), this, this.input.offset);
  }

  /** Reads from `input`, with positions that count from where it stands now. */
  #countingFromHere(input: Input, node: Readable): unknown {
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

  /** Counts bytes that may be read again towards the limit on that. */
  countRevisited(length: number): void {
    this.budget.revisited += length;
    if (!this.#hasInputOf(inputNeededFor(this.budget.revisited))) throw tooManyRevisits();
  }

  #hasInputOf(length: number): boolean {
    const { caller } = this;
    if (length <= 0 || (caller instanceof Reading && caller.#hasInputOf(length))) return true;
    return this.#outermost.input.reaches(this.#outermost.start + length);
  }
}
