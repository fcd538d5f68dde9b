// The tables of docs/idioms.md, and the variables that their rows start from.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import { ROOT } from '../support/cli';

/** Perl that ends in `;` is a statement. Any other is an expression, whose value counts too. */
export type Row = [perl: string, typeScript: string];

const page = readFileSync(join(ROOT, 'docs/idioms.md'), 'utf8');

/** The first block in this language after a heading. */
export function codeUnder(heading: string, language: string): string {
  const rest = page.slice(page.indexOf(`\n## ${heading}\n`));
  return new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'm').exec(rest)![1];
}

/** The rows of all the tables that have these column titles. */
export function rowsUnder(left: string, right: string): Row[] {
  return [...page.matchAll(new RegExp(`^\\| ${left} +\\| ${right} +\\|\\n.*\\n((?:\\|.*\\n)+)`, 'gm'))]
    .flatMap(([, lines]) => lines.trimEnd().split('\n'))
    .map((line): Row => {
      const cells = /^\| `(.+)` +\| `(.+)` +\|$/.exec(line.replaceAll('\\|', '|'));
      if (!cells) throw new Error(`This row is not two pieces of code: ${line}`);
      return [cells[1], cells[2]];
    });
}

const [, imports, declarations] = /^([^]*from 'perlhash';)([^]*)/.exec(codeUnder('The idioms', 'ts'))!;

export const SETUP = { perl: codeUnder('The idioms', 'perl'), imports, typeScript: declarations };

/** With their sigils. */
export const VARIABLES = [...SETUP.perl.matchAll(/^(?:my|our) ([%@]\w+)/gm)].map(([, variable]) => variable);
export const HASHES = VARIABLES.filter((variable) => variable.startsWith('%')).map((variable) => variable.slice(1));

/** The methods and scalar functions that docs/api.md lists, and variants of the page's rows. */
const OTHER_ROWS: Row[] = [
  ['$h{a}', "h.get('a')"],
  ['$h{x} = 9;', "h.set('x', 9);"],
  ['exists $h{a}', "h.exists('a')"],
  ['delete $h{a}', "h.delete('a')"],
  ['keys %h', 'h.keys()'],
  ['values %h', 'h.values()'],
  ['scalar keys %h', 'h.count()'],
  ['scalar %h', 'h.scalar()'],
  ["say 'some' if %h;", "if (h.size) console.log('some');"],
  ['keys(%h) = 200;', 'h.presize(200);'],
  ['%h = ();', 'h.clear();'],
  ['undef %h;', 'h.undef();'],
  ['$h{x} -= 2', "addTo(h, 'x', -2)"],
  ['$h{x} += keys %h', "addTo(h, 'x', () => h.count())"],
  ['@h{@words} = ();', 'setSlice(h, words, []);'],
  ['@deep{keys %h} = values %h;', 'setSlice(deep, h.keys(), h.values());'],
  [
    "say $_ // '-' for @h{qw(a x)};",
    "for (const v of ['a', 'x'].map((k) => alias(h, k))) console.log(v.value ?? '-');",
  ],
  ["map { $_ // '-' } @h{qw(a x)}", "['a', 'x'].map((k) => alias(h, k).value ?? '-')"],
  ["%colour = ('odd', @words);", "colour.assign(toPairs(['odd', ...words]));"],
  ['exists $tree{x}{y}', "hashAt(tree, 'x').exists('y')"],
  ['delete $tree{x}{y}', "hashAt(tree, 'x').delete('y')"],
  ['push @{ $deep{x}{y} }, 9', "arrayAt(deep, 'x', 'y').push(9)"],
  ['grep { $_ } @{ $lists{x} }', "arrayAt(lists, 'x').filter(isTrue)"],
  ['local $h{a};', "local.element(h, 'a');"],
  ['local %h;', 'local.hash(h);'],
  ['delete local @h{qw(a x)}', "['a', 'x'].map((k) => local.delete(h, k))"],
  ["grep { $_ } '0', '0.0', '', 'a'", "['0', '0.0', '', 'a'].filter(isTrue)"],
  ['defined $h{z}', "isDefined(h.get('z'))"],
  ["'' . (0.1 + 0.2)", 'toPerlString(0.1 + 0.2)'],
  ["0 + '12 monkeys'", "toPerlNumber('12 monkeys')"],
  ['10 cmp 9', 'cmp(10, 9)'],
  ["'10' <=> '9'", "ncmp('10', '9')"],
  ['sort keys %h', 'sort(h.keys())'],
  ['sort { $h{$b} <=> $h{$a} } keys %h', 'sort(h.keys(), (a, b) => ncmp(h.get(b), h.get(a)))'],
];

export const TABLE_ROWS = [...rowsUnder('Perl', 'TypeScript'), ...OTHER_ROWS];

/** A row that shows only what goes inside `localScope`. */
export const usesLocal = ([, typeScript]: Row) => /\blocal\./.test(typeScript) && !typeScript.includes('localScope');

/** The row as statements, which give an expression's value to `showList`. */
export function typeScriptOf(row: Row, beforeScopeEnds = ''): string {
  const line = row[0].endsWith(';') ? row[1] : `showList(${row[1]});`;
  return usesLocal(row) ? `localScope((local) => { ${line} ${beforeScopeEnds} });` : line;
}
