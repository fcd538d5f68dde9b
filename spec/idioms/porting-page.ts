// The tables of docs/porting.md, and the variables that their rows start from.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import { ROOT } from '../support/cli';

/** Perl that ends in `;` is a statement. Any other is an expression, whose value counts too. */
export type Row = [perl: string, typeScript: string];

const page = readFileSync(join(ROOT, 'docs/porting.md'), 'utf8');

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

export const TABLE_ROWS = rowsUnder('Perl', 'TypeScript');

/** A row that shows only what goes inside `localScope`. */
export const usesLocal = ([, typeScript]: Row) => /\blocal\./.test(typeScript) && !typeScript.includes('localScope');

/** The row as statements, which give an expression's value to `showList`. */
export function typeScriptOf(row: Row, beforeScopeEnds = ''): string {
  const line = row[0].endsWith(';') ? row[1] : `showList(${row[1]});`;
  return usesLocal(row) ? `localScope((local) => { ${line} ${beforeScopeEnds} });` : line;
}
