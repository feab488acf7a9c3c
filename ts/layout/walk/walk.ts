/** What one read or write of a layout keeps track of. */

import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import { type Key, noSuchField } from './faults.js';
import { Budget, MOST_DEPTH, MOST_LEVELS, tooMany } from './limits.js';
import type { Place, Scope } from './scope.js';

/** The walk whose code is running. One that starts meanwhile was called by a function of the caller's. */
let running: Walk | undefined;

/** A layout that a function runs is this many more calls deep, in layouts' worth. */
const DEPTH_OF_A_CALL = 4;

export abstract class Walk implements Place {
  abstract readonly isWriting: boolean;
  scope: Scope | undefined;
  /** The keys down to where it is. An error leaves them as they are. */
  path: Key[] = [];
  readonly caller: Walk | undefined;
  readonly budget: Budget;
  /** How many times it has recursed. */
  levels: number;
  /** How many layouts it is inside, besides those that have a key in the path. */
  depth: number;

  constructor(public order: OrderCode) {
    const caller = running;
    this.caller = caller;
    this.budget = caller?.budget ?? new Budget();
    this.levels = caller?.levels ?? 0;
    this.depth = caller ? caller.depth + caller.path.length + DEPTH_OF_A_CALL : 0;
  }

  /** Call `finish` in any case. */
  begin(): void {
    running = this;
  }

  finish(): void {
    running = this.caller;
  }

  /** Call `ascend` after. */
  descend(): void {
    if (++this.levels > MOST_LEVELS) throw tooMany(MOST_LEVELS, 'levels of nesting');
    if (this.depth + this.path.length > MOST_DEPTH) throw tooMany(MOST_DEPTH, 'layouts inside one another');
    this.budget.countValue();
  }

  ascend(): void {
    this.levels--;
  }

  holderOf(name: string): Scope {
    const holder = this.scope?.holderOf(name);
    if (!holder) throw noSuchField(name);
    return holder;
  }

  valueNamed(name: string): unknown {
    return this.holderOf(name).fieldOf(name);
  }
}
