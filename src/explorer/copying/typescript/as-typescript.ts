import type { PerlRuntime } from '../../..';
import { nodesIn, type Program, type Statement } from '../../parsing/syntax';
import { statementsToCopy } from '../closing-print';
import { constant } from './code';
import { declaration, lexicalDeclarations } from './declarations';
import { ExpressionWriter } from './expressions';
import { libraryOf } from './library';
import { Knowledge, Port } from './port';
import { StatementWriter } from './statements';

/** A module that prints what the explorer prints. */
export function asTypeScript(program: Program, { version, seed, perturbKeys }: PerlRuntime): string {
  const statements = statementsToCopy(program);
  const known = new Knowledge();
  let port: Port;
  let body: string[];
  // How a line is written depends on what later lines do with its variables, so it takes several writings to settle.
  do {
    known.changed = false;
    port = new Port(known, perturbKeys !== 0, mayHaveAstralText(statements));
    const globals = program.variables.filter(({ origin }) => origin === 'global');
    body = globals.map((variable) => declaration(port, variable));
    body.push(...new StatementWriter(new ExpressionWriter(port)).statements(statements));
    body.unshift(...lexicalDeclarations(port));
  } while (known.changed);

  const setUp = [
    `const seed = ${constant(seed).text};`,
    `setRuntime(new PerlRuntime({ version: ${constant(version).text}, seed, perturbKeys: ${perturbKeys} }));`,
  ];
  const code = paragraphs([setUp, port.spell.definitions, body]);
  const { imports, helpers } = libraryOf(code, port.used);
  return `${paragraphs([imports, [code], ...helpers.map((helper) => [helper])])}\n`;
}

function paragraphs(groups: readonly (readonly string[])[]): string {
  return groups
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}

function mayHaveAstralText(statements: readonly Statement[]): boolean {
  const texts = nodesIn(statements).flatMap((node) =>
    node.kind === 'words' ? node.words : node.kind === 'literal' ? String(node.value) : [],
  );
  return texts.some((text) => /[^\0-\uffff]|%[-\d]*c/u.test(text));
}
