import { CodecError, describe } from '../../core/error.js';
/** A field that is written before its value is known: a prefix, or a derived field. */
export class Slot {
  isFilled = false;
  value: unknown;
  /** What runs once it is filled. */
  readonly waiting: (() => void)[] = [];

  constructor(
    /** Puts a value's bytes where the field stands. */
    readonly store: (value: unknown) => void,
    /** How many bytes more than were kept for it a value takes. */
    readonly growthFor: (value: unknown) => number,
  ) {}

  fill(value: unknown): void {
    this.isFilled = true;
    this.value = value;
    this.store(value);
    for (const job of this.waiting) job();
  }
}

/** Thrown through a function that looks at a slot too early. Most words catch it, and ask again later. */
export class Unfilled extends CodecError {
  constructor(
    readonly slot: Slot,
    key: string,
  ) {
    super('type', `Expected the derived field ${describe(key)} to be filled before it is used`);
  }
}
