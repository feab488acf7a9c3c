/** What `struct` and `bits` share: fields with keys, which later ones can name. */

import { type CodecError, describe } from '../../core/error.js';
import { fillUnused } from '../draft/slots.js';
import { checkObject } from '../walk/checks.js';
import { faulty } from '../walk/faults.js';
import { bySplitting } from '../walk/names.js';
import { combined, type Needs, type Use } from '../walk/needs.js';
import { Node } from '../walk/node.js';
import { Field, type Place, Scope, type Shape } from '../walk/scope.js';
import { EmptySlot, Slot } from '../walk/slot.js';
import type { Walk } from '../walk/walk.js';
import { WrapperNode } from '../walk/wrapper.js';
import type { Writing } from '../walk/writing.js';
import { ComputedNode, DerivedNode } from './derived.js';

function checkServes(node: Node, name: string, use: Use): void {
  if ((node.isUnseen && !isHidden(node)) || (use !== 'value' && node.isInteger === false))
    throw faulty(`Expected ${describe(name)} to be a field with ${use === 'value' ? 'a value' : 'an integer'}`);
  if (use === 'offset' && node instanceof DerivedNode) checkPointer(node);
}

export function checkPointer(node: Node): void {
  if (node.size === null && !node.needs.hasLazy) throw pointerVaries();
}

export function pointerVaries(): CodecError {
  return faulty('Expected an offset that is filled in to have a fixed size');
}

export abstract class FieldsNode extends Node implements Shape {
  readonly indices: Map<string, number>;
  /** Whether each field is in the object, and whether a later one fills it. */
  readonly isSeen: boolean[];
  readonly isDerivedAt: boolean[];
  /** Keys such as `constructor`, which every object seems to have. */
  readonly isInherited: boolean[];
  readonly isReachedAt: boolean[];
  /** Whether a dotted name may want a field of it that its value lacks. */
  readonly hasHidden: boolean;
  /** What a read copies and fills in, which is faster than adding each key. */
  readonly template: Record<string, unknown>;

  constructor(
    readonly keys: string[],
    fields: Node[],
  ) {
    super(fields);
    this.indices = new Map(keys.map((key, i) => [key, i]));
    this.isSeen = fields.map((field) => !field.isUnseen);
    this.isDerivedAt = fields.map((field) => field instanceof DerivedNode);
    this.isInherited = keys.map((key) => key in Object.prototype);
    this.template = Object.fromEntries(keys.filter((_, i) => this.isSeen[i]).map((key) => [key, undefined]));
    this.hasHidden = fields.some(hidesFields);

    const isNamedAfter = (at: number, matches: (name: string) => boolean) =>
      fields.some(({ needs }, i) => i > at && (needs.hasLazy || needs.names.some(([name]) => matches(name))));
    this.isReachedAt = keys.map(
      (key, i) => hidesFields(fields[i]) && isNamedAfter(i, (name) => name.startsWith(`${key}.`)),
    );
    this.unfilled = keys.flatMap((key, i) => {
      const names =
        this.isDerivedAt[i] && !fields[i].isPeek ? [key] : fields[i].unfilled.map((inner) => `${key}.${inner}`);
      return names.filter((unfilled) => !isNamedAfter(i, (name) => name === unfilled));
    });
  }

  /** Gives what the fields need that none before them has. */
  protected resolveNames(): Needs {
    const isOuter = (name: string, use: Use, index: number) => {
      const node = this.fieldNamed(name, index);
      if (node) checkServes(node, name, use);
      return node === undefined;
    };
    return combined(
      this.children.map(({ needs }, i) => ({ ...needs, names: needs.names.filter((pair) => isOuter(...pair, i)) })),
    );
  }

  override fieldNamed(name: string, count = this.keys.length): Node | null | undefined {
    const own = (key: string) => this.children.slice(0, count)[this.indices.get(key) ?? count];
    return own(name) ?? bySplitting(name, (key, tail) => own(key)?.fieldNamed(tail));
  }

  /** `given` is the value, while writing. */
  protected openScope(walk: Walk, given: object | undefined): Scope {
    const scope = new Scope(this, walk, given);
    if (this.hasHidden) scope.offer();
    walk.scope = scope;
    return scope;
  }

  fieldOf(object: Record<string, unknown>, index: number): unknown {
    const key = this.keys[index];
    return !this.isSeen[index] || (this.isInherited[index] && !Object.hasOwn(object, key)) ? undefined : object[key];
  }

  /** Fills the derived fields that no later one had a use for: now, or once no dotted name can reach them. */
  endWriting(walk: Writing, scope: Scope): void {
    const { values, leftOver, outer } = scope;
    if (!leftOver && !values.some(isUnused)) return;
    const fill = () => {
      for (const [i, slot] of values.entries()) {
        if (!isUnused(slot)) continue;
        walk.enter(this.keys[i]);
        fillUnused(walk, slot, this.children[i], walk.order);
        walk.leave();
      }
      for (const job of leftOver ?? []) job();
    };
    if (outer && scope.isReached) {
      outer.leftOver ??= [];
      outer.leftOver.push(walk.later(walk.block.mark(), fill));
    } else fill();
  }

  override asRead(value: unknown, place: Place): object {
    const given = checkObject(value);
    const object = Object.assign({}, this.template);
    const scope = new Scope(this, place, given);
    for (const [i, node] of this.children.entries()) {
      scope.put(i, isHidden(node) ? new EmptySlot() : this.fieldOf(given, i));
      if (this.isSeen[i]) object[this.keys[i]] = new Field(scope, i).value;
    }
    return object;
  }
}

function isUnused(value: unknown): value is Slot {
  return value instanceof Slot && !value.isFilled && !value.isPromised;
}

/** Whether it has a value that is not in the object. */
function isHidden(node: Node): boolean {
  if (node instanceof DerivedNode || node instanceof ComputedNode) return true;
  return node.isUnseen && node instanceof WrapperNode && isHidden(node.children[0]);
}

function hidesFields(node: Node): boolean {
  if (node instanceof FieldsNode) return node.hasHidden;
  if (node instanceof WrapperNode) return isHidden(node) || hidesFields(node.children[0]);
  return node.children.length === 0 && node.needs.hasLazy;
}
