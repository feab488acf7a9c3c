import type { Input } from '../../ports/input.js';

/** A range of bytes that has been read. Its ends are offsets. */
export interface Span {
  readonly input: Input;
  readonly start: number;
  readonly end: number;
}

/** Where the fields of a struct lie, and the checks that wait for some of them to be read. */
export class ReadSpans {
  /** The offset at which each field starts, and then the end of the last. */
  readonly edges: number[];
  /** For each field that is an `at`, its target. */
  readonly targets: (Span | undefined)[] = [];
  /** Each runs once the field at `index` has been read. */
  readonly checks: { readonly index: number; readonly run: () => void }[] = [];

  constructor(start: number) {
    this.edges = [start];
  }

  endField(end: number): void {
    const ended = this.edges.push(end) - 2;
    for (const { index, run } of this.checks) if (index === ended) run();
  }
}
