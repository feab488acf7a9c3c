// Lists a MIDI file's events as they are read, so a damaged file still shows all that comes before the damage.
import { bytes, text } from 'bytewright';
import { FormatError, main, openInput } from './cli.js';
import { Event, Header, TrackStart } from './formats/midi.js';

/** @param {import('bytewright/layout').Infer<typeof Event>['event']} event */
function shown({ tag, value }) {
  if (tag === 'sysex') return `sysex ${bytes.toHex(value.data)}`;
  if (tag === 'meta') return `meta ${value.type} ${bytes.toHex(value.data)}`.trim();
  if (tag === 'text') {
    const words =
      typeof value.text === 'string' ? value.text : text.decode(value.text, 'utf-8', { invalid: 'replace' });
    return `meta ${value.type} ${JSON.stringify(words)}`;
  }
  const { status, ...data } = value;
  return `${tag}, channel ${status.channel}: ${Object.values(data).join(' ')}`;
}

await main('song.mid', (path) => {
  const reader = openInput(path, { order: 'big' });
  const { format, tracks, division } = Header.read(reader).header;
  console.log(`format ${format}, division ${division}`);
  for (let track = 0; track < tracks; ) {
    const name = reader.readText(4, 'latin1');
    const end = reader.readUint32() + reader.position;
    if (name === 'MTrk') console.log(`track ${++track}`);
    TrackStart.read(reader);
    for (let tick = 0; name === 'MTrk' && reader.position < end; ) {
      const [start, { ticks, event }] = [reader.position, Event.read(reader)];
      if (reader.position > end)
        throw new FormatError(`Expected an event that ends with its track (at offset ${start})`);
      tick += ticks;
      console.log(`  ${tick}: ${shown(event)}`);
    }
    reader.skip(end - reader.position);
  }
});
