// `map`, `grep` and `sort`, which take a block before their list.
import { type Grammar, perhapsInParentheses } from './grammar';
import { LEVEL } from './operators';
import type { Block, Expression, Variable } from './syntax';

/** Braces that start like this are an anonymous hash to perl, even after `map`. */
const ANONYMOUS_HASH = /\{\s*(?:\}\s*,|\w+\s*=>|(?:\d+|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')\s*(?:=>|,))/y;

const STATEMENT_WORDS = ['if', 'unless', 'for', 'foreach', 'while', 'until'];

export function readTransform(grammar: Grammar, kind: 'map' | 'grep'): Expression {
  const { scanner, scope } = grammar;
  return perhapsInParentheses(grammar, () => {
    const start = scanner.next;
    const hasBraces = scanner.token === '{';
    const isBlock = hasBraces && !scanner.peek(ANONYMOUS_HASH);
    const block = isBlock ? readBlock(grammar) : [scope.inBlock(() => grammar.expression(LEVEL.assignment))];
    if (!isBlock && !scanner.accept(',', '=>')) {
      if (!hasBraces) scanner.failExpecting('","');
      scanner.fail('Perl would take these braces for an anonymous hash; write map { ("k$_" => 1) } LIST.', start);
    }
    const variable = scope.bindTopic(start);
    return { kind, variable, block, items: grammar.list() };
  });
}

export function readSort(grammar: Grammar): Expression {
  const { scanner, scope } = grammar;
  return perhapsInParentheses(grammar, () => {
    if (scanner.token === 'safekeys') {
      scanner.fail('Perl would take safekeys for the routine to sort by; put its keys in an array first.');
    }
    if (scanner.token !== '{') return { kind: 'sort', comparison: undefined, items: grammar.list() };
    const [a, b] = ['a', 'b'].map((name): Variable => {
      const isHidden = (scope.find(`$${name}`)?.origin ?? 'global') !== 'global';
      if (isHidden) scanner.fail(`"my $${name}" hides the $${name} of sort; rename it.`);
      return { sigil: '$', name, origin: 'loop' };
    });
    return { kind: 'sort', comparison: { a, b, block: readBlock(grammar, a, b) }, items: grammar.list() };
  });
}

function readBlock(grammar: Grammar, ...variables: Variable[]): Block {
  const { scanner, scope } = grammar;
  const refuseControl = (): void => {
    if (STATEMENT_WORDS.includes(scanner.token)) {
      scanner.refuse([`"${scanner.token}" in the block of map, grep or sort`, 'use ?: or a for loop']);
    }
  };
  const expressions = (): Block => {
    const block: Expression[] = [];
    while (scanner.token !== '}') {
      if (scanner.accept(';')) continue;
      refuseControl();
      block.push(grammar.expression());
      refuseControl();
      scope.endStatement();
      if (scanner.token !== ';') break;
    }
    return block.length > 0 ? block : [{ kind: 'list', items: [] }];
  };
  return scanner.between('{', '}', () => scope.inBlock(expressions, ...variables));
}
