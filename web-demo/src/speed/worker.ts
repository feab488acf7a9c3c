import { endian, kim, text } from 'bytewright';
import * as l from 'bytewright/layout';
import type { JobName, Timing } from './jobs.js';
import { decodeBigEndian32, decodeLittleEndian24, decodeRecords, decodeVarints, encodeVarints } from './loops.js';
import { isSame, race } from './race.js';

const ROUNDS = 12;
const SAMPLE = 'All are born free. Все люди рождаются свободными. सभी मनुष्य जन्म से स्वतंत्र हैं। 人人生而自由。';

const Records = l.columns(
  l.struct({ id: l.uint32, level: l.int16, flags: l.uint8, x: l.float32 }, { order: 'big' }),
  l.rest,
);

type Contender = [run: () => unknown, expected: unknown];

function contendersFor(count: number): Record<JobName, [ours: Contender, theirs: Contender]> {
  const values = new Uint32Array(count).map(() => (Math.random() * 2 ** 32) >>> (Math.random() * 32));
  const samples = Int32Array.from(values, (value) => value >> 8);
  const [varints, words, pcm] = [
    encodeVarints(values),
    endian.encodeArray(values, 'uint32', 'big'),
    endian.encodeArray(samples, 'int24', 'little'),
  ];
  const [encoder, decoder] = [new TextEncoder(), new TextDecoder('utf-8', { fatal: true })];
  const utf8 = encoder.encode(''.padEnd(count, SAMPLE));
  const string = decoder.decode(utf8);
  const kimText = encodeVarints(Uint32Array.from(string, (character) => character.codePointAt(0) as number));
  const x = Float32Array.from(samples);
  const records = Records.encode({ id: values, level: Int16Array.from(values), flags: Uint8Array.from(values), x });
  return {
    records: [
      [() => Records.decode(records).x, x],
      [() => decodeRecords(records).x, x],
    ],
    varintEncode: [
      [() => kim.encodeArray(values), varints],
      [() => encodeVarints(values), varints],
    ],
    varintDecode: [
      [() => kim.decodeArray(varints, 'uint32'), values],
      [() => decodeVarints(varints), values],
    ],
    textEncode: [
      [() => text.encode(string, 'kim'), kimText],
      [() => encoder.encode(string), utf8],
    ],
    textDecode: [
      [() => text.decode(kimText, 'kim'), string],
      [() => decoder.decode(utf8), string],
    ],
    uint32: [
      [() => endian.decodeArray(words, 'uint32', 'big'), values],
      [() => decodeBigEndian32(words), values],
    ],
    int24: [
      [() => endian.decodeArray(pcm, 'int24', 'little'), samples],
      [() => decodeLittleEndian24(pcm), samples],
    ],
  };
}

addEventListener('message', ({ data: count }: MessageEvent<number>) => {
  for (const [job, contenders] of Object.entries(contendersFor(count))) {
    if (!contenders.every(([run, expected]) => isSame(run(), expected))) throw new Error(`${job} gives a wrong result`);
    const [ours, theirs] = race(
      contenders.map(([run]) => run),
      ROUNDS,
    );
    postMessage({ job: job as JobName, ours: ours / count, theirs: theirs / count } satisfies Timing);
  }
});
