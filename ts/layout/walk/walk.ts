/** What one read or write of a layout keeps track of. */

import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import type { Key } from './faults.js';
import { Budget, DEPTH_OF, MOST_DEPTH, MOST_LEVELS, tooMany } from './limits.js';
import type { List } from './list.js';
import type { Place, Scope } from './scope.js';

/** The walk whose code is running. One that starts meanwhile was called by a function of the caller's. */
let running: Walk | undefined;

export abstract class Walk implements Place {
  abstract readonly isWriting: boolean;
  scope: Scope | undefined;
  list: List | undefined;
  /** Whether checksums are checked. */
  verifies: boolean;
  /** The number of the bit field that is passing through the words around it. */
  bit = 0;
  /** The offset for an error whose own is of other bytes, or of none. */
  failedAt: number | undefined;
  readonly caller: Walk | undefined;
  readonly budget: Budget;
  /** The first `#keyCount` lead to where it is. An error leaves them as they are. */
  #keys: Key[] = [];
  #keyCount = 0;
  /** How many times it has recursed. */
  #levels: number;
  /** How many layouts it is inside, besides those that have a key in the path. */
  protected depth: number;

  constructor(public order: OrderCode) {
    const caller = running;
    this.caller = caller;
    this.verifies = caller?.verifies ?? true;
    this.budget = caller?.budget ?? new Budget();
    this.#levels = caller ? caller.#levels : 0;
    this.depth = caller ? caller.depth + caller.#keyCount + DEPTH_OF.call : 0;
  }

  /** Call `finish` in any case. */
  begin(): void {
    running = this;
  }

  finish(): void {
    running = this.caller;
  }

  /** Goes into a field or item. Call `leave` after. */
  enter(key: Key): void {
    this.#keys[this.#keyCount++] = key;
  }

  leave(): void {
    this.#keyCount--;
  }

  get path(): Key[] {
    return this.#keys.slice(0, this.#keyCount);
  }

  set path(keys: Key[]) {
    this.#keys = keys.slice();
    this.#keyCount = keys.length;
  }

  /** Goes down a level of recursion. Call `ascend` after. */
  descend(): void {
    if (++this.#levels > MOST_LEVELS) throw tooMany(MOST_LEVELS, 'levels of nesting');
    this.checkDepth();
  }

  checkDepth(): void {
    if (this.depth + this.#keyCount > MOST_DEPTH) throw tooMany(MOST_DEPTH, 'layouts inside one another');
    this.budget.countValues(1);
  }

  ascend(): void {
    this.#levels--;
  }
}
