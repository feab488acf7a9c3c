/** The nearest array, as a function of the earlier fields sees it. */

/**
 * The items of an array that is being written, each put in the form that reading gives when a function first looks at
 * it.
 */
export class NormalizedItems {
  readonly #all: unknown[] = [];
  /** One array serves every call, since a copy for each would take quadratic time. */
  readonly #shown: unknown[] = [];

  constructor(readonly convert: (index: number) => unknown) {}

  before(index: number): unknown[] {
    const [all, shown] = [this.#all, this.#shown];
    while (all.length < index) all.push(this.convert(all.length));
    while (shown.length < index) shown.push(all[shown.length]);
    shown.length = index;
    return shown;
  }
}

export class List {
  readonly #items: unknown[] | NormalizedItems;

  constructor(
    items: unknown[] | NormalizedItems,
    public index = 0,
  ) {
    this.#items = items;
  }

  get items(): unknown[] {
    return this.#items instanceof NormalizedItems ? this.#items.before(this.index) : this.#items;
  }

  moveTo(index: number): this {
    this.index = index;
    return this;
  }

  /** A view that stays at one item. */
  at(index: number): List {
    return new List(this.#items, index);
  }
}
