/** The lengths that a number states: in the description, in a prefix, in an earlier field, or from a function. */

import { checkCount, narrowed } from '../../core/check.js';
import { badData, badValue, describe } from '../../core/error.js';
import { checkReachable } from '../../ports/reads/bytes.js';
import { runWhenFilled } from '../draft/holes.js';
import { supply } from '../draft/slots.js';
import { ask, type OfEarlier } from '../walk/earlier.js';
import { fieldNamed } from '../walk/names.js';
import { type Needs, NO_NEEDS, type Use } from '../walk/needs.js';
import type { Node } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import { checkAgrees } from '../walk/same.js';
import type { Slot } from '../walk/slot.js';
import type { Writing } from '../walk/writing.js';
import { Count } from './count.js';

export function toCount(value: unknown, offset: number, what = 'a length'): number {
  const count = narrowed(value);
  if (typeof count !== 'number') throw badValue('type', `${what} to be a number or a bigint`, value);
  if (Number.isInteger(count) && count >= 0) return count + 0;
  throw badData('malformed', `Expected ${what} from 0 up, got ${describe(value)}`, offset);
}

export abstract class StatedCount extends Count {
  abstract readValue(walk: Reading): unknown;

  /** While writing: what the description or the earlier fields say. A prefix says nothing. */
  stated(_walk: Writing): unknown {
    return this.fixed;
  }

  override imposed(walk: Writing): number | undefined {
    return this.prefix ? undefined : checkCount(this.stated(walk), 'a length');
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

  override write(_walk: Writing, count: number): void {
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

  override write(walk: Writing, count: number): void {
    walk.inner(this.prefix, count);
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
    return fieldNamed(walk, this.name).value;
  }

  override stated(walk: Writing): unknown {
    return fieldNamed(walk, this.name).value;
  }

  override slotOf(walk: Writing): Slot | undefined {
    return fieldNamed(walk, this.name).slot;
  }

  override write(walk: Writing, count: number): void {
    const stated = supply(fieldNamed(walk, this.name), count);
    if (stated !== count) checkAgrees(stated, count, `the length that ${describe(this.name)} gives`);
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

  override stated(walk: Writing): unknown {
    return ask(this.compute, walk);
  }

  override write(walk: Writing, count: number): void {
    runWhenFilled(walk, () => checkAgrees(this.stated(walk), count, 'the length'));
  }
}
