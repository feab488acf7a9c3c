/**
 * Generates the code for a container's children. Neighbours with inline code share one guard, and fall back to their
 * nodes if it fails.
 */

import { OrderCode } from '../../bridge/generated/vocabulary.js';
import type { Node } from '../nodes/node.js';
import { isInlined, ReadRun, WriteRun } from './inline.js';
import { lines } from './source.js';

export interface Child {
  readonly node: Node;
  /** The code for its node, for the variable that has its value, and for its key in an error's path. */
  readonly name: string;
  readonly variable: string;
  readonly key: string;
  /** The code to run once it has been read or written. */
  readonly after: string;
}

export function childOf(parent: Node, index: number, variable: string, key: string): Child {
  return { node: parent.children[index], name: `child${index}`, variable, key, after: '' };
}

/** Joins the code for each run of inlined children and for each other child. */
function byRuns(children: Child[], isWriting: boolean, call: (child: Child) => string, inline: typeof readRun): string {
  const viaNode = (child: Child) => lines`
    walk.enter(${child.key}); ${call(child)} walk.leave();
    ${child.after}`;
  const code: string[] = [];
  for (let start = 0, end = 0; start < children.length; start = end) {
    while (end < children.length && isInlined(children[end].node, isWriting)) end++;
    const run = children.slice(start, end);
    code.push(run.length > 0 ? inline(run, run.map(viaNode)) : viaNode(children[end++]));
  }
  return code.join('\n');
}

function readRun(children: Child[], otherwise: string[]): string {
  const run = new ReadRun();
  const loads = children.map(({ node, variable, after }) => `${variable} = ${run.read(node)}; ${after}`.trim());
  return lines`
    {
      const { input } = walk, { view, at } = input, little = walk.order === ${OrderCode.little};
      if (${[`input.hasInView(${run.size})`, ...run.guards].join(' && ')}) {
        ${loads}
        input.at = at + ${run.size};
      } else {
        ${otherwise}
      }
    }`;
}

function writeRun(children: Child[], otherwise: string[]): string {
  const run = new WriteRun();
  for (const { node, variable } of children) run.write(node, variable);
  return lines`
    {
      ${run.loads}
      const { output } = walk, { view, held: at } = output, little = walk.order === ${OrderCode.little};
      if (
        ${[`output.hasRoom(${run.size})`, ...run.guards].join(' &&\n')}
      ) {
        ${run.stores}
        output.held = at + ${run.size};
        ${children.map(({ after }) => after)}
      } else {
        ${otherwise}
      }
    }`;
}

export function readChildren(children: Child[]): string {
  return byRuns(children, false, ({ name, variable }) => `${variable} = ${name}.read(walk);`, readRun);
}

export function writeChildren(children: Child[]): string {
  const call = ({ node, name, variable, key }: Child) =>
    node.isDerived ? `${variable} = walk.reserve(${name}, ${key});` : `${name}.write(walk, ${variable});`;
  return byRuns(children, true, call, writeRun);
}
