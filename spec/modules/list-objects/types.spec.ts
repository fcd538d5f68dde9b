// Jest only strips types, so the compiler is asked here.
import { join } from 'node:path';

import ts from 'typescript';

test('chains keep their types', () => {
  const program = ts.createProgram([join(__dirname, 'typed-chains.ts')], {
    strict: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.Node16,
    types: [],
  });
  const errors = ts.getPreEmitDiagnostics(program, program.getSourceFile(join(__dirname, 'typed-chains.ts')));
  const host = { getCanonicalFileName: String, getCurrentDirectory: () => __dirname, getNewLine: () => '\n' };
  expect(ts.formatDiagnostics(errors, host)).toBe('');
});
