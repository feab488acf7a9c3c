/**
 * All that a combinator can use to write. It appends its bytes to `output`, front to back. Whatever it cannot know yet
 * it hands to the assembler, which fills that in later. schedule.ts says when.
 */

import type { Draft } from '../../ports/writes/draft.js';
import type { Key } from '../core/errors.js';
import type { Needs } from '../core/needs.js';
import { NumberKind, tryWriteNumber } from '../core/numbers.js';
import type { Place, Scope, Shape } from '../core/scope.js';
import type { Slot, Unfilled } from '../core/slot.js';
import type { Step, Trace } from '../core/trace.js';
import { Walk } from '../core/walk.js';
import type { Readable } from '../read/reading.js';
import type { Mark } from './section.js';

export { bytesAt, distance, type Mark, offsetOf } from './section.js';

/** Something that writes a value. It is a node, except for the links of a `chain`. */
export interface Body {
  write(assembler: Assembler, value: unknown): void;
}

/** The part of `Node` that writing uses. `Node` describes each member. */
export interface Writable extends Readable, Body {
  readonly size: number | null;
  readonly minSize: number;
  readonly needs: Needs;
  readonly numberKind: NumberKind;
  readonly isLeaf: boolean;
  readonly isPeek: boolean;
  sizeAt(place: Place): number | null;
  blank(walk: Walk): unknown;
  flagValue(isSet: boolean, walk: Walk): unknown;
}

/** The options of an `at`. The object also identifies that `at`, since compiled copies share it. */
export interface Placement {
  readonly absent: unknown;
  readonly align: number;
  readonly last: boolean;
  readonly share: boolean;
}

/** What an offset counts from: a position, the pointer itself, or the place in the origin that a function gives. */
export type Base = Mark | 'pointer' | (() => unknown);

export interface TargetRule {
  readonly placement: Placement;
  /** The layout of the pointer, if that stands where the `at` does. */
  readonly pointer: Writable | undefined;
  /** The base, unless that is the start of the origin. */
  baseAt?(assembler: Assembler): Base | undefined;
}

export interface ChecksumRule {
  /** How the sum is stored. */
  readonly layout: Writable;
  /** The indices of the first and last field that it covers, when it is the field at `own`. */
  coverage(shape: Shape, own: number): [first: number, last: number];
  /** `own` is the range of its own bytes among `bytes`, if it covers itself. */
  sumOf(bytes: Uint8Array, own?: [start: number, end: number]): unknown;
}

export interface PeekRule {
  /** The `peek` itself, or a wrapper of one. */
  readonly peeker: Readable & Pick<Writable, 'needs'>;
  /** Throws unless what was `found` in the finished bytes agrees with the `given` value. */
  check(found: unknown, given: unknown, place: Place): void;
}

/** What is known about the length of a frame before its body is written. */
export interface FrameLength {
  /** The number of bytes that it must have. */
  readonly size: number | undefined;
  /** The field that is going to hold its length. */
  readonly slot: Slot | undefined;
}

export abstract class Assembler extends Walk {
  readonly isWriting = true;
  abstract output: Draft;
  /** Whether a target might be placed over padding, which must then be written through `pad`. */
  abstract readonly tracksPadding: boolean;

  /** In an `edit`: what the current node was read as, if it was in the old bytes. */
  previous: Trace | undefined;

  // Writing now.

  /** Writes a field or item. Passing the node's `numberKind` saves a call for the commonest numbers. */
  child(key: Key, node: Body, value: unknown, kind = NumberKind.none): void {
    if (tryWriteNumber(this.output, kind, this.order, value)) return;
    this.enter(key);
    node.write(this, value);
    this.leave();
  }

  /** Writes the layout inside a wrapper. */
  inner(node: Body, value: unknown, depth = 1): void {
    this.depth += depth;
    node.write(this, value);
    this.depth -= depth;
  }

  /** Writes a length prefix or a flag. */
  head(node: Body, value: unknown): void {
    this.inner(node, value);
  }

  /** Makes room for `count` items at once, which saves growing again and again. */
  expect(size: number | null, count: number): void {
    const { output } = this;
    const total = (size ?? 0) * count;
    if (total > 1024 && total <= Math.min(2 ** 28, output.limit - output.position)) output.reserve(total);
  }

