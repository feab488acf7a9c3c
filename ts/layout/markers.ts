/** Fields that are in the bytes, but not in the object. */
import { checkCount, gapTo } from '../core/check.js';
import { copyBytes } from '../core/memory.js';
import type { Bytes, Integer } from '../core/types.js';
import { checkMagic } from '../ports/arguments.js';
import { expectBytes } from '../ports/reads/bytes.js';
import { described, layoutOf, nodeOf } from './layout.js';
import { Node } from './node.js';
import { writeGap } from './slots.js';
import { CountedNode } from './strings.js';
import type { Layout, Length, Unseen } from './types.js';
import { faulty, type Reading, type Writing } from './walk.js';
import { WrapperNode } from './wrappers.js';

export class MagicNode extends Node {
  override isUnseen = true;

  constructor(readonly bytes: Uint8Array) {
    super();
    this.fixAt(bytes.length, false);
  }

  read({ input }: Reading): void {
    expectBytes(input, this.bytes);
  }

  write({ output }: Writing): void {
    output.append(this.bytes);
  }
}

export class PaddingNode extends CountedNode {
  override isUnseen = true;

  read(walk: Reading): void {
    walk.input.skip(this.count.readBytes(walk));
  }

  write(walk: Writing): void {
    const given = this.count.given(walk);
    this.count.prefix?.write(walk, 0);
    if (given !== undefined) walk.output.appendZeros(checkCount(given, 'the length of the padding'));
  }
}

class AlignNode extends Node {
  override isUnseen = true;

  constructor(readonly step: number) {
    super();
  }

  read({ input, start }: Reading): void {
    input.skip(gapTo(input.position - start, this.step));
  }

  write(walk: Writing): void {
    writeGap(walk, this.step);
  }
}

/** It reads as its layout does. Its struct writes it. */
export class DerivedNode extends WrapperNode {
  override isUnseen = true;
  readonly isDerived = true;
  override wordKind = this.children[0].wordKind;
}

/** These very bytes, or ASCII text. Others are `malformed`. */
export function magic(bytesOrAscii: Bytes | string): Unseen {
  return layoutOf(new MagicNode(copyBytes(described(() => checkMagic(bytesOrAscii)))));
}

/** Bytes that are passed over when read, and written as zeros. */
export function padding(length: Length): Unseen {
  return layoutOf(new PaddingNode(length, 1, true));
}

/** Padding up to a multiple of `size`, from the start of the nearest `sized` or else of the outermost layout. */
export function align(size: Integer): Unseen {
  return layoutOf(new AlignNode(described(() => checkCount(size, 'the size to align to', 1))));
}

/** A length or tag that a later field names, and that writing fills in. */
export function derived(layout: Layout<unknown>): Unseen {
  const node = nodeOf(layout);
  if (node.isUnseen) throw faulty('Expected a derived layout to have a value');
  return layoutOf(new DerivedNode(node));
}
