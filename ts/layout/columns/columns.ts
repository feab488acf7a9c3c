import { OrderCode } from '../../bridge/generated/vocabulary.js';
import { checkList } from '../../core/check.js';
import { badValue } from '../../core/error.js';
import type { ColumnsInput } from '../input-types.js';
import { type Count, OPEN } from '../lengths/count.js';
import { countOf } from '../lengths/length.js';
import { RestCount } from '../lengths/rest.js';
import type { Columnar, Layout, Length } from '../types.js';
import { checkObject } from '../walk/checks.js';
import { faulty } from '../walk/faults.js';
import { layoutOf, nodeOf } from '../walk/layout.js';
import type { Node } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import { WrapperNode } from '../walk/wrapper.js';
import type { Writing } from '../walk/writing.js';
import { ArrayNode } from '../words/array.js';
import { decodeColumns, leafOf } from './decode.js';
import { encodeColumns, nested } from './encode.js';
import { Plan } from './plan.js';

/** Its child is the array that has the same bytes. */
class ColumnsNode extends WrapperNode {
  /** By the order around it. */
  readonly plans: Plan[] = [];

  constructor(row: Node, count: Count) {
    super(new ArrayNode(row, count));
    const { leaves } = this.planFor(OrderCode.big);
    if (leaves.length === 0 || leaves[0].keys.length === 0 || row.least === 0)
      throw faulty('Expected columns of a struct that has values and takes bytes');
  }

  get array(): ArrayNode {
    return this.children[0] as ArrayNode;
  }

  planFor(order: OrderCode): Plan {
    this.plans[order] ??= new Plan(this.array.children[0], order);
    return this.plans[order];
  }

  override read(walk: Reading): unknown {
    const { array } = this;
    const [row] = array.children;
    const plan = this.planFor(walk.order);
    // To `inspect`, the columns are one part.
    const { parts } = walk;
    walk.parts = undefined;
    const count = this.readCount(walk);
    // With a false count this throws, and names the field where the input ends.
    if (count !== OPEN && !walk.input.has(count * row.least)) array.readItems(walk, count);
    const value = nested(plan, decodeColumns(walk, plan, row, count));
    array.count.readEnd(walk);
    walk.parts = parts;
    return value;
  }

  /** The engine runs to a count or to the end. Any other end is found first, by the interpreter unless rows have one size. */
  readCount(walk: Reading): number {
    const { array } = this;
    const { count, children } = array;
    if (!count.watchesItems && !(count instanceof RestCount && count.but > 0)) return count.read(walk);
    const { size, isTotal } = children[0];
    if (size !== null && isTotal && count instanceof RestCount) return count.readBytes(walk, size) / size;
    return walk.input.atomically(() => array.readItems(walk, OPEN).length, true);
  }

  override write(walk: Writing, value: unknown): void {
    const plan = this.planFor(walk.order);
    checkObject(value);
    const lists: ArrayLike<unknown>[] = [];
    for (const { keys } of plan.leaves) {
      for (const key of keys) walk.enter(key);
      const list = checkList(leafOf(value, keys));
      if (lists.push(list) > 1 && list.length !== lists[0].length)
        throw badValue('range', `a column of ${lists[0].length} values, like the first`, list.length);
      for (const _ of keys) walk.leave();
    }
    const { array } = this;
    const [row, { length }] = [array.children[0], lists[0]];
    if (array.count.watchesItems) {
      const rowAt = (_: unknown, index: number) =>
        nested(
          plan,
          lists.map((list) => list[index]),
        );
      array.write(walk, Array.from({ length }, rowAt));
      return;
    }
    array.count.write(walk, length);
    walk.expect(row.size, length);
    encodeColumns(walk, plan, row, lists, length);
    array.count.endItems(walk);
  }

  override alignment(): number {
    return this.array.alignment();
  }

  override packed(pack: number): Node {
    return new ColumnsNode(this.array.children[0].packed(pack), this.array.count);
  }

  override fieldNamed(): undefined {
    return undefined;
  }

  override asRead(value: unknown): unknown {
    const { decode, encode } = layoutOf(new ColumnsNode(this.array.children[0], new RestCount(0)));
    return decode(encode(value, { order: 'little' }), { order: 'little' });
  }
}

/**
 * The same bytes as `array(struct, length)`, as one typed array, or array of strings, for each leaf of the struct. It
 * runs in C++, and makes no object for a record.
 */
export function columns<C extends object, I = never>(
  struct: Columnar<object, C, I>,
  length: Length,
): Layout<C, ColumnsInput<I>> {
  return layoutOf(new ColumnsNode(nodeOf(struct), countOf(length)));
}
