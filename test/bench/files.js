/** Real files for the benchmark, which other programs write. They are made in Node, and handed to the browser. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import protobuf from 'protobufjs';
import descriptor from 'protobufjs/ext/descriptor/index.js';
import { root } from '../../scripts/lib/run.js';

export function realFiles() {
  const folder = mkdtempSync(join(tmpdir(), 'bytewright-'));
  const made = (name, command, ...args) => {
    execFileSync(
      command,
      args.map((arg) => (arg === name ? join(folder, name) : arg)),
      { cwd: join(root, 'node_modules') },
    );
    return new Uint8Array(readFileSync(join(folder, name)));
  };
  const schema = protobuf.loadSync(join(root, 'node_modules/protobufjs/google/protobuf/descriptor.proto')).resolveAll();
  const files = {
    zip: made('a.zip', 'zip', '-qr1', 'a.zip', 'udhr', 'protobufjs'),
    wav: made(
      'a.wav',
      'sox',
      '-R',
      '-r',
      '48000',
      '-n',
      '-b',
      '24',
      '-c',
      '2',
      'a.wav',
      'synth',
      '2',
      'pinknoise',
      'sine',
      '440',
    ),
    // Protobuf's description of itself.
    message: new Uint8Array(descriptor.FileDescriptorSet.encode(schema.toDescriptor('proto2')).finish()),
  };
  rmSync(folder, { recursive: true });
  return files;
}
