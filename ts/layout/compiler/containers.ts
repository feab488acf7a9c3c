/** The code for structs, arrays and unions. */

import { ArrayNode } from '../combinators/array.js';
import { StructNode } from '../combinators/struct.js';
import { UnionNode } from '../combinators/union.js';
import { VALUES_PER_HEAP_CHECK } from '../core/limits.js';
import type { Node } from '../nodes/node.js';
import { type Child, childOf, readChildren, writeChildren } from './children.js';
import { lines, quoted } from './source.js';

/** The bodies of `read(walk)` and of `write(walk, value)`. */
export interface Code {
  readonly read: string;
  readonly write: string;
}

function structCode(node: StructNode): Code {
  const { keys, hasScope, isInObject } = node;
  const fields = keys.map((key, index) => ({
    ...childOf(node, index, `field${index}`, quoted(key)),
    after: node.isKept[index] ? `scope.put(${index}, field${index});` : '',
  }));
  const inScope = (code: string, given = '') => {
    if (!hasScope) return code;
    return lines`
      const outer = walk.scope, scope = node.openScope(walk${given});
      ${code}
      walk.scope = outer;`;
  };
  const load = ({ key, variable }: Child, i: number) =>
    `let ${variable} = ${isInObject[i] && !node.isInherited[i] ? `object[${key}]` : `node.fieldOf(object, ${i})`};`;
  return {
    read: lines`
      ${fields.map(({ variable }) => `let ${variable};`)}
      ${inScope(readChildren(fields))}
      return {
        ${fields.filter((_, i) => isInObject[i]).map(({ key, variable }) => `${key}: ${variable},`)}
      };`,
    write: lines`
      const object = checkObject(value);
      ${fields.map(load)}
      ${inScope(writeChildren(fields) + (node.hidesFields ? '\nwalk.endStruct(scope);' : ''), ', object')}`,
  };
}

/**
 * For items that take at least one byte. The generated read handles only a stated count that the buffered bytes could
 * hold. It allocates the whole array at once only for items of a fixed size: otherwise each level of a recursion could
 * claim the same bytes.
 */
function arrayCode(node: ArrayNode): Code {
  const item = childOf(node, 0, 'item', 'i');
  const { minSize, size } = item.node;
  const room = size === null ? `Math.min(count, ${VALUES_PER_HEAP_CHECK})` : 'count';
  const inList = (list: string, loop: (step: string) => string) => {
    if (!node.hasList) return loop('');
    return lines`
      const outer = walk.list, list = ${list};
      ${loop('walk.list = list.moveTo(i);')}
      walk.list = outer;`;
  };
  const readLoop = (step: string) => lines`
    for (let i = 0, item; i < count; i++) {
      if (i % ${VALUES_PER_HEAP_CHECK} === 0) budget.countValues(count - i);
      ${step}
      ${readChildren([item])}
      items[i] = item;
    }`;
  const writeLoop = (step: string) => lines`
    for (let i = 0; i < count; i++) {
      const item = value[i];
      ${step}
      ${writeChildren([item])}
    }`;
  return {
    read: lines`
      const count = node.count.read(walk);
      if (count < 0 || count > 1e7 || count * ${minSize} > walk.input.available) return node.readItems(walk, count);
      const { budget } = walk, items = ${node.hasList ? '[]' : `new Array(${room})`};
      ${inList('new List(items)', readLoop)}
      return items;`,
    write: lines`
      if (!Array.isArray(value)) return interpreter.write.call(node, walk, value);
      const count = value.length;
      node.count.write(walk, count);
      walk.expect(${String(size)}, count);
      ${inList('node.listOf(value, walk)', writeLoop)}
      node.count.endItems(walk);`,
  };
}

/** For a tag that is a layout. */
function unionCode(node: UnionNode): Code {
  const tag = childOf(node, node.children.length - 1, 'tag', '"tag"');
  const cases = node.children.slice(0, -1).map((_, index) => childOf(node, index, 'inner', '"value"'));
  const numbered = [...node.indices].filter(([number]) => typeof number === 'number');
  const findIndex = lines`
    let index;
    switch (tag) {
      ${numbered.map(([number, index]) => `case ${number}: index = ${index}; break;`)}
      default: index = node.caseOf(tag);
    }`;
  const eachCase = (code: (children: Child[]) => string) => lines`
    switch (index) {
      ${cases.map((one, index) => `case ${index}: ${code([one])} break;`)}
    }`;
  return {
    read: lines`
      const { offset } = walk.input;
      let tag, inner;
      ${readChildren([tag])}
      ${findIndex}
      if (index === undefined) throw node.unknownTag(tag, offset);
      ${eachCase(readChildren)}
      return { tag, value: inner };`,
    write: lines`
      const tag = value?.tag, inner = value?.value;
      ${findIndex}
      if (typeof value !== 'object' || value === null || index === undefined) {
        return interpreter.write.call(node, walk, value);
      }
      ${tag.node.isInteger ? writeChildren([tag]) : 'node.writeTag(walk, tag);'}
      ${eachCase(writeChildren)}`,
  };
}

export function codeFor(node: Node): Code | undefined {
  if (node instanceof StructNode && !node.hasSpans) return structCode(node);
  if (node instanceof ArrayNode && node.children[0].minSize > 0 && !node.count.watchesItems) return arrayCode(node);
  return node instanceof UnionNode && node.hasTagNode ? unionCode(node) : undefined;
}
