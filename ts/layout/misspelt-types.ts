/** Refuses a union's case that its tag can never be. */
import type { PartsOf, ScopeOf, TagIn } from './named-tag-types.js';
import type { Infer } from './types.js';
import type { TagOf } from './union-types.js';

/** The keys of `Cases` that the layout `Tag` can never read. */
export type MisspeltKey<Tag, Cases> = Tag extends string
  ? never
  : unknown extends Infer<Tag>
    ? never
    : { [K in keyof Cases]-?: [TagOf<Infer<Tag>, K>] extends [never] ? K : never }[keyof Cases];

/** The keys of the cases in `L` that their tags in `Scope` can never be. */
export type MisspeltIn<L, Scope> = [Scope] extends [never] ? never : MisspeltInParts<PartsOf<L>, Scope>;

/** The same, from the parts of a layout. */
export type MisspeltInParts<Parts, Scope> = Parts extends ['union', infer Tag, infer Cases, infer Other]
  ? MisspeltKey<TagIn<Tag, Scope>, Cases> | MisspeltIn<Cases[keyof Cases] | Other, Scope>
  : Parts extends ['struct', infer F]
    ? MisspeltIn<F[keyof F], Scope>
    : Parts extends [string, infer Inner]
      ? MisspeltIn<Inner, Scope>
      : never;

/** The keys of the cases, in any field, that their named tags can never be. */
export type MisspeltInFields<F> = { [K in keyof F]-?: MisspeltIn<F[K], ScopeOf<F, K>> }[keyof F];

/** `T`, unless there are misspelt `Keys`: then a message, which no argument fits. */
export type Refusing<T, Keys> = [Keys] extends [never]
  ? T
  : IfNone<Keys, NoInfer<T>> | `No tag can be the case ${Keys & (string | number)}`;

/** `T` if there are no `Keys`. Unlike a conditional type, a look-up takes a `T` while `Keys` is still generic. */
export type IfNone<Keys, T> = { value: T }[[Keys] extends [never] ? 'value' : never];
