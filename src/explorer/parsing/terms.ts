// What operators work on: literals, variables, brackets and calls.
import { readCall } from './calls';
import { isFunctionName } from './functions';
import type { Grammar } from './grammar';
import { readSort, readTransform } from './list-operators';
import { readNumber, readOpener, readUninterpolated, readWords } from './literals';
import { type Refusal, refusalOfWord, REFUSALS } from './refusals';
import { NAME } from './scanner';
import { readInterpolated } from './strings';
import { call, type Expression, literal } from './syntax';
import { readDeclaration, SIGIL, VariableParser } from './variables';

/** How the terms start that the explorer knows, but does not run. */
const REFUSED_STARTS: readonly (readonly [RegExp, Refusal])[] = [
  [/\//y, REFUSALS.pattern],
  [/&/y, REFUSALS.sub],
  [/<<["'~A-Za-z]/y, REFUSALS.hereDocument],
  [/<[$\w]*>/y, REFUSALS.file],
  [/STD(?:IN|OUT|ERR)\b/y, REFUSALS.handle],
  [/[A-Z]+\s*:\s*(?:for|foreach|while|until)\b/y, REFUSALS.label],
  [/(?:last|next)\b(?!\s*\})/y, ['last or next within an expression', 'write it first, as in "next if ..."']],
];

export function readTerm(grammar: Grammar): Expression {
  const { scanner } = grammar;
  const variables = new VariableParser(grammar, false);
  const number = readNumber(scanner);
  if (number !== undefined) return literal(number);
  const sigil = scanner.take(SIGIL);
  if (sigil) return variables.variable(sigil);
  if (scanner.accept("'")) return literal(readUninterpolated(scanner, "'"));
  if (scanner.accept('"')) return readInterpolated(grammar, '"');
  // Perl's placeholder for code that is yet to be written.
  if (scanner.accept('...')) return call('die', literal('Unimplemented'));
  for (const [start, refusal] of REFUSED_STARTS) if (scanner.peek(start)) scanner.refuse(refusal);
  return variables.subscriptsAfter(readBrackets(grammar) ?? readWord(grammar));
}

function readBrackets(grammar: Grammar): Expression | undefined {
  const { scanner } = grammar;
  switch (scanner.token) {
    case '{':
      return { kind: 'newHash', items: scanner.between('{', '}', () => grammar.list()) };
    case '[':
      return { kind: 'newArray', items: scanner.between('[', ']', () => grammar.list()) };
    case '(':
      return perhapsSliced(grammar, { kind: 'list', items: scanner.between('(', ')', () => grammar.looseList()) });
    default:
      return undefined;
  }
}

function perhapsSliced(grammar: Grammar, list: Expression): Expression {
  if (grammar.scanner.token !== '[') return list;
  return { kind: 'listSlice', items: [list], indices: grammar.scanner.between('[', ']', () => grammar.list()) };
}

function readWord(grammar: Grammar): Expression {
  const { scanner } = grammar;
  const start = scanner.next;
  const word = scanner.take(NAME) ?? scanner.failExpecting('a value');
  switch (word) {
    case 'my':
    case 'our':
      return readDeclaration(grammar, word);
    case 'q':
      return literal(readUninterpolated(scanner, readOpener(scanner)));
    case 'qq':
      return readInterpolated(grammar, readOpener(scanner));
    case 'qw':
      return perhapsSliced(grammar, { kind: 'words', words: readWords(scanner) });
    case 'map':
    case 'grep':
      return readTransform(grammar, word);
    case 'sort':
      return readSort(grammar);
    default:
      return isFunctionName(word) ? readCall(grammar, word, start) : scanner.refuse(refusalOfWord(word), start);
  }
}
