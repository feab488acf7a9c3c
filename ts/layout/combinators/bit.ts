import { checkWidth } from '../../codecs/bits/arguments.js';
import { checkBetween, checkFlag, checkKnownOptions } from '../../core/check.js';
import type { Integer } from '../../core/types.js';
import { inDescription } from '../core/checks.js';
import { layoutOf } from '../nodes/layout.js';
import { type BitCodec, checkStandsAlone, LeafNode } from '../nodes/node.js';
import type { Bit } from './bit-types.js';
import { normalizeInteger } from './integer.js';

export interface BitWidth {
  readonly width: number;
  readonly signed: boolean;
}

export function rangeOfBits({ width, signed }: BitWidth): [min: number, max: number] {
  const min = signed ? -(2 ** (width - 1)) : 0;
  return [min, min + 2 ** width - 1];
}

/** A field of `bits`. It has no bytes of its own: its group reads and writes it through `asBitField`. */
export class BitNode extends LeafNode implements BitWidth {
  constructor(
    readonly width: number,
    readonly signed: boolean,
  ) {
    super({ size: null, minSize: 0, alignment: 1, onlyIn: 'bits', isInteger: true });
  }

  read(): void {
    checkStandsAlone(this);
  }

  write(): void {
    checkStandsAlone(this);
  }

  override asBitField(): BitCodec {
    const { width, signed } = this;
    const [min, max] = rangeOfBits(this);
    return {
      node: this,
      width,
      signed,
      decode: (_, number) => number,
      encode: (_, value) => checkBetween(value, min, max),
    };
  }

  override blank(): number {
    return 0;
  }

  override normalize(value: unknown): unknown {
    return normalizeInteger(value, false);
  }
}

export function bitNodeOf(given: unknown, signed: unknown): BitNode {
  const width = inDescription(() => checkWidth(given, 53));
  return new BitNode(width, checkFlag(signed, 'signed', false) && width > 0);
}

/**
 * A field of `bits`, up to 53 bits wide. Unlike a bare width, `enumeration`, `map`, `checked`, `constant` and `derived`
 * can wrap it.
 */
export function bit<Width extends Integer, const Signed extends boolean = false>(
  width: Width,
  options?: { signed?: Signed },
): Bit<Width, Signed> {
  return layoutOf(bitNodeOf(width, checkKnownOptions(options, ['signed']).signed));
}
