/** The lengths that a number states: in the description, in a prefix, in an earlier field, or from a function. */

import { checkCount, narrowed } from '../../core/check.js';
import { badData, badValue, describe } from '../../core/error.js';
import { checkReachable } from '../../ports/reads/bytes.js';
import { runWhenFilled } from '../draft/holes.js';
import { supply } from '../draft/slots.js';
import { ask, type OfEarlier } from '../walk/earlier.js';
import { type Needs, NO_NEEDS, type Node } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import { checkAgrees } from '../walk/same.js';
import type { Slot } from '../walk/slot.js';
import type { Writing } from '../walk/writing.js';
import { Count } from './count.js';

function toCount(value: unknown, offset: number): number {
  const count = narrowed(value);
  if (typeof count !== 'number') throw badValue('type', 'a length to be a number or a bigint', value);
  if (Number.isInteger(count) && count >= 0) return count + 0;
  throw badData('malformed', `Expected a length from 0 up, got ${describe(value)}`, offset);
}

abstract class StatedCount extends Count {
  protected abstract readValue(walk: Reading): unknown;

  read(walk: Reading): number {
    const { offset } = walk.input;
    return toCount(this.readValue(walk), offset);
  }

  readBytes(walk: Reading, each: number): number {
    const { offset } = walk.input;
    const value = this.readValue(walk);
    return checkReachable(walk.input, toCount(value, offset), value, each);
  }
}

export class FixedCount extends StatedCount {
  constructor(override readonly fixed: number) {
    super();
  }

  protected readValue(): number {
    return this.fixed;
  }

  override imposed(): number {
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

  protected readValue(walk: Reading): unknown {
    return walk.inner(this.prefix);
  }

  override write(walk: Writing, count: number): void {
    walk.inner(this.prefix, count);
  }
}

export class NamedCount extends StatedCount {
  override readonly needs: Needs;

  constructor(readonly name: string) {
    super();
    this.needs = { ...NO_NEEDS, names: [[name, true]] };
  }

  protected readValue(walk: Reading): unknown {
    return walk.valueNamed(this.name);
  }

  override imposed(walk: Writing): number {
    return checkCount(walk.valueNamed(this.name), 'a length');
  }

  override slotOf(walk: Writing): Slot | undefined {
    return walk.holderOf(this.name).slotOf(this.name);
  }

  override write(walk: Writing, count: number): void {
    const stated = supply(walk, this.name, count);
    if (stated !== count) checkAgrees(stated, count, `the length that ${describe(this.name)} gives`);
  }
}

export class ComputedCount extends StatedCount {
  override readonly needs: Needs = { ...NO_NEEDS, hasFunction: true };

  constructor(readonly compute: OfEarlier) {
    super();
  }

  protected readValue(walk: Reading): unknown {
    return walk.ask(this.compute);
  }

  override imposed(walk: Writing): number {
    return checkCount(ask(this.compute, walk), 'a length');
  }

  override write(walk: Writing, count: number): void {
    runWhenFilled(walk, () => checkAgrees(ask(this.compute, walk), count, 'the length'));
  }
}
