import { ber, CodecError } from 'bytewright';
import * as l from 'bytewright/layout';
import { ahead, looseText } from './common.js';

const Quantity = l.varint(ber, { maxBytes: 4 });

/** An event may leave out its status byte when that is the same as the last channel message's. */
let runningStatus = 0;

export const TrackStart = l.custom({
  read: () => (runningStatus = 0),
  write: () => (runningStatus = 0),
});

/** @param {number} kind The high half of the status byte. */
function status(kind) {
  return l.custom({
    read(r) {
      const isLeftOut = r.peekBytes(1)[0] < 0x80;
      if (!isLeftOut) runningStatus = r.readUint8();
      return { channel: (runningStatus & 15) + 1, isLeftOut };
    },
    write(w, { channel, isLeftOut }) {
      if (!(channel >= 1 && channel <= 16))
        throw new CodecError('range', `Expected a channel from 1 to 16, got ${channel}`);
      const byte = 16 * kind + channel - 1;
      if (!isLeftOut || byte !== runningStatus) w.writeUint8(byte);
      runningStatus = byte;
    },
  });
}

const MESSAGES = {
  'note off': l.struct({ status: status(0x8), key: l.uint8, velocity: l.uint8 }),
  'note on': l.struct({ status: status(0x9), key: l.uint8, velocity: l.uint8 }),
  'key pressure': l.struct({ status: status(0xa), key: l.uint8, pressure: l.uint8 }),
  control: l.struct({ status: status(0xb), controller: l.uint8, setting: l.uint8 }),
  program: l.struct({ status: status(0xc), program: l.uint8 }),
  'channel pressure': l.struct({ status: status(0xd), pressure: l.uint8 }),
  'pitch bend': l.struct({ status: status(0xe), fine: l.uint8, coarse: l.uint8 }),
};

const Kind = ahead((r) => {
  const first = r.readUint8();
  if (first === 0xff) return r.peekBytes(1)[0] >= 1 && r.peekBytes(1)[0] <= 9 ? 'text' : 'meta';
  if (first === 0xf0 || first === 0xf7) return 'sysex';
  return Object.keys(MESSAGES)[((first < 0x80 ? runningStatus : first) >> 4) - 8] ?? 'no MIDI event';
});

export const Event = l.struct({
  ticks: Quantity,
  event: l.union(Kind, {
    ...MESSAGES,
    text: l.struct({ status: l.magic(Uint8Array.of(0xff)), type: l.uint8, text: looseText(Quantity) }),
    meta: l.struct({ status: l.magic(Uint8Array.of(0xff)), type: l.uint8, data: l.bytes(Quantity) }),
    sysex: l.struct({ status: l.uint8, data: l.bytes(Quantity) }),
  }),
});

const Track = l.struct({ runningStatus: TrackStart, events: l.array(Event, l.rest) });

export const Header = l.struct(
  {
    name: l.magic('MThd'),
    header: l.sized(
      l.uint32,
      l.struct({ format: l.uint16, tracks: l.uint16, division: l.uint16, more: l.bytes(l.rest) }),
    ),
  },
  { order: 'big' },
);

const Chunk = l.ordered('big', l.union(l.text(4, 'latin1'), { MTrk: l.sized(l.uint32, Track) }, l.bytes(l.uint32)));

export const Midi = l.struct({ start: Header, chunks: l.array(Chunk, l.rest) });
