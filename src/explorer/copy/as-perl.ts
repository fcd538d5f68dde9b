// The Perl is written from the tree, never taken from the source: a link cannot smuggle code into somebody's shell.
import type { PerlRuntime } from '../..';
import { perlLiteral, shellWord } from '../../scalar/quote';
import {
  type Action,
  type Compound,
  containsNode,
  type Expression,
  isOneOf,
  isSingleValue,
  type List,
  type Program,
  type ScalarExpression,
  spell,
  type Statement,
  type SyntaxNode,
  type Variable,
} from '../language/syntax';
import { statementsToCopy } from './closing-print';
import { block } from './indent';

const IDENTIFIER = /^[A-Za-z_]\w*$/;
const INDENT = '    ';

/** A shell command. It prints what the explorer prints, on a perl of that release and with perturbation off. */
export function asPerlCommand(program: Program, { version, seed, perturbKeys }: PerlRuntime): string {
  const statements = statementsToCopy(program);
  const lines = [`# For perl ${version}`];
  if (containsNode(statements, ({ kind }) => kind === 'safekeys')) lines.push('use Hash::SafeKeys;');
  if (containsNode(statements, hasWideText)) lines.push('binmode STDOUT, ":utf8";');
  const code = lines.concat(statements.map(statement)).join('\n');
  return `PERL_HASH_SEED=${seed} PERL_PERTURB_KEYS=${perturbKeys} \\\nperl -e ${shellWord(`\n${code}\n`)}\n`;
}

function hasWideText(node: SyntaxNode): boolean {
  const text = node.kind === 'literal' ? String(node.value) : node.kind === 'words' ? node.words.join('') : '';
  return /\P{ASCII}/u.test(text);
}

function statement(node: Statement): string {
  if (!('body' in node)) return `${action(node)};`;
  const [keyword, subject] = head(node);
  if (node.trailing) return `${statement(node.body[0]).slice(0, -1)} ${keyword} ${subject};`;

  const named = node.kind === 'for' && node.variable.name !== '_' ? ` my ${spell(node.variable)}` : '';
  const text = block(`${keyword}${named} (${subject})`, node.body.map(statement), INDENT);
  if (node.kind !== 'if' || node.otherwise.length === 0) return text;
  return `${text} ${block('else', node.otherwise.map(statement), INDENT)}`;
}

function head(node: Compound): [keyword: string, subject: string] {
  switch (node.kind) {
    case 'if':
      return node.condition.kind === 'not' ? ['unless', value(node.condition.operand)] : ['if', value(node.condition)];
    case 'while':
      return ['while', value(node.condition)];
    case 'for':
      return ['for', list(node.items)];
    case 'whileEach': {
      const targets = node.context === 'list' ? variables(node.variables) : spell(node.variables[0]);
      return ['while', `${my(node)}${targets} = each ${spell(node.hash)}`];
    }
  }
}

const my = ({ declares }: { declares: boolean }): string => (declares ? 'my ' : '');
const variables = (all: readonly Variable[]): string => `(${all.map(spell).join(', ')})`;
const list = (items: List): string => items.map(value).join(', ');

function action(node: Action): string {
  switch (node.kind) {
    case 'declare':
      return `my ${node.variables.length === 1 ? spell(node.variables[0]) : variables(node.variables)}`;
    case 'setScalar':
      return `${my(node)}${spell(node.variable)} = ${value(node.value)}`;
    case 'setScalars':
      return `${my(node)}${variables(node.variables)} = ${list(node.items)}`;
    case 'setArray':
      return `${my(node)}${spell(node.variable)} = ${list(node.items)}`;
    case 'setHash': {
      const [source] = node.items;
      const items = source.kind === 'list' ? `(${pairs(source.items)})` : value(source);
      return `${my(node)}${spell(node.variable)} = ${items}`;
    }
    case 'store':
      return `${value(node.element)} = ${value(node.value)}`;
    case 'storeSlice':
      return `${value(node.slice)} = ${list(node.items)}`;
    case 'presize':
      return `keys(${spell(node.hash)}) = ${value(node.size)}`;
    case 'undef':
      return `undef ${spell(node.hash)}`;
    case 'print': {
      // `say` came with 5.10.
      const items = list(node.items) + (node.newline ? ', "\\n"' : '');
      return items.startsWith('(') ? `print(${items})` : `print ${items}`;
    }
    case 'evaluate':
      return value(node.expression);
    case 'last':
    case 'next':
      return node.kind;
  }
}

