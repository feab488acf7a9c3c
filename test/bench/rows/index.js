import { kim } from 'bytewright';
import { charactersOf, randomValues } from '../data.js';
import { warm } from '../warm.js';
import { bitFields, fieldsCase } from './bits.js';
import { byteRows } from './bytes.js';
import { checksumRows } from './checksums.js';
import { columnRows } from './columns.js';
import { endianArrays, portRows, subRow, uint32Case } from './endian.js';
import { jobRows } from './jobs.js';
import { layoutRows } from './layout.js';
import { numberRows } from './numbers.js';
import { recordRows } from './records.js';
import { streamRows } from './streams.js';
import { textCase, textRows } from './text.js';
import { arrayCase, singleVarints, varintArrays } from './varint.js';
import { wordRows } from './words.js';

function tinyRows({ scripts }) {
  const texts = (direction, encoding) => (count) =>
    [scripts.Latn, scripts.Cyrl, scripts.Deva].map((sample) =>
      textCase(direction, encoding, charactersOf(sample, count)),
    );
  const jobs = ['encode', 'decode'].flatMap((direction) => [
    [`kim array ${direction}`, (count) => arrayCase(direction, kim, 'uint32', randomValues(Uint32Array, 32, count))],
    [`kim text ${direction}`, texts(direction, 'kim')],
    [`utf-8 ${direction}`, texts(direction, 'utf-8')],
    [`big-endian uint32 ${direction}`, (count) => uint32Case(direction, count)],
  ]);
  return [...jobs, ['readFits', fieldsCase]].flatMap(([name, makeCase]) =>
    [1, 8, 64].map((count) => ({
      name: `${name}, a call on ${count}`,
      items: 1,
      goal: 0.67,
      cases: () => makeCase(count),
    })),
  );
}

/** `host` has `files`; `scripts`, a text for each; and what needs Node: the rivals `iconv` and `SmartBuffer`, and `openReader`. */
export async function allRows(host) {
  await warm(host);
  const groups = {
    'Whole jobs': jobRows(host),
    Everyday: [...recordRows, ...numberRows, ...wordRows(host), ...byteRows, ...streamRows],
    'Varint arrays': varintArrays,
    Text: textRows(host),
    'Endian arrays': endianArrays,
    'One value at a time': [...portRows(host), subRow, ...singleVarints],
    'Bit fields': bitFields,
    Checksums: checksumRows,
    Layouts: layoutRows(host),
    Columns: columnRows,
    'Tiny inputs': tinyRows(host),
  };
  return Object.entries(groups).flatMap(([group, rows]) => rows.map((row) => ({ group, ...row })));
}
