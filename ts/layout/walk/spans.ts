/** Where the fields of a struct lie, for the words that ask: an `Edge` is a position when reading, a mark when writing. */
export class Spans<Edge, Target = unknown> {
  /** The start of each field so far, and the end of the last. */
  readonly edges: Edge[];
  /** For a field that is an `at`, its target. */
  readonly targets: (Target | undefined)[] = [];
  /** For a field that is a checksum, what fills it in. */
  readonly fills: ((() => void) | undefined)[] = [];
  readonly #jobs: [index: number, job: () => void][] = [];

  constructor(start: Edge) {
    this.edges = [start];
  }

  /** The index of the field that is being read or written. */
  get index(): number {
    return this.edges.length - 1;
  }

  afterField(index: number, job: () => void): void {
    this.#jobs.push([index, job]);
  }

  endField(end: Edge): void {
    const { index } = this;
    this.edges.push(end);
    for (const [due, job] of this.#jobs) if (due === index) job();
  }
}