function bareWord(key: Expression): string | undefined {
  return key.kind === 'literal' && typeof key.value === 'string' && IDENTIFIER.test(key.value) ? key.value : undefined;
}

function pairs(items: List): string {
  if (items.length % 2 === 1 || !items.every(isSingleValue)) return list(items);
  return items
    .flatMap((key, index) => (index % 2 === 0 ? `${bareWord(key) ?? value(key)} => ${value(items[index + 1])}` : []))
    .join(', ');
}

function value(node: Expression): string {
  switch (node.kind) {
    case 'literal':
      return node.value === undefined ? 'undef' : literal(node.value);
    case 'interpolation':
      return interpolation(node.parts);
    case 'variable':
      return spell(node.variable);
    case 'array':
      return spell(node.array);
    case 'hash':
      return spell(node.hash);
    case 'element':
      return `$${node.hash.name}{${bareWord(node.key) ?? value(node.key)}}`;
    case 'slice':
      return `@${node.hash.name}{${list(node.keys) || '()'}}`;
    case 'exists':
    case 'delete':
      return `${node.kind} ${value(node.element)}`;
    case 'deleteSlice':
      return `delete ${value(node.slice)}`;
    case 'keys':
    case 'values':
    case 'each':
    case 'safekeys':
      return `${node.kind} ${spell(node.hash)}`;
    case 'scalar':
    case 'defined':
      return `${node.kind}(${value(node.operand)})`;
    case 'not':
      return `!${operand(node.operand)}`;
    case 'increment':
      return node.prefix ? node.operator + value(node.target) : value(node.target) + node.operator;
    case 'binary':
      return `${operand(node.left)} ${node.operator} ${operand(node.right)}`;
    case 'choice':
      return `${operand(node.condition)} ? ${operand(node.ifTrue)} : ${operand(node.ifFalse)}`;
    case 'join':
      return `join(${list([node.separator, ...node.items])})`;
    case 'sort':
      return `sort(${list(node.items) || '()'})`;
    case 'list':
      return `(${list(node.items)})`;
    case 'words':
      return node.words.every((word) => /^\w+$/.test(word))
        ? `qw(${node.words.join(' ')})`
        : `(${node.words.map(literal).join(', ')})`;
    case 'range':
      return `${literal(node.from)} .. ${literal(node.to)}`;
    case 'map': {
      // Perl takes braces that start with a string for an anonymous hash.
      const body = pairs(node.body);
      return `map({ ${body.startsWith('$_') ? body : `(${body})`} } ${list(node.items) || '()'})`;
    }
  }
}

function literal(constant: string | number): string {
  return typeof constant === 'number' ? String(constant) : perlLiteral(constant);
}

function operand(node: ScalarExpression): string {
  const text = value(node);
  if (isOneOf(node, 'exists', 'delete', 'keys', 'values', 'each', 'safekeys')) return `${text.replace(' ', '(')})`;
  return isOneOf(node, 'binary', 'choice', 'interpolation') || text === 'undef' ? `(${text})` : text;
}

function interpolation(parts: readonly ScalarExpression[]): string {
  const fitsInString = (part: ScalarExpression): boolean =>
    part.kind === 'literal' || /^\$\w+(\{\$?\w+\})?$/.test(value(part));
  if (!parts.every(fitsInString)) return parts.map(operand).join(' . ');

  const pieces = parts.map((part) => (part.kind === 'literal' ? value(part).slice(1, -1) : value(part)));
  const text = pieces.map((piece, index) => {
    if (parts[index].kind === 'literal') return piece.replace(/^(?=[[{]|->|::)/, '\\');
    const runsOn = parts[index].kind === 'variable' && /^\w/.test(pieces[index + 1] ?? '');
    return runsOn ? `\${${piece.slice(1)}}` : piece;
  });
  return `"${text.join('')}"`;
}
