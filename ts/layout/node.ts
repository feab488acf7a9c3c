import { badValue, CodecError } from '../core/error.js';
import { faulty, type Reading, type Walked, type Writing } from './walk.js';

/** What a layout or a length takes from the fields before it. */
export interface Needs {
  /** The names that no struct inside has, each with whether it is used as a length. */
  readonly names: readonly (readonly [name: string, isLength: boolean])[];
  /** Whether it has a function, which may look at any of them. */
  readonly hasFunction: boolean;
  /** Whether it has a `lazy`, whose needs are not known yet. */
  readonly hasLazy: boolean;
}

export const NO_NEEDS: Needs = { names: [], hasFunction: false, hasLazy: false };

export function combined(all: readonly Needs[]): Needs {
  // A layout that is used twice must not double its names at each level.
  const names = new Map(all.flatMap((needs) => needs.names.map((pair) => [pair.join(), pair] as const)));
  return {
    names: [...names.values()],
    hasFunction: all.some((needs) => needs.hasFunction),
    hasLazy: all.some((needs) => needs.hasLazy),
  };
}

export const MOST_LEVELS = 256;

export function tooDeep(): CodecError {
  return new CodecError('limit', `Expected at most ${MOST_LEVELS} levels of nesting`);
}

/** What a layout is inside: the interpreter's step for it, and what can be known of it beforehand. */
export abstract class Node implements Walked {
  size: number | null = null;
  /** The fewest bytes that a value takes. */
  least = 0;
  needs: Needs;
  readonly depth: number;
  /** Whether any `size` bytes are a value. */
  isTotal = false;
  /** Its `Word`, for the short path of words.ts, or 0 if it has none. */
  wordKind = 0;
  /** Whether its field is left out of the object. */
  isUnseen = false;
  /** `undefined` where only its values can tell. */
  isInteger: boolean | undefined = false;

  /** Every node inside is among the `children`, which lets `compile` swap them in a copy. */
  constructor(
    readonly children: readonly Node[] = [],
    ...more: Needs[]
  ) {
    this.needs = combined([...children.map((child) => child.needs), ...more]);
    this.depth = children.reduce((most, child) => Math.max(most, child.depth + 1), 0);
    if (this.depth > MOST_LEVELS) throw tooDeep();
  }

  protected fixAt(size: number, isTotal: boolean): void {
    this.size = size;
    this.least = size;
    this.isTotal = isTotal;
  }

  abstract read(walk: Reading): unknown;
  abstract write(walk: Writing, value: unknown): void;
}

export function checkObject(value: unknown, what = 'an object'): Record<string, unknown> {
  if (typeof value === 'object' && value !== null) return value as Record<string, unknown>;
  throw badValue('type', what, value);
}

/** The entries of a description's object. `{ __proto__: x }` has no such entry, but `x` for its prototype. */
export function entriesOf(description: unknown, what: string): [string, unknown][] {
  const prototype = Object.getPrototypeOf(checkObject(description, what));
  if (Object.hasOwn(description as object, '__proto__') || (prototype && Object.getPrototypeOf(prototype))) {
    throw faulty(`Expected ${what} in a plain object, with no key __proto__`);
  }
  return Object.entries(description as object);
}

/** The entries of an object whose order is that of the bytes. */
export function orderedEntriesOf(description: unknown, what: string): [string, unknown][] {
  const entries = entriesOf(description, what);
  const index = entries.find(([key]) => /^(0|[1-9]\d*)$/.test(key));
  if (index) throw badValue('type', 'a key that an object keeps in its place, as it does not a whole number', index[0]);
  return entries;
}
