/** The comparisons, as the page lists them. The worker has their code. */
export const JOBS = {
  varintEncode: { title: 'Encode Kim integers', rival: 'Plain loop', call: 'kim.encodeArray(values);' },
  varintDecode: { title: 'Decode Kim integers', rival: 'Plain loop', call: 'kim.decodeArray(encoded, "uint32");' },
  textEncode: { title: 'Encode Kim text', rival: 'TextEncoder', call: 'text.encode(string, "kim");' },
  textDecode: { title: 'Decode Kim text', rival: 'TextDecoder', call: 'text.decode(encoded, "kim");' },
  uint32: {
    title: 'Read big-endian uint32',
    rival: 'DataView loop',
    call: 'endian.decodeArray(encoded, "uint32", "big");',
  },
  int24: { title: 'Read 24-bit samples', rival: 'Plain loop', call: 'endian.decodeArray(encoded, "int24", "little");' },
  records: {
    title: 'Read records into columns',
    rival: 'DataView loop',
    call: 'l.columns(l.struct({ id: l.uint32, level: l.int16, flags: l.uint8, x: l.float32 }), l.rest)\n  .decode(encoded, { order: "big" });',
  },
};

export type JobName = keyof typeof JOBS;

/** Times are in ns per item. */
export interface Timing {
  job: JobName;
  ours: number;
  theirs: number;
}
