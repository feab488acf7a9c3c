/** Bytes that are being written, and places in them. */

import { part } from '../../core/memory.js';
import type { Draft } from '../../ports/writes/draft.js';
import type { Key } from '../walk/faults.js';
import type { Slot } from '../walk/slot.js';
/** The whole value's bytes, or those of a target or field that is written apart. */
export class Block {
  /** From the first hole on, in order: all that has to move when a hole turns out to have another size. */
  readonly marks: Mark[] = [];
  /** The stretches that a target may write over, in order: padding, and checksums still to come. */
  gaps: [start: Mark, length: number][] | undefined;
  /** Where its bytes have been copied to. */
  place: { readonly origin: Mark; readonly offset: number } | undefined;
  /** Its bytes, once it has given up its draft. */
  #kept: Uint8Array | undefined;

  constructor(
    readonly output: Draft,
    /** How an error names its start. */
    readonly offset: number,
    /** Whether that is only its pointer's, since it has no place yet. */
    readonly isAdrift = false,
  ) {}

  /** A mark for where the next byte goes. */
  mark(): Mark {
    return this.track(new Mark(this, this.output.held));
  }

  track(mark: Mark): Mark {
    if (this.marks.length > 0) this.marks.push(mark);
    return mark;
  }

  get bytes(): Uint8Array {
    return this.#kept ?? part(this.output.bytes, 0, this.output.held);
  }

  /** Ends its growth, and lets its draft be used again. */
  close(): void {
    this.#kept = this.output.handOver();
    this.output.release();
  }
}

/** A place in a block, which stays with its byte when that moves. */
export class Mark {
  constructor(
    readonly block: Block,
    public at: number,
  ) {}

  /** The same place, in the block that its own has been copied into: `outermost`, or else as far out as that goes. */
  resolved(outermost?: Block): Mark {
    const { block, at } = this;
    if (!block.place || block === outermost) return this;
    const origin = block.place.origin.resolved(outermost);
    return new Mark(origin.block, origin.at + block.place.offset + at);
  }

  /** How an error names it. */
  get offset(): number {
    const { block, at } = this.resolved();
    return block.offset + (block.isAdrift ? 0 : at);
  }

  /** A view of the next `length` bytes, or of all. */
  bytes(length?: number): Uint8Array {
    const { block, at } = this.resolved();
    return part(block.bytes, at, length === undefined ? undefined : at + length);
  }
}

/** Bytes whose number is not known yet. */
export class Hole extends Mark {
  /** How many stand in for them: the fewest that there can be. */
  kept = 0;
  /** Writes them at the block's end. It is set once they depend on nothing but their position. */
  write: (() => void) | undefined;
  /** What to do if its frame ends before that. */
  giveUp: (() => void) | undefined;
}

/** What a field asks of the number of bytes from `mark` to the end of its frame. */
export interface EndCheck {
  readonly mark: Mark;
  readonly path: Key[];
  readonly check: (following: number) => void;
}

/** A stretch whose positions count from its own start: the whole value, a `sized`, an origin or a target. */
export class Frame {
  /** Its index in the block. */
  readonly start: number;
  /** The frame at whose end a `rest` in it ends. */
  extent: Frame = this;
  /** The bytes that it must have, if something has said so. */
  size: number | undefined;
  /** The field that is to be told how many it has. */
  lengthSlot: Slot | undefined;
  /** The index in the block's marks of its first hole, or -1. Positions after that are not known. */
  firstHole = -1;
  /** How many of its holes have no `write` yet. */
  openHoles = 0;
  /** What is checked once its end is known. */
  checks: EndCheck[] | undefined;

  constructor(
    readonly block: Block,
    /** The frame around it in its block. */
    readonly outer: Frame | undefined,
  ) {
    this.start = block.output.held;
  }
}

/** What an `at` has written apart, for its origin to place. */
export interface Target {
  readonly block: Block;
  readonly align: number;
  /** The offset that it must not be placed at. */
  readonly absent: unknown;
  /** Runs a job with the path and scope of its field. */
  readonly run: (job: () => void) => void;
}

/** What offsets count from, with the targets that it has to place. */
export class Origin {
  readonly given: [offset: number, target: Target][] = [];
  /** The targets of each pointer, in the order in which they are placed. */
  readonly pointers = new Map<Slot, Target[]>();
  /** For each given offset that still waits for a derived field, what to do if it is never filled. */
  readonly waiting = new Set<() => void>();
  /** How many bytes it has after its own fields. */
  added = 0;

  constructor(
    readonly frame: Frame,
    readonly start: Mark,
  ) {}
}
