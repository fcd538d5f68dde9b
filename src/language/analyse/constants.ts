// The values that can be read off the source, as those of an import list can.
import type { Expression } from '../parse/syntax';
import { flatItems } from './nodes';

/** Gives the words of a variable or a call, where the caller knows them. */
export type Lookup = (node: Expression) => string[] | undefined;

export function constantText(node: Expression, lookUp?: Lookup): string | undefined {
  return constantWords(node, lookUp)?.join(' ');
}

function concatenation(parts: readonly Expression[], lookUp?: Lookup): string[] | undefined {
  const texts = parts.map((part) => constantText(part, lookUp));
  return texts.includes(undefined) ? undefined : [texts.join('')];
}

/** The strings of a list, or of an anonymous array. */
export function constantWords(node: Expression, lookUp?: Lookup): string[] | undefined {
  switch (node.kind) {
    case 'string':
    case 'number':
      return [String(node.value)];
    case 'interpolation':
      return concatenation(node.parts, lookUp);
    case 'binary':
      return node.operator === '.' ? concatenation([node.left, node.right], lookUp) : undefined;
    case 'unary':
      return node.operator === '-' && node.operand.kind === 'bareword' ? [`-${node.operand.name}`] : undefined;
    case 'list':
    case 'anonymousArray': {
      const words = flatItems(node.items).map((item) => constantWords(item, lookUp));
      return words.every((each) => each !== undefined) ? words.flat() : undefined;
    }
    default:
      return lookUp?.(node);
  }
}

/** The text that a string is known to begin with. */
export function constantPrefix(node: Expression): string {
  if (node.kind === 'string') return node.value;
  if (node.kind === 'interpolation' && node.parts.length > 0) return constantPrefix(node.parts[0]);
  return node.kind === 'binary' && node.operator === '.' ? constantPrefix(node.left) : '';
}

/** Whether the node is a string, and so in a dereference the name of a variable or sub. */
export function isWrittenAsString(node: Expression): boolean {
  return node.kind === 'string' || node.kind === 'interpolation' || (node.kind === 'binary' && node.operator === '.');
}
