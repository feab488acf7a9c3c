import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CodecError } from 'bytewright';
import { afterAll, expect } from 'vitest';
import { root } from '../../scripts/lib/run.js';

export { root };

export const hex = (text) => Uint8Array.from(Buffer.from(text.replace(/\s/g, ''), 'hex'));
export const filled = (length, byte) => new Uint8Array(length).fill(byte);
export const joined = (...parts) => new Uint8Array(Buffer.concat(parts.map((part) => Uint8Array.from(part))));
export const range = (length, from = 0) => Array.from({ length }, (_, i) => from + i);

const rawBytes = (view) => Buffer.from(view.buffer, view.byteOffset, view.byteLength);

/** For arrays too long for `toEqual` to compare quickly. */
export function expectSameArray(actual, expected) {
  expect(actual.constructor.name).toBe(expected.constructor.name);
  expect(actual.length).toBe(expected.length);
  expect(rawBytes(actual).equals(rawBytes(expected))).toBe(true);
}

export function caught(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error(`Nothing was thrown by ${call}`);
}

function expectCodecError(error, code, offset) {
  expect(error).toBeInstanceOf(CodecError);
  expect(error.code, error.message).toBe(code);
  if (offset !== undefined) expect(error.offset, error.message).toBe(offset);
  return error;
}

export const expectFault = (call, code, offset?) => expectCodecError(caught(call), code, offset);

export const expectRejection = async (promise, code, offset?) =>
  expectCodecError(await promise.catch((error) => error), code, offset);

/** Cuts bytes or a string at the given places, which may repeat or lie past the end. */
export function cutAt(whole, places) {
  const cuts = [0, ...places.map((place) => place % (whole.length + 1)).sort((a, b) => a - b), whole.length];
  return cuts.slice(1).map((end, i) => whole.slice(cuts[i], end));
}

export async function* streamOf(chunks) {
  yield* chunks;
}

export async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

/** A folder outside the checkout, removed after the file's tests. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'bytewright-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs a module in a new Node process, where 'bytewright' is the build, and gives what it prints. */
export function runModule(source, { flags = [], ...options } = {}) {
  const args = [...flags, '--input-type=module', '--eval', source];
  return execFileSync(process.execPath, args, { cwd: root, encoding: 'utf8', stdio: 'pipe', ...options }).trim();
}
