/** From one encoding to another, with no string between. */
import { type Invalid, Status } from '../../bridge/generated/vocabulary.js';
import { type Job, type Outcome, runToBytes } from '../../bridge/run.js';
import { checkKnownOptions } from '../../core/check.js';
import type { CodecError } from '../../core/error.js';
import { asBytes, copyBytes, part } from '../../core/memory.js';
import type { Bytes, DecodeOptions, EncodingName } from '../../core/types.js';
import { type Codec, checkBom, checkEncoding, checkInvalid, findBom } from './encodings.js';
import { decodeCharacter, decodeFault, unwritable } from './transcode.js';

export function converterJob(from: Codec, to: Codec, invalid: Invalid): Job {
  return (wasm, slice, isLast) => {
    const encodings = wasm.EncodingCode.values;
    return wasm.convertText(encodings[from.code], encodings[to.code], wasm.Invalid.values[invalid], isLast, ...slice);
  };
}

/** `offset` is how the error names the bad character. */
export function convertFault(
  from: Codec,
  to: Codec,
  source: Uint8Array,
  outcome: Outcome<unknown>,
  offset: number,
): CodecError {
  if (outcome.status !== Status.range) return decodeFault(from, source, outcome, offset);
  const bytes = copyBytes(source, outcome.consumed, outcome.consumed + outcome.rejected);
  return unwritable(to, decodeCharacter(from, bytes).value.codePointAt(0) as number, offset, bytes);
}

/** What `encode` would make of what `decode` gives, but faster, and of any length. An error's `offset` counts bytes of `b`. */
export function convert(
  b: Bytes,
  from: EncodingName,
  to: EncodingName,
  options?: DecodeOptions,
): Uint8Array<ArrayBuffer> {
  const [given, target] = [checkEncoding(from ?? null), checkEncoding(to ?? null)];
  const { invalid, bom } = checkKnownOptions(options, ['invalid', 'bom']);
  const bytes = asBytes(b);
  const named = checkBom(bom, given.unit > 1) ? findBom(bytes, given) : undefined;
  const start = named?.bom.length ?? 0;
  const source = part(bytes, start);
  const outcome = runToBytes(converterJob(named ?? given, target, checkInvalid(invalid)), source);
  if (outcome.status !== Status.ok)
    throw convertFault(named ?? given, target, source, outcome, start + outcome.consumed);
  return outcome.value;
}
