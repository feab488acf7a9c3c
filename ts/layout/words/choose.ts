import { checkFunction } from '../../core/check.js';
import { badValue } from '../../core/error.js';
import type { FromEarlier, Infer, Input, Layout } from '../types.js';
import { ask, type OfEarlier } from '../walk/earlier.js';
import { faulty } from '../walk/faults.js';
import { findNode, layoutOf, nodeOf } from '../walk/layout.js';
import { checkStandsAlone, Node } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import type { Place } from '../walk/scope.js';
import { Unfilled } from '../walk/slot.js';
import type { Writing } from '../walk/writing.js';

export class ChooseNode extends Node {
  override isInteger = undefined;
  /** What `compile` sets. */
  prepare = (chosen: Node): Node => chosen;

  constructor(readonly choose: OfEarlier) {
    super([], { hasFunction: true, hasLazy: true, hasSpans: true, hasOffset: true });
  }

  read(walk: Reading): unknown {
    const node = this.prepare(checkChosen(walk.ask(this.choose)));
    walk.checkDepth();
    const value = walk.inner(node);
    if (!node.isUnseen) return value;
    if (walk.part) walk.part.value = value;
    return undefined;
  }

  write(walk: Writing, value: unknown): void {
    const node = this.prepare(checkChosen(ask(this.choose, walk)));
    const { scope } = walk;
    walk.checkDepth();
    walk.inner(node, value);
    // A derived choice has put its value there, which reading does not.
    if (scope && node.onlyIn) scope.values[scope.count] = undefined;
  }

  override asRead(value: unknown, place: Place): unknown {
    try {
      return checkChosen(ask(this.choose, place)).asRead(value, place);
    } catch (error) {
      // The choice rests on a derived field of a struct that has ended.
      if (error instanceof Unfilled) return value;
      throw error;
    }
  }

  override sizeAt(place: Place): number | null {
    return checkChosen(ask(this.choose, place)).sizeAt(place);
  }

  override fieldNamed(): null {
    return null;
  }

  override alignment(): never {
    throw faulty('Expected no choose() in an aligned struct: let it choose the whole struct');
  }
}

function checkChosen(layout: unknown): Node {
  const node = findNode(layout);
  if (!node) throw badValue('type', 'the function of choose() to return a layout', layout);
  return node.onlyIn === 'bits' ? checkStandsAlone(node) : nodeOf(layout);
}

/** The layout that `pick` of the earlier fields returns: an order or a width that a header names, say. */
export function choose<L extends Layout<unknown>>(pick: FromEarlier<L>): Layout<Infer<L>, Input<L>> {
  checkFunction(pick);
  return layoutOf(new ChooseNode(pick));
}
