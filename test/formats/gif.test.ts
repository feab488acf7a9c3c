/** examples/formats/gif.js, against Pillow. */
import { text } from 'bytewright';
import { beforeAll, describe, expect, test } from 'vitest';
import { Gif } from '../../examples/formats/gif.js';
import { hasPythonModule } from '../../scripts/lib/setup.js';
import { expectFault } from '../support/helpers.js';
import { written } from '../support/real-files.js';
import { bothWays, expectSameFromPorts, NOISE, python, seenByPillow } from './support.js';

describe.runIf(hasPythonModule('PIL'))('GIF', () => {
  let b;
  let frames;

  beforeAll(() => {
    const options = 'save_all=True, append_images=[noise(30, 20, 1)], comment="short", loop=0, duration=50';
    b = written(python(`${NOISE}\nnoise(30, 20).save(path, "GIF", ${options})`));
    frames = seenByPillow(b);
  });

  describe.each(bothWays(Gif))('%s', (_, layout) => {
    test('a comment grows to several sub-blocks', () => {
      const gif = layout.decode(b);
      const images = gif.blocks.filter(({ tag }) => tag === 'image').map(({ value }) => value);
      const comment = gif.blocks.find(({ value }) => value.label === 'comment').value;
      expect(images.map(({ width, height }) => [width, height])).toEqual(frames.map(({ size }) => size));
      expect(images[0].data.length).toBeGreaterThan(1);
      expect(text.decode(comment.data[0])).toBe(frames[0].comment);
      expect(layout.encode(gif)).toEqual(b);

      const pieces = ['a'.repeat(255), '; not the trailer'];
      comment.data = pieces.map((piece) => text.encode(piece));
      expect(seenByPillow(layout.encode(gif))).toEqual(frames.map((frame) => ({ ...frame, comment: pieces.join('') })));
    });

    test('an empty sub-block would end its list', () => {
      const gif = layout.decode(b);
      gif.blocks[0].value.data.unshift(new Uint8Array(0));
      expect(expectFault(() => layout.encode(gif), 'range').path).toBe('blocks[0].value.data[0]');
    });

    test('the trailer is needed', () => {
      expectFault(() => layout.decode(b.subarray(0, -1)), 'truncated');
    });
  });

  test('from a file and a stream', () => expectSameFromPorts(Gif, b));
});
