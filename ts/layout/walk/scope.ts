/** The fields that a name or a function can see. */

import { Slot, Unfilled } from './slot.js';
/** Where a value stands: among which fields, and as which item. */
export interface Place {
  readonly scope: Scope | undefined;
}

/** What a scope needs of its struct. */
export interface Shape {
  readonly keys: readonly string[];
  readonly indices: ReadonlyMap<string, number>;
  readonly children: readonly { asRead(value: unknown, place: Place): unknown }[];
}

/** Every so many levels, a scope remembers where a name was found, so that a search does not grow with the depth. */
const LEVELS_PER_MEMO = 8;

/** The fields of a struct so far, inside those of the structs around it. */
export class Scope {
  /** As they were read or given. While writing, a derived one is a `Slot`. */
  values: unknown[] = [];
  /** How many of them can be seen. */
  count = 0;
  readonly #outer: Scope | undefined;
  #outerCount: number;
  readonly #level: number;
  #holders: Map<string, Scope | undefined> | undefined;
  /** What the given values will be read as, worked out when they are looked at. `undefined` while reading. */
  #asRead: unknown[] | undefined;

  constructor(
    readonly shape: Shape,
    { scope: outer }: Place,
    isWriting: boolean,
  ) {
    this.#outer = outer;
    this.#outerCount = outer?.count ?? 0;
    this.#level = outer ? outer.#level + 1 : 1;
    this.#asRead = isWriting ? [] : undefined;
  }

  add(value: unknown): void {
    this.values[this.count++] = value;
  }

  /** The same fields, blind to those from `count` on. */
  upTo(count: number): Scope {
    const scope = new Scope(this.shape, { scope: this.#outer }, false);
    scope.values = this.values;
    scope.count = count;
    scope.#outerCount = this.#outerCount;
    scope.#asRead = this.#asRead;
    return scope;
  }

  /** The nearest scope in which `key` has come. */
  holderOf(key: string, count = this.count): Scope | undefined {
    if ((this.shape.indices.get(key) ?? count) < count) return this;
    if (this.#level % LEVELS_PER_MEMO !== 0) return this.#outer?.holderOf(key, this.#outerCount);
    this.#holders ??= new Map();
    if (!this.#holders.has(key)) this.#holders.set(key, this.#outer?.holderOf(key, this.#outerCount));
    return this.#holders.get(key);
  }

  /** Every key that can be seen, the outermost first. */
  allKeys(count = this.count): string[] {
    return [...new Set([...(this.#outer?.allKeys(this.#outerCount) ?? []), ...this.shape.keys.slice(0, count)])];
  }

  slotOf(key: string): Slot | undefined {
    const value = this.values[this.shape.indices.get(key) as number];
    return value instanceof Slot ? value : undefined;
  }

  /** The value of one of its own fields, as it is read. */
  fieldOf(key: string): unknown {
    const index = this.shape.indices.get(key) as number;
    const value = this.values[index];
    if (!this.#asRead) return value;
    if (value === undefined) return value;
    if (value instanceof Slot && !value.isFilled) throw new Unfilled(value, key);
    this.#asRead[index] ??= this.asRead(key, value instanceof Slot ? value.value : value);
    return this.#asRead[index];
  }

  /** What `value` would be read as, in the field `key`. */
  asRead(key: string, value: unknown): unknown {
    const index = this.shape.indices.get(key) as number;
    return this.shape.children[index].asRead(value, { scope: this.upTo(index) });
  }
}
