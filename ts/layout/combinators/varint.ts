import { Sign } from '../../bridge/generated/vocabulary.js';
import { schemeOf, type Varint } from '../../codecs/varint/index.js';
import { checkRules, type Rules, VARINT_OPTIONS } from '../../codecs/varint/rules.js';
import type { Scheme } from '../../codecs/varint/scheme.js';
import { checkKnownOptions } from '../../core/check.js';
import { badValue, plural } from '../../core/error.js';
import type { Integer, VarintOptions } from '../../core/types.js';
import { readBigVarint, readVarint } from '../../ports/reads/varints.js';
import { inDescription } from '../core/checks.js';
import type { IntegerLayout } from '../core/types.js';
import { layoutOf } from '../nodes/layout.js';
import { LossyNode } from '../nodes/node.js';
import type { Reading } from '../read/reading.js';
import type { Assembler } from '../write/assembler.js';
import { checkSafe, normalizeInteger } from './integer.js';

export class VarintNode extends LossyNode {
  readonly scheme: Scheme;
  readonly rules: Rules;
  readonly signed: boolean;

  constructor(
    format: unknown,
    options: VarintOptions | undefined,
    readonly isBig: boolean,
  ) {
    super({ size: null, minSize: 1, alignment: 1, isInteger: true, readsAsGiven: !isBig });
    this.scheme = schemeOf(format);
    this.rules = inDescription(() => checkRules(checkKnownOptions(options, VARINT_OPTIONS)));
    this.signed = this.scheme.sign !== Sign.none;
  }

  read({ input }: Reading): unknown {
    return (this.isBig ? readBigVarint : readVarint)(input, this.scheme, this.rules);
  }

  write({ output }: Assembler, value: unknown): void {
    const { held } = output;
    const { maxBytes } = this.rules;
    if (!this.isBig) checkSafe(value);
    output.appendVarint(this.scheme, value);
    if (maxBytes === 0 || output.held - held <= maxBytes) return;
    output.held = held;
    throw badValue('range', `an integer that a varint of ${plural(maxBytes, 'byte')} holds`, value);
  }

  override normalize(value: unknown): Integer {
    return normalizeInteger(value, this.isBig);
  }
}

/** A variable-length integer. Reading one beyond the safe range of numbers is `overflow`. */
export function varint(format: Varint, options?: VarintOptions): IntegerLayout<number, Float64Array<ArrayBuffer>> {
  return layoutOf(new VarintNode(format, options, false));
}

/** A varint of any size, as a bigint. Its column is signed if its format is. */
export function bigVarint(
  format: Varint,
  options?: VarintOptions,
): IntegerLayout<bigint, BigUint64Array<ArrayBuffer> | BigInt64Array<ArrayBuffer>> {
  return layoutOf(new VarintNode(format, options, true));
}
