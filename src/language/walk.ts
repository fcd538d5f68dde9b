import type { Node } from './parse/syntax';

/** The nodes directly inside a node, in source order. */
export function childrenOf(node: Node): Node[] {
  return slotsOf(node).filter((slot) => typeof slot === 'object');
}

function slotsOf(node: Node): readonly (Node | string | undefined)[] {
  switch (node.kind) {
    case 'use':
      return [node.imports];
    case 'statements':
      return node.statements;
    case 'expression':
      return [node.expression];
    case 'if':
      if (node.isModifier) return [node.branches[0].body, node.branches[0].condition];
      return [...node.branches.flatMap(({ condition, body }) => [condition, body]), node.otherwise];
    case 'while':
      return node.isModifier ? [node.body, node.condition] : [node.condition, node.body, node.continueBlock];
    case 'for':
      return [node.initial, node.condition, node.step, node.body];
    case 'foreach':
      return node.isModifier ? [node.body, node.list] : [node.variable, node.list, node.body, node.continueBlock];
    case 'block':
      return [node.body, node.continueBlock];
    case 'try':
      return [node.body, node.handler?.variable, node.handler?.body, node.finally];
    case 'subDeclaration':
      return [node.sub];
    case 'phase':
    case 'package':
    case 'do':
    case 'eval':
    case 'patternCode':
      return [node.body];
    case 'unmodelled':
    case 'number':
    case 'string':
    case 'bareword':
    case 'variable':
      return [];
    case 'interpolation':
      return node.parts;
    case 'command':
      return [node.text];
    case 'list':
    case 'anonymousArray':
    case 'anonymousHash':
      return node.items;
    case 'dereference':
      return [node.reference];
    case 'arrayElement':
      return [node.array, node.index];
    case 'hashElement':
      return [node.hash, node.key];
    case 'slice':
      return [node.container, node.subscripts];
    case 'listSlice':
      return [node.list, node.subscripts];
    case 'lastIndex':
      return [node.array];
    case 'globSlot':
      return [node.glob, node.slot];
    case 'declaration':
      return node.variables;
    case 'local':
      return [node.target];
    case 'sub':
      return [...(node.signature ?? []).flatMap(({ variable, fallback }) => [variable, fallback?.value]), node.body];
    case 'reference':
    case 'unary':
    case 'increment':
    case 'fileTest':
      return [node.operand];
    case 'binary':
    case 'logical':
    case 'range':
      return [node.left, node.right];
    case 'chainedComparison':
      return node.operands;
    case 'conditional':
      return [node.condition, node.whenTrue, node.whenFalse];
    case 'assignment':
      return [node.target, node.value];
    case 'match':
      return [node.subject, ...node.pattern.parts];
    case 'substitution':
      return [node.subject, ...node.pattern.parts, node.replacement];
    case 'transliteration':
      return [node.subject];
    case 'quotedPattern':
      return node.pattern.parts;
    case 'builtin':
      return [node.block, node.indirect, ...node.args];
    case 'call':
      return [node.callee, ...(node.args ?? [])];
    case 'methodCall':
      return [node.invocant, node.method, ...node.args];
    case 'next':
    case 'last':
    case 'redo':
      return [node.label];
    case 'return':
      return [node.value];
  }
}
