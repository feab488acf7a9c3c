/** A `peek` writes nothing. Once the bytes are finished, it reads them and checks that they agree with its value. */

import { CodecError } from '../../core/error.js';
import { Input } from '../../ports/input.js';
import { mayHaveTargets } from '../core/needs.js';
import { Reading } from '../read/reading.js';
import type { PeekRule } from './assembler.js';
import type { Assembly } from './assembly.js';
import { type FinalCheck, FixUp, type Frame } from './records.js';
import { distance, type Mark, resolve } from './section.js';

class Peek extends FixUp implements FinalCheck {
  readonly frame: Frame;

  constructor(
    readonly assembly: Assembly,
    readonly rule: PeekRule,
    readonly value: unknown,
  ) {
    super(assembly.site(rule.peeker));
    this.frame = assembly.currentFrame;
  }

  get mark(): Mark {
    return this;
  }

  run(): void {
    const { assembly, rule, frame } = this;
    const { order, scope } = assembly;
    const { section, at } = resolve(this);
    const whole = Input.over(section.bytes, order, false);
    const inputOf = ({ start, extent }: Frame) => {
      whole.trySeek(resolve(start).at);
      return whole.sub(distance(start, extent.end ?? start));
    };
    const walk = new Reading(whole, order).among(assembly);
    walk.verifies = assembly.verifies;
    walk.input = inputOf(frame);
    walk.input.skip(at - resolve(frame.start).at);
    if (scope?.spans) walk.outerStructStart = resolve(assembly.structStart).at;
    if (mayHaveTargets(rule.peeker.needs))
      walk.origin = { input: inputOf(assembly.currentOrigin.frame), start: 0, furthest: 0 };
    rule.check(readBack(walk, rule), this.value, assembly);
  }
}

function readBack(walk: Reading, { peeker }: PeekRule): unknown {
  try {
    return peeker.read(walk);
  } catch (cause) {
    if (!(cause instanceof CodecError) || cause.code === 'type' || cause.code === 'limit') throw cause;
    const problem = `Expected the bytes after a peek to be ones that it can read, but they are ${cause.code}`;
    throw new CodecError('range', problem, { cause });
  }
}

function keep(frame: Frame): void {
  frame.isKept = true;
  frame.extent.isKept = true;
}

export function addPeek(assembly: Assembly, rule: PeekRule, value: unknown): void {
  keep(assembly.currentFrame);
  if (mayHaveTargets(rule.peeker.needs)) keep(assembly.currentOrigin.frame);
  assembly.addFinalCheck(new Peek(assembly, rule, value));
}
