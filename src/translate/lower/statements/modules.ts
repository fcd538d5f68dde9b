// `use` and `require`.
import { constantText, constantWords } from '../../../language/analyse/constants';
import { constantsOf } from '../../../language/analyse/forms';
import { contains, flatItems, isSub } from '../../../language/analyse/nodes';
import { qualify } from '../../../language/analyse/symbols';
import { BOOLEAN, Kind, NOTHING, release } from '../../../language/analyse/types';
import type { Builtin, Node, Use } from '../../../language/parse/syntax';
import { libraryModule } from '../../library/catalog';
import { fileOfModule, likelyFile, moduleOfFile, parentsLoadedBy, requiredFile } from '../../load/load';
import { BIG_NUMBERS, UNDERSTOOD } from '../../load/pragmas';
import { Gap } from '../../notes';
import { array, arrow, builtins, call, io, perform, sequence, string, TRUE } from '../../print/build';
import type { Code, Line } from '../../print/tree';
import { referenceToNamed } from '../calls/sub-references';
import type { Lowering, Value } from '../context';
import { filledArray } from '../expressions/constructors';
import { enteringAs } from '../expressions/encodings';
import { arrayTypeNode } from '../type-nodes';
import { booleanValue, ownArrayOf } from '../values';
import { namedHandle } from '../variables/handles';
import { bindingOf, scalarDeclarator, slotOf } from '../variables/variables';

/** Has the port import a module. Gives why it cannot, if it cannot. */
function load(cx: Lowering, requiredAs: string): string | undefined {
  const module = moduleOfFile(requiredAs);
  const [library, file] = [libraryModule(module), cx.loader.find(requiredAs)];
  for (const each of library ? [library, ...(library.loads ?? []).map(libraryModule)] : []) {
    if (each?.methods ?? each?.variables) cx.top.loads.add(each.from);
  }
  if (/^JSON/.test(module)) enteringAs(cx, Kind.text);
  // A module that is still being loaded, as when two use each other, cannot be imported yet.
  if (file && cx.program.files.indexOf(file) < cx.program.files.indexOf(cx.file)) cx.top.loads.add(cx.homeOf(file));
  if (library ?? file ?? UNDERSTOOD.has(module)) return undefined;
  return `The module ${module} ${cx.loader.faults.get(requiredAs) ?? 'is not among those of the library, and was not found'}.`;
}

function isInEval(cx: Lowering, node: Node | undefined): boolean {
  while (node && node.kind !== 'eval' && node.kind !== 'sub') node = cx.program.names.parents.get(node);
  return node?.kind === 'eval';
}

/** Whether other code could notice at what time this runs. */
function actsOrShares(node: Node): boolean {
  if (node.kind === 'variable') return /^(?:(?:main)?::|ARGV$|ENV$)/.test(node.name);
  return node.kind === 'builtin' && /^(?:print|printf|say|open|warn|exit|system|chdir|readline)$/.test(node.name);
}

export function lowerRequire(cx: Lowering, node: Builtin): Value {
  const [argument] = node.args;
  if (node.name === 'use parent')
    return booleanValue(
      sequence(call(builtins('inherit'), string(cx.pragmas.packageName), array([cx.scalar(argument).code])), TRUE),
    );
  const isVersion = argument.kind === 'number' || (argument.kind === 'string' && /^[\0-\t]/.test(argument.value));
  if (isVersion) return booleanValue(TRUE);
  const requiredAs = requiredFile(argument, cx.loader.pathLookup(cx.file.path));
  const likely = requiredAs === undefined ? likelyFile(argument) : undefined;
  if (likely !== undefined && load(cx, likely) === undefined) {
    cx.note('load-order', node, `The folder is only known at run time, and is taken to be the script's own.`);
    return booleanValue(TRUE);
  }
  if (requiredAs === undefined) {
    cx.note(
      'optional-module',
      node,
      'The name of this module is only known at run time, so the port has it only if the program also names it.',
    );
    return { code: call(builtins('requireModule'), cx.scalar(argument).code), type: BOOLEAN };
  }
  const fault = load(cx, requiredAs);
  const file = cx.loader.find(requiredAs);
  const earlier = cx.file.program.body.statements.filter(({ end }) => end <= node.start);
  const isLate = cx.routine.kind !== 'file' || earlier.some((statement) => contains(statement, actsOrShares, isSub));
  if (file && isLate && contains(file.program.body, actsOrShares, isSub))
    cx.note('load-order', node, `Perl loads ${requiredAs} only here.`);
  if (fault === undefined) return booleanValue(TRUE);
  if (!isInEval(cx, node)) throw new Gap('unknown-module', fault);
  cx.note('optional-module', node, `${fault} The port runs as perl does without it.`);
  const hint = requiredAs.endsWith('.pm') ? ` (you may need to install the ${moduleOfFile(requiredAs)} module)` : '';
  return { code: call(builtins('die'), string(`Can't locate ${requiredAs} in @INC${hint}`)), type: NOTHING };
}

