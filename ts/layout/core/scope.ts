/** The earlier fields, which a name or a function can refer to. */

import { List, NormalizedItems } from './list.js';
import { Filler, Slot, Unfilled } from './slot.js';

/** Where a value stands: among which fields, and as which item. */
export interface Place {
  readonly scope: Scope | undefined;
  readonly list: List | undefined;
}

const NOWHERE: Place = { scope: undefined, list: undefined };

/** The part of `Node` that a scope uses. `Node` describes each member. */
export interface FieldNode {
  readonly isInteger: boolean | null;
  readonly isLeaf: boolean;
  readonly readsAsGiven: boolean;
  readonly hasHiddenValue: boolean;
  readonly placement: object | undefined;
  normalize(value: unknown, place: Place): unknown;
  computeValue(place: Place): unknown;
}

/** The part of a struct that a scope uses. */
export interface Shape {
  readonly keys: readonly string[];
  readonly indices: ReadonlyMap<string, number>;
  readonly children: readonly FieldNode[];
  /** For each field, whether a later one may reach into it with a dotted name. */
  readonly isReachedAt: readonly boolean[];
}

/** Stands for a derived field in a scope that `normalize` makes, where nothing is written that would fill it. */
export const NOT_WRITTEN: unique symbol = /* @__PURE__ */ Symbol();

/** A field that has been found by its name. */
export class Field {
  constructor(
    readonly scope: Scope,
    readonly index: number,
  ) {}

  get node(): FieldNode {
    return this.scope.shape.children[this.index];
  }

  /** While writing: its slot, if it is a derived field that later fields may fill. */
  get slot(): Slot | undefined {
    const value = this.scope.values[this.index];
    return value instanceof Slot && value.filler !== Filler.ownFunction ? value : undefined;
  }

  /** Its value as reading gives it, or `Unfilled`. */
  get value(): unknown {
    const { scope, index } = this;
    const value = scope.values[index];
    if (scope.given === undefined || value === undefined) return value;
    if (typeof value === 'number' && this.node.readsAsGiven) return value + 0;
    if (value instanceof Slot) {
      if (!value.isFilled) return new Unfilled(value, scope.shape.keys[index]);
      return value.isNormalized ? value.value : this.normalize(value.value);
    }
    const normalized = scope.normalized();
    normalized[index] ??= value === NOT_WRITTEN ? this.#computeAgain() : this.normalize(value);
    return normalized[index];
  }

  #computeAgain(): unknown {
    const value = this.node.computeValue(this.scope.placeOf(this.index));
    return value instanceof Unfilled ? value : this.normalize(value);
  }

  /** What `value` would be read back as, in this field. */
  normalize(value: unknown): unknown {
    const { node } = this;
    return node.normalize(value, node.isLeaf ? NOWHERE : this.scope.placeOf(this.index));
  }
}

/** Every so many levels a scope remembers where it found a name, so that a search does not grow with the depth. */
const LEVELS_PER_MEMO = 8;

/** The fields of one struct so far, linked to those of the structs around it. */
export class Scope {
  /** As they were read or given. While writing, a derived field is a `Slot`. */
  readonly values: unknown[];
  /** How many fields are done. It is also the index of the current one. */
  count = 0;
  /** Where the fields lie, if something needs that: a `ReadSpans` or a `WriteSpans`. */
  spans: object | undefined;
  /** The scopes of those fields that are structs with derived fields, since their values leave these out. */
  inner: (Scope | undefined)[] | undefined;
  /**
   * While writing: fills the unused derived fields of inner structs, which a dotted name could reach until this ends.
   */
  leftOver: (() => void)[] | undefined;
  /** While reading: the struct's value, which gains each field as it is read. */
  object: object | undefined;
  /** While `edit` reads: whether a later field has used each one. */
  used: boolean[] | undefined;
  readonly outer: Scope | undefined;
  #outerCount: number;
  readonly #level: number;
  readonly #list: List | undefined;
  #listIndex: number;
  #found: Map<string, Field | undefined> | undefined;
  #normalized: unknown[] | undefined;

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

  /** Ends the field at `index`. A field that computes its own value has passed that to `provide`. */
  put(index: number, value: unknown): void {
    if (value !== undefined) this.values[index] = value;
    this.count = index + 1;
  }

  /** Says that the current field will `provide` its value later, so that whatever looks at it waits. */
  promise(): void {
    if (this.shape.children[this.count].hasHiddenValue) this.values[this.count] ??= new Slot(Filler.ownFunction);
  }

  /** Sets the value of the current field, which is not in the given object. */
  provide(value: unknown): void {
    const promised = this.values[this.count];
    if (promised instanceof Slot) promised.fill(value);
    else if (this.shape.children[this.count].hasHiddenValue) this.values[this.count] = value;
  }

  /** Lets a dotted name reach its fields, through the struct around it. */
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

  /** A cache of the given values in the form that reading gives. */
  normalized(): unknown[] {
    this.#normalized ??= [];
    return this.#normalized;
  }

  /** A view that has only the first `count` fields, however many are added later. */
  upTo(count: number): Scope {
    const scope = new Scope(this.shape, { scope: this.outer, list: this.#list }, this.given, this.values);
    scope.count = count;
    scope.spans = this.spans;
    scope.inner = this.inner;
    scope.#outerCount = this.#outerCount;
    scope.#listIndex = this.#listIndex;
    if (this.given) scope.#normalized = this.normalized();
    return scope;
  }

  placeOf(index: number): Place {
    return { scope: this.upTo(index), list: this.#list?.at(this.#listIndex) };
  }

  /** The nearest earlier field with this key. */
  find(key: string, count = this.count): Field | undefined {
    const index = this.shape.indices.get(key) ?? count;
    if (index < count) return new Field(this, index);
    if (this.#level % LEVELS_PER_MEMO !== 0) return this.outer?.find(key, this.#outerCount);
    this.#found ??= new Map();
    if (!this.#found.has(key)) this.#found.set(key, this.outer?.find(key, this.#outerCount));
    return this.#found.get(key);
  }

  /** The keys of all the earlier fields, the outermost first. */
  allKeys(count = this.count): string[] {
    return [...new Set([...(this.outer?.allKeys(this.#outerCount) ?? []), ...this.shape.keys.slice(0, count)])];
  }
}

/** The items that are to be written, in the form that a function of the earlier fields should see. */
export function listOfGiven(items: ArrayLike<unknown>, item: FieldNode, { scope }: Place): List {
  const before = scope?.upTo(scope.count);
  const place = (index: number) => ({ scope: before, list: list.at(index) });
  const list = new List(new NormalizedItems((index) => item.normalize(items[index], place(index))));
  return list;
}
