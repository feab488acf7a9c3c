import { MOST_LEVELS, tooMany } from './limits.js';
import type { Readable, Reading } from './reading.js';
import type { Place } from './scope.js';
import { Word } from './short.js';
import type { Writable, Writing } from './writing.js';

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

/** What a layout is inside: the interpreter's step for it, and what can be known of it beforehand. */
export abstract class Node implements Readable, Writable {
  size: number | null = null;
  /** The fewest bytes that a value takes. */
  least = 0;
  needs: Needs;
  readonly depth: number;
  /** Whether any `size` bytes are a value. */
  isTotal = false;
  /** Which of the short path's numbers it is. */
  word: Word = Word.none;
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
    if (this.depth > MOST_LEVELS) throw tooMany(MOST_LEVELS, 'levels of nesting');
  }

  protected fixAt(size: number, isTotal: boolean): void {
    this.size = size;
    this.least = size;
    this.isTotal = isTotal;
  }

  abstract read(walk: Reading): unknown;
  abstract write(walk: Writing, value: unknown): void;

  /** What a value that it has written will be read as: `1n` for `1`, a float once rounded. */
  asRead(value: unknown, _place: Place): unknown {
    return value;
  }
}

/** It is what its child is, until a subclass says otherwise. */
export class WrapperNode extends Node {
  constructor(inner: Node, ...more: Needs[]) {
    super([inner], ...more);
    const { size, least, isTotal, isUnseen, isInteger } = inner;
    Object.assign(this, { size, least, isTotal, isUnseen, isInteger });
  }

  read(walk: Reading): unknown {
    return walk.inner(this.children[0]);
  }

  write(walk: Writing, value: unknown): void {
    walk.inner(this.children[0], value);
  }

  override asRead(value: unknown, place: Place): unknown {
    return this.children[0].asRead(value, place);
  }
}
