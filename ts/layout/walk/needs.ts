/** What a layout or a length takes from around it. */

export type Use = 'length' | 'offset' | 'value';

export interface Needs {
  /** The names that no struct inside has, each with what it is used as. */
  readonly names: readonly (readonly [name: string, use: Use])[];
  /** Whether it has a function, which may look at any field and at the nearest array. */
  readonly hasFunction: boolean;
  /** Whether it has a `lazy` or a `choose`, whose needs are not known yet. */
  readonly hasLazy: boolean;
  /** Whether it has to know where the fields of the nearest struct lie. */
  readonly hasSpans: boolean;
  readonly hasOffset: boolean;
}

export const NO_NEEDS: Needs = { names: [], hasFunction: false, hasLazy: false, hasSpans: false, hasOffset: false };

export function combined(all: readonly Partial<Needs>[]): Needs {
  // A layout that is used twice must not double its names at each level.
  const names = new Map(all.flatMap(({ names = [] }) => names.map((pair) => [pair.join(), pair] as const)));
  return {
    names: [...names.values()],
    hasFunction: all.some((needs) => needs.hasFunction),
    hasLazy: all.some((needs) => needs.hasLazy),
    hasSpans: all.some((needs) => needs.hasSpans),
    hasOffset: all.some((needs) => needs.hasOffset),
  };
}
