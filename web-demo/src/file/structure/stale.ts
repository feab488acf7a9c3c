/** A layout fills in lengths, but knows nothing of checksums, signatures or offsets. This says which no longer hold. */
import type { Infer } from 'bytewright/layout';
import type { Field } from '../../../../examples/formats/fields.js';
import type { FormatName } from '../../../../examples/formats/index.js';
import type { Zip } from '../../../../examples/formats/zip.js';
import { crc32 } from './checksums.js';

const MOST_NAMED = 5;

const childrenOf = (field: Field): Field[] => Array.from({ length: field.count }, (_, i) => field.child(i));

const unless = (what: string, path: string, found: number, due: number): string[] =>
  found === due ? [] : [`The ${what} ${path} is out of date: it should be ${due}.`];

function inPng(root: Field, bytes: Uint8Array): string[] {
  return childrenOf(root.child(1)).flatMap(({ name, start, end, value }) =>
    unless(
      'checksum',
      `chunks[${name}].crc`,
      (value as { crc: number }).crc,
      crc32(bytes.subarray(start + 4, end - 4)),
    ),
  );
}

function inZip(root: Field, editedPaths: string[][]): string[] {
  const records = childrenOf(root.child(0)).map(({ name, start, value }) => ({
    name,
    start,
    ...(value as Infer<typeof Zip>['records'][number]),
  }));
  const fileStarts = new Set(records.filter(({ tag }) => tag === 'file').map(({ start }) => start));
  const directoryAt = records.find(({ tag }) => tag === 'entry')?.start;
  const hasNewData = (name: string) => editedPaths.some((keys) => keys[1] === name && /data$/i.test(keys[3]));
  return records.flatMap(({ name, tag, value }) => {
    const path = `records[${name}].value`;
    if (tag === 'file' && hasNewData(name)) {
      return value.method === 0 && value.data
        ? unless('checksum', `${path}.crc`, value.crc, crc32(value.data))
        : [`The checksum of ${path} is out of date, since its data has changed.`];
    }
    // An offset of all ones stands for one in the ZIP64 records.
    if (tag === 'entry' && value.fileAt !== 0xffffffff && !fileStarts.has(value.fileAt))
      return [`The offset ${path}.fileAt is out of date: no file starts there.`];
    if (tag !== 'end' || value.directoryAt === 0xffffffff || directoryAt === undefined) return [];
    const directoryEnd = records[records.findLastIndex((record) => record.tag === 'entry') + 1]?.start;
    return [
      ...unless('offset', `${path}.directoryAt`, value.directoryAt, directoryAt),
      ...unless('size', `${path}.directorySize`, value.directorySize, directoryEnd - directoryAt),
    ];
  });
}

export function staleFields(format: FormatName, root: Field, bytes: Uint8Array, editedPaths: string[][]): string[] {
  if (format === 'der') return ['The signature is out of date: only the issuer can make a new one.'];
  const all = format === 'png' ? inPng(root, bytes) : format === 'zip' ? inZip(root, editedPaths) : [];
  return all.length > MOST_NAMED ? [...all.slice(0, MOST_NAMED), `So are ${all.length - MOST_NAMED} more.`] : all;
}
