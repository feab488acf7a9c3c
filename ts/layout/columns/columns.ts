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
import { type Node, WrapperNode } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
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
    const count = array.count.read(walk);
    // To `inspect`, the columns are one part.
    const { parts } = walk;
    walk.parts = undefined;
    // With a false count this throws, and names the field where the input ends.
    if (count !== OPEN && !walk.input.has(count * row.least)) array.readItems(walk, count);
    const value = nested(plan, decodeColumns(walk, plan, row, count));
    walk.parts = parts;
    return value;
  }

  override write(walk: Writing, value: unknown): void {
    const plan = this.planFor(walk.order);
    checkObject(value);
    const lists: ArrayLike<unknown>[] = [];
    for (const { keys } of plan.leaves) {
      walk.path.push(...keys);
      const list = checkList(leafOf(value, keys));
      if (lists.push(list) > 1 && list.length !== lists[0].length)
        throw badValue('range', `a column of ${lists[0].length} values, like the first`, list.length);
      walk.path.length -= keys.length;
    }
    this.array.count.write(walk, lists[0].length);
    walk.expect(this.array.children[0].size, lists[0].length);
    encodeColumns(walk, plan, this.array.children[0], lists, lists[0].length);
    this.array.count.writeEnd(walk);
  }

  override asRead(value: unknown): unknown {
    const { decode, encode } = layoutOf(new ColumnsNode(this.array.children[0], new RestCount()));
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
