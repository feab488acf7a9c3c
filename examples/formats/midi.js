/** A Standard MIDI File. Writing gives each time and length its shortest form. */
import { ber } from 'bytewright';
import * as l from 'bytewright/layout';
import { looseText } from './common.js';

const Quantity = l.varint(ber, { maxBytes: 4 });
const Data = l.checked(l.uint8, (byte) => byte < 0x80);

/** By the high half of their status byte, from 8. The low half is the channel. */
const CHANNEL_MESSAGES = {
  'note off': l.struct({ key: Data, velocity: Data }),
  'note on': l.struct({ key: Data, velocity: Data }),
  'key pressure': l.struct({ key: Data, pressure: Data }),
  control: l.struct({ controller: Data, setting: Data }),
  program: l.struct({ program: Data }),
  'channel pressure': l.struct({ pressure: Data }),
  'pitch bend': l.struct({ fine: Data, coarse: Data }),
};
const KINDS = Object.keys(CHANNEL_MESSAGES);

const isText = (/** @type {l.Earlier} */ { type }) => type >= 1 && type <= 9;

const Meta = l.struct({
  type: l.uint8,
  text: l.optional(isText, looseText(Quantity)),
  data: l.optional((meta) => !isText(meta), l.bytes(Quantity)),
});

/** @type {l.FromEarlier<string>} With no status byte, it is of the same kind as the last channel message. */
function kindOf({ status }, { items }) {
  if (status === 0xff) return 'meta';
  if (status === 0xf0 || status === 0xf7) return 'sysex';
  if (status !== undefined) return KINDS[(status >> 4) - 8] ?? 'no MIDI event';
  return items.findLast(({ message }) => KINDS.includes(message.tag))?.message.tag ?? 'no MIDI event';
}

export const Event = l.struct({
  ticks: Quantity,
  next: l.derived(l.peek(l.uint8)),
  status: l.optional(({ next }) => next >= 0x80, l.uint8),
  message: l.union(kindOf, { ...CHANNEL_MESSAGES, meta: Meta, sysex: l.struct({ data: l.bytes(Quantity) }) }),
});

const Track = l.struct({
  otherChunks: l.array(l.struct({ name: l.text(4, 'latin1'), data: l.bytes(l.uint32) }), l.until('MTrk')),
  size: l.derived(l.uint32),
  events: l.sized('size', l.array(Event, l.rest)),
});

export const Midi = l.struct(
  {
    signature: l.magic('MThd'),
    headerSize: l.derived(l.uint32, ({ more }) => 6 + more.length),
    format: l.uint16,
    trackCount: l.derived(l.uint16),
    division: l.uint16,
    more: l.bytes(({ headerSize }) => headerSize - 6),
    tracks: l.array(Track, 'trackCount'),
    after: l.bytes(l.rest),
  },
  { order: 'big' },
);
