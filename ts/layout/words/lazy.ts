import { checkFunction } from '../../core/check.js';
import type { Layout } from '../types.js';
import { layoutOf, nodeOf } from '../walk/layout.js';
import { MOST_LEVELS, NO_NEEDS, Node, tooDeep } from '../walk/node.js';
import type { Reading, Walk, Writing } from '../walk/walk.js';

/** How many layouts of any kind a walk may be inside, well within any engine's stack. */
const MOST_DEPTH = 2048;

export class LazyNode extends Node {
  override isInteger = undefined;
  /** Set on first use. */
  target: Node | undefined;

  constructor(readonly resolve: () => Node) {
    super([], { ...NO_NEEDS, hasLazy: true });
  }

  enter(walk: Walk, step: number): Node {
    this.target ??= this.resolve();
    walk.levels += step;
    walk.depth += step * (this.target.depth + 1);
    if (walk.levels > MOST_LEVELS || walk.depth > MOST_DEPTH) throw tooDeep();
    return this.target;
  }

  read(walk: Reading): unknown {
    const value = this.enter(walk, 1).read(walk);
    this.enter(walk, -1);
    return value;
  }

  write(walk: Writing, value: unknown): void {
    this.enter(walk, 1).write(walk, value);
    this.enter(walk, -1);
  }
}

/** The layout that `get` returns on first use, for a format that contains itself. */
export function lazy<T>(get: () => Layout<T>): Layout<T> {
  checkFunction(get);
  return layoutOf(new LazyNode(() => nodeOf(get())));
}
