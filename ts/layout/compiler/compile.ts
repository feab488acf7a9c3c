/**
 * Compiling copies a layout's nodes, and gives each struct, array and union code of its own. That has object literals,
 * loads at known offsets, and calls that always reach the same function. Whatever the code is not sure of, it hands to
 * the interpreter's node for that field, so the two cannot differ. test/layout/compiled.txt shows the result.
 */

import { reserve } from '../draft/slots.js';
import type { Layout } from '../types.js';
import { checkObject } from '../walk/checks.js';
import { layoutOf, nodeOf } from '../walk/layout.js';
import { List } from '../walk/list.js';
import type { Node } from '../walk/node.js';
import { WrapperNode } from '../walk/wrapper.js';
import { ChooseNode } from '../words/choose.js';
import { LazyNode } from '../words/lazy.js';
import { codeFor } from './containers.js';
import { lines } from './source.js';

/** What the generated code may call, besides `node`, its children, and the `interpreter` of its class. */
const HELPERS = { checkObject, List, reserve };

/** The body of a function that returns `{ read, write }`, or `undefined` for a node that keeps the interpreter's. */
export function sourceFor(node: Node): string | undefined {
  const code = codeFor(node);
  if (!code) return undefined;
  return lines`
    const [${node.children.map((_, i) => `child${i}`).join(', ')}] = node.children;
    function read(walk) {
      if (walk.parts) return interpreter.read.call(node, walk);
      ${code.read}
    }
    function write(walk, value) {
      ${code.write}
    }
    return { read, write };`;
}

const compiledNodes = /* @__PURE__ */ new WeakMap<Node, Node>();

function compileNode(original: Node): Node {
  const done = compiledNodes.get(original);
  if (done) return done;
  const interpreter = Object.getPrototypeOf(original);
  const node = original.holding(original.children.map(compileNode));
  if (original instanceof LazyNode)
    Object.assign(node, { target: undefined, resolve: () => compileNode(original.resolve()) });
  if (node instanceof ChooseNode) node.prepare = compileChosen;
  const source = sourceFor(node);
  if (source) {
    const make = new Function('node', 'interpreter', ...Object.keys(HELPERS), `'use strict';\n${source}`);
    const { read, write } = make(node, interpreter, ...Object.values(HELPERS));
    node.read = read;
    node.write = write;
  }
  compiledNodes.set(original, node).set(node, node);
  return node;
}

const chosenOnce = /* @__PURE__ */ new WeakSet<Node>();

/** A function may make its layout afresh at each call, so only one that it gives again repays compiling. */
function compileChosen(node: Node): Node {
  if (chosenOnce.has(node) || compiledNodes.has(node)) return compileNode(node);
  chosenOnce.add(node);
  return node instanceof WrapperNode ? node.holding(node.children.map(compileChosen)) : node;
}

let mayGenerate: boolean | undefined;

/** It is tried once, since a Content-Security-Policy reports every attempt. */
function canGenerate(): boolean {
  try {
    mayGenerate ??= typeof new Function('') === 'function';
  } catch {
    mayGenerate = false;
  }
  return mayGenerate;
}

/** The same layout, faster, through generated code. Where that is forbidden, it gives `layout` itself. */
export function compile<L extends Layout<unknown>>(layout: L): L {
  const node = nodeOf(layout, true);
  return canGenerate() ? layoutOf(compileNode(node)) : layout;
}
