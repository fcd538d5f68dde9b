// Where JavaScript needs parentheses, and where Prettier adds them for the reader.
import type { BinaryCode, Code } from './tree';

const LEVELS = [['??'], ['||'], ['&&'], ['===', '!=='], ['<', '>', '<=', '>='], ['+', '-'], ['*', '/', '%'], ['**']];
const LEVEL_OF = new Map(LEVELS.flatMap((operators, level) => operators.map((operator) => [operator, level])));

const levelOf = (operator: string): number => LEVEL_OF.get(operator)!;

export function isLogical(code: Code): boolean {
  return code.kind === 'binary' && levelOf(code.operator) <= levelOf('&&');
}

/** Whether `a inner b outer c` reads as one chain. */
export function continuesChain(outer: string, inner: string): boolean {
  if (levelOf(outer) !== levelOf(inner) || outer === '**' || levelOf(outer) === levelOf('===')) return false;
  return levelOf(outer) !== levelOf('*') || (outer === inner && outer !== '%');
}

const isLoose = (code: Code): boolean => ['assign', 'sequence', 'conditional', 'arrow'].includes(code.kind);

export function needsParenthesesAsOperand(operand: Code, parent: BinaryCode, side: 'left' | 'right'): boolean {
  if (operand.kind === 'unary') return parent.operator === '**' && side === 'left';
  if (operand.kind !== 'binary') return isLoose(operand);
  const [outer, inner] = [parent.operator, operand.operator];
  if (isLogical(operand) && isLogical(parent)) return outer !== inner;
  if (levelOf(inner) !== levelOf(outer))
    return levelOf(inner) < levelOf(outer) || (inner === '%' && /^[-+]$/.test(outer));
  return side === 'right' || !continuesChain(outer, inner);
}

/** As the operand of `!`, or before `.name`, `[index]` or `(...)`. */
export function needsParenthesesAsTerm(code: Code, isObject: boolean): boolean {
  if (isLoose(code) || code.kind === 'binary') return true;
  return (
    isObject && (code.kind === 'unary' || code.kind === 'update' || (code.kind === 'word' && /^\d/.test(code.text)))
  );
}
