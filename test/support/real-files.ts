/** Files that other programs write, made afresh so that none has to be kept. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { which } from '../../scripts/lib/run.js';
import { root, scratchFolder } from './helpers.js';

const folder = scratchFolder();

/** `npm test` installs them. */
export const hasPrograms = ['sox', 'zip', 'unzip', 'python3'].every((name) => which(name));

/** What a command leaves in the file `$0` or, if it does not name that, prints. */
export function written(command, name = 'file') {
  const path = join(folder, name);
  const printed = execFileSync('sh', ['-c', `rm -f "$0"; ${command}`, path], {
    cwd: root,
    stdio: 'pipe',
    maxBuffer: 2 ** 28,
  });
  return new Uint8Array(command.includes('$0') ? readFileSync(path) : printed);
}

/** Chromium wrote it. */
export const screenshot = () => new Uint8Array(readFileSync(join(root, 'docs/demo.png')));

/** A square wave at half of full scale, with no dither. A pipe leaves the sizes open. */
export const soxWav = (options, target = '"$0"') =>
  written(
    `sox -D -r 8000 -n ${options} -t wav ${target} synth 801s square 100 vol 0.5${target === '-' ? ' | cat' : ''}`,
  );

export const zipOf = (options = '') => written(`zip -q ${options} "$0" README.md LICENSE docs/ports.md`, 'file.zip');

/** WAVs of one sample, 16384: one whose RIFF size leaves that out, and a big-endian one with an extension. */
export const SHORT_RIFF =
  '52494646 24000000 57415645 666D7420 10000000 0100 0100 401F0000 803E0000 0200 1000 64617461 02000000 0040';
export const EXTENSIBLE_RIFX = `52494658 0000003E 57415645 666D7420 00000028 FFFE 0001 00001F40 00003E80 0002 0010
  0016 0010 00000004 00000001 0000 0010 800000AA00389B71 64617461 00000002 4000`;
