/** The fields that a name or a function can see. */

import type { List } from './list.js';
import { Slot, Unfilled } from './slot.js';
import { Spans } from './spans.js';
/** Where a value stands: among which fields, and as which item. */
export interface Place {
  readonly scope: Scope | undefined;
  readonly list: List | undefined;
}

const NOWHERE: Place = { scope: undefined, list: undefined };

/** What a scope needs of a field's node. */
export interface FieldNode {
  readonly isInteger: boolean | undefined;
  readonly isAt: boolean;
  readonly isLeaf: boolean;
  readonly readsAsGiven: boolean;
  asRead(value: unknown, place: Place): unknown;
}

/** What a scope needs of its struct. */
export interface Shape {
  readonly keys: readonly string[];
  readonly indices: ReadonlyMap<string, number>;
  readonly children: readonly FieldNode[];
  /** Whether a later field may reach into each one with a dotted name. */
  readonly isReachedAt: readonly boolean[];
}

/** A field that has been found by its name. */
export class Field {
  constructor(
    readonly scope: Scope,
    readonly index: number,
  ) {}

  get node(): FieldNode {
    return this.scope.shape.children[this.index];
  }

  /** While writing, that of a derived field. */
  get slot(): Slot | undefined {
    const value = this.scope.values[this.index];
    return value instanceof Slot ? value : undefined;
  }

  /** As it is read. */
  get value(): unknown {
    const { scope, index } = this;
    const value = scope.values[index];
    if (scope.given === undefined || value === undefined) return value;
    if (typeof value === 'number' && this.node.readsAsGiven) return value + 0;
    if (value instanceof Slot && !value.isFilled) throw new Unfilled(value, scope.shape.keys[index]);
    if (value instanceof Slot) return value.wasRead ? value.value : this.asRead(value.value);
    const converted = scope.converted();
    converted[index] ??= this.asRead(value);
    return converted[index];
  }

  /** What `value` would be read as, in this field. */
  asRead(value: unknown): unknown {
    const { node } = this;
    return node.asRead(value, node.isLeaf ? NOWHERE : this.scope.placeOf(this.index));
  }
}

/** Every so many levels, a scope remembers where a name was found, so that a search does not grow with the depth. */
const LEVELS_PER_MEMO = 8;

/** The fields of a struct so far, inside those of the structs around it. */
export class Scope {
  /** As they were read or given. While writing, a derived one is a `Slot`. */
  readonly values: unknown[];
  /** How many of them can be seen. */
  count = 0;
  spans: Spans<unknown> | undefined;
  /** For a field that is a struct with derived fields, which its value lacks: its scope. */
  inner: (Scope | undefined)[] | undefined;
  /** What the structs in it have left for its end. */
  leftOver: (() => void)[] | undefined;
  readonly outer: Scope | undefined;
  #outerCount: number;
  readonly #level: number;
  readonly #list: List | undefined;
  #listIndex: number;
  #found: Map<string, Field | undefined> | undefined;
  #converted: unknown[] | undefined;

  constructor(
    readonly shape: Shape,
    { scope: outer, list }: Place,
    /** The struct's value, while writing. */
    readonly given: object | undefined,
    values: unknown[] = new Array(shape.keys.length),
  ) {
    this.values = values;
    this.outer = outer;
    this.#outerCount = outer?.count ?? 0;
    this.#level = outer ? outer.#level + 1 : 1;
    this.#list = list;
    this.#listIndex = list?.index ?? 0;
  }

  /** Notes the field at `index`. One that works out its own value has put that in already. */
  put(index: number, value: unknown): void {
    if (value !== undefined) this.values[index] = value;
    this.count = index + 1;
  }

  /** Starts to keep where its fields lie. */
  track<Edge>(start: Edge): Spans<Edge> {
    const spans = new Spans(start);
    this.spans = spans;
    return spans;
  }

  /** Lets a dotted name reach it, through the struct around it. */
  offer(): void {
    if (!this.outer) return;
    this.outer.inner ??= [];
    this.outer.inner[this.#outerCount] = this;
  }

  /** Whether a field that comes after its struct may fill one of its own. */
  get isReached(): boolean {
    const { outer } = this;
    return outer !== undefined && (outer.shape.isReachedAt[this.#outerCount] || outer.isReached);
  }

  /** What the given values are read as, as far as that has been asked. */
  converted(): unknown[] {
    this.#converted ??= [];
    return this.#converted;
  }

  /** The same fields, blind to those from `count` on. */
  upTo(count: number): Scope {
    const scope = new Scope(this.shape, { scope: this.outer, list: this.#list }, this.given, this.values);
    scope.count = count;
    scope.spans = this.spans;
    scope.inner = this.inner;
    scope.#outerCount = this.#outerCount;
    scope.#listIndex = this.#listIndex;
    if (this.given) scope.#converted = this.converted();
    return scope;
  }

  placeOf(index: number): Place {
    return { scope: this.upTo(index), list: this.#list?.at(this.#listIndex) };
  }

  /** The nearest field that has come with this key. */
  find(key: string, count = this.count): Field | undefined {
    const index = this.shape.indices.get(key) ?? count;
    if (index < count) return new Field(this, index);
    if (this.#level % LEVELS_PER_MEMO !== 0) return this.outer?.find(key, this.#outerCount);
    this.#found ??= new Map();
    if (!this.#found.has(key)) this.#found.set(key, this.outer?.find(key, this.#outerCount));
    return this.#found.get(key);
  }

  /** Every key that can be seen, the outermost first. */
  allKeys(count = this.count): string[] {
    return [...new Set([...(this.outer?.allKeys(this.#outerCount) ?? []), ...this.shape.keys.slice(0, count)])];
  }
}
