/** Columns to records. The engine takes all that it can; a row that it stops at goes to the interpreter. */

import { MOST_RECORD_BYTES, MOST_TEXT_UNITS, OrderCode } from '../../bridge/generated/vocabulary.js';
import { type Engine, theEngine } from '../../bridge/records.js';
import { checkNamedType, encodeElements } from '../../codecs/endian/arrays.js';
import { isArrayOf } from '../../core/lists.js';
import { asBytes, part, type TypedArray } from '../../core/memory.js';
import type { Node } from '../walk/node.js';
import type { Writing } from '../walk/writing.js';
import { capacityFor, leafOf } from './decode.js';
import type { Leaf, Plan } from './plan.js';

type List = ArrayLike<unknown>;

/** Puts a value for each leaf in objects that nest as the struct does. */
export function nested(plan: Plan, values: List): object {
  const root = {};
  const put = (keys: readonly string[], value: unknown) =>
    Object.assign(leafOf(root, keys.slice(0, -1)) as object, { [keys[keys.length - 1]]: value });
  for (const { keys, leaf } of plan.outline) put(keys, leaf === undefined ? {} : values[leaf]);
  return root;
}

/** The column as the engine has it, or `undefined` for another kind of list, whose values the interpreter checks. */
function toCells({ kind, arrayClass }: Leaf, list: List): List | undefined {
  if (kind === 'text') return Array.from(list);
  if (kind === 'number') return isArrayOf(arrayClass, list) ? list : undefined;
  return isArrayOf(Float32Array, list)
    ? new Uint16Array(encodeElements(list, checkNamedType(kind), OrderCode.little).buffer)
    : undefined;
}

/** Copies up to `most` rows from `first` to the engine, and gives how many. Text may make them fewer. */
function load(engine: Engine, plan: Plan, cells: List[], first: number, most: number): number {
  const texts = plan.leaves.flatMap(({ kind, before }, i) =>
    kind === 'text' ? { list: cells[i], edges: engine.column(Uint32Array, before, 2 * most) } : [],
  );
  let text = '';
  let rows = texts.length === 0 ? most : 0;
  const takes = ({ list, edges }: (typeof texts)[number]) => {
    const string = list[first + rows];
    if (typeof string !== 'string' || text.length + string.length > MOST_TEXT_UNITS) return false;
    edges[2 * rows] = text.length;
    text += string;
    edges[2 * rows + 1] = text.length;
    return true;
  };
  while (rows < most && texts.every(takes)) rows++;
  engine.putText(text);
  plan.leaves.forEach(({ kind, arrayClass, before }, i) => {
    const size = arrayClass.BYTES_PER_ELEMENT;
    if (kind !== 'text' && rows > 0)
      asBytes(engine.column(arrayClass, before, rows)).set(
        part(asBytes(cells[i] as TypedArray), size * first, size * (first + rows)),
      );
  });
  return rows;
}

export function encodeColumns(walk: Writing, plan: Plan, row: Node, lists: List[], count: number): void {
  const cells = plan.leaves.map((leaf, i) => toCells(leaf, lists[i]));
  const steps = row.least <= MOST_RECORD_BYTES && cells.every(Boolean) ? plan.steps : undefined;
  // The spare rows let the vector path reach the last ones.
  const capacity = capacityFor(plan, Math.min(count, MOST_RECORD_BYTES / row.least) + 16);
  for (let index = 0; index < count; ) {
    let [done, loaded] = [0, 0];
    if (steps) {
      const engine = theEngine();
      engine.prepare(steps, capacity);
      loaded = load(engine, plan, cells as List[], index, Math.min(count - index, Math.max(capacity - 16, 8)));
      for (let rows = -1; done < loaded && rows !== 0; done += rows) {
        const run = engine.encode(done, loaded);
        walk.output.append(run.bytes);
        ({ rows } = run);
      }
    }
    index += done;
    if (done > 0 && done === loaded) continue;
    walk.child(
      index,
      row,
      nested(
        plan,
        lists.map((list) => list[index]),
      ),
    );
    index++;
  }
}
