/** A `peek` writes nothing. Once the bytes are finished, it reads them and checks that they agree with its value. */

import { CodecError } from '../../core/error.js';
import { part } from '../../core/memory.js';
import { Input } from '../../ports/input.js';
import { mayHaveTargets } from '../core/needs.js';
import { Reading } from '../read/reading.js';
import type { PeekRule } from './assembler.js';
import type { Assembly } from './assembly.js';
import { type FinalCheck, FixUp, type Frame } from './records.js';
import { type Mark, resolve } from './section.js';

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
    const { section, at } = resolve(this);
    const { bytes } = section;
    const inputOf = (bytesOf: Uint8Array) => Input.over(bytesOf, assembly.order, false);
    const rangeOf = ({ start, extent }: Frame) => part(bytes, resolve(start).at, resolve(extent.end ?? start).at);

    const walk = new Reading(inputOf(bytes), assembly.order).among(assembly);
    walk.input = inputOf(rangeOf(frame));
    walk.input.skip(at - resolve(frame.start).at);
    if (mayHaveTargets(rule.peeker.needs))
      walk.origin = { input: inputOf(rangeOf(assembly.currentOrigin.frame)), start: 0, furthest: 0 };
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
