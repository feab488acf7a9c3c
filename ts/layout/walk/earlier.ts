/** The earlier fields, as a function gets them. It is a view, since a copy for each call would cost as much as they all. */

import type { Place, Scope } from './scope.js';

/** What the view stands on. Node prints this, and not what the traps say. */
class Backing {
  constructor(readonly scope: Scope | undefined) {}

  [Symbol.for('nodejs.util.inspect.custom')](): object {
    return { ...this };
  }
}

const holderIn = ({ scope }: Backing, key: string | symbol): Scope | undefined =>
  typeof key === 'string' ? scope?.holderOf(key) : undefined;

const TRAPS: ProxyHandler<Backing> = {
  get(backing, key, view) {
    const holder = holderIn(backing, key);
    return holder ? holder.fieldOf(key as string) : Reflect.get(Object.prototype, key, view);
  },
  has: (backing, key) => holderIn(backing, key) !== undefined || key in Object.prototype,
  ownKeys: ({ scope }) => scope?.allKeys() ?? [],
  getOwnPropertyDescriptor(backing, key) {
    const holder = holderIn(backing, key);
    return holder && { get: () => holder.fieldOf(key as string), enumerable: true, configurable: true };
  },
  getPrototypeOf: () => Object.prototype,
  // A function may write to its argument, and that is no business of the layout's.
  set: () => true,
};

export type OfEarlier<T = unknown> = (fields: object) => T;

export function ask<T>(fn: OfEarlier<T>, { scope }: Place): T {
  return fn(new Proxy(new Backing(scope?.upTo(scope.count)), TRAPS));
}
