// A port is strict TypeScript, and gets there without switching the compiler off.
import { join, relative } from 'node:path';

import ts from 'typescript';

import entryPoints from '../../scripts/entry-points.cjs';
import { ROOT, temporaryFolder } from '../support/cli';
import { randomProgram } from './random/statements';
import { port, PROGRAMS, writeFiles } from './side-by-side';

const folder = temporaryFolder();
const RANDOM = {
  name: 'random',
  path: 'random.pl',
  source: Array.from({ length: Number(process.env.ROUNDS ?? 4) }, (_, seed) => randomProgram(seed)).join('\n'),
};

let compiler: ts.Program;
let ports: ts.SourceFile[];

beforeAll(() => {
  const paths = [...PROGRAMS, RANDOM].flatMap((program) =>
    writeFiles(join(folder, program.name), port(program).print(), '.ts'),
  );
  compiler = ts.createProgram(paths, {
    strict: true,
    lib: ['lib.es2023.d.ts'],
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.Node16,
    paths: Object.fromEntries(entryPoints.map(({ name, path }) => [name, [join(ROOT, `src/${path}.ts`)]])),
    typeRoots: [join(ROOT, 'node_modules/@types')],
    types: ['node'],
  });
  ports = paths.map((path) => compiler.getSourceFile(path)!);
});

function quote(file: ts.SourceFile, position: number): string {
  const { line } = file.getLineAndCharacterOfPosition(position);
  return `${relative(folder, file.fileName)}: ${file.text.split('\n')[line].trim()}`;
}

test('the ports compile under --strict', () => {
  const problems = ports.flatMap((file) =>
    [...compiler.getSyntacticDiagnostics(file), ...compiler.getSemanticDiagnostics(file)].map(
      ({ start = 0, messageText }) => `${quote(file, start)}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    ),
  );
  expect(problems).toEqual([]);
});

test('they have no `any`, cast, `!` or comment that silences the compiler', () => {
  const escapes: string[] = [];
  function visit(node: ts.Node, file: ts.SourceFile) {
    if (node.kind === ts.SyntaxKind.AnyKeyword || ts.isAssertionExpression(node) || ts.isNonNullExpression(node))
      escapes.push(quote(file, node.getStart(file)));
    if (ts.isVariableDeclaration(node) && node.exclamationToken) escapes.push(quote(file, node.getStart(file)));
    ts.forEachChild(node, (child) => visit(child, file));
  }
  for (const file of ports) {
    visit(file, file);
    for (const { index } of file.text.matchAll(/@ts-\w+/g)) escapes.push(quote(file, index));
  }
  expect(escapes).toEqual([]);
});
