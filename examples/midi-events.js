// Lists a MIDI file's events. A damaged file still shows all that comes before the damage.
import { bytes, text } from 'bytewright';
import * as l from 'bytewright/layout';
import { main, print, readAll } from './cli.js';
import { Midi } from './formats/midi.js';

/** @typedef {l.Infer<typeof import('./formats/midi.js').Event>} Event */

/**
 * @param {Event['message']} message
 * @param {number} channel
 */
function shown({ tag, value }, channel) {
  if (tag === 'sysex') return `sysex ${bytes.toHex(value.data)}`;
  if (tag !== 'meta') return `${tag}, channel ${channel}: ${Object.values(value).join(' ')}`;
  if (value.text === undefined) return `meta ${value.type} ${bytes.toHex(value.data ?? bytes.of())}`.trim();
  const words = typeof value.text === 'string' ? value.text : text.decode(value.text, 'utf-8', { invalid: 'replace' });
  return `meta ${value.type} ${JSON.stringify(words)}`;
}

/**
 * @param {l.Part[] | undefined} parts
 * @param {string} name
 */
const named = (parts, name) => parts?.find((part) => part.name === name);

await main('song.mid', (path) => {
  const { parts, error } = l.inspect(Midi, readAll(path));
  const division = named(parts, 'division');
  if (division) print(`format ${named(parts, 'format')?.value}, division ${division.value}`);
  for (const [index, track] of (named(parts, 'tracks')?.parts ?? []).entries()) {
    print(`track ${index + 1}`);
    let [tick, channel] = [0, 0];
    for (const part of named(track.parts, 'events')?.parts ?? []) {
      if (part.value === undefined) break;
      const { ticks, status, message } = /** @type {Event} */ (part.value);
      if (status !== undefined && status < 0xf0) channel = (status & 15) + 1;
      tick += ticks;
      print(`  ${tick}: ${shown(message, channel)}`);
    }
  }
  if (error) throw error;
});
