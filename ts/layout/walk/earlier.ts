/** The earlier fields, as a function gets them. It is a view, since a copy for each call would cost as much as they all. */

import { INSPECT } from '../../core/inspect.js';
import { List } from './list.js';
import { Field, type Place, type Scope } from './scope.js';

/** What the view stands on. Node prints this, and not what the traps say. */
class Backing {
  constructor(readonly scope: Scope | undefined) {}

  [INSPECT](): object {
    return { ...this };
  }
}

/** A field's value. That of a struct also has its derived fields, which are not enumerable. */
function shown(field: Field): unknown {
  const { value, scope, index } = field;
  const inner = scope.inner?.[index];
  if (!inner || typeof value !== 'object' || value?.constructor !== Object) return value;
  const object = { ...value };
  for (const [i, key] of inner.shape.keys.entries()) {
    const enumerable = Object.hasOwn(value, key);
    if (!enumerable || inner.inner?.[i])
      Object.defineProperty(object, key, { get: () => shown(new Field(inner, i)), enumerable });
  }
  return object;
}

const fieldIn = ({ scope }: Backing, key: string | symbol): Field | undefined =>
  typeof key === 'string' ? scope?.find(key) : undefined;

const TRAPS: ProxyHandler<Backing> = {
  get(backing, key, view) {
    const field = fieldIn(backing, key);
    return field ? shown(field) : Reflect.get(Object.prototype, key, view);
  },
  has: (backing, key) => fieldIn(backing, key) !== undefined || key in Object.prototype,
  ownKeys: ({ scope }) => scope?.allKeys() ?? [],
  getOwnPropertyDescriptor(backing, key) {
    const field = fieldIn(backing, key);
    return field && { get: () => shown(field), enumerable: true, configurable: true };
  },
  getPrototypeOf: () => Object.prototype,
  // A function may write to its argument, and that is no business of the layout's.
  set: () => true,
};

export type OfEarlier<T = unknown> = (fields: object, item: { index: number; items: unknown[] }) => T;

export function ask<T>(fn: OfEarlier<T>, { scope, list }: Place): T {
  return fn(new Proxy(new Backing(scope?.upTo(scope.count)), TRAPS), list?.at(list.index) ?? new List([]));
}