  /** `kept` are old bytes to write instead of `fill`, if they have that length. */
  abstract pad(length: number, fill: number, kept?: Uint8Array): void;

  /** Pads to `but` bytes before the end of the nearest `sized`, and returns the end of the padding. */
  abstract padToEnd(fill: number, but: number): Mark;

  /** Runs `job`, and reports an error from it at `offset`. */
  abstract failingAt(offset: number, job: () => void): void;

  // Positions.

  /** The position of the next byte. */
  abstract mark(): Mark;

  /** How many bytes are left in the nearest `sized`, if its length is known. */
  abstract get room(): number | undefined;

  /** Whether bytes of unknown length lie between the start of the frame and here. */
  abstract get isAfterHole(): boolean;

  // Bytes that are filled in later.

  /** Keeps the place of a field whose value is not known yet. `step` leads to it from the current node. */
  abstract reserve(node: Writable, step: Step): Slot;

  /** Keeps the place of the rule's pointer or, if it has none, uses `slot` as that. Pass the result to `target`. */
  abstract pointer(rule: TargetRule, slot?: Slot): Mark;

  /** Writes what a pointer leads to, at an offset that is chosen later. With no `layout`, the pointer is absent. */
  abstract target(pointer: Mark, layout: Body | undefined, value: unknown): void;

  /** Writes the target of an `at`, at the offset that `find` gives. */
  abstract targetAt(rule: TargetRule, layout: Body, value: unknown, find: () => unknown): void;

  abstract checksum(rule: ChecksumRule): void;

  /** Reads the finished bytes from here, and checks them against `value`. */
  abstract peek(rule: PeekRule, value: unknown): void;

  // Parts of the value that have an end of their own.

  /** Starts to record where the fields of a struct lie. Push a mark to the list after each. */
  abstract startSpans(scope: Scope): Mark[];

  /** The start of the nearest struct, which must be recording its fields. */
  abstract get structStart(): Mark;

  abstract endStruct(scope: Scope): void;

  /** Writes the body of a `sized`. `done` gets its length, which may be only after a later field is written. */
  abstract frame(node: Writable, value: unknown, length: FrameLength, done: (size: number, start: Mark) => void): void;

  /** Writes `node` as an origin, followed by its targets. With `hasRest`, it then fills the nearest `sized`. */
  abstract origin(node: Writable, value: unknown, hasRest: boolean): void;

  // Waiting. Each of these calls its function at once if it can.

  /**
   * Calls `use` once `find` no longer gives `Unfilled`. Say so if it fills a slot, since that must precede checksums.
   */
  abstract whenFilled<T>(find: () => T | Unfilled, use: (found: T) => void, fillsSlot?: boolean): void;

  /** The same, but `write` adds bytes at the present position. */
  abstract writeWhenFilled<T>(find: () => T | Unfilled, write: (found: T) => void): void;

  /**
   * Calls `write` to add bytes at the present position, once it is known how far that is from the start of the frame.
   * `isOutermost` says whether the frame is the whole value.
   */
  abstract writeWhenPlaced(write: (position: number, isOutermost: boolean) => void): void;

  /** Calls `check` with the number of bytes from `mark` to the end of the nearest `sized`, or of the whole value. */
  abstract checkAtEnd(mark: Mark, check: (following: number) => void): void;

  /** Calls `check` once every byte has its final value. An error from it is reported at `mark`. */
  abstract checkFinally(mark: Mark, check: () => void): void;

  // Editing. A node calls these only from its `keep`, or when there is a `previous`.

  /** Whether the old bytes of the current node, which is a leaf, would still be read as `value`. */
  isUnchanged(_node: Readable, _value: unknown): boolean {
    return false;
  }

  /**
   * Whether the current `padding(rest)` lay over targets. Its origin then keeps its bytes, as the gaps between those.
   */
  get coversOldTargets(): boolean {
    return false;
  }

  /** The bytes that `write` gives, which are not added to the output. It must leave nothing to fill in later. */
  abstract bytesOf(write: () => void): Uint8Array;

  /** Runs `write` with the traces that `reader` leaves in `bytes`, and matches objects to them by index. */
  byIndex(_reader: Readable, _bytes: Uint8Array, write: () => void): void {
    write();
  }
}
