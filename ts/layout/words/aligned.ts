/** The padding that a C compiler puts in a struct. */

import { checkCount, gapTo } from '../../core/check.js';
import { badValue } from '../../core/error.js';
import type { Mark } from '../draft/block.js';
import { writeWhenPlaced } from '../draft/holes.js';
import { described } from '../walk/checks.js';
import { NO_KEY } from '../walk/faults.js';
import { Node } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import type { Writing } from '../walk/writing.js';
import { PaddingNode } from './padding.js';

/** Padding after a field of varying size, up to a multiple of `step` from the struct's start. */
export class GapNode extends Node {
  override isUnseen = true;

  constructor(readonly step: number) {
    super([], { hasSpans: true });
  }

  read({ input, scope }: Reading): void {
    input.skip(gapTo(input.offset - (scope?.spans?.edges[0] as number), this.step));
  }

  write(walk: Writing): void {
    const start = walk.scope?.spans?.edges[0] as Mark;
    writeWhenPlaced(walk, () => walk.pad(gapTo(walk.output.held - start.at, this.step), 0));
  }
}

/** The most that the option `aligned` lets a field be aligned to. */
export function checkPack(aligned: unknown): number {
  if (typeof aligned === 'boolean') return aligned ? Number.POSITIVE_INFINITY : 1;
  const pack = described(() => checkCount(aligned, '`aligned`, unless it is a boolean,', 1));
  if (!Number.isInteger(Math.log2(pack))) throw badValue('type', '`aligned` to be a power of two', aligned);
  return pack;
}

/** The keys and the fields, with padding among them. That has the key of the field after it, and at the end none. */
export function withGaps(keys: readonly string[], fields: readonly Node[], pack: number): [string[], Node[]] {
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
    const gap = offset === null ? new GapNode(step) : new PaddingNode(gapTo(offset, step), 0);
    add(key, Object.assign(gap, { isImplied: true }));
  };
  for (const [i, key] of keys.entries()) {
    const field = fields[i].packed(pack);
    const step = pack === 1 ? 1 : Math.min(field.alignment(), pack);
    widest = Math.max(widest, step);
    alignTo(step, key);
    add(key, field);
  }
  alignTo(widest, NO_KEY);
  return all;
}
