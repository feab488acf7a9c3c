import { checkCount, checkKnownOptions, gapTo } from '../../core/check.js';
import type { Integer } from '../../core/types.js';
import { writeWhenPlaced } from '../draft/holes.js';
import type { FillOptions, Unseen } from '../types.js';
import { checkByte, checkNoValue, described } from '../walk/checks.js';
import { layoutOf } from '../walk/layout.js';
import { Node } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import type { Writing } from '../walk/writing.js';

class AlignNode extends Node {
  override isUnseen = true;

  constructor(
    readonly step: number,
    readonly fill: number,
  ) {
    super();
  }

  read({ input, start }: Reading): void {
    input.skip(gapTo(input.position - start, this.step));
  }

  write(walk: Writing, value: unknown): void {
    checkNoValue(value);
    writeWhenPlaced(walk, (position) => walk.pad(gapTo(position, this.step), this.fill));
  }
}

/** Padding up to a multiple of `size`, from the start of the nearest `sized`, `origin` or target, or else of the whole. */
export function align(size: Integer, options?: FillOptions): Unseen {
  const step = described(() => checkCount(size, 'the size to align to', 1));
  return layoutOf(new AlignNode(step, checkByte(checkKnownOptions(options, ['fill']).fill, 'fill')));
}
