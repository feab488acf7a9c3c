import { type CodecError, describe } from '../../core/error.js';
import { schemaError } from './errors.js';

/** Where a slot's value is going to come from. */
export const enum Filler {
  /** A later field may supply it. If none does, it is written as zeros when its struct ends. */
  laterField,
  /** The same, but an `optional` that is present uses it as a flag, so the fallback is 1 or `true`. */
  laterFieldOrFlag,
  /** A later field may supply it. If none does, a later phase will: this is so for pointers and peeks. */
  laterPhase,
  /** Only its own function, which is waiting for another slot. */
  ownFunction,
}

/** A field that is written before its value is known. This base class has no bytes; its subclasses do. */
export class Slot {
  isFilled = false;
  value: unknown;
  #waiting: (() => void)[] | undefined;

  constructor(public filler = Filler.laterField) {}

  get hasFixedSize(): boolean {
    return true;
  }

  /** Whether `value` is already in the form that reading gives. */
  get isNormalized(): boolean {
    return false;
  }

  /** Puts the bytes of `value` in the field's place. */
  protected store(_value: unknown): void {}

  /** How many bytes `value` would take beyond those that were reserved. */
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

/** Returned in place of a value that depends on a slot which is still empty. It is never thrown. */
export class Unfilled {
  constructor(
    readonly slot: Slot,
    readonly key: string,
  ) {}

  toError(): CodecError {
    return schemaError(
      `Expected the derived field ${describe(this.key)} to have its value by now, but that comes from a later field. ` +
        'Give it a function, as in derived(layout, fn), or make it a plain field',
    );
  }
}

/** For a value that is needed at once. */
export function required<T>(value: T | Unfilled): T {
  if (value instanceof Unfilled) throw value.toError();
  return value;
}
