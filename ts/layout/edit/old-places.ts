/** Where the origins and their targets lay in the old bytes. Positions are offsets in the whole input. */

export class OldTarget {
  end = 0;
  value: unknown;
  /** The first of the targets that had exactly the same bytes. */
  first: OldTarget = this;
  /** Whether it began inside a field or another target, and so has to follow that. */
  isEmbedded = false;

  constructor(
    readonly origin: OldOrigin,
    readonly start: number,
  ) {}
}

export class OldOrigin {
  /** Where its own fields end, and where it does. */
  ownEnd = 0;
  end = 0;
  /** Whether it reached to the end of its `sized`, or of the input. */
  hasRest = false;
  /** Where a `padding(rest)` among its own fields began. */
  paddingStart: number | undefined;
  readonly targets: OldTarget[] = [];

  constructor(readonly start: number) {}

  /** Finds which targets shared bytes with something else. */
  finish(ownEnd: number, end: number): void {
    const { paddingStart = ownEnd, targets } = this;
    // Padding that covers targets is not a field to move about, but the gaps between them.
    const coversTargets = paddingStart < ownEnd && targets.some((target) => target.start >= paddingStart);
    this.ownEnd = coversTargets ? paddingStart : ownEnd;
    this.end = end;
    this.hasRest ||= coversTargets;
    targets.sort((a, b) => a.start - b.start || b.end - a.end);
    let covered = this.ownEnd;
    for (const [i, target] of targets.entries()) {
      const before = targets[i - 1];
      if (before?.start === target.start && before.end === target.end) target.first = before.first;
      target.isEmbedded = target.first === target ? target.start < covered : target.first.isEmbedded;
      covered = Math.max(covered, target.end);
    }
  }
}
