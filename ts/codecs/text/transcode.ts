/** Text through the kernels, whole or a piece at a time. `base` is how an error names the start of the input. */
import { Invalid, Status } from '../../bridge/generated/vocabulary.js';
import { type Job, type Outcome, runToBytes, runToCount, runToString } from '../../bridge/run.js';
import { badData, type CodecError, type ErrorCode, showBytes } from '../../core/error.js';
import { copyBytes, type OwnBytes, part } from '../../core/memory.js';
import { type Codec, findBom } from './encodings.js';
import { decodeOnPlatform, encodeOnPlatform } from './platform.js';
import { decodeShortText, measureShortText, putShortText } from './short.js';

export function encoderJob(codec: Codec, invalid: Invalid): Job {
  return (wasm, slice, isLast) =>
    wasm.encodeText(wasm.EncodingCode.values[codec.code], wasm.Invalid.values[invalid], isLast, ...slice);
}

export function decoderJob(codec: Codec, invalid: Invalid): Job {
  return (wasm, slice, isLast) =>
    wasm.decodeText(wasm.EncodingCode.values[codec.code], wasm.Invalid.values[invalid], isLast, ...slice);
}

export function unwritable(codec: Codec, code: number, offset: number, bytes: Uint8Array): CodecError {
  const name = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  const found = code >> 11 === 0xd800 >> 11 ? `the lone surrogate ${name}` : name;
  return badData('malformed', `Expected text that ${codec.name} can hold, got ${found}`, offset, {
    encoding: codec.name,
    bytes,
  });
}

export function encodeFault(
  codec: Codec,
  text: string,
  { consumed, rejected }: Outcome<unknown>,
  base: number,
): CodecError {
  const bytes = new Uint8Array(2 * rejected).map((_, i) => text.charCodeAt(consumed + (i >> 1)) >> (i % 2 ? 0 : 8));
  return unwritable(codec, text.codePointAt(consumed) as number, base + consumed, bytes);
}

/** `offset` is how the error names the bad item. `cutOff` is the code for a last character that is not whole. */
export function decodeFault(
  codec: Codec,
  source: Uint8Array,
  { status, consumed, rejected }: Outcome<unknown>,
  offset: number,
  cutOff: ErrorCode = 'truncated',
): CodecError {
  const bytes = copyBytes(source, consumed, consumed + rejected);
  const shown = showBytes(bytes);
  const isCut = status === Status.needsInput;
  const problem = `Expected a ${codec.name} character, ${isCut ? 'but the text ends after' : 'got'} ${shown}`;
  return badData(isCut ? cutOff : 'malformed', problem, offset, { encoding: codec.name, bytes });
}

export function encodeText(codec: Codec, text: string, invalid: Invalid, base: number): OwnBytes {
  const length = measureShortText(codec, text);
  if (length >= 0) {
    const bytes = new Uint8Array(length);
    putShortText(text, bytes, 0);
    return bytes;
  }
  const fromPlatform = encodeOnPlatform(codec, text);
  if (fromPlatform) return fromPlatform;
  const outcome = runToBytes(encoderJob(codec, invalid), text);
  if (outcome.status !== Status.ok) throw encodeFault(codec, text, outcome, base);
  return outcome.value;
}

export function measureText(codec: Codec, text: string, invalid: Invalid, base: number): number {
  const length = measureShortText(codec, text);
  if (length >= 0) return length;
  const outcome = runToCount(encoderJob(codec, invalid), text);
  if (outcome.status !== Status.ok) throw encodeFault(codec, text, outcome, base);
  return outcome.value;
}

export function decodeText(
  codec: Codec,
  bytes: Uint8Array,
  invalid: Invalid,
  detect: boolean,
  base: number,
  cutOff?: ErrorCode,
): string {
  const named = detect ? findBom(bytes, codec) : undefined;
  if (named) return decodeText(named, part(bytes, named.bom.length), invalid, false, base + named.bom.length, cutOff);

  const text = decodeShortText(codec, bytes, 0, bytes.length) ?? decodeOnPlatform(codec, bytes);
  if (text !== undefined) return text;
  const outcome = runToString(decoderJob(codec, invalid), bytes);
  if (outcome.status !== Status.ok) throw decodeFault(codec, bytes, outcome, base + outcome.consumed, cutOff);
  return outcome.value;
}

/** Decodes the first character alone. When there is none, the value is empty and the status says why. */
export function decodeCharacter(codec: Codec, bytes: Uint8Array): Outcome<string> {
  const decoder = decoderJob(codec, Invalid.stop);
  const outcome = runToString(decoder, bytes, 1);
  return outcome.value === '' && outcome.status === Status.needsRoom ? runToString(decoder, bytes, 2) : outcome;
}
