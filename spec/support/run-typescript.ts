import { format } from 'node:util';

import { PerlRuntime, withRuntime } from 'perlhash';
import ts from 'typescript';

const AsyncFunction = (async () => {}).constructor as FunctionConstructor;

/** Runs a TypeScript module with `globals` in scope, and returns what it gave to `console.log`. */
export async function runTypeScript(
  source: string,
  runtime = new PerlRuntime(),
  globals: Record<string, unknown> = {},
): Promise<string> {
  const { outputText } = ts.transpileModule(source, {
    compilerOptions: { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 },
  });
  let output = '';
  const console = { log: (...items: unknown[]) => (output += `${format(...items)}\n`) };
  const scope = { require, exports: {}, console, ...globals };
  const run = new AsyncFunction(...Object.keys(scope), outputText);
  await withRuntime(runtime, () => run(...Object.values(scope)));
  return output;
}
