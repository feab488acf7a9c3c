/** Text as TransformStreams. Each keeps the unfinished end of one chunk to put before the next. */

import { type Invalid, Status } from '../../bridge/generated/vocabulary.js';
import { type Job, type Outcome, runToBytes, runToString } from '../../bridge/run.js';
import { checkKnownOptions, checkString } from '../../core/check.js';
import type { CodecError } from '../../core/error.js';
import { hostTransformStream } from '../../core/host.js';
import { asBytes, copyBytes, joinBytes, type OwnBytes, part } from '../../core/memory.js';
import type { Bytes, DecodeOptions, EncodeOptions, EncodingName } from '../../core/types.js';
import { converterJob, convertFault } from './convert.js';
import { type Codec, checkBom, checkEncoding, checkInvalid, checkTextOptions, findBom } from './encodings.js';
import { decodeFault, decoderJob, encodeFault, encoderJob } from './transcode.js';

function isFault({ status }: Outcome<unknown>, isLast: boolean): boolean {
  return status !== Status.ok && (status !== Status.needsInput || isLast);
}

/** The end of a chunk is not the end of the text, unless the stream has closed. */
function onChunk(job: Job, isLast: boolean): Job {
  return isLast ? job : (wasm, slice) => job(wasm, slice, false);
}

/** A stream from strings to bytes. A surrogate pair may be split between chunks. */
export function encoderStream(
  encoding?: EncodingName,
  options?: EncodeOptions,
): TransformStream<string, Uint8Array<ArrayBuffer>> {
  const codec = checkEncoding(encoding);
  const invalid = checkInvalid(checkTextOptions(encoding, options).invalid);
  let unfinished = '';
  let offset = 0;

  const encode = (text: string, isLast: boolean, controller: TransformStreamDefaultController<OwnBytes>) => {
    const outcome = runToBytes(onChunk(encoderJob(codec, invalid), isLast), text);
    if (outcome.value.length > 0) controller.enqueue(outcome.value);
    if (isFault(outcome, isLast)) throw encodeFault(codec, text, outcome, offset);
    unfinished = text.slice(outcome.consumed);
    offset += outcome.consumed;
  };
  return new (hostTransformStream())({
    transform: (chunk, controller) => encode(unfinished + checkString(chunk), false, controller),
    flush: (controller) => encode(unfinished, true, controller),
  });
}

/** What a stream makes of the bytes that it reads. */
interface Reading<T> {
  job(codec: Codec, invalid: Invalid): Job;
  run(job: Job, source: Uint8Array): Outcome<T>;
  fault(codec: Codec, source: Uint8Array, outcome: Outcome<T>, offset: number): CodecError;
}

function readingStream<T extends string | OwnBytes>(
  given: Codec,
  options: DecodeOptions,
  { job, run, fault }: Reading<T>,
): TransformStream<Bytes, T> {
  const invalid = checkInvalid(options.invalid);
  let codec = given;
  let isDetecting = checkBom(options.bom, codec.unit > 1);
  let unfinished: Uint8Array = new Uint8Array(0);
  let offset = 0;

  const decode = (bytes: Uint8Array, isLast: boolean, controller: TransformStreamDefaultController<T>) => {
    const named = isDetecting ? findBom(bytes, codec) : undefined;
    if (named) {
      codec = named;
      offset = named.bom.length;
    }
    const source = named ? part(bytes, offset) : bytes;
    const outcome = run(onChunk(job(codec, invalid), isLast), source);
    if (outcome.value.length > 0) controller.enqueue(outcome.value);
    if (isFault(outcome, isLast)) throw fault(codec, source, outcome, offset + outcome.consumed);
    unfinished = copyBytes(source, outcome.consumed);
    offset += outcome.consumed;
    // Part of a BOM is an unfinished character in either order, so nothing is consumed until it is settled.
    isDetecting &&= offset === 0;
  };
  return new (hostTransformStream())({
    transform: (chunk, controller) => {
      const bytes = asBytes(chunk);
      decode(unfinished.length === 0 ? bytes : joinBytes([unfinished, bytes]), false, controller);
    },
    flush: (controller) => decode(unfinished, true, controller),
  });
}

/** A stream from bytes to strings. However the bytes are cut up, the text is what `decode` gives for them whole. */
export function decoderStream(encoding?: EncodingName, options?: DecodeOptions): TransformStream<Bytes, string> {
  return readingStream<string>(checkEncoding(encoding), checkTextOptions(encoding, options), {
    job: decoderJob,
    run: runToString,
    fault: decodeFault,
  });
}

/** A stream from bytes to bytes. However they are cut up, the result is what `convert` gives for them whole. */
export function converterStream(
  from: EncodingName,
  to: EncodingName,
  options?: DecodeOptions,
): TransformStream<Bytes, Uint8Array<ArrayBuffer>> {
  const target = checkEncoding(to ?? null);
  return readingStream(checkEncoding(from ?? null), checkKnownOptions(options, ['invalid', 'bom']), {
    job: (codec, invalid) => converterJob(codec, target, invalid),
    run: runToBytes,
    fault: (codec, source, outcome, offset) => convertFault(codec, target, source, outcome, offset),
  });
}
