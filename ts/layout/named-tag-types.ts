/**
 * A union is typed before the struct whose field is its tag. So it, and each layout around it, keeps what it was made
 * from as its `P`, and a struct types them again with the field's layout in place of the name.
 */
import type { Derived, Infer, Layout, PendingOf } from './types.js';

/** The `P` of a layout that waits for the fields `Names`: those, and the word and arguments that made it. */
export type Pending<Names, Parts> = [Names] extends [never] ? never : [Names, Parts];

/** The names that the layout `L` waits for. */
export type NamesIn<L> = Extract<PendingOf<L>, [unknown, unknown]>[0];

/** What the layout `L` was made from, if it waits for a name. */
export type PartsOf<L> = Extract<PendingOf<L>, [unknown, unknown]>[1];

/** A scope: `[name, layout]` for each of `Names` in `F`. It holds no more of `F`, or deep types would be too deep. */
export type TagsFrom<F, Names> = Names extends keyof F
  ? [Names, AsTag<F[Names] extends Derived<infer L> ? L : F[Names]>]
  : Names extends `${infer Key extends keyof F & string}.${infer Tail}`
    ? [Names, AsTag<Layout<ValueAt<Infer<F[Key]>, Tail>>>]
    : never;

/** What a dotted name reaches in the value `T`. A derived field is not there, and so is `unknown`. */
export type ValueAt<T, Name> = Name extends keyof T
  ? T[Name]
  : Name extends `${infer Key extends keyof T & string}.${infer Tail}`
    ? ValueAt<T[Key], Tail>
    : unknown;

/** `L`, if its values are known to be tags; else a name that no field has. */
export type AsTag<L> =
  unknown extends Infer<L>
    ? string
    : Infer<L> extends string | number | bigint | boolean | null | undefined
      ? L
      : string;

/** The layout that `Tag` names in `Scope`, or else `Tag`. */
export type TagIn<Tag, Scope> = [Extract<Scope, [Tag, unknown]>] extends [never]
  ? Tag
  : Scope extends [Tag, infer L]
    ? L
    : never;

/** The tags that the other fields give to field `K`. A type has no order of keys, so the later ones count too. */
export type ScopeOf<F, K extends keyof F> = TagsFrom<F, Exclude<NamesIn<F[K]>, K>>;
