// The Perl is written from the tree, never taken from the source: a link cannot smuggle code into somebody's shell.
import type { PerlRuntime } from '../..';
import { printable, shellWord } from '../../scalar/quote';
import { isWide } from '../bytes';
import {
  type Compound,
  isCall,
  nodesIn,
  type Program,
  spell,
  type Statement,
  type SyntaxNode,
} from '../parsing/syntax';
import { statementsToCopy } from './closing-print';
import { block } from './layout';
import { expression, INDENT, list, wholeStatement } from './expressions';

/** A shell command. It prints what the explorer prints, on a perl of that release and with perturbation off. */
export function asPerlCommand(program: Program, runtime: PerlRuntime): string {
  const script = `\n# For perl ${runtime.version}\n${asPerl(program, runtime)}`;
  return `${seedingOf(runtime)} \\\nperl -e ${shellWord(script)}\n`;
}

/** The variables that give perl, or a port, the runtime's seed and mode. */
export function seedingOf({ seed, perturbKeys }: PerlRuntime): string {
  return `PERL_HASH_SEED=${seed} PERL_PERTURB_KEYS=${perturbKeys}`;
}

export function asPerl(program: Program, runtime: PerlRuntime): string {
  const statements = statementsToCopy(program, runtime);
  const code = statements.map((node) => `${statement(node)}\n`).join('');
  const { utf8, unicodeStrings } = program.pragmas;
  const nodes = nodesIn(statements);
  const texts = nodes.flatMap(textsOf).join(' ');
  const mayMakeAnyCharacter = /%[-\d]*c|\\[xoN0-7]/.test(texts);
  const preamble = [
    nodes.some((node) => isCall(node, 'safekeys')) && 'use Hash::SafeKeys;',
    unicodeStrings && (mayMakeAnyCharacter || /\P{ASCII}/u.test(texts)) && 'use feature "unicode_strings";',
    utf8 && 'use utf8;\nbinmode STDOUT, ":utf8";',
    !utf8 && (mayMakeAnyCharacter || isWide(texts)) && 'no warnings "utf8";',
  ];
  return [...preamble.filter((line) => line !== false), utf8 ? withCharacters(code) : code].join('\n');
}

function textsOf(node: SyntaxNode): readonly string[] {
  if (node.kind === 'transliteration') return [node.from, node.to];
  return node.kind === 'literal' ? [String(node.value)] : node.kind === 'words' ? node.words : [];
}

/** Undoes the escapes of characters beyond ASCII. Perl would take `"\x{dc}"` for a byte, even under `use utf8`. */
function withCharacters(code: string): string {
  return code.replace(/\\x\{([\da-f]+)\}|\\[^]/g, (escape, digits: string | undefined) => {
    const codePoint = parseInt(digits ?? '0', 16);
    if (codePoint < 0x80 || codePoint > 0x10ffff) return escape;
    const character = String.fromCodePoint(codePoint);
    return printable(character) === character ? character : `\\N{U+${digits}}`;
  });
}

function statement(node: Statement, isElsif = false): string {
  if (node.kind === 'evaluate') return `${wholeStatement(node.expression)};`;
  if (!('body' in node)) return `${node.kind};`;
  if (node.kind === 'bareBlock')
    return block(
      '',
      node.body.map((inner) => statement(inner)),
      INDENT,
    ).replace(/^\{\n\}$/, '{;}');
  const [keyword, subject] = isElsif && node.kind === 'if' ? ['elsif', expression(node.condition)] : head(node);
  if (node.trailing) return `${statement(node.body[0]).slice(0, -1)} ${keyword} ${subject || '()'};`;

  const named = node.kind === 'for' && node.variable.name !== '_' ? ` my ${spell(node.variable)}` : '';
  const text = block(
    `${keyword}${named} (${subject || '()'})`,
    node.body.map((inner) => statement(inner)),
    INDENT,
  );
  if (node.kind !== 'if' || node.otherwise.length === 0) return text;
  const [next] = node.otherwise;
  if (node.hasElsif && next.kind === 'if') return `${text} ${statement(next, true)}`;
  return `${text} ${block(
    'else',
    node.otherwise.map((inner) => statement(inner)),
    INDENT,
  )}`;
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
