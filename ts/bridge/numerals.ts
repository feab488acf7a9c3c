/** Bigints cross the bridge as hex numerals, each closed by a space, which engines convert in linear time. */
import { tooLarge } from '../core/error.js';
import { joinBytes, type OwnBytes, part } from '../core/memory.js';
import { Status } from './generated/vocabulary.js';
import { type Job, type Outcome, runToBytes, runToString } from './run.js';

/** Lists cross in batches of about this many characters, since their numerals might not fit one string. */
const BATCH_SIZE = 1 << 20;

function toNumeral(value: number | bigint): string {
  try {
    return `${value.toString(16)} `;
  } catch (cause) {
    throw tooLarge('An integer of this size', cause);
  }
}

/** Runs a decoder. The value is the integers that came before it stopped. */
export function runToBigints(job: Job, source: Uint8Array): Outcome<bigint[]> {
  const value: bigint[] = [];
  for (let consumed = 0; ; ) {
    const batch = runToString(job, part(source, consumed), BATCH_SIZE);
    const text = batch.value;
    for (let start = 0, end = 0; start < text.length; start = end + 1) {
      end = text.indexOf(' ', start);
      const isNegative = text[start] === '-';
      const magnitude = BigInt(`0x${text.slice(isNegative ? start + 1 : start, end)}`);
      value.push(isNegative ? -magnitude : magnitude);
    }
    consumed += batch.consumed;
    if (batch.status !== Status.needsRoom) return { ...batch, value, consumed };
  }
}

/** Runs an encoder. `consumed` counts integers. */
export function runFromIntegers(job: Job, values: readonly (number | bigint)[]): Outcome<OwnBytes> {
  const pieces: OwnBytes[] = [];
  for (let next = 0; next < values.length; ) {
    const first = next;
    let text = '';
    while (next < values.length && text.length < BATCH_SIZE) text += toNumeral(values[next++]);
    const batch = runToBytes(job, text);
    if (batch.status !== Status.ok) {
      const consumed = first + text.slice(0, batch.consumed).split(' ').length - 1;
      return { ...batch, consumed };
    }
    pieces.push(batch.value);
  }
  const value = pieces.length === 1 ? pieces[0] : joinBytes(pieces);
  return { value, status: Status.ok, consumed: values.length, produced: value.length, rejected: 0 };
}
