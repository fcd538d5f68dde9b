// The Perl is written from the tree, never taken from the source: a link cannot smuggle code into somebody's shell.
import type { PerlRuntime } from '../../..';
import { shellWord } from '../../../scalar/quote';
import {
  type Compound,
  isCall,
  nodesIn,
  type Program,
  spell,
  type Statement,
  type SyntaxNode,
} from '../../parsing/syntax';
import { statementsToCopy } from '../closing-print';
import { block } from '../layout';
import { expression, INDENT, list, wholeStatement } from './expressions';

/** A shell command. It prints what the explorer prints, on a perl of that release and with perturbation off. */
export function asPerlCommand(program: Program, { version, seed, perturbKeys }: PerlRuntime): string {
  const statements = statementsToCopy(program);
  const nodes = nodesIn(statements);
  const lines = [`# For perl ${version}`];
  if (nodes.some((node) => isCall(node, 'safekeys'))) lines.push('use Hash::SafeKeys;');
  if (nodes.some(mayPrintWideText)) lines.push('binmode STDOUT, ":utf8";');
  const code = lines.concat(statements.map(statement)).join('\n');
  return `PERL_HASH_SEED=${seed} PERL_PERTURB_KEYS=${perturbKeys} \\\nperl -e ${shellWord(`\n${code}\n`)}\n`;
}

function mayPrintWideText(node: SyntaxNode): boolean {
  const text = node.kind === 'literal' ? String(node.value) : node.kind === 'words' ? node.words.join('') : '';
  return /\P{ASCII}|%[-\d]*c/u.test(text);
}

function statement(node: Statement): string {
  if (node.kind === 'evaluate') return `${wholeStatement(node.expression)};`;
  if (!('body' in node)) return `${node.kind};`;
  if (node.kind === 'bareBlock') return block('', node.body.map(statement), INDENT).replace(/^\{\n\}$/, '{;}');
  const [keyword, subject] = head(node);
  if (node.trailing) return `${statement(node.body[0]).slice(0, -1)} ${keyword} ${subject || '()'};`;

  const named = node.kind === 'for' && node.variable.name !== '_' ? ` my ${spell(node.variable)}` : '';
  const text = block(`${keyword}${named} (${subject || '()'})`, node.body.map(statement), INDENT);
  if (node.kind !== 'if' || node.otherwise.length === 0) return text;
  const [next, ...others] = node.otherwise;
  const otherwise = node.otherwise.map(statement);
  const isElsif = next.kind === 'if' && !next.trailing && others.length === 0 && otherwise[0].startsWith('if');
  return `${text} ${isElsif ? `els${otherwise[0]}` : block('else', otherwise, INDENT)}`;
}

function head(node: Exclude<Compound, { kind: 'bareBlock' }>): [keyword: string, subject: string] {
  switch (node.kind) {
    case 'if':
      return node.condition.kind === 'not'
        ? ['unless', expression(node.condition.operand)]
        : ['if', expression(node.condition)];
    case 'while':
      return ['while', expression(node.condition)];
    case 'for':
      return ['for', list(node.items)];
    case 'threePartFor':
      return ['for', [node.start, node.condition, node.advance].map((part) => expression(part)).join('; ')];
  }
}
