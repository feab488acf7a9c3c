/** examples/formats/mp4.js, against FFmpeg. */
import { text } from 'bytewright';
import * as l from 'bytewright/layout';
import { beforeAll, describe, expect, test } from 'vitest';
import { Mp4 } from '../../examples/formats/mp4.js';
import { which } from '../../scripts/lib/run.js';
import { expectFault, hex } from '../support/helpers.js';
import { written } from '../support/real-files.js';
import { bothWays, expectSameFromPorts, outputOf, partsNamed, printed, saved } from './support.js';

const TITLE = 'a title that is much longer than it was';

/** The body of each box of that type, at any depth. */
function bodiesOf(type, value) {
  if (typeof value !== 'object' || ArrayBuffer.isView(value)) return [];
  return value.body?.tag === type ? [value.body] : Object.values(value).flatMap((inner) => bodiesOf(type, inner));
}

function lengthenTitle(boxes) {
  bodiesOf('data', bodiesOf('©nam', boxes))[0].value.bytes = text.encode(TITLE);
}

const video = (options = '') =>
  written(`ffmpeg -nostdin -f lavfi -i testsrc=s=32x32:r=5:d=1 -f lavfi -i sine=d=1 -c:v mpeg4 -g 2 \
    -metadata title=short ${options} -f mp4 "$0"`);

/** The tags, and a hash of each decoded frame. */
function played(b) {
  const path = saved(b);
  const tags = printed('ffprobe', '-v', 'warning', '-show_entries', 'format_tags', path);
  return tags + printed('ffmpeg', '-v', 'warning', '-nostdin', '-i', path, '-f', 'framemd5', '-');
}

describe.runIf(which('ffmpeg') && which('ffprobe'))('MP4', () => {
  let b;

  beforeAll(() => {
    b = video('-an');
  });

  const expectRetitled = (edited, original) =>
    expect(played(edited)).toBe(played(original).replace('title=short', `title=${TITLE}`));

  describe.each(bothWays(Mp4))('%s', (_, layout) => {
    test.each([
      ['after the media', '', ['ftyp', 'free', 'mdat', 'moov']],
      ['before the media', '-movflags faststart', ['ftyp', 'moov', 'free', 'mdat']],
      ['before fragments', '-movflags frag_keyframe+empty_moov', ['ftyp', 'moov', 'moof', 'mdat']],
    ])('a longer title, with moov %s', (_, options, types) => {
      const original = video(options);
      expect(
        layout
          .decode(original)
          .slice(0, 4)
          .map(({ form }) => form.value.body.tag),
      ).toEqual(types);
      const edited = l.edit(layout, original, lengthenTitle);
      expect(edited.length).toBe(original.length + TITLE.length - 'short'.length);
      expectRetitled(edited, original);
    });

    test('the chunks follow media whose size takes another form', () => {
      const edited = l.edit(layout, b, (boxes) => {
        lengthenTitle(boxes);
        boxes[2].form.tag = 'large';
        boxes[3].form.tag = 'open';
      });
      expect(layout.decode(edited).map(({ form }) => form.tag)).toEqual(['compact', 'compact', 'large', 'open']);
      expectRetitled(edited, b);
    });

    test('offsets of 64 bits follow too', () => {
      const file = (free, offset) =>
        hex(`${free} 00000018 636F3634 00000000 00000001 00000000000000${offset} 0000000A 6D646174 AABB`);
      const edited = l.edit(layout, file('00000008 66726565', '29'), ([free]) => {
        free.form.value.body.value = hex('01 02');
      });
      expect(edited).toEqual(file('0000000A 66726565 0102', '2B'));
    });

    test('only the last box may be open', () => {
      const open = (boxes) => {
        boxes[2].form.tag = 'open';
      };
      expectFault(() => l.edit(layout, b, open), 'range');
    });

    test('the media cannot be taken from under its chunks', () => {
      expectFault(() => l.edit(layout, video(), (boxes) => boxes.splice(2, 1)), 'range');
    });

    test('encode refuses, since it cannot know where the chunks are', () => {
      expectFault(() => layout.encode(layout.decode(b)), 'range');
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
