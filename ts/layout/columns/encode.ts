/**
 * Encodes columns as records. The C++ engine does all that it can, and the interpreter writes any row that it stops at.
 */

import { MOST_TEXT_UNITS, OrderCode } from '../../bridge/generated/vocabulary.js';
import { type Engine, theEngine } from '../../bridge/records.js';
import { checkNamedType, encodeElements } from '../../codecs/endian/arrays.js';
import { isArrayOf } from '../../core/lists.js';
import { asBytes, part, type TypedArray } from '../../core/memory.js';
import type { Node } from '../nodes/node.js';
import type { Assembler } from '../write/assembler.js';
import { type Leaf, leafOf, valueIn } from './leaf.js';
import type { Plan } from './plan.js';

type List = ArrayLike<unknown>;

/** Arranges one value for each column in objects that nest as the struct does. */
export function nested(plan: Plan, values: List): object {
  const root = {};
  const put = (keys: readonly string[], value: unknown) =>
    Object.assign(leafOf(root, keys.slice(0, -1)) as object, { [keys[keys.length - 1]]: value });
  for (const { keys, leaf } of plan.outline) put(keys, leaf === undefined ? {} : values[leaf]);
  return root;
}

export const rowAt = (plan: Plan, lists: List[], index: number): object =>
  nested(
    plan,
    plan.leaves.map((leaf, i) => valueIn(leaf, lists[i], index)),
  );

/** The column in the form that the engine takes, or `undefined` if it is a list that only the interpreter can check. */
function toCells({ kind, arrayClass }: Leaf, list: List): List | undefined {
  if (kind === 'text') return Array.from(list);
  if (kind !== 'float16') return isArrayOf(arrayClass, list) ? list : undefined;
  return isArrayOf(Float32Array, list)
    ? new Uint16Array(encodeElements(list, checkNamedType(kind), OrderCode.little).buffer)
    : undefined;
}

/** Copies up to `most` rows, from `first` on, into the engine, and returns how many. Long text may make them fewer. */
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
  if (plan.hasText) engine.putText(text);
  plan.leaves.forEach(({ kind, arrayClass, count, before }, i) => {
    const size = arrayClass.BYTES_PER_ELEMENT * count;
    if (kind !== 'text' && rows > 0)
      asBytes(engine.column(arrayClass, before, rows * count)).set(
        part(asBytes(cells[i] as TypedArray), size * first, size * (first + rows)),
      );
  });
  return rows;
}

export function encodeColumns(assembler: Assembler, plan: Plan, row: Node, lists: List[], count: number): void {
  const cells = plan.leaves.map((leaf, i) => toCells(leaf, lists[i]));
  const steps = cells.every(Boolean) ? plan.steps : undefined;
  const tableRows = Math.min(count, plan.rowsInChunk);
  for (let index = 0; index < count; ) {
    let [done, loaded] = [0, 0];
    if (steps) {
      const engine = theEngine();
      engine.prepare(steps, tableRows);
      loaded = load(engine, plan, cells as List[], index, Math.min(count - index, tableRows));
      for (let rows = -1; done < loaded && rows !== 0; done += rows) {
        const run = engine.encode(done, loaded);
        assembler.output.append(run.bytes);
        ({ rows } = run);
      }
    }
    index += done;
    if (done > 0 && done === loaded) continue;
    assembler.child(index, row, rowAt(plan, lists, index));
    index++;
  }
}
