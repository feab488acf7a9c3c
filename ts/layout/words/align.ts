import { checkCount, gapTo } from '../../core/check.js';
import type { Integer } from '../../core/types.js';
import { writeWhenPlaced } from '../draft/holes.js';
import type { Unseen } from '../types.js';
import { checkNoValue, described } from '../walk/checks.js';
import { layoutOf } from '../walk/layout.js';
import { Node } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import type { Writing } from '../walk/writing.js';

class AlignNode extends Node {
  override isUnseen = true;

  constructor(readonly step: number) {
    super();
  }

  read({ input, start }: Reading): void {
    input.skip(gapTo(input.position - start, this.step));
  }

  write(walk: Writing, value: unknown): void {
    checkNoValue(value);
    writeWhenPlaced(walk, (position) => walk.output.appendZeros(gapTo(position, this.step)));
  }
}

/** Padding up to a multiple of `size`, from the start of the nearest `sized` or else of the outermost layout. */
export function align(size: Integer): Unseen {
  return layoutOf(new AlignNode(described(() => checkCount(size, 'the size to align to', 1))));
}
