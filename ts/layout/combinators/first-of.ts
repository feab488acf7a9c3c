import { badValue, CodecError, describe } from '../../core/error.js';
import { checkObject, orderedEntriesOf } from '../core/checks.js';
import { schemaError } from '../core/errors.js';
import type { Place } from '../core/scope.js';
import type { Fields, Infer, Input, Layout, ObjectInput } from '../core/types.js';
import { layoutOf, nodeOf } from '../nodes/layout.js';
import { checkStandsAlone, Node } from '../nodes/node.js';
import { packedIfPossible } from '../nodes/wrapper.js';
import type { Reading } from '../read/reading.js';
import type { Assembler, PeekRule } from '../write/assembler.js';

/** The codes that say "these bytes are not of this case". Any other error ends the read. */
const MISMATCHES = ['malformed', 'truncated', 'overflow'];

class FirstOfNode extends Node {
  /** For each case, the check that its bytes are not read as an earlier one. */
  readonly rules: PeekRule[];

  constructor(
    readonly keys: string[],
    cases: Node[],
  ) {
    const alignments = cases.map((one) => one.alignment);
    super({
      children: cases.map((one) => checkStandsAlone(one)),
      size: cases.every((one) => one.size === cases[0].size) ? cases[0].size : null,
      minSize: Math.min(...cases.map((one) => one.minSize)),
      alignment: alignments.includes(null) ? null : Math.max(...(alignments as number[])),
    });
    this.rules = keys.map((key, index) => ({
      peeker: { needs: this.needs, read: (walk) => this.tryCases(walk, index)?.tag },
      check(earlier) {
        if (earlier === undefined) return;
        const problem = `Expected bytes that are read as the case ${describe(key)}, but ${describe(earlier)} comes first and reads them too`;
        throw new CodecError('range', problem);
      },
    }));
  }

  read(walk: Reading): object {
    const last = this.keys.length - 1;
    return this.tryCases(walk, last) ?? { tag: this.keys[last], value: walk.child('value', this.children[last]) };
  }

  /** The first of the first `count` cases that can be read. */
  tryCases(walk: Reading, count: number): { tag: string; value: unknown } | undefined {
    const { offset } = walk.input;
    for (let i = 0; i < count; i++) {
      let reached = offset;
      let fatal: { error: unknown } | undefined;
      const read = () => {
        const { input } = walk;
        try {
          return walk.child('value', this.children[i]);
        } catch (error) {
          reached = input.offset;
          if (error instanceof CodecError && MISMATCHES.includes(error.code)) throw error;
          // It goes around `attempt`, which would put back the path that the error is to be reported at.
          fatal = { error };
          return undefined;
        }
      };
      try {
        const value = walk.attempt(read);
        if (!fatal) return { tag: this.keys[i], value };
      } catch {
        walk.countRevisited(Math.max(reached - offset, 1));
      }
      if (fatal) throw fatal.error;
    }
    return undefined;
  }

  write(assembler: Assembler, union: unknown): void {
    const { tag, value } = checkObject(union, '{ tag, value }');
    const index = this.keys.indexOf(tag as string);
    if (index < 0) {
      assembler.enter('tag');
      throw badValue(tag === undefined ? 'type' : 'range', 'the name of one of the cases', tag);
    }
    if (index > 0) assembler.peek(this.rules[index], undefined);
    assembler.child('value', this.children[index], value);
  }

  override normalize(union: unknown, place: Place): object {
    const { tag, value } = checkObject(union);
    return { tag, value: this.children[this.keys.indexOf(tag as string)]?.normalize(value, place) };
  }

  packed(pack: number): Node {
    return new FirstOfNode(
      this.keys,
      this.children.map((one) => packedIfPossible(one, pack)),
    );
  }
}

/** The layout of a `firstOf`. */
export type FirstOfLayout<Cases> = Layout<
  { [K in keyof Cases]: { tag: K; value: Infer<Cases[K]> } }[keyof Cases],
  { [K in keyof Cases]: ObjectInput<{ tag: K; value: Input<Cases[K]> }> }[keyof Cases]
>;

/**
 * Tries each case in turn, and gives `{ tag, value }` for the first that reads without `malformed`, `truncated` or
 * `overflow`. If none does, it throws the error of the last. Writing throws `range` if an earlier case would read the
 * bytes.
 */
export function firstOf<Cases extends Fields>(cases: Cases): FirstOfLayout<Cases> {
  const entries = orderedEntriesOf(cases, 'cases');
  if (entries.length === 0) throw schemaError('Expected firstOf() to have at least one case');
  return layoutOf(
    new FirstOfNode(
      entries.map(([key]) => key),
      entries.map(([, layout]) => nodeOf(layout)),
    ),
  );
}
