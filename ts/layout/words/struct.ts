import { NO_ORDER } from '../../codecs/endian/order.js';
import { describe } from '../../core/error.js';
import type { Columnar, ColumnsOf, Fields, OrderOptions, StructOf } from '../types.js';
import { checkObject, orderedEntriesOf } from '../walk/checks.js';
import { checkOrderOption, layoutOf, nodeOf } from '../walk/layout.js';
import { combined, Node } from '../walk/node.js';
import type { Word } from '../walk/short.js';
import { reserve, settleFields } from '../walk/slots.js';
import { faulty, type Reading, type Writing } from '../walk/walk.js';
import { DerivedNode } from './derived.js';
import { OrderedNode } from './ordered.js';

export class StructNode extends Node {
  /** Whether anything inside looks at earlier fields, so that those have to be kept. */
  readonly hasScope: boolean;
  readonly hasDerived: boolean;
  /** Whether each field is in the object, and whether it is derived. */
  readonly isSeen: boolean[];
  readonly isDerivedAt: boolean[];
  /** Keys such as `constructor`, which every object seems to have. */
  readonly isInherited: boolean[];
  readonly words: Word[];
  readonly indices: Map<string, number>;
  /** What a read copies and fills in, which is faster than adding each key. */
  readonly blank: Record<string, unknown>;

  constructor(
    readonly keys: string[],
    fields: Node[],
  ) {
    super(fields);
    const { names, hasFunction, hasLazy } = this.needs;
    this.hasScope = names.length > 0 || hasFunction || hasLazy;
    this.isSeen = fields.map((field) => !field.isUnseen);
    this.isDerivedAt = fields.map((field) => field instanceof DerivedNode);
    this.hasDerived = this.isDerivedAt.includes(true);
    this.words = fields.map((field) => field.word);
    this.indices = new Map(keys.map((key, i) => [key, i]));
    this.blank = Object.fromEntries(keys.filter((_, i) => this.isSeen[i]).map((key) => [key, undefined]));
    this.isInherited = keys.map((key) => key in Object.prototype);
    this.needs = combined(
      fields.map((field, i) => ({
        ...field.needs,
        names: field.needs.names.filter((pair) => !this.resolves(...pair, i)),
      })),
    );
    this.least = fields.reduce((sum, field) => sum + field.least, 0);
    if (fields.every((field) => field.size !== null)) {
      this.size = fields.reduce((sum, field) => sum + (field.size as number), 0);
      this.isTotal = fields.every((field) => field.isTotal);
    }

    const isFilled = (key: string, at: number) =>
      fields.some(({ needs }, i) => i > at && (needs.hasLazy || needs.names.some(([name]) => name === key)));
    const unfilled = keys.find((key, i) => this.isDerivedAt[i] && !isFilled(key, i));
    if (unfilled !== undefined)
      throw faulty(`Expected a later field to name the derived ${describe(unfilled)} as its length or tag`);
  }

  /** Whether a field before the one at `index` has the name, and can serve. */
  resolves(name: string, isLength: boolean, index: number): boolean {
    const at = this.keys.indexOf(name);
    if (at < 0 || at >= index) return false;
    if ((this.isSeen[at] || this.isDerivedAt[at]) && !(isLength && this.children[at].isInteger === false)) return true;
    throw faulty(`Expected ${describe(name)} to be a field with ${isLength ? 'an integer' : 'a value'}`);
  }

  read(walk: Reading): object {
    const { keys, children, isSeen, words } = this;
    const outer = walk.scope;
    const values: unknown[] | undefined = this.hasScope ? [] : undefined;
    if (values) walk.scope = { keys, indices: this.indices, values, outer };
    const object = Object.assign({}, this.blank);
    for (let i = 0; i < keys.length; i++) {
      const value = walk.child(keys[i], children[i], words[i]);
      if (isSeen[i]) object[keys[i]] = value;
      values?.push(value);
    }
    walk.scope = outer;
    return object;
  }

  fieldOf(object: Record<string, unknown>, index: number): unknown {
    const key = this.keys[index];
    return !this.isSeen[index] || (this.isInherited[index] && !Object.hasOwn(object, key)) ? undefined : object[key];
  }

  write(walk: Writing, value: unknown): void {
    const { keys, children, isDerivedAt, words } = this;
    const object = checkObject(value);
    const outer = walk.scope;
    const marks = walk.marks.length;
    const values: unknown[] | undefined = this.hasScope ? [] : undefined;
    if (values) walk.scope = { keys, indices: this.indices, values, outer };
    for (let i = 0; i < keys.length; i++) {
      let field = this.fieldOf(object, i);
      if (isDerivedAt[i]) field = reserve(walk, children[i]);
      else walk.child(keys[i], children[i], field, words[i]);
      values?.push(field);
    }
    if (values && this.hasDerived) settleFields(walk, keys, values, marks);
    walk.scope = outer;
  }
}

/** An object, whose fields follow one another in the order given. */
export function struct<F extends Fields>(fields: F, options?: OrderOptions): Columnar<StructOf<F>, ColumnsOf<F>> {
  const entries = orderedEntriesOf(fields, 'fields');
  const order = checkOrderOption(options);
  const node = new StructNode(
    entries.map(([key]) => key),
    entries.map(([, layout]) => nodeOf(layout, true)),
  );
  return layoutOf(order === NO_ORDER ? node : new OrderedNode(node, order));
}
