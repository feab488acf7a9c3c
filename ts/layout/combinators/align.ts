import { checkCount, checkKnownOptions, gapTo } from '../../core/check.js';
import type { Integer } from '../../core/types.js';
import { checkByte, checkNoValue, inDescription } from '../core/checks.js';
import type { FillOptions, Unseen } from '../core/types.js';
import { layoutOf } from '../nodes/layout.js';
import { LeafNode } from '../nodes/node.js';
import type { Reading } from '../read/reading.js';
import type { Assembler } from '../write/assembler.js';

class AlignNode extends LeafNode {
  constructor(
    readonly step: number,
    readonly fill: number,
  ) {
    super({ size: null, minSize: 0, alignment: 1, isOmitted: true });
  }

  read({ input, start }: Reading): void {
    input.skip(gapTo(input.position - start, this.step));
  }

  write(assembler: Assembler, value: unknown): void {
    checkNoValue(value);
    assembler.writeWhenPlaced((position) =>
      assembler.pad(gapTo(position, this.step), this.fill, assembler.previous?.bytes),
    );
  }
}

/**
 * Padding up to a multiple of `size`, counted from the start of the nearest `sized`, `origin` or target, or else of the
 * whole value.
 */
export function align(size: Integer, options?: FillOptions): Unseen {
  const step = inDescription(() => checkCount(size, 'the size to align to', 1));
  return layoutOf(new AlignNode(step, checkByte(checkKnownOptions(options, ['fill']).fill, 'fill')));
}
