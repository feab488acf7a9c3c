/** The padding that a C compiler puts in a struct, for the option `aligned`. */

import { checkCount, gapTo } from '../../core/check.js';
import { badValue } from '../../core/error.js';
import { inDescription } from '../core/checks.js';
import { NO_KEY } from '../core/errors.js';
import { LeafNode, type Node } from '../nodes/node.js';
import type { Reading } from '../read/reading.js';
import type { ReadSpans } from '../read/spans.js';
import type { Assembler } from '../write/assembler.js';
import { PaddingNode } from './padding.js';

/** Padding after a field of varying size, up to a multiple of `step` from the start of the struct. */
export class GapNode extends LeafNode {
  constructor(readonly step: number) {
    super({ size: null, minSize: 0, alignment: 1, isOmitted: true, isImplied: true, ownNeeds: { hasSpans: true } });
  }

  read({ input, spans }: Reading): void {
    input.skip(gapTo(input.offset - (spans as ReadSpans).edges[0], this.step));
  }

  write(assembler: Assembler): void {
    const start = assembler.structStart;
    assembler.writeWhenPlaced(() =>
      assembler.pad(gapTo(assembler.output.held - start.at, this.step), 0, assembler.previous?.bytes),
    );
  }
}

/** The largest alignment that the option `aligned` allows. */
export function checkPack(aligned: unknown): number {
  if (typeof aligned === 'boolean') return aligned ? Number.POSITIVE_INFINITY : 1;
  const pack = inDescription(() => checkCount(aligned, '`aligned`, unless it is a boolean,', 1));
  if (!Number.isInteger(Math.log2(pack))) throw badValue('type', '`aligned` to be a power of two', aligned);
  return pack;
}

/** The alignment of a field under `#pragma pack(pack)`, or `null` if that is unknown. */
export function alignmentOf({ alignment }: Node, pack: number): number | null {
  return pack === 1 ? 1 : alignment && Math.min(alignment, pack);
}

/**
 * The keys and the fields with padding between them, or `null` if some alignment is unknown. Padding has the key of the
 * field after it, so that an error in it names that.
 */
export function withPadding(keys: readonly string[], fields: readonly Node[], pack: number): [string[], Node[]] | null {
  const all: [string[], Node[]] = [[], []];
  let offset: number | null = 0;
  let widest = 1;
  const add = (key: string, node: Node) => {
    all[0].push(key);
    all[1].push(node);
    offset = offset === null || node.size === null ? null : offset + node.size;
  };
  const alignTo = (step: number, key: string) => {
    if (step === 1 || (offset !== null && offset % step === 0)) return;
    add(key, offset === null ? new GapNode(step) : new PaddingNode(gapTo(offset, step), 0, true));
  };
  for (const [i, key] of keys.entries()) {
    const field = fields[i].packed(pack);
    const step = field && alignmentOf(field, pack);
    if (!field || !step) return null;
    widest = Math.max(widest, step);
    alignTo(step, key);
    add(key, field);
  }
  // Like a flexible array member in C, a field that takes the rest has no padding after it.
  if (!fields.at(-1)?.takesRest) alignTo(widest, NO_KEY);
  return all;
}
