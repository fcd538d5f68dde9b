// All that can be known of a program before it is translated.
import { CallGraph } from './call-graph';
import { Contexts } from './contexts';
import { EscapeAnalysis } from './escapes';
import { isFlag } from './flags';
import { IndirectUses } from './indirect-uses';
import { type Parameters, parametersOf } from './parameters';
import { resolveFile } from './resolve';
import { type StartUp, startUpOf } from './start-up';
import { type Modules, Names, type Routine, type SourceFile, type VariableSymbol } from './symbols';

export interface Analysis {
  /** Each after the modules that it uses. */
  readonly files: readonly SourceFile[];
  readonly names: Names;
  readonly uses: IndirectUses;
  readonly graph: CallGraph;
  readonly contexts: Contexts;
  readonly escapes: EscapeAnalysis;
  readonly startUps: ReadonlyMap<SourceFile, StartUp>;
  parametersOf(sub: Routine): Parameters | undefined;
  isFlag(symbol: VariableSymbol): boolean;
}

export function analyse(files: readonly SourceFile[], modules: Modules): Analysis {
  const names = new Names();
  for (const file of files) resolveFile(file, names, modules);
  const uses = new IndirectUses(names);
  const graph = new CallGraph(names, uses, modules);
  graph.settleBinders();

  const subs = names.routines.filter(({ sub }) => sub !== undefined);
  const parameters = new Map(subs.map((sub) => [sub, parametersOf(sub, names)]));
  // A module may be handed objects of classes that it has never seen.
  const scriptCalls = new Set(
    names.routines.flatMap(({ file, calls }) => (file.isModule ? [] : calls.map(({ node }) => node))),
  );
  const contexts = new Contexts(names, uses, graph, modules, (method, call) => {
    const mayBeElsewhere =
      uses.definesSubsAtRunTime || graph.methodsNamed('AUTOLOAD').length > 0 || modules.hasMethod(method);
    return scriptCalls.has(call) && !mayBeElsewhere;
  });
  const escapes = new EscapeAnalysis(
    names,
    (sub) => parameters.get(sub),
    (fullName) => modules.hasFunction(fullName),
  );
  const flags = new Set(names.lexicals.filter((symbol) => isFlag(symbol, names)));
  const tops = names.routines.filter(({ kind }) => kind === 'file');
  const startUps = new Map(tops.map((top) => [top.file, startUpOf(top, names, graph)]));
  return {
    files,
    names,
    uses,
    graph,
    contexts,
    escapes,
    startUps,
    parametersOf: (sub) => parameters.get(sub),
    isFlag: (symbol) => flags.has(symbol),
  };
}
