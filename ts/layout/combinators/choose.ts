import { checkFunction } from '../../core/check.js';
import { badValue } from '../../core/error.js';
import { ask, type OfEarlier } from '../core/earlier.js';
import type { Place } from '../core/scope.js';
import { required, Unfilled } from '../core/slot.js';
import type { FromEarlier, Infer, Input, Layout } from '../core/types.js';
import type { Walk } from '../core/walk.js';
import { findNode, layoutOf, nodeOf } from '../nodes/layout.js';
import { checkStandsAlone, LeafNode, type Node } from '../nodes/node.js';
import type { Reading } from '../read/reading.js';
import type { Assembler } from '../write/assembler.js';

export class ChooseNode extends LeafNode {
  constructor(
    readonly choose: OfEarlier,
    /** Lets `compile` compile what is chosen. */
    readonly prepare = (chosen: Node): Node => chosen,
  ) {
    const ownNeeds = { hasFunction: true, hasLazy: true, hasSpans: true, hasOffset: true };
    super({ size: null, minSize: 0, alignment: null, isInteger: null, hidesFields: true, ownNeeds });
  }

  read(walk: Reading): unknown {
    const node = this.prepare(checkChosen(walk.ask(this.choose)));
    walk.checkDepth();
    const value = walk.inner(node);
    if (!node.isOmitted) return value;
    if (walk.recorder) walk.recorder.current.value = value;
    return undefined;
  }

  write(assembler: Assembler, value: unknown): void {
    const node = this.prepare(this.chosenAt(assembler));
    assembler.checkDepth();
    assembler.inner(node, value);
  }

  chosenAt(place: Place): Node {
    return checkChosen(required(ask(this.choose, place)));
  }

  override normalize(value: unknown, place: Place): unknown {
    const chosen = ask(this.choose, place);
    // It may depend on a derived field that only writing can fill.
    return chosen instanceof Unfilled ? value : checkChosen(chosen).normalize(value, place);
  }

  override sizeAt(place: Place): number | null {
    return this.chosenAt(place).sizeAt(place);
  }

  override flagValue(isSet: boolean, walk: Walk): unknown {
    return this.chosenAt(walk).flagValue(isSet, walk);
  }

  override fieldNamed(): null {
    return null;
  }
}

function checkChosen(layout: unknown): Node {
  const node = findNode(layout);
  if (!node) throw badValue('type', 'the function of choose() to return a layout', layout);
  return node.onlyIn === 'bits' ? checkStandsAlone(node) : nodeOf(layout);
}

/** Uses the layout that `pick` returns for the earlier fields, such as one for the byte order that a header names. */
export function choose<L extends Layout<unknown>>(pick: FromEarlier<L>): Layout<Infer<L>, Input<L>> {
  checkFunction(pick);
  return layoutOf(new ChooseNode(pick));
}
