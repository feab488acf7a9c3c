import { checkWidth } from '../../codecs/bits/arguments.js';
import { checkBetween, checkFlag, checkKnownOptions } from '../../core/check.js';
import { badValue } from '../../core/error.js';
import type { Integer } from '../../core/types.js';
import type { Bit } from '../bit-types.js';
import { described } from '../walk/checks.js';
import { layoutOf } from '../walk/layout.js';
import { Node } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import type { Writing } from '../walk/writing.js';
import { integerAsRead } from './integer.js';
/** A field of `bits`. Its number passes through the walk, so that the words around it work as they do anywhere. */
export class BitNode extends Node {
  override onlyIn = 'bits' as const;
  override isInteger = true;
  readonly lowest: number;
  readonly highest: number;

  constructor(
    readonly width: number,
    readonly signed: boolean,
  ) {
    super();
    this.lowest = signed ? -(2 ** (width - 1)) : 0;
    this.highest = this.lowest + 2 ** width - 1;
  }

  check(value: unknown): number {
    return checkBetween(value, this.lowest, this.highest);
  }

  read(walk: Reading): unknown {
    return walk.bit;
  }

  write(walk: Writing, value: unknown): void {
    walk.bit = this.check(value);
  }

  override asRead(value: unknown): unknown {
    return integerAsRead(value, false);
  }
}

/** What `bool` is inside `bits`. */
export class FlagNode extends BitNode {
  override isInteger = false;

  constructor() {
    super(1, false);
  }

  override read(walk: Reading): boolean {
    return walk.bit === 1;
  }

  override write(walk: Writing, value: unknown): void {
    if (typeof value !== 'boolean') throw badValue('type', 'a boolean', value);
    walk.bit = Number(value);
  }

  override asRead(value: unknown): unknown {
    return value;
  }
}

export function bitNodeOf(given: unknown, signed: unknown): BitNode {
  const width = described(() => checkWidth(given, 53));
  return new BitNode(width, checkFlag(signed, 'signed', false) && width > 0);
}

/** A field of `bits`, of up to 53 of them, for `enumeration`, `map`, `checked`, `constant` or `derived` to wrap. */
export function bit<Width extends Integer, const Signed extends boolean = false>(
  width: Width,
  options?: { signed?: Signed },
): Bit<Width, Signed> {
  return layoutOf(bitNodeOf(width, checkKnownOptions(options, ['signed']).signed));
}
