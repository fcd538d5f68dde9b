// Jest only strips types, so this is where the compiler sees what users will write.
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import ts from 'typescript';

import { ROOT, temporaryFolder } from '../support/cli';
import { SETUP, TABLE_ROWS, typeScriptOf } from './porting-page';

const EXPECTATIONS = `
  const count: number = increment(h, 'a') + addTo(h, 'a', '1') + orAssign(h, 'a', () => 1);
  const total: bigint = addTo(new PerlHash<bigint>(), 'a', 1n);
  const leaf: PerlHash<string> = hashAt(new PerlHash<PerlHash<PerlHash<string> | 0>>(), 'a', 'b');
  const row: PerlHash<string> = hashAt(arrayAt(new PerlHash<PerlHash<string>[]>(), 'a'), 0);
  const handler: () => string = orAssign(new PerlHash<() => string>(), 'a', () => () => 'hello');
  const sparse = new PerlHash<number | undefined>();
  const filled: number = definedOrAssign(sparse, 'a', 1) + orAssign(sparse, 'a', () => 1);
  const mixed = new PerlHash<number | bigint>();
  addTo(mixed, 'a', mixed.get('b'));
  const memo = <V>(cache: PerlHash<V>, compute: () => V): V => definedOrAssign(cache, 'a', compute);
  // @ts-expect-error The default may be undefined too.
  const unfilled: number = definedOrAssign(sparse, 'a', sparse.get('b'));
  // @ts-expect-error A count is no string.
  increment(colour, 'a');
  // @ts-expect-error
  appendTo(h, 'a', 'b');
  // @ts-expect-error
  addTo(h, 'a', 1n);
  // @ts-expect-error
  orAssign(h, 'a', 'b');
  // @ts-expect-error The function would be called, not stored.
  orAssign(new PerlHash<() => string>(), 'a', () => 'hello');
  // @ts-expect-error A string is no list.
  getSlice(h, 'abc');
  // @ts-expect-error
  setSlice(h, ['a'], ['b']);
  // @ts-expect-error
  arrayAt(lists, 'a').push('b');
  // @ts-expect-error Its values are not hashes.
  hashAt(h, 'a').keys();
  // @ts-expect-error
  localScope((local) => local.element(h, 'a', 'b'));
`;

const folder = temporaryFolder();

test('the porting tables and the examples compile, and misuse does not', () => {
  const rowsFile = join(folder, 'rows.ts');
  const rows = TABLE_ROWS.map((row) => `{ ${typeScriptOf(row)} }`);
  const showList = 'declare function showList(value: unknown): void;';
  writeFileSync(rowsFile, [SETUP.imports, SETUP.typeScript, showList, ...rows, EXPECTATIONS].join('\n'));
  const examples = readdirSync(join(ROOT, 'examples')).filter((name) => name.endsWith('.ts'));
  const files = [rowsFile, ...examples.map((name) => join(ROOT, 'examples', name))];

  const program = ts.createProgram(files, {
    strict: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.Node16,
    paths: { perlhash: [join(ROOT, 'src/index.ts')] },
    typeRoots: [join(ROOT, 'node_modules/@types')],
    types: ['node'],
  });
  const problems = files
    .flatMap((file) => program.getSemanticDiagnostics(program.getSourceFile(file)))
    .map(({ file, start, messageText }) => {
      const line = file!.text.slice(start).split('\n', 1)[0];
      return `${line}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
    });
  expect(problems).toEqual([]);
});
