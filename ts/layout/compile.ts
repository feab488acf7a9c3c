/**
 * Compiling copies a layout's nodes, and gives each struct, array and union code of its own. That has object literals,
 * loads at known offsets, and calls that always reach the same function. Whatever the code is not sure of, it hands to
 * the interpreter's node for that field, so the two cannot differ.
 */
import { OrderCode } from '../bridge/generated/vocabulary.js';
import { ArrayNode } from './array.js';
import { isInlined, quoted, Run } from './inline.js';
import { layoutOf, nodeOf } from './layout.js';
import { checkObject, type Node } from './node.js';
import { reserve, settleFields } from './slots.js';
import { StructNode } from './struct.js';
import type { Layout } from './types.js';
import { UnionNode } from './union.js';
import { LazyNode } from './wrappers.js';

/** The fields' indices, with those in a row that have inline code together. */
function groupsOf({ children }: StructNode, isWriting: boolean): { indices: number[]; isRun: boolean }[] {
  const groups: { indices: number[]; isRun: boolean }[] = [];
  for (const [i, child] of children.entries()) {
    const isRun = isInlined(child, isWriting);
    const last = groups.at(-1);
    if (isRun && last?.isRun) last.indices.push(i);
    else groups.push({ indices: [i], isRun });
  }
  return groups;
}

const LITTLE = `little=walk.order===${OrderCode.little}`;

/** `i` is the field that an error would be in, and `v0`, `v1` … are the values. */
function structBody(node: StructNode, steps: string[], after: string): string {
  const values = node.keys.map((_, i) => `,v${i}`).join('');
  const open = node.hasScope ? 'const outer=walk.scope,values=[];walk.scope={keys:node.keys,values,outer};' : '';
  const close = node.hasScope ? `${after}walk.scope=outer;` : '';
  return `let i=0${values};${open}try{${steps.join('\n')}}catch(error){throw walk.leaving(node.keys[i],error)}${close}`;
}

const kept = (node: StructNode, i: number) => (node.hasScope ? `values.push(v${i});` : '');

function readStruct(node: StructNode): string {
  const steps = groupsOf(node, false).map(({ indices, isRun }) => {
    const careful = indices.map((i) => `i=${i};v${i}=n${i}.read(walk);${kept(node, i)}`).join('');
    if (!isRun) return careful;
    const run = new Run();
    const fast = indices.map((i) => `v${i}=${run.read(node.children[i])};${kept(node, i)}`).join('');
    return `{const {input}=walk,{view,at}=input,${LITTLE};if(at+${run.size}<=input.wordsEnd&&${run.guards.join('&&')}){${fast}input.at=at+${run.size}}else{${careful}}}`;
  });
  return `${structBody(node, steps, '')}return{${node.keys.flatMap((key, i) => (node.isSeen[i] ? `${quoted(key)}:v${i}` : []))}}`;
}

function writeStruct(node: StructNode): string {
  const steps = groupsOf(node, true).map(({ indices, isRun }) => {
    const loads = indices.map((i) => {
      const field =
        node.isSeen[i] && !node.isInherited[i] ? `object[${quoted(node.keys[i])}]` : `node.fieldOf(object,${i})`;
      return `i=${i};v${i}=${node.isDerivedAt[i] ? `reserve(walk,n${i})` : field};`;
    });
    const careful = indices
      .map((i) => `${node.isDerivedAt[i] ? '' : `i=${i};n${i}.write(walk,v${i});`}${kept(node, i)}`)
      .join('');
    if (!isRun) return loads + careful;
    const run = new Run();
    for (const i of indices) run.write(node.children[i], `v${i}`);
    const fast = `${run.stores.join(';')};output.held=at+${run.size};${indices.map((i) => kept(node, i)).join('')}`;
    return `{${loads.join('')}${run.loads.join(';')};const {output}=walk,{view,held:at}=output,${LITTLE};if(at+${run.size}<=output.wordsEnd&&${run.guards.join('&&')}){${fast}}else{${careful}}}`;
  });
  return `const object=checkObject(value),marks=walk.marks.length;${structBody(node, steps, 'settleFields(walk,node.keys,values,marks);')}`;
}

/** For a count that is known, and that the bytes at hand could hold. */
function readArray({ children: [{ least }] }: ArrayNode): string {
  return `const count=node.count.read(walk);if(count<0||count>1e7||count*${least}>walk.input.available)return node.readItems(walk,count);
    const items=new Array(count);let i=0;try{for(;i<count;i++)items[i]=n0.read(walk)}catch(error){throw walk.leaving(i,error)}return items`;
}

function readUnion({ indices, otherwiseAt, children }: UnionNode): string {
  const valueAt = (i: number) => `key='value';return{tag,value:n${i}.read(walk)};`;
  const cases = Array.from(
    indices,
    ([tag, i]) =>
      `case ${typeof tag === 'string' ? quoted(tag) : `${tag}${typeof tag === 'bigint' ? 'n' : ''}`}:${valueAt(i)}`,
  );
  const sorted = [
    ...cases.filter((one) => /^case -?\d+:/.test(one)),
    ...cases.filter((one) => !/^case -?\d+:/.test(one)),
  ];
  return `const {offset}=walk.input;let key='tag',tag;try{tag=n${children.length - 1}.read(walk);switch(tag){${sorted.join('')}}${otherwiseAt === undefined ? '' : valueAt(otherwiseAt)}}
    catch(error){throw walk.leaving(key,error)}throw node.unknownTag(tag,offset)`;
}

function generate(node: Node, method: 'read' | 'write', body: string): void {
  const children = node.children.map((_, i) => `const n${i}=node.children[${i}];`).join('');
  const whenInspecting = method === 'read' ? 'if(walk.parts)return interpret.call(node,walk);' : '';
  const make = new Function(
    'node,interpret,checkObject,reserve,settleFields',
    `'use strict';${children}return function(walk,value){${whenInspecting}${body}}`,
  );
  node[method] = make(node, Object.getPrototypeOf(node)[method], checkObject, reserve, settleFields);
}

const compiledNodes = /* @__PURE__ */ new WeakMap<Node, Node>();

function compileNode(source: Node): Node {
  const done = compiledNodes.get(source);
  if (done) return done;
  const node: Node = Object.assign(Object.create(Object.getPrototypeOf(source)), source, {
    children: source.children.map(compileNode),
  });
  if (source instanceof LazyNode)
    Object.assign(node, { target: undefined, resolve: () => compileNode(source.resolve()) });
  if (node instanceof ArrayNode && node.children[0].least > 0) generate(node, 'read', readArray(node));
  if (node instanceof UnionNode && node.name === undefined) generate(node, 'read', readUnion(node));
  if (node instanceof StructNode) {
    generate(node, 'read', readStruct(node));
    generate(node, 'write', writeStruct(node));
  }
  compiledNodes.set(source, node).set(node, node);
  return node;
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
