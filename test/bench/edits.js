/** Files of any size, and a change of one field in each, to compare `edit` with `decode` and `encode`. */
import { checksum } from 'bytewright';
import * as l from 'bytewright/layout';

const list = (item) => l.ordered('big', l.array(item, l.uint32));
const Chunks = list(l.struct({ id: l.uint32, data: l.bytes(l.uint32), crc: l.checksum(l.uint32, checksum.crc32) }));
const Records = list(l.struct({ id: l.uint32, time: l.float64, name: l.paddedText(32), _: l.padding(56) }));
const Sections = list(l.struct({ id: l.uint32, size: l.derived(l.uint32), data: l.at(l.uint32, l.bytes('size')) }));
const Names = list(l.struct({ id: l.uint32, name: l.at(l.uint32, l.cstring()) }));

const block = new Uint8Array(50_000).map((_, i) => i % 251);
const withBlock = (id) => ({ id, data: block });
const withName = (id) => ({ id, time: id / 8, name: `name ${id}` });

function setId(items) {
  items[1].id = 7;
}

function lengthenName(items) {
  items[1].name += ', and more';
}

/** Each file has `count` items, made by `item`. It is measured at that size, and at a tenth of it. */
export const EDITS = {
  'chunks of 50 KB with a CRC': { layout: Chunks, item: withBlock, count: 1000, change: setId },
  'targets of 50 KB': { layout: Sections, item: withBlock, count: 1000, change: setId },
  'padded records of 100 bytes': { layout: Records, item: withName, count: 500_000, change: setId },
  'small targets': { layout: Names, item: withName, count: 200_000, change: setId },
  'small targets, of which one grows': { layout: Names, item: withName, count: 200_000, change: lengthenName },
};

export const WAYS = {
  edit: ({ layout, change }, b) => l.edit(layout, b, change),
  rewrite({ layout, change }, b) {
    const value = layout.decode(b);
    change(value);
    return layout.encode(value);
  },
};
