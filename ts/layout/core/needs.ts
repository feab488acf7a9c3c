/** What a layout or a length needs from the layouts around it. This is known when it is described. */

/** What a named field is used as. */
export type Use = 'length' | 'offset' | 'value';

export interface Needs {
  /** The fields that it refers to by name and does not hold itself. */
  readonly names: readonly (readonly [name: string, use: Use])[];
  /** Whether it has a function, which may look at any earlier field and at the nearest array. */
  readonly hasFunction: boolean;
  /** Whether it has a `lazy` or a `choose`, whose needs cannot be known yet. */
  readonly hasLazy: boolean;
  /** Whether the nearest struct must record where its fields lie, as a checksum requires. */
  readonly hasSpans: boolean;
  /** Whether it has an `at`. */
  readonly hasOffset: boolean;
  /** Whether it has a `custom`, which can go back and change bytes that were already written. */
  readonly hasCustom: boolean;
}

export const NO_NEEDS: Needs = {
  names: [],
  hasFunction: false,
  hasLazy: false,
  hasSpans: false,
  hasOffset: false,
  hasCustom: false,
};

export function combined(all: readonly Partial<Needs>[]): Needs {
  // Without this, a layout that is used twice would double its names at each level.
  const names = new Map(all.flatMap(({ names = [] }) => names.map((pair) => [pair.join(), pair] as const)));
  return {
    names: [...names.values()],
    hasFunction: all.some((needs) => needs.hasFunction),
    hasLazy: all.some((needs) => needs.hasLazy),
    hasSpans: all.some((needs) => needs.hasSpans),
    hasOffset: all.some((needs) => needs.hasOffset),
    hasCustom: all.some((needs) => needs.hasCustom),
  };
}

/** Whether it may look at the earlier fields. */
export function looksAround({ names, hasFunction, hasLazy }: Needs): boolean {
  return names.length > 0 || hasFunction || hasLazy;
}

/** Whether it has an `at`, or a `lazy` that may turn out to have one. */
export function mayHaveTargets({ hasOffset, hasLazy }: Needs): boolean {
  return hasOffset || hasLazy;
}
