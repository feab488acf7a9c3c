/** A walk is one read or one write of a layout. This is the state that both kinds have. */

import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import type { Key } from './errors.js';
import { Budget, DEPTH_OF, MAX_DEPTH, MAX_LEVELS, tooMany } from './limits.js';
import type { List } from './list.js';
import type { Place, Scope } from './scope.js';

/** The walk in progress. A layout that a user's function calls meanwhile shares its limits, and nothing else. */
let running: Walk | undefined;

export abstract class Walk implements Place {
  abstract readonly isWriting: boolean;
  /** Whether it is part of an `edit`. Compiled code then leaves everything to the interpreter. */
  readonly isEditing: boolean = false;
  /** The option `verify`: whether a wrong checksum is an error when reading. */
  verifies = true;
  scope: Scope | undefined;
  list: List | undefined;
  /** The offset to report, when an error's own offset is missing or refers to other bytes. */
  failedAt: number | undefined;
  /** The walk from whose function this one was called. */
  readonly caller: Walk | undefined;
  readonly budget: Budget;
  /** How many bytes the current target has jumped over to reach the end of an origin inside it. See `revisitedBy`. */
  passedOver = 0;
  /** The first `keyCount` are the path of the current field. After an error they are still the path of the fault. */
  protected keys: Key[] = [];
  protected keyCount = 0;
  /** How many levels of recursion it is inside. */
  protected levels: number;
  /** How many layouts it is inside, besides those that have a key in the path. */
  protected depth: number;

  constructor(public order: OrderCode) {
    const caller = running;
    this.caller = caller;
    this.budget = caller?.budget ?? new Budget();
    this.levels = caller ? caller.levels : 0;
    this.depth = caller ? caller.depth + caller.keyCount + DEPTH_OF.call : 0;
  }

  /** Call `finish` afterwards, also if the walk fails. */
  begin(): void {
    running = this;
  }

  finish(): void {
    running = this.caller;
  }

  /** Goes into a field or item. Call `leave` afterwards. */
  enter(key: Key): void {
    this.keys[this.keyCount++] = key;
  }

  leave(): void {
    this.keyCount--;
  }

  get path(): Key[] {
    return this.keys.slice(0, this.keyCount);
  }

  set path(keys: Key[]) {
    this.keys = keys.slice();
    this.keyCount = keys.length;
  }

  /** Goes down one level of recursion. Call `ascend` afterwards. */
  descend(): void {
    if (++this.levels > MAX_LEVELS) throw tooMany(MAX_LEVELS, 'levels of nesting');
    this.checkDepth();
  }

  ascend(): void {
    this.levels--;
  }

  checkDepth(): void {
    if (this.depth + this.keyCount > MAX_DEPTH) throw tooMany(MAX_DEPTH, 'layouts inside one another');
    this.budget.countValues(1);
  }

  /**
   * What a target of `length` bytes adds to the limit on repeated reading. A target that holds an origin also spans
   * that origin's targets. Those have been `counted` already, and it only passed over them, so they do not count twice.
   */
  revisitedBy(length: number, counted: number): number {
    return Math.max(length - Math.min(this.passedOver, counted), 1);
  }
}
