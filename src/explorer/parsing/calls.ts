// The arguments of the functions in functions.ts.
import { type FunctionName, FUNCTIONS } from './functions';
import { type Grammar, perhapsInParentheses } from './grammar';
import { readDelimited } from './literals';
import { LEVEL } from './operators';
import type { Refusal } from './refusals';
import { call, type Expression, isAggregate, type List, literal, withoutParentheses } from './syntax';

/** After a function whose argument may be left out, this tells an argument from an operator. */
const START_OF_VALUE =
  /[$@\\"'[{+\d-]|%[\w${]|!(?![=~])|\.\d|(?!(?:if|unless|for|foreach|while|until|x?or|and|x|eq|ne|[lg][te]|cmp)\b)[A-Za-z_]/y;

/** A pattern that matches only one text, such as `, `, `\t` or `\|`. */
const FIXED_TEXT = /^(?:[^\\^$.|?*+()[\]{}]|\\[^\w]|\\[tn])*$/;

const SPLIT_PATTERN: Refusal = [
  'A regular expression in split',
  "split on ' ' for any white space, or on a fixed text such as /,/ or /\\|/",
];

export function readCall(grammar: Grammar, name: FunctionName, start: number): Expression {
  const { scanner, scope } = grammar;
  const parameters = FUNCTIONS[name];
  const takes = (what: string): never => scanner.fail(`"${name}" takes ${what}.`, start);
  const list = (): List =>
    perhapsInParentheses(
      grammar,
      () => grammar.looseList(),
      () => grammar.list(),
    );

  switch (parameters) {
    case 'list':
      return call(name, ...list());
    case 'output': {
      const items = list();
      return items.length > 0 ? call(name, ...items) : call(name, scope.topic(start));
    }
    case 'value and list': {
      const items = list();
      return items.length > 0 ? call(name, ...items) : takes('a text and a list');
    }
    case 'array and list': {
      const items = list();
      return items[0]?.kind === 'array' ? call(name, ...items) : takes('an array first, such as @a or @{ $h{key} }');
    }
    case 'pattern':
      return perhapsInParentheses(grammar, () => readSplit(grammar, start));
  }

  if (parameters === 'variable' && !scanner.peek(/[$@%(]/y)) return literal(undefined);
  const operand = readSoleArgument(grammar);
  if (parameters === 'value') {
    if (name === 'defined' && operand && isAggregate(operand)) takes('a scalar; test a hash by itself, as in if (%h)');
    return call(name, operand ?? scope.topic(start));
  }
  if (parameters === 'variable' && !operand) return literal(undefined);
  if (operand?.kind === 'binary') {
    const mend = `use parentheses, as in ${name}(...)`;
    scanner.fail(`Perl would read the ${operand.operator} after "${name}" as part of its argument; ${mend}.`, start);
  }
  switch (parameters) {
    case 'hash':
      if (operand?.kind === 'array') scanner.refuse([`"${name}" on an array`, 'loop over 0 .. $#array'], start);
      return operand?.kind === 'hash' ? call(name, operand) : takes('a hash, such as %h or %{ $h{key} }');
    case 'array':
      return operand?.kind === 'array' ? call(name, operand) : takes('an array, such as @a or @{ $h{key} }');
    case 'element': {
      const fits = operand?.kind === 'element' || (operand?.kind === 'slice' && name === 'delete');
      return fits ? call(name, operand) : takes('an element, such as $h{key}');
    }
    case 'variable': {
      const fits = operand && (operand.kind === 'variable' || operand.kind === 'element' || isAggregate(operand));
      return fits ? call(name, operand) : takes('a variable or an element');
    }
  }
}

function readSoleArgument(grammar: Grammar): Expression | undefined {
  const { scanner } = grammar;
  const operand = perhapsInParentheses(
    grammar,
    () => (scanner.token === ')' ? undefined : grammar.expression()),
    () => (scanner.peek(START_OF_VALUE) ? grammar.expression(LEVEL.sum) : undefined),
  );
  return operand && withoutParentheses(operand);
}

/** The first operand is `' '`, or the source of a pattern for a fixed text. */
function readSplit(grammar: Grammar, start: number): Expression {
  const { scanner, scope } = grammar;
  const patternStart = scanner.next;
  const slashed = scanner.take(/\//y) && readDelimited(scanner, '/');
  if (slashed !== undefined) scanner.accept(',');
  const operands = grammar.list();
  // Between slashes, a space is only itself.
  const pattern = slashed === undefined ? (operands.shift() ?? literal(' ')) : literal(slashed.replace(/^ $/, '\\ '));
  const source = pattern.kind === 'literal' ? String(pattern.value ?? '') : undefined;
  if (source === undefined || !FIXED_TEXT.test(source) || /@\w/.test(slashed ?? '')) {
    scanner.refuse(SPLIT_PATTERN, patternStart);
  }
  if (operands.length > 2) scanner.fail('"split" takes a separator, a text and at most a limit.', start);
  return call('split', literal(source), operands[0] ?? scope.topic(start), ...operands.slice(1));
}
