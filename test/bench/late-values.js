/** What pointers and checksums cost to write, in a process with a heap of 256 MB. */
import { execFileSync } from 'node:child_process';
import { root } from '../../scripts/lib/run.js';

const ITEMS = {
  pointers: ['l.at(l.uint32, l.uint8)', 'i & 255'],
  'records with a CRC': [
    'l.struct({ a: l.uint32, b: l.uint16, sum: l.checksum(l.uint32, checksum.crc32) })',
    '({ a: i, b: 7 })',
  ],
  'records with a varint checksum': [
    'l.struct({ a: l.uint32, sum: l.checksum(l.varint(leb128), checksum.sum) })',
    '({ a: i })',
  ],
  peeks: ['l.struct({ next: l.peek(l.uint8), a: l.uint8 })', 'SEVENS'],
  'small origins': ['l.origin(l.at(l.uint8, l.uint8))', 'i & 255'],
};

/** The best times in ms to write and to read `count` items, and the bytes of heap that each holds while it waits. */
function measure([item, value], count) {
  const source = `
    import { checksum, leb128 } from 'bytewright';
    import * as l from 'bytewright/layout';
    const heapUsed = () => (gc(), process.memoryUsage().heapUsed);
    const SEVENS = { next: 7, a: 7 };
    const items = Array.from({ length: ${count} }, (_, i) => ${value});
    const List = l.ordered('big', l.array(${item}, l.uint32));
    const best = (run) => Math.min(...[1, 2, 3].map(() => { gc(); const start = performance.now(); run(); return performance.now() - start; }));
    const b = List.encode(items);
    const [write, read] = [best(() => List.encode(items)), best(() => List.decode(b))];
    const before = heapUsed();
    let held;
    const Probe = l.map(l.uint8, { decode: (n) => n, encode: (n) => ((held = heapUsed() - before), n) });
    l.struct({ items: List, probe: Probe }).encode({ items, probe: 0 });
    console.log(JSON.stringify({ write, read, held: held / items.length }));`;
  const flags = ['--max-old-space-size=256', '--expose-gc', '--input-type=module'];
  return JSON.parse(execFileSync(process.execPath, [...flags, '--eval', source], { cwd: root, encoding: 'utf8' }));
}

export function lateValues() {
  const rows = Object.entries(ITEMS).map(([name, item]) => {
    const [small, { write, read, held }] = [measure(item, 100_000), measure(item, 1_000_000)];
    const ratios = [write / read, write / small.write].map((ratio) => `${ratio.toFixed(1)}×`);
    return [name, write.toFixed(0), ...ratios, Math.max(held, 0).toFixed(0)];
  });
  return [
    ['a million', 'ms to write', 'time over reading', 'time over that for a tenth', 'bytes held for each'],
    ...rows,
  ];
}