function lowerConstants(cx: Lowering, use: Use): Line[] {
  const definitions = constantsOf(use);
  if (definitions.length === 0 && use.imports && flatItems([use.imports]).length > 0)
    throw new Gap('syntax', 'The names of these constants are only known at run time.');
  return definitions.map(({ name, values, isList }): Line => {
    const symbol = cx.program.names.constants.get(qualify(name, cx.pragmas.packageName))!;
    const common = { kind: 'declare', isExported: cx.file.isModule } as const;
    if (!isList) {
      // A module's constants may be compared, or changed through, by code that it cannot see.
      if (cx.file.isModule) cx.facts.compared.add(symbol);
      const value = cx.scalar(values[0]);
      if (cx.file.isModule || cx.program.uses.isInTable(symbol)) release(value.type);
      return { ...common, ...scalarDeclarator(cx, symbol, value) };
    }
    const slot = slotOf(cx, symbol);
    const value = filledArray(cx, slot, values);
    if (cx.file.isModule) release(slot.type);
    return { ...common, target: bindingOf(cx, symbol), type: arrayTypeNode(slot.type), value };
  });
}

function lowerOverload(cx: Lowering, use: Use): Line[] {
  const items = use.imports ? flatItems([use.imports]) : [];
  const properties: [string, Code][] = [];
  for (let i = 0; i + 1 < items.length; i += 2) {
    const operator = constantText(items[i]);
    if (operator === undefined) throw new Gap('syntax', 'Overloading by a computed list is not ported.');
    if (/^(?:nomethod|!|<>|-X|qr|~~|\*\{\})$/.test(operator))
      cx.note('pragma', use, `Overloading ${operator} is not ported.`);
    else if (operator !== 'fallback') properties.push([operator, cx.scalar(items[i + 1]).code]);
  }
  return properties.length === 0
    ? []
    : perform(call(builtins('overload'), string(cx.pragmas.packageName), { kind: 'object', properties }));
}

function lowerDefaultLayers(cx: Lowering, words: readonly string[]): Line[] {
  const layers = { input: '', output: '' };
  let direction = 'IO';
  for (const each of words.filter((word) => word !== ':std')) {
    if (/^(?:IN|OUT|IO)$/.test(each)) direction = each;
    else if (each === ':locale') throw new Gap('syntax', "The locale's encoding is not ported.");
    else
      for (const key of direction === 'IO'
        ? (['input', 'output'] as const)
        : direction === 'IN'
          ? (['input'] as const)
          : (['output'] as const))
        layers[key] += each;
  }
  const isStandard = words.includes(':std');
  if (/utf-?8|encoding/i.test(layers.input)) {
    for (const trait of ['opens with layers', 'decodes'] as const) cx.facts.traits.add(trait);
    for (const name of isStandard ? ['STDIN', 'ARGV'] : ['ARGV'])
      cx.facts.decodingHandles.add(namedHandle(cx, name).symbol!);
  }
  const given = Object.entries(layers)
    .filter(([, text]) => text !== '')
    .map(([key, text]): [string, Code] => [key, string(text)]);
  const first: Code = layers.input === layers.output ? string(layers.input) : { kind: 'object', properties: given };
  return perform(
    call(
      io('setDefaultLayers'),
      first,
      ...(isStandard ? [{ kind: 'object', properties: [['std', TRUE]] } as Code] : []),
    ),
  );
}

