import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import { part } from '../../core/memory.js';
import type { Scope } from '../core/scope.js';
import { HEAD, INNER, type Step, type Trace } from '../core/trace.js';
import type { OldOrigin, OldTarget } from './old-places.js';

/** The trace of one node, as a tree. */
export class OldField implements Trace {
  value: unknown;
  /** The same value, as the user's function got it. */
  given: unknown;
  end = 0;
  /** A struct's fields in order, or an array's items by their index. */
  children: OldField[] | undefined;
  /** Whether the new value has it too. */
  isWritten = false;

  // A file may have millions of traces, and most have none of these.
  declare innerValue: unknown;
  declare headValue: unknown;
  declare note: unknown;
  declare headEnd: number | undefined;
  declare inner: OldField | undefined;
  declare head: OldField | undefined;
  /** For an `at` or an `origin`. */
  declare place: OldTarget | OldOrigin | undefined;
  /** For a derived field: the fields of its struct. */
  declare scope: Scope | undefined;
  /** Whether its bytes were copied as a whole. */
  declare isKept: true | undefined;

  constructor(
    /** The whole input. */
    readonly source: Uint8Array,
    readonly node: object,
    readonly step: Step,
    readonly start: number,
    readonly order: OrderCode,
  ) {}

  get bytes(): Uint8Array {
    return part(this.source, this.headEnd ?? this.start, this.end);
  }

  get headBytes(): Uint8Array {
    return part(this.source, this.start, this.headEnd ?? this.start);
  }

  get wasUsed(): boolean {
    return this.scope?.used?.[this.scope.shape.indices.get(this.step as string) ?? -1] === true;
  }

  at(step: Step): OldField | undefined {
    if (step === INNER || step === HEAD) return step === INNER ? this.inner : this.head;
    return typeof step === 'number' ? this.children?.[step] : this.children?.find((child) => child.step === step);
  }

  add(child: OldField): void {
    const { step } = child;
    if (step === INNER) {
      this.inner = child;
    } else if (step === HEAD) {
      this.head = child;
    } else if (typeof step === 'number') {
      this.children ??= [];
      this.children[step] = child;
    } else {
      // Unlike `push`, this leaves no spare room.
      this.children = this.children?.concat(child) ?? [child];
    }
  }
}

/** The padding that `aligned` adds has the key of the field after it, so its trace needs another. */
export const stepOf = (key: Step, node: { readonly isImplied?: boolean }): Step =>
  node.isImplied ? `${String(key)}\0` : key;
