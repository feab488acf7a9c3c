/**
 * Compiling copies a layout's nodes, and gives each struct, array and union code of its own. That has object literals,
 * loads at known offsets, and calls that always reach the same function. Whatever the code is not sure of, it hands to
 * the interpreter's node for that field, so the two cannot differ. test/layout/compiled.txt shows the result.
 */

import { ChooseNode } from '../combinators/choose.js';
import { LazyNode } from '../combinators/lazy.js';
import { checkObject } from '../core/checks.js';
import { List } from '../core/list.js';
import type { Layout } from '../core/types.js';
import { layoutOf, nodeOf } from '../nodes/layout.js';
import type { Node } from '../nodes/node.js';
import { WrapperNode } from '../nodes/wrapper.js';
import { codeFor } from './containers.js';
import { lines } from './source.js';

/** What the generated code may call, besides `node`, its children, and the `interpreter` of its class. */
const HELPERS = { checkObject, List };

/** The body of a function that returns `{ read, write }`, or `undefined` for a node that keeps the interpreter's. */
export function sourceFor(node: Node): string | undefined {
  const code = codeFor(node);
  if (!code) return undefined;
  return lines`
    const [${node.children.map((_, i) => `child${i}`).join(', ')}] = node.children;
    function read(walk) {
      if (walk.recorder || walk.isEditing) return interpreter.read.call(node, walk);
      ${code.read}
    }
    function write(walk, value) {
      if (walk.isEditing) return interpreter.write.call(node, walk, value);
      ${code.write}
    }
    return { read, write };`;
}

const compiledNodes = /* @__PURE__ */ new WeakMap<Node, Node>();

/** A copy whose children are compiled. The children of `lazy` and `choose` are compiled when they become known. */
function copyOf(node: Node): Node {
  if (node instanceof LazyNode) return new LazyNode(() => compileNode(node.resolve()));
  if (node instanceof ChooseNode) return new ChooseNode(node.choose, compileChosen);
  return node.withChildren(node.children.map(compileNode));
}

function compileNode(original: Node): Node {
  const done = compiledNodes.get(original);
  if (done) return done;
  const interpreter = Object.getPrototypeOf(original);
  const node = copyOf(original);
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

/** A function may build a new layout at each call, so a layout is compiled only when it is chosen a second time. */
function compileChosen(node: Node): Node {
  if (chosenOnce.has(node) || compiledNodes.has(node)) return compileNode(node);
  chosenOnce.add(node);
  return node instanceof WrapperNode ? node.withChildren(node.children.map(compileChosen)) : node;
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

/**
 * Returns a faster copy of `layout`, which runs generated code. Where generating code is forbidden, it returns
 * `layout`.
 */
export function compile<L extends Layout<unknown>>(layout: L): L {
  const node = nodeOf(layout, true);
  return canGenerate() ? layoutOf(compileNode(node)) : layout;
}
