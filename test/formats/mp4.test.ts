/** The description of MP4, against FFmpeg. */
import { text } from 'bytewright';
import { beforeAll, describe, expect, test } from 'vitest';
import { which } from '../../scripts/lib/run.js';
import { expectFault } from '../support/helpers.js';
import { written } from '../support/real-files.js';
import { Mp4 } from './descriptions/mp4.js';
import { bothWays, expectSameFromPorts, outputOf, partsNamed, printed, saved } from './support.js';

const childrenOf = ({ value }) => (Array.isArray(value) ? value : (value.boxes ?? []));
const bodiesIn = (boxes) => boxes.flatMap(({ form }) => [form.value.body, ...bodiesIn(childrenOf(form.value.body))]);

/** The tags, and a hash of each decoded frame. */
function played(b) {
  const path = saved(b);
  const tags = printed('ffprobe', '-v', 'warning', '-show_entries', 'format_tags', path);
  return tags + printed('ffmpeg', '-v', 'warning', '-nostdin', '-i', path, '-f', 'framemd5', '-');
}

describe.runIf(which('ffmpeg') && which('ffprobe'))('MP4', () => {
  let b;
  let before;

  beforeAll(() => {
    b = written('ffmpeg -nostdin -f lavfi -i testsrc=s=32x32:r=5:d=1 -c:v mpeg4 -metadata title=short -f mp4 "$0"');
    before = played(b);
  });

  describe.each(bothWays(Mp4))('%s', (_, layout) => {
    test('a longer title grows every box around it, in any form of size', () => {
      const boxes = layout.decode(b);
      const [ftyp, free, mdat, moov] = boxes;
      expect(layout.encode(boxes)).toEqual(b);
      const [title] = bodiesIn(bodiesIn(boxes).find(({ tag }) => tag === '©nam').value);
      expect(before).toContain(`title=${text.decode(title.value.bytes)}\n`);

      title.value.bytes = text.encode('a much longer title');
      const after = before.replace('title=short', 'title=a much longer title');
      expect(played(layout.encode(boxes))).toBe(after);

      // FFmpeg leaves the 8 bytes of `free` so that a 64-bit size does not move the samples.
      expect(free.form.value.body.tag).toBe('free');
      mdat.form.tag = 'large';
      moov.form.tag = 'open';
      const edited = layout.encode([ftyp, mdat, moov]);
      expect(played(edited)).toBe(after);
      expect(layout.decode(edited)).toEqual([ftyp, mdat, moov]);
    });

    test('only the last box may be open', () => {
      const boxes = layout.decode(b);
      boxes[2].form.tag = 'open';
      expectFault(() => layout.encode(boxes), 'range');
    });
  });

  test('from a file and a stream', () => expectSameFromPorts(Mp4, b));

  test('inspect finds the boxes that ffprobe does', () => {
    const { stderr } = outputOf('ffprobe', '-v', 'trace', saved(b));
    const listed = Array.from(stderr.matchAll(/type:'(\w{4})' parent:'\w+' sz: (\d+)/g), ([, type, size]) => [
      type,
      +size,
    ]);
    const found = partsNamed('form', Mp4, b).map(({ start, end, value }) => [value.value.body.tag, end - start]);
    expect(listed.length).toBeGreaterThan(20);
    expect(found).toEqual(expect.arrayContaining(listed));
  });
});
