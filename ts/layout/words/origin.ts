import { Origin } from '../draft/block.js';
import { closeFrame, openFrame } from '../draft/frames.js';
import { settle } from '../draft/holes.js';
import { placeTargets } from '../draft/origins.js';
import type { Layout } from '../types.js';
import { layoutOf, nodeOf, sizeWithTargets } from '../walk/layout.js';
import { DEPTH_OF } from '../walk/limits.js';
import { checkStandsAlone, type Node } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import { WrapperNode } from '../walk/wrapper.js';
import type { Writing } from '../walk/writing.js';
import type { Wrapped } from '../wrapper-types.js';

class OriginNode extends WrapperNode {
  constructor(inner: Node) {
    super(inner);
    if (inner.onlyIn) checkStandsAlone(inner);
    this.size = sizeWithTargets(inner);
    this.isTotal &&= this.size !== null;
  }

  override read(walk: Reading): unknown {
    const { input, origin: outer } = walk;
    walk.origin = { input, start: input.position, furthest: 0 };
    const value = walk.countingFromHere(input, this.children[0]);
    walk.endOrigin();
    walk.origin = outer;
    return value;
  }

  override write(walk: Writing, value: unknown): void {
    const { origin: outer, frame: around } = walk;
    const start = walk.block.mark();
    const frame = openFrame(walk);
    frame.extent = around.extent;
    walk.origin = new Origin(frame, start);
    walk.inner(this.children[0], value, DEPTH_OF.origin);
    placeTargets(walk, walk.origin);
    closeFrame(walk);
    walk.origin = outer;
    settle(walk);
  }

  override alignment(): number {
    return this.children[0].alignment();
  }
}

/** `layout`, where offsets count from its start. It ends at the furthest byte that they lead to. */
export function origin<L extends Layout<unknown>>(layout: L): Wrapped<L> {
  return layoutOf(new OriginNode(nodeOf(layout)));
}
