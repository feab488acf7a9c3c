/**
 * Lengths and offsets that are stated as a number: in the description, in a prefix, in an earlier field, or by a
 * function.
 */

import { checkCount, narrowed } from '../../core/check.js';
import { badData, badValue, describe } from '../../core/error.js';
import { checkReachable } from '../../ports/reads/bytes.js';
import { ask, type OfEarlier } from '../core/earlier.js';
import { fieldNamed, type Named, supply } from '../core/names.js';
import { type Needs, NO_NEEDS, type Use } from '../core/needs.js';
import { checkAgrees } from '../core/same.js';
import { type Slot, Unfilled } from '../core/slot.js';
import type { Node } from '../nodes/node.js';
import type { Reading } from '../read/reading.js';
import type { Assembler } from '../write/assembler.js';
import { Count } from './count.js';

export function toCount(value: unknown, offset: number, what = 'a length'): number {
  const count = narrowed(value);
  if (typeof count !== 'number') throw badValue('type', `${what} to be a number or a bigint`, value);
  if (Number.isInteger(count) && count >= 0) return count + 0;
  throw badData('malformed', `Expected ${what} from 0 up, got ${describe(value)}`, offset);
}

export abstract class StatedCount extends Count {
  abstract readValue(walk: Reading): unknown;

  /** While writing: the number that the description or the earlier fields give, or `Unfilled`. A prefix gives none. */
  stated(_assembler: Assembler): unknown {
    return this.fixed;
  }

  override imposed(assembler: Assembler): unknown {
    if (this.prefix) return undefined;
    const stated = this.stated(assembler);
    return stated instanceof Unfilled ? stated : checkCount(stated, 'a length');
  }

  read(walk: Reading): number {
    const { offset } = walk.input;
    return toCount(this.readValue(walk), offset);
  }

  readBytes(walk: Reading, each: number): number {
    const { offset } = walk.input;
    const value = this.readValue(walk);
    if (typeof value === 'number' && value >>> 0 === value) return (value >>> 0) * each;
    return checkReachable(walk.input, toCount(value, offset), value, each);
  }
}

export class FixedCount extends StatedCount {
  constructor(override readonly fixed: number) {
    super();
  }

  readValue(): number {
    return this.fixed;
  }

  override read(): number {
    return this.fixed;
  }

  override write(_assembler: Assembler, count: number): void {
    if (count !== this.fixed) checkAgrees(this.fixed, count, 'the length');
  }
}

export class PrefixCount extends StatedCount {
  override readonly needs: Needs;

  constructor(override readonly prefix: Node) {
    super();
    this.needs = prefix.needs;
  }

  readValue(walk: Reading): unknown {
    return walk.head(this.prefix);
  }

  override write(assembler: Assembler, count: number): void {
    assembler.head(this.prefix, count);
  }
}

export class NamedCount extends StatedCount {
  override readonly needs: Needs;

  constructor(
    readonly name: string,
    use: Use,
  ) {
    super();
    this.needs = { ...NO_NEEDS, names: [[name, use]] };
  }

  readValue(walk: Reading): unknown {
    return walk.named(this.name);
  }

  override stated(assembler: Assembler): unknown {
    return fieldNamed(assembler, this.name).value;
  }

  override slotOf(assembler: Assembler): Slot | undefined {
    return fieldNamed(assembler, this.name).slot;
  }

  override write(assembler: Assembler, count: number): void {
    const field = fieldNamed(assembler, this.name);
    if (supply(field, count) !== count) this.#checkAgainst(assembler, field, count);
  }

  #checkAgainst(assembler: Assembler, field: Named, count: number): void {
    assembler.whenFilled(
      () => field.value,
      (stated) => checkAgrees(stated, count, `the length that ${describe(this.name)} gives`),
    );
  }
}

export class ComputedCount extends StatedCount {
  override readonly needs: Needs = { ...NO_NEEDS, hasFunction: true };

  constructor(readonly compute: OfEarlier) {
    super();
  }

  readValue(walk: Reading): unknown {
    return walk.ask(this.compute);
  }

  override stated(assembler: Assembler): unknown {
    return ask(this.compute, assembler);
  }

  override write(assembler: Assembler, count: number): void {
    assembler.whenFilled(
      () => this.stated(assembler),
      (stated) => checkAgrees(stated, count, 'the length that its function gives'),
    );
  }
}
