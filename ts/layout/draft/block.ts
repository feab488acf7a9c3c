/** Bytes that are being written, and places in them. */

import { part } from '../../core/memory.js';
import type { Draft } from '../../ports/writes/draft.js';
import type { Slot } from '../walk/slot.js';
export class Block {
  /** From the first hole on, in order: all that has to move when a hole turns out to have another size. */
  readonly marks: Mark[] = [];

  constructor(readonly output: Draft) {}

  /** A mark for where the next byte goes. */
  mark(): Mark {
    return this.track(new Mark(this, this.output.held));
  }

  track(mark: Mark): Mark {
    if (this.marks.length > 0) this.marks.push(mark);
    return mark;
  }

  patch(at: number, bytes: Uint8Array): void {
    this.output.put(at, bytes, bytes.length);
  }

  get bytes(): Uint8Array {
    return part(this.output.bytes, 0, this.output.held);
  }
}

/** A place in a block, which stays with its byte when that moves. */
export class Mark {
  constructor(
    readonly block: Block,
    public at: number,
  ) {}

  /** How an error names it. */
  get offset(): number {
    const { output } = this.block;
    return output.position - output.held + this.at;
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

/** A stretch whose positions count from its own start: the body of a `sized`, or the whole value. */
export class Frame {
  /** The index in the block's marks of its first hole, or -1. Positions after that are not known. */
  firstHole = -1;
  /** How many of its holes have no `write` yet. */
  openHoles = 0;
  /** What is checked once its end is known. */
  checks: ((end: number) => void)[] | undefined;

  constructor(
    readonly outer: Frame | undefined,
    /** Its index in the block. */
    readonly start: number,
    /** The bytes that it must have, if something has said so. */
    readonly size?: number,
    /** The field that is to be told how many it has. */
    readonly lengthSlot?: Slot,
  ) {}
}
