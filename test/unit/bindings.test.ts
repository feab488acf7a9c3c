/** ts/bridge/bindings.ts against what the C++ registers with embind, which is written out as types for `tsc` to compare. */
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import runGlue from '../../ts/bridge/generated/glue.js';
import { root, scratchFolder } from '../support/helpers.js';
import { wasmBytes } from '../support/wasm.js';

const folder = scratchFolder();

/** Starts the module, and notes each call that it makes to the glue as `[kind, ...arguments]`. */
function watchRegistrations() {
  const calls = [];
  let memory;
  const wordsAt = (address, count) => [...new Uint32Array(memory.buffer, address, count)];
  const watching = (original) => {
    const kind = /embind_register_(\w+)/.exec(original.name)?.[1];
    return (...args) => {
      calls.push(kind === 'function' ? [kind, args[0], ...wordsAt(args[2], args[1])] : [kind, ...args]);
      return original(...args);
    };
  };
  const construct = (Instance, [module, imports]) => {
    for (const table of new Set(Object.values(imports)))
      for (const name of Object.keys(table)) table[name] = watching(table[name]);
    const instance = new Instance(module, imports);
    memory = Object.values(instance.exports).find((one) => one instanceof WebAssembly.Memory);
    return instance;
  };
  const Instance = new Proxy(WebAssembly.Instance, { construct });
  runGlue({ wasmBinary: wasmBytes }, Object.create(WebAssembly, { Instance: { value: Instance } }));
  const heap = Buffer.from(memory.buffer);
  return {
    all: (kind) => calls.filter(([one]) => one === kind).map(([, ...args]) => args),
    nameAt: (address) => heap.toString('latin1', address, heap.indexOf(0, address)),
  };
}

/** The type of each function, by its name. */
function signatures() {
  const { all, nameAt } = watchRegistrations();
  // The only `val`s are the views of the windows.
  const plain = { void: 'void', bool: 'boolean', integer: 'number', float: 'number', emval: 'Uint8Array<ArrayBuffer>' };
  const types = new Map(Object.entries(plain).flatMap(([kind, type]) => all(kind).map(([id]) => [id, type])));
  for (const [id, name] of all('enum')) types.set(id, `Member<vocabulary.${nameAt(name)}>`);
  for (const [id] of all('value_object')) {
    const fields = all('value_object_field').filter(([owner]) => owner === id);
    types.set(id, `{ ${fields.map(([, name, type]) => `${nameAt(name)}: ${types.get(type)}`).join('; ')} }`);
  }
  const typeOf = ([result, ...parameters]) => `[[${parameters.map((id) => types.get(id))}], ${types.get(result)}]`;
  return Object.fromEntries(all('function').map(([name, ...ids]) => [nameAt(name), typeOf(ids)]));
}

/** The names of the checks that fail. */
function disagreements(functions) {
  const checks = Object.entries(functions).map(([name, type]) => [
    name,
    `Same<Signature<Bindings['${name}']>, ${type}>`,
  ]);
  const names = Object.keys(functions).map((name) => `'${name}'`);
  checks.push(['names', `Same<Exclude<keyof Bindings, keyof typeof vocabulary>, ${names.join(' | ')}>`]);
  const source = [
    ...checks.map(([name, check]) => `const ${name}: ${check} = true;`),
    `import type { Bindings, Member } from '${root}ts/bridge/bindings.js';`,
    `import type * as vocabulary from '${root}ts/bridge/generated/vocabulary.js';`,
    'type Same<A, B> = [A, B] extends [B, A] ? true : false;',
    'type Signature<F extends (...args: never) => unknown> = [Parameters<F>, ReturnType<F>];',
  ];
  writeFileSync(join(folder, 'check.mts'), source.join('\n'));
  const args = ['--ignoreConfig', '--noEmit', '--strict', '--module', 'nodenext', 'check.mts'];
  const { stdout } = spawnSync(join(root, 'node_modules/.bin/tsc'), args, { cwd: folder, encoding: 'utf8' });
  const errors = stdout.split('\n').filter((line) => line.includes('error TS'));
  return errors.map((line) => checks[/^check\.mts\((\d+)/.exec(line)?.[1] - 1]?.[0] ?? line);
}

test('the TypeScript has every function of the C++, with its parameters and its result', () => {
  expect(disagreements(signatures())).toEqual([]);
});

test('the comparison sees another type, enum, count, field or name', () => {
  const { parseDec64, ...others } = signatures();
  const changed = {
    ...others,
    copyBits: others.copyBits.replace('boolean', 'number'),
    reorder: others.reorder.replace('OrderCode', 'FormatCode'),
    packBits: others.packBits.replace('boolean,', ''),
    decodeRice: others.decodeRice.replace('zeros', 'ones'),
  };
  expect(disagreements(changed).sort()).toEqual(['copyBits', 'decodeRice', 'names', 'packBits', 'reorder']);
});
