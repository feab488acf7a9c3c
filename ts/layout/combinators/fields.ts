/** What `struct` and `bits` share: fields with keys, which later fields can refer to by name. */

import { describe } from '../../core/error.js';
import { checkObject } from '../core/checks.js';
import { pointerVaries, schemaError } from '../core/errors.js';
import { bySplitting } from '../core/names.js';
import { combined, type Needs, type Use } from '../core/needs.js';
import { Field, NOT_WRITTEN, type Place, Scope, type Shape } from '../core/scope.js';
import type { Walk } from '../core/walk.js';
import { Node, type Traits } from '../nodes/node.js';

/** Throws unless `node` can serve a later field that names it. */
function checkServes(node: Node, name: string, use: Use): void {
  if (node.isOmitted && !node.hasHiddenValue)
    throw schemaError(
      `Expected ${describe(name)} to have a value, but it is padding, a constant or a checksum. Make it a plain or derived field`,
    );
  if (use !== 'value' && node.isInteger === false)
    throw schemaError(`Expected ${describe(name)} to be an integer field, since it is used as the ${use} of another`);
  if (use === 'offset' && node.isDerived) checkPointer(node);
}

export function checkPointer(node: Node): void {
  if (node.size === null && !node.needs.hasLazy) throw pointerVaries();
}

/** Finds `name` among the first `count` fields. The result is as for `Node.fieldNamed`. */
function findField(keys: string[], fields: readonly Node[], name: string, count: number): Node | null | undefined {
  // Padding that `aligned` adds has the key of the field after it.
  const own = (key: string) => (keys.lastIndexOf(key) < count ? fields[keys.lastIndexOf(key)] : undefined);
  return own(name) ?? bySplitting(name, (key, tail) => own(key)?.fieldNamed(tail));
}

/** What the fields need, less the names that earlier ones among them supply. */
export function outerNeeds(keys: string[], fields: Node[]): Needs {
  const isOuter = (name: string, use: Use, index: number) => {
    const node = findField(keys, fields, name, index);
    if (node) checkServes(node, name, use);
    return node === undefined;
  };
  return combined(
    fields.map(({ needs }, i) => ({ ...needs, names: needs.names.filter((pair) => isOuter(...pair, i)) })),
  );
}

/** Whether a field after the one at `index` may use a name that `matches`. */
function isNamedAfter(fields: Node[], index: number, matches: (name: string) => boolean): boolean {
  return fields.some(({ needs }, i) => i > index && (needs.hasLazy || needs.names.some(([name]) => matches(name))));
}

function unfilledIn(keys: string[], fields: Node[]): string[] {
  return fields.flatMap((field, i) => {
    const names = field.isDerived && !field.isPeek ? [keys[i]] : field.unfilled.map((inner) => `${keys[i]}.${inner}`);
    return names.filter((unfilled) => !isNamedAfter(fields, i, (name) => name === unfilled));
  });
}

export abstract class FieldsNode extends Node implements Shape {
  readonly indices: Map<string, number>;
  /** For each field: whether it is in the object, and whether a later field fills it. */
  readonly isInObject: boolean[];
  readonly isDerivedAt: boolean[];
  /** Whether each key is one like `constructor`, which every object inherits. */
  readonly isInherited: boolean[];
  readonly isReachedAt: boolean[];
  /** An object with all the keys. Reading copies it and fills it in, which is faster than adding each key. */
  readonly template: Record<string, unknown>;

  constructor(
    readonly keys: string[],
    fields: Node[],
    traits: Traits,
  ) {
    const hidesFields = fields.some((field) => field.hidesFields);
    super({ children: fields, hidesFields, unfilled: unfilledIn(keys, fields), ...traits });
    this.indices = new Map(keys.map((key, i) => [key, i]));
    this.isInObject = fields.map((field) => !field.isOmitted);
    this.isDerivedAt = fields.map((field) => field.isDerived);
    this.isInherited = keys.map((key) => key in Object.prototype);
    this.template = Object.fromEntries(keys.filter((_, i) => this.isInObject[i]).map((key) => [key, undefined]));
    this.isReachedAt = keys.map(
      (key, i) => fields[i].hidesFields && isNamedAfter(fields, i, (name) => name.startsWith(`${key}.`)),
    );
  }

  override fieldNamed(name: string): Node | null | undefined {
    return findField(this.keys, this.children, name, this.keys.length);
  }

  /** `given` is the value, while writing. */
  openScope(walk: Walk, given?: object): Scope {
    const scope = new Scope(this, walk, given);
    if (this.hidesFields) scope.offer();
    walk.scope = scope;
    return scope;
  }

  fieldOf(object: Record<string, unknown>, index: number): unknown {
    const key = this.keys[index];
    const isMissing = !this.isInObject[index] || (this.isInherited[index] && !Object.hasOwn(object, key));
    return isMissing ? undefined : object[key];
  }

  override normalize(value: unknown, place: Place): object {
    const given = checkObject(value);
    const object = Object.assign({}, this.template);
    const scope = new Scope(this, place, given);
    const { inner, count = 0 } = place.scope ?? {};
    // If this very value has been written, its derived fields are known. If not, a later `choose` may still look at
    // them.
    const written = inner?.[count]?.given === given && inner[count].shape.keys === this.keys ? inner[count] : undefined;
    if (inner && this.hidesFields) inner[count] ??= scope;
    scope.inner = [];
    for (const [i, node] of this.children.entries()) {
      scope.inner[i] = written?.inner?.[i];
      scope.put(i, node.hasHiddenValue ? (written ? written.values[i] : NOT_WRITTEN) : this.fieldOf(given, i));
      if (this.isInObject[i]) object[this.keys[i]] = new Field(scope, i).value;
    }
    return object;
  }
}
