/**
 * Compiling copies a layout's nodes, and gives each struct, array and union code of its own. That has object literals,
 * loads at known offsets, and calls that always reach the same function. Whatever the code is not sure of, it hands to
 * the interpreter's node for that field, so the two cannot differ.
 */
import { OrderCode } from '../bridge/generated/vocabulary.js';
import { ArrayNode } from './array.js';
import { isInlined, quoted, Run } from './inline.js';
import { layoutOf, nodeOf } from './layout.js';
import { DerivedNode } from './markers.js';
import { checkObject, type Node } from './node.js';
import { reserve, settleFields } from './slots.js';
import { StructNode } from './struct.js';
import type { Layout } from './types.js';
import { UnionNode } from './union.js';
import { LazyNode } from './wrappers.js';

interface Code {
  readonly read: string;
  readonly write: string;
}

/** A child, by its index, with the variable for its value and the code to run before and after it. */
interface Step {
  readonly index: number;
  readonly variable: string;
  /** Notes where an error would be. */
  readonly before: string;
  readonly after: string;
}

const LITTLE = `little=walk.order===${OrderCode.little}`;

/** The children in a row that have inline code share one test, and go to their nodes when that fails. */
function eachRun(
  node: Node,
  steps: Step[],
  isWriting: boolean,
  code: (steps: Step[], isRun: boolean) => string,
): string {
  const groups: { steps: Step[]; isRun: boolean }[] = [];
  for (const step of steps) {
    const isRun = isInlined(node.children[step.index], isWriting);
    const last = groups.at(-1);
    if (isRun && last?.isRun) last.steps.push(step);
    else groups.push({ steps: [step], isRun });
  }
  return groups.map((group) => code(group.steps, group.isRun)).join('\n');
}

function reading(node: Node, all: Step[]): string {
  return eachRun(node, all, false, (steps, isRun) => {
    const careful = steps
      .map(({ index, variable, before, after }) => `${before}${variable}=n${index}.read(walk);${after}`)
      .join('');
    if (!isRun) return careful;
    const run = new Run();
    const fast = steps
      .map(({ index, variable, after }) => `${variable}=${run.read(node.children[index])};${after}`)
      .join('');
    return `{const {input}=walk,{view,at}=input,${LITTLE};if(at+${run.size}<=input.wordsEnd&&${run.guards.join('&&')}){${fast}input.at=at+${run.size}}else{${careful}}}`;
  });
}

function writing(node: Node, all: Step[]): string {
  return eachRun(node, all, true, (steps, isRun) => {
    const write = ({ index, variable }: Step) =>
      node.children[index] instanceof DerivedNode
        ? `${variable}=reserve(walk,n${index});`
        : `n${index}.write(walk,${variable});`;
    const careful = steps.map((step) => step.before + write(step) + step.after).join('');
    if (!isRun) return careful;
    const run = new Run();
    for (const { index, variable } of steps) run.write(node.children[index], variable);
    const fast = `${run.stores.join(';')};output.held=at+${run.size};${steps.map(({ after }) => after).join('')}`;
    return `{${run.loads.join(';')};const {output}=walk,{view,held:at}=output,${LITTLE};if(at+${run.size}<=output.wordsEnd&&${run.guards.join('&&')}){${fast}}else{${careful}}}`;
  });
}

const named = (body: string, key: string) => `try{${body}}catch(error){throw walk.leaving(${key},error)}`;

function structCode(node: StructNode): Code {
  const { keys, hasScope, isSeen } = node;
  const steps = keys.map((_, i) => ({
    index: i,
    variable: `v${i}`,
    before: `i=${i};`,
    after: hasScope ? `values.push(v${i});` : '',
  }));
  const around = (body: string, end = '') =>
    hasScope
      ? `const outer=walk.scope,values=[];walk.scope={keys:node.keys,indices:node.indices,values,outer};${named(body, 'node.keys[i]')}${end}walk.scope=outer;`
      : named(body, 'node.keys[i]');
  const fields = keys.map(
    (key, i) => `,v${i}=${isSeen[i] && !node.isInherited[i] ? `object[${quoted(key)}]` : `node.fieldOf(object,${i})`}`,
  );
  return {
    read: `let i=0${keys.map((_, i) => `,v${i}`).join('')};${around(reading(node, steps))}return{${keys.flatMap((key, i) => (isSeen[i] ? `${quoted(key)}:v${i}` : []))}}`,
    write: `const object=checkObject(value),marks=walk.marks.length;let i=0${fields.join('')};${around(writing(node, steps), node.hasDerived ? 'settleFields(walk,node.keys,values,marks);' : '')}`,
  };
}

const alone = (index: number, variable: string, before = ''): Step[] => [{ index, variable, before, after: '' }];

/** For items that take bytes. Reading takes a count that is known, and that the bytes at hand could hold. */
function arrayCode(node: ArrayNode): Code {
  const { least, size } = node.children[0];
  return {
    read: `const count=node.count.read(walk);if(count<0||count>1e7||count*${least}>walk.input.available)return node.readItems(walk,count);
      const items=new Array(count);let i=0;${named(`for(;i<count;i++){let item;${reading(node, alone(0, 'item'))}items[i]=item}`, 'i')}return items`,
    write: `if(!Array.isArray(value))return interpret.call(node,walk,value);const count=value.length;node.count.write(walk,count);walk.expect(${size},count);
      let i=0;${named(`for(;i<count;i++){const item=value[i];${writing(node, alone(0, 'item'))}}`, 'i')}`,
  };
}

/** For a tag that is a layout. */
function unionCode(node: UnionNode): Code {
  const { indices, otherwiseAt, children } = node;
  const labels = [...indices].flatMap(([tag, index]) =>
    typeof tag === 'number' ? `case ${tag}:index=${index};break;` : [],
  );
  const choose = `let index;switch(tag){${labels.join('')}default:index=node.indices.get(tag)??${otherwiseAt}}`;
  const eachCase = (code: (steps: Step[]) => string) =>
    `switch(index){${children
      .slice(0, -1)
      .map((_, i) => `case ${i}:${code(alone(i, 'inner'))}break;`)
      .join('')}}`;
  const tag = alone(children.length - 1, 'tag');
  return {
    read: `const {input}=walk,start=input.position;let tag,inner;${named(reading(node, tag), "'tag'")}${choose}
      if(index===undefined)throw node.unknownTag(tag,input.offset-input.position+start);${named(
        eachCase((steps) => reading(node, steps)),
        "'value'",
      )}return{tag,value:inner}`,
    write: `const tag=value?.tag,inner=value?.value;${choose}if(typeof value!=='object'||tag===undefined||index===undefined)return interpret.call(node,walk,value);
      ${named(writing(node, tag), "'tag'")}${named(
        eachCase((steps) => writing(node, steps)),
        "'value'",
      )}`,
  };
}

function codeFor(node: Node): Code | undefined {
  if (node instanceof StructNode) return structCode(node);
  if (node instanceof ArrayNode && node.children[0].least > 0) return arrayCode(node);
  return node instanceof UnionNode && node.name === undefined ? unionCode(node) : undefined;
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
  const code = codeFor(node);
  if (code) for (const method of ['read', 'write'] as const) generate(node, method, code[method]);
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
