import { NO_ORDER } from '../../codecs/endian/order.js';
import { describe } from '../../core/error.js';
import { reserve } from '../draft/slots.js';
import type { MisspeltInFields, Refusing } from '../misspelt-types.js';
import type { StructLayout } from '../struct-types.js';
import type { Fields, OrderOptions } from '../types.js';
import { checkObject, orderedEntriesOf } from '../walk/checks.js';
import { faulty } from '../walk/faults.js';
import { checkOrderOption, layoutOf, nodeOf } from '../walk/layout.js';
import { combined, Node } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import { type Place, Scope } from '../walk/scope.js';
import type { Word } from '../walk/short.js';
import { Slot } from '../walk/slot.js';
import type { Walk } from '../walk/walk.js';
import type { Writing } from '../walk/writing.js';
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
    const scope = this.open(walk);
    const object = Object.assign({}, this.blank);
    for (let i = 0; i < keys.length; i++) {
      const value = walk.child(keys[i], children[i], words[i]);
      if (isSeen[i]) object[keys[i]] = value;
      scope?.add(value);
    }
    walk.scope = outer;
    return object;
  }

  open(walk: Walk): Scope | undefined {
    if (!this.hasScope) return undefined;
    walk.scope = new Scope(this, walk, walk.isWriting);
    return walk.scope;
  }

  fieldOf(object: Record<string, unknown>, index: number): unknown {
    const key = this.keys[index];
    return !this.isSeen[index] || (this.isInherited[index] && !Object.hasOwn(object, key)) ? undefined : object[key];
  }

  write(walk: Writing, value: unknown): void {
    const { keys, children, isDerivedAt, words } = this;
    const object = checkObject(value);
    const outer = walk.scope;
    const scope = this.open(walk);
    for (let i = 0; i < keys.length; i++) {
      let field = this.fieldOf(object, i);
      if (isDerivedAt[i]) field = this.reserveField(walk, i);
      else walk.child(keys[i], children[i], field, words[i]);
      scope?.add(field);
    }
    if (scope && this.hasDerived) this.fillUnused(walk, scope);
    walk.scope = outer;
  }

  reserveField(walk: Writing, index: number): Slot {
    walk.path.push(this.keys[index]);
    const slot = reserve(walk, this.children[index]);
    walk.path.pop();
    return slot;
  }

  /** Fills the derived fields that no later one had a use for. */
  fillUnused(walk: Writing, { values }: Scope): void {
    for (let i = 0; i < values.length; i++) {
      const slot = values[i];
      if (!(slot instanceof Slot) || slot.isFilled) continue;
      walk.path.push(this.keys[i]);
      slot.fill((this.children[i] as DerivedNode).blank(walk.order));
      walk.path.pop();
    }
  }

  override asRead(value: unknown, place: Place): object {
    const given = checkObject(value);
    const object = Object.assign({}, this.blank);
    const scope = new Scope(this, place, true);
    for (const i of this.keys.keys()) scope.add(this.fieldOf(given, i));
    for (const [i, key] of this.keys.entries()) if (this.isSeen[i]) object[key] = scope.fieldOf(key);
    return object;
  }
}

/** An object, whose fields follow one another in the order given. */
export function struct<F extends Fields>(
  fields: Refusing<F, MisspeltInFields<F>>,
  options?: OrderOptions,
): StructLayout<F> {
  const entries = orderedEntriesOf(fields, 'fields');
  const order = checkOrderOption(options);
  const node = new StructNode(
    entries.map(([key]) => key),
    entries.map(([, layout]) => nodeOf(layout, true)),
  );
  return layoutOf(order === NO_ORDER ? node : new OrderedNode(node, order));
}
