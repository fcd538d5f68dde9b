import { perlLiteral } from '../../scalar/quote';
import { FUNCTIONS } from '../parsing/functions';
import { BINARY_OPERATORS, LEVEL, LOGICAL_OPERATORS } from '../parsing/operators';
import {
  type Aggregate,
  type Block,
  type Call,
  type Expression,
  isSingleValue,
  isVariable,
  type List,
  literal,
  spell,
  type Substitution,
  withoutMy,
} from '../parsing/syntax';
import { bracketed } from './layout';
import { delimited, insidePattern, transliterationOf } from './patterns';

export const INDENT = '    ';

const IDENTIFIER = /^[A-Za-z_]\w*$/;

/** Code, and how tightly its outermost operator binds. */
type Code = readonly [text: string, level: number];

/** @param lowest The loosest operator that may stand here without parentheses. */
export function expression(node: Expression, lowest: number = LEVEL.wordOr): string {
  const [text, level] = node.kind === 'call' ? callOf(node, lowest) : codeOf(node);
  return level < lowest ? `(${text})` : text;
}

const item = (node: Expression): string => expression(node, LEVEL.assignment);

export const list = (items: List): string => items.map(item).join(', ');

/** As a person would write it, where nothing follows but a modifier. */
export function wholeStatement(node: Expression): string {
  if (node.kind === 'logical' && node.operator !== '//') {
    const word = node.operator === '||' ? 'or' : 'and';
    return notABlock(`${expression(node.left, LEVEL.comma)} ${word} ${expression(node.right, LEVEL.comma)}`);
  }
  const takesList = node.kind === 'call' && ['output', 'array and list'].includes(FUNCTIONS[node.name]);
  const text = notABlock(expression(node));
  return takesList ? text.replace(/^(\w+)\((?!\()([^]*)\)$/, '$1 $2') : text;
}

const notABlock = (text: string): string => (text.startsWith('{') ? `+${text}` : text);

function codeOf(node: Exclude<Expression, Call>): Code {
  switch (node.kind) {
    case 'literal':
      if (typeof node.value === 'number') return [String(node.value), node.value < 0 ? LEVEL.unary : LEVEL.term];
      return node.value === undefined ? ['undef', LEVEL.assignment] : [perlLiteral(node.value), LEVEL.term];
    case 'interpolation':
      return interpolation(node.parts);
    case 'binary': {
      const level = BINARY_OPERATORS[node.operator];
      const groupsLeft = level === LEVEL.sum || level === LEVEL.product;
      const left = expression(node.left, groupsLeft ? level : level + 1);
      // In parentheses, the left side of x would be a list.
      const scalar = node.operator === 'x' && /^\([^]*\)$/.test(left) ? `scalar(${left})` : left;
      return [`${scalar} ${node.operator} ${expression(node.right, level + 1)}`, level];
    }
    case 'logical': {
      const level = LOGICAL_OPERATORS[node.operator];
      return [`${expression(node.left, level)} ${node.operator} ${expression(node.right, level + 1)}`, level];
    }
    case 'match':
      return bound(node.subject, expression(node.pattern) + node.flags);
    case 'substitution':
      return bound(node.subject, substitutionOf(node));
    case 'transliteration':
      return bound(node.subject, transliterationOf(node));
    case 'choice': {
      const branches = [node.ifTrue, node.ifFalse].map((branch) => expression(branch, LEVEL.choice));
      return [`${expression(node.condition, LEVEL.range)} ? ${branches.join(' : ')}`, LEVEL.choice];
    }
    case 'range':
      return [`${expression(node.from, LEVEL.or)} .. ${expression(node.to, LEVEL.or)}`, LEVEL.range];
    case 'repeatList':
      return [`${list(node.items).replace(/^qw.*/, '($&)')} x ${expression(node.count, LEVEL.unary)}`, LEVEL.product];
    case 'not':
      return [`!${expression(node.operand, LEVEL.unary)}`, LEVEL.unary];
    case 'negate': {
      const operand = expression(node.operand, LEVEL.term);
      return [/^[$(]/.test(operand) ? `-${operand}` : `-(${operand})`, LEVEL.unary];
    }
    case 'reference':
      return [`\\${expression(node.container)}`, LEVEL.unary];
    case 'increment': {
      const target = expression(node.target, LEVEL.term);
      return [node.prefix ? node.operator + target : target + node.operator, LEVEL.power];
    }
    case 'assign':
      return [`${expression(node.target)} = ${item(node.value)}`, LEVEL.assignment];
    case 'listAssign': {
      const { target, value } = node;
      const isPairs = withoutMy(target).kind === 'hash' && value.kind === 'list';
      const source = isPairs ? bracketed('(', pairs(value.items), ')', INDENT) : item(value);
      return [`${expression(target)} = ${source}`, LEVEL.assignment];
    }
    case 'modify':
      return [`${expression(node.target, LEVEL.term)} ${node.operator}= ${item(node.value)}`, LEVEL.assignment];
    case 'presize':
      return [`keys(${expression(node.container)}) = ${item(node.size)}`, LEVEL.assignment];
    default:
      return [term(node), LEVEL.term];
  }
}

function bound(subject: Expression, operation: string): Code {
  return [`${expression(subject, LEVEL.term)} =~ ${operation}`, LEVEL.binding];
}

function substitutionOf({ pattern, block, flags }: Substitution): string {
  const [only] = block;
  const isString = only.kind === 'literal' && typeof only.value === 'string';
  const parts = only.kind === 'interpolation' ? only.parts : isString ? [only] : undefined;
  const text = parts && block.length === 1 ? insideQuotes(parts) : undefined;
  const replacement = text ?? block.map((node) => notAHash(expression(node))).join('; ');
  const pieces = [insidePattern(pattern, expression), replacement];
  return `${delimited('s', pieces)}${pattern.flags}${flags}${text === undefined ? 'e' : ''}`;
}

function term(node: Expression): string {
  switch (node.kind) {
    case 'variable':
      return spell(node.variable);
    case 'group':
      return `$${node.number || '&'}`;
    case 'pattern':
      return delimited('m', [insidePattern(node, expression)]) + node.flags;
    case 'hash':
    case 'array':
      return withSigil(node.kind === 'hash' ? '%' : '@', node);
    case 'lastIndex':
      return withSigil('$#', node.container);
    case 'element': {
      const { of } = node.container;
      const key = subscript(node.container, [node.key]);
      if (isVariable(of) || !['variable', 'element'].includes(of.kind)) return withSigil('$', node.container) + key;
      return `${expression(of)}${of.kind === 'variable' ? '->' : ''}${key}`;
    }
    case 'slice':
      return withSigil(node.withKeys ? '%' : '@', node.container) + subscript(node.container, node.keys);
    case 'listSlice':
      return `${list(node.items).replace(/^qw.*/, '($&)')}[${list(node.indices) || '()'}]`;
    case 'my':
      return `my ${expression(node.target)}`;
    case 'list':
      return bracketed('(', node.items.map(item), ')', INDENT);
    case 'words':
      return node.words.every((word) => /^\w+$/.test(word))
        ? `qw(${node.words.join(' ')})`
        : `(${list(node.words.map(literal))})`;
    case 'newArray':
      return bracketed('[', node.items.map(item), ']', INDENT);
    case 'newHash':
      return node.items.length === 0 ? '{}' : bracketed('{ ', pairs(node.items), ' }', INDENT);
    case 'map':
    case 'grep':
      return `${node.kind}(${blockOf(node.block)} ${notABlock(list(node.items)) || '()'})`;
    case 'sort': {
      // Perl would take a first word that is not its own for the routine to sort by.
      const items = list(node.items).replace(/^(?=safekeys|\{)/, '+') || '()';
      return `sort(${node.comparison ? `${blockOf(node.comparison.block)} ` : ''}${items})`;
    }
    default:
      return expression(node, LEVEL.term);
  }
}

function withSigil(sigil: string, { of }: Aggregate): string {
  if (isVariable(of)) return sigil + of.name;
  return of.kind === 'variable' ? sigil + spell(of.variable) : `${sigil}{ ${notAHash(expression(of))} }`;
}

function subscript({ kind }: Aggregate, keys: List): string {
  if (kind === 'array') return `[${list(keys) || '()'}]`;
  // A lone word in the braces would be a string, even `undef`.
  const text = (keys.length === 1 && bareWord(keys[0])) || list(keys).replace(/^(undef)?$/, '($&)');
  return `{${text}}`;
}

/** Perl takes braces that start with a string, a number or `word =>` for an anonymous hash. */
const notAHash = (text: string): string => text.replace(/^(?=["{\d]|\w+ =>|undef$)/, '+');

function blockOf(expressions: Block): string {
  const texts = expressions.map((node) =>
    node.kind === 'list' && node.items.length > 1 ? pairs(node.items).join(', ') : expression(node),
  );
  return `{ ${texts.map(notAHash).join('; ')} }`;
}

function bareWord(key: Expression): string | undefined {
  return key.kind === 'literal' && typeof key.value === 'string' && IDENTIFIER.test(key.value) ? key.value : undefined;
}

function pairs(items: List): string[] {
  const texts: string[] = [];
  for (let i = 0; i < items.length; i++) {
    const isPair = i + 1 < items.length && isSingleValue(items[i]) && isSingleValue(items[i + 1]);
    texts.push(
      isPair
        ? `${bareWord(items[i]) ?? item(items[i]).replace(/\bundef$/, '(undef)')} => ${item(items[++i])}`
        : item(items[i]),
    );
  }
  return texts;
}

function callOf({ name, operands }: Call, lowest: number): Code {
  const [first] = operands;
  const takesOne = ['value', 'hash', 'array', 'element', 'variable'].includes(FUNCTIONS[name]);
  if (takesOne) {
    const isBare = lowest <= LEVEL.namedUnary && ['variable', 'element', 'slice', 'hash', 'array'].includes(first.kind);
    return isBare ? [`${name} ${expression(first)}`, LEVEL.namedUnary] : [`${name}(${expression(first)})`, LEVEL.term];
  }
  // `say` came with 5.10.
  const items = name === 'say' ? [...operands, literal('\n')] : operands;
  return [`${name === 'say' ? 'print' : name}(${notABlock(list(items))})`, LEVEL.term];
}

function interpolation(parts: List): Code {
  const text = insideQuotes(parts);
  if (text !== undefined) return [`"${text}"`, LEVEL.term];
  const operands = parts.length === 1 ? [literal(''), ...parts] : parts;
  return [operands.map((part) => expression(part, LEVEL.product)).join(' . '), LEVEL.sum];
}

/** Absent unless each part is text, a variable or a plain element. */
function insideQuotes(parts: List): string | undefined {
  const fitsInString = (part: Expression): boolean =>
    part.kind === 'literal' || /^\$\w+((->)?(\{\$?\w+\}|\[\$?\w+\]))*$/.test(expression(part));
  if (!parts.every(fitsInString)) return undefined;
  const pieces = parts.map((part, index) => {
    const code = expression(part);
    if (part.kind === 'literal') return code.slice(1, -1).replace(/^(?=[[{]|->|::)/, index === 0 ? '' : '\\');
    const next = parts.at(index + 1);
    const runsOn = part.kind !== 'element' && next?.kind === 'literal' && /^(?:\w|\P{ASCII})/u.test(String(next.value));
    return runsOn ? `\${${code.slice(1)}}` : code;
  });
  return pieces.join('');
}