/** A module's own `import`, where it has one in place of Exporter's. */
function callImport(cx: Lowering, use: Use, module: string): Line[] {
  const isCalled =
    cx.loader.find(fileOfModule(module)) !== undefined &&
    cx.program.graph.methodsNamed(use.isNo ? 'unimport' : 'import').length > 0;
  if (!isCalled || (use.imports && flatItems([use.imports]).length === 0)) return [];
  const items = use.imports ? cx.list([use.imports]) : [];
  for (const { type } of items) release(type);
  const invocation = call(
    builtins('invoke'),
    string(module),
    string(use.isNo ? 'unimport' : 'import'),
    ownArrayOf(items),
  );
  return perform(call(builtins('importingInto'), string(cx.pragmas.packageName), arrow([], invocation)));
}

/** An imported sub is called by its own name, and is only put into the importer's table if it may be looked for there. */
function importsInTable(cx: Lowering, use: Use): Line[] {
  const { uses } = cx.program;
  const { packageName } = cx.pragmas;
  const isLookedFor = ([name, origin]: [string, string]): boolean =>
    /^\w/.test(name) &&
    (uses.reboundNames.has(`${packageName}::${name}`) ||
      (uses.mayBeAskedFor(name) && cx.program.names.subs.has(origin)));
  const properties = [...cx.loader.importsOf(use)]
    .filter(isLookedFor)
    .map(([name, origin]): [string, Code] => [name, referenceToNamed(cx, use, origin)]);
  return properties.length === 0
    ? []
    : perform(call(builtins('defineSubs'), string(packageName), { kind: 'object', properties }));
}

export function lowerUse(cx: Lowering, use: Use): Line[] {
  const { module, imports } = use;
  const words = (imports && constantWords(imports)) ?? [];
  if (module === undefined) return [];
  if (module === 'constant') return lowerConstants(cx, use);
  if (module === 'overload' && !use.isNo) return lowerOverload(cx, use);
  if (module === 'open') return lowerDefaultLayers(cx, words);
  if (module === 'parent' || module === 'base') {
    for (const parent of parentsLoadedBy(use)) {
      const fault = load(cx, fileOfModule(parent));
      if (fault && !cx.program.uses.packages.has(parent)) cx.note('unknown-module', use, fault);
    }
    const parents =
      imports && constantWords(imports)
        ? words.filter((each) => each !== '-norequire' && each !== 'Exporter').map(string)
        : undefined;
    if (parents === undefined) throw new Gap('syntax', 'The names of these classes are only known at run time.');
    return parents.length === 0
      ? []
      : perform(call(builtins('inherit'), string(cx.pragmas.packageName), array(parents)));
  }
  const changesMeaning =
    (module === 'mro' && words.includes('c3')) ||
    (module === 're' && words.some((each) => each.startsWith('/'))) ||
    (module === 'warnings' && words.includes('FATAL'));
  if (BIG_NUMBERS.has(module)) cx.note('big-numbers', use, `\`use ${module}\` gives numbers of any size.`);
  else if (changesMeaning && !use.isNo) cx.note('pragma', use, `\`use ${module} ${words.join(' ')}\` is not ported.`);
  if (UNDERSTOOD.has(module) || BIG_NUMBERS.has(module)) return [];

  const fault = use.isCall ? undefined : load(cx, fileOfModule(module));
  if (fault !== undefined && /^[a-z]/.test(module) && !use.isNo)
    cx.note('pragma', use, `\`use ${module}\` is not ported.`);
  else if (fault !== undefined && !use.isNo && !isInEval(cx, use)) cx.note('unknown-module', use, fault);
  const isSetUp = (node: Node): boolean =>
    actsOrShares(node) || (node.kind === 'variable' && node.name.startsWith(`${module}::`));
  const earlier = cx.program.names.routines.filter(
    ({ name, file, body }) => name === 'BEGIN' && file === cx.file && body.end < use.start,
  );
  if (cx.loader.find(fileOfModule(module)) && earlier.some(({ body }) => contains(body, isSetUp, isSub))) {
    cx.note('load-order', use, `Perl runs a BEGIN block before it loads ${module}.`);
  }
  const library = libraryModule(module);
  const marker = words.indexOf(library?.configuredBy?.marker ?? '\0');
  if (marker < 0) return [...importsInTable(cx, use), ...callImport(cx, use, module)];
  const configure: Code = { kind: 'library', from: library!.from, name: library!.configuredBy!.name };
  return perform(call(configure, array(words.slice(marker + 1).map(string))));
}
