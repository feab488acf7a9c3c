import { checkCount, narrowed } from '../../core/check.js';
import { badData, badValue, describe } from '../../core/error.js';
import type { Rest } from '../types.js';
import { described } from './checks.js';
import { findNode, nodeOf } from './layout.js';
import { type Needs, NO_NEEDS, Node } from './node.js';
import { checkAgrees, supply } from './slots.js';
import type { Reading, Walk, Writing } from './walk.js';

/** The length of all that is left: of the input, or of the nearest `sized`. */
export const rest: Rest = /* @__PURE__ */ Object.freeze({ isRest: true });

/** What `Count.read` gives for `rest`. */
export const ALL = -1;

export function checkIntegerNode(layout: unknown): Node {
  const node = nodeOf(layout);
  if (node.isInteger === false) throw badValue('type', 'a layout of an integer', layout);
  return node;
}

function toCount(value: unknown, offset: number): number {
  const count = narrowed(value);
  if (typeof count !== 'number') throw badValue('type', 'a length to be a number or a bigint', value);
  if (Number.isInteger(count) && count >= 0) return count + 0;
  throw badData('malformed', `Expected a length from 0 up, got ${describe(value)}`, offset);
}

/** A `Length`, once checked. At most one of its ways is set; with none, it is `rest`. */
export class Count {
  readonly fixed: number | undefined;
  readonly prefix: Node | undefined;
  readonly #name: string | undefined;
  readonly #compute: ((fields: object) => unknown) | undefined;
  readonly needs: Needs = NO_NEEDS;

  constructor(length: unknown) {
    if (typeof length === 'string') {
      this.#name = length;
      this.needs = { ...NO_NEEDS, names: [[length, true]] };
    } else if (typeof length === 'function') {
      this.#compute = length as () => unknown;
      this.needs = { ...NO_NEEDS, hasFunction: true };
    } else if (findNode(length)) {
      this.prefix = checkIntegerNode(length);
      this.needs = this.prefix.needs;
    } else if (length !== rest) {
      this.fixed = described(() => checkCount(length, 'a length that is no layout, name, function or `rest`'));
    }
  }

  /** The fewest bytes that it and its items of at least `each` bytes take. */
  least(each: number): number {
    return this.prefix?.least ?? (this.fixed ?? 0) * each;
  }

  /** What the fields before say, or `undefined` for a prefix and for `rest`. */
  given(walk: Walk): unknown {
    const compute = this.#compute;
    return (
      this.fixed ??
      (compute
        ? (compute(walk.earlier()) ?? null)
        : this.#name === undefined
          ? undefined
          : (walk.valueNamed(this.#name) ?? null))
    );
  }

  read(walk: Reading): number {
    if (this.fixed !== undefined) return this.fixed;
    const { offset } = walk.input;
    const value = this.prefix ? (this.prefix.read(walk) ?? null) : this.given(walk);
    return value === undefined ? ALL : toCount(value, offset);
  }

  /** Like `read`, with `rest` counted in bytes. */
  readBytes(walk: Reading): number {
    const count = this.read(walk);
    return count === ALL ? walk.input.remaining() : count;
  }

  /** Writes the prefix, fills the derived field, or checks that the data has the length that it should. */
  write(walk: Writing, count: number): void {
    if (this.prefix) this.prefix.write(walk, count);
    else if (this.#name !== undefined) supply(walk, this.#name, count, 'length');
    else if (this.fixed !== count)
      checkAgrees(this.fixed === undefined && !this.#compute ? count : this.given(walk), count, 'the length');
  }
}

/** So many items of one size. */
export abstract class CountedNode extends Node {
  readonly count: Count;

  constructor(length: unknown, each: number, isTotal: boolean) {
    const count = new Count(length);
    super([], count.needs);
    this.count = count;
    this.least = count.least(each);
    if (count.fixed !== undefined) this.fixAt(this.least, isTotal);
  }
}
