import { type CodecError, describe } from '../../core/error.js';
import { faulty } from './faults.js';
/** A field that is written before its value is known: a prefix, a pointer, a checksum or a derived field. */
export abstract class Slot {
  isFilled = false;
  value: unknown;
  /** Whether it is sure to be filled after its struct has ended, as a pointer is. */
  isPromised = false;
  /** Whether it is the flag of something that is there. Unless it is a length too, that is what fills it. */
  isRaised = false;
  /** Whether its value was read from the finished bytes. */
  wasRead = false;
  readonly hasFixedSize: boolean = true;
  #waiting: (() => void)[] | undefined;

  /** Puts a value's bytes where the field stands. */
  protected abstract store(value: unknown): void;

  /** How many bytes a value takes beyond those that were kept for it. */
  growthFor(_value: unknown): number {
    return 0;
  }

  fill(value: unknown): void {
    this.isFilled = true;
    this.value = value;
    this.store(value);
    if (this.#waiting) for (const job of this.#waiting) job();
  }

  whenFilled(job: () => void): void {
    this.#waiting ??= [];
    this.#waiting.push(job);
  }
}

/** One that has no bytes of its own. */
export class EmptySlot extends Slot {
  protected store(): void {}
}

/** Thrown through a function that looks at a slot too early. Most words catch it, and ask again later. */
export class Unfilled {
  constructor(
    readonly slot: Slot,
    readonly key: string,
  ) {}

  toError(): CodecError {
    return faulty(`Expected the derived field ${describe(this.key)} to be filled before it is used`);
  }
}
