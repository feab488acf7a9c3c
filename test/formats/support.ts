/** What the tests of real formats share. */
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { StreamReader } from 'bytewright';
import * as l from 'bytewright/layout';
import { openReader } from 'bytewright/node';
import { expect } from 'vitest';
import { DEBIAN_PYTHON } from '../../scripts/lib/setup.js';
import { cutAt, range, scratchFolder, streamOf } from '../support/helpers.js';

const folder = scratchFolder();

export const bothWays = (layout) => [
  ['interpreted', layout],
  ['compiled', l.compile(layout)],
];

/** The path of a new file that holds `b`. */
export function saved(b, name = 'saved') {
  const path = join(folder, name);
  writeFileSync(path, b, { mode: 0o755 });
  return path;
}

/** Runs a program, which must succeed. */
export function outputOf(program, ...args) {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd: folder, encoding: 'utf8' });
  expect(status, stderr).toBe(0);
  return { stdout, stderr };
}

/** What a program prints. It must also give no warning. */
export function printed(program, ...args) {
  const { stdout, stderr } = outputOf(program, ...args);
  expect(stderr).toBe('');
  return stdout;
}

const PILLOW_REPORT = `
import json, sys
from PIL import Image, ImageSequence
print(json.dumps([
    {'size': page.size, 'rgb': page.convert('RGB').tobytes().hex(), 'comment': page.info.get('comment', b'').decode()}
    for page in ImageSequence.Iterator(Image.open(sys.argv[1]))]))`;

/** Each page or frame of an image, as Pillow decodes it. */
export const seenByPillow = (b) => JSON.parse(printed(DEBIAN_PYTHON, '-c', PILLOW_REPORT, saved(b)));

/** A command that runs `code` with `path` set to the file `$0`. The code has no single quotes. */
export const python = (code) => `${DEBIAN_PYTHON} -c 'import sys; path = sys.argv[1]\n${code}' "$0"`;

/** Python for `noise(width, height, seed)`, an image that does not compress. */
export const NOISE = `
import random
from PIL import Image
def noise(width, height, seed=0):
    return Image.frombytes("RGB", (width, height), random.Random(seed).randbytes(width * height * 3))`;

export async function expectSameFromPorts(layout, b) {
  const value = layout.decode(b);
  const pieces = cutAt(
    b,
    range(40).map((i) => i ** 3),
  );
  for (const [, one] of bothWays(layout)) {
    const reader = openReader(saved(b));
    try {
      expect(one.read(reader)).toEqual(value);
    } finally {
      reader.close();
    }
    expect(await new StreamReader(streamOf(pieces)).read(one.read)).toEqual(value);
  }
}

/** Every part of that name, at any depth, in the order of reading. */
export function partsNamed(name, layout, b, options?) {
  const { parts, error } = l.inspect(layout, b, options);
  expect(error).toBeUndefined();
  const flat = (parts = []) => parts.flatMap((part) => [part, ...flat(part.parts)]);
  return flat(parts).filter((part) => part.name === name);
}

export const withBitFlipped = (b, offset) => b.with(offset, b[offset] ^ 1);
