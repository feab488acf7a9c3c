/** The types of layouts that hold one other layout. */
import type {
  Accepted,
  Derived,
  FieldsLayout,
  Infer,
  Input,
  Layout,
  ListOf,
  PendingOf,
  Unseen,
} from '../core/types.js';

/** A layout of `T`, unless `L` is unseen. */
export type Around<L, T, I = never, P = never> = L extends Unseen ? Unseen : Layout<T, I, P>;

/** A layout with the value of `L`. */
export type Wrapped<L> = Around<L, Infer<L>, Input<L>, PendingOf<L>>;

/** A layout with the value of `L`, or `undefined`. */
export type OptionalLayout<L> = Around<
  L,
  Infer<L> | undefined,
  Input<L> | undefined,
  Pending<NamesIn<L>, ['optional', L]>
>;

/**
 * A layout of arrays, whose item is a `Layout<T, I, P>` with the column `_C`. No member has that type, so that arrays
 * of the same values can stand for one another.
 */
export interface ArrayLayout<T, I, P, _C = never>
  extends Layout<T[], ListOf<Accepted<T, I>>, Pending<NamesIn<Layout<T, I, P>>, ['array', Layout<T, I, P>]>> {}

/** An array of the layout `L`. */
export type ArrayAround<L> = ArrayLayout<Infer<L>, Input<L>, PendingOf<L>>;

// A union is typed before the struct whose field is its tag. So the union, and each layout around it, keeps what it was
// made from as its `P`, and the struct types them again with the field's layout in place of the name.

/** The `P` of a layout that waits for the fields `Names`: those, and the combinator and arguments that made it. */
export type Pending<Names, Parts> = [Names] extends [never] ? never : [Names, Parts];

/** The names that the layout `L` waits for. */
export type NamesIn<L> = Extract<PendingOf<L>, [unknown, unknown]>[0];

/** What the layout `L` was made from, if it waits for a name. */
export type PartsOf<L> = Extract<PendingOf<L>, [unknown, unknown]>[1];

/** A scope: `[name, layout]` for each of `Names` in `F`. It holds no more of `F`, or deep types would be too deep. */
export type TagsFrom<F, Names> = Names extends keyof F
  ? [Names, AsTag<F[Names] extends Derived<infer L> ? L : F[Names]>]
  : Names extends `${infer Key extends keyof F & string}.${infer Tail}`
    ? [Names, AsTag<LayoutAt<F[Key], Tail>>]
    : never;

/** The layout that the rest of a dotted name reaches in the layout `L`. */
export type LayoutAt<L, Name> =
  unknown extends ValueAt<Infer<L>, Name>
    ? L extends FieldsLayout<infer _T, infer _C, infer _I, infer _P, infer F>
      ? Name extends keyof F
        ? F[Name] extends Derived<infer Stored>
          ? Stored
          : Layout<unknown>
        : Name extends `${infer Key extends keyof F & string}.${infer Tail}`
          ? LayoutAt<F[Key], Tail>
          : Layout<unknown>
      : Layout<unknown>
    : Layout<ValueAt<Infer<L>, Name>>;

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
