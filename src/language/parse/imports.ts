// What a `use` changes in how the rest of the file is read.

import { wordSet } from './keywords';
import type { Scope } from './scope';
import type { Expression, Use } from './syntax';

/** The features that change parsing, each with the first and the last minor version whose `use v5.N` turns it on. */
const BUNDLED: readonly (readonly [string, number, number])[] = [
  ['indirect', 0, 35],
  ['say', 10, Infinity],
  ['state', 10, Infinity],
  ['switch', 10, 35],
  ['fc', 16, Infinity],
  ['evalbytes', 16, Infinity],
  ['current_sub', 16, Infinity],
  ['postderef_qq', 24, Infinity],
  ['bitwise', 28, Infinity],
  ['signatures', 36, Infinity],
  ['try', 40, Infinity],
];
const ALL_FEATURES = [...BUNDLED.map(([name]) => name), 'defer'];

/** These import no sub, whatever their lists say. */
const PRAGMAS = wordSet(`
  autodie base bytes charnames diagnostics fields filetest integer less lib locale mro open overload overloading parent
  re sigtrap sort strict vars warnings`);

export function applyUse(scope: Scope, use: Use, known: ReadonlyMap<string, string | undefined> | undefined): void {
  const { module, imports, isNo } = use;
  if (module === undefined) {
    if (isNo) return;
    scope.setFeatures(ALL_FEATURES, false);
    scope.setFeatures(bundleOf(use.version ?? ''), true);
    return;
  }
  scope.packages.add(module);
  for (const [name, prototype] of known ?? []) scope.declare(name, { prototype, overrides: true });
  const words = leavesOf(imports).flatMap((item) => (item.kind === 'string' ? [item.value] : []));
  if (module === 'utf8') scope.setFeatures(['utf8'], !isNo);
  else if (module === 'feature' || module === 'experimental') scope.setFeatures(words.flatMap(featuresNamed), !isNo);
  else if (isNo || PRAGMAS.has(module)) return;
  else if (module === 'subs') for (const name of words) scope.declare(name, { overrides: true });
  else if (module === 'constant')
    for (const name of constantsOf(imports)) scope.declare(name, { prototype: '', overrides: true });
  else if (module === 'Feature::Compat::Try' || module === 'Syntax::Keyword::Try') scope.setFeatures(['try'], true);
  else if (known === undefined) guessImports(scope, words, imports?.kind === 'list' && imports.items.length === 0);
}

function guessImports(scope: Scope, words: readonly string[], importsNothing: boolean): void {
  scope.hasUnknownModules = true;
  if (!importsNothing) scope.hasUnknownSubs = true;
  for (const word of words) {
    const name = /^&?([A-Za-z_]\w*)$/.exec(word)?.[1];
    if (name !== undefined && !scope.subNamed(name)) scope.declare(name, { isGuessed: true, overrides: true });
  }
}

function bundleOf(version: string): string[] {
  const [, minor = '', patch] = version.replaceAll('_', '').split('.');
  // `5.010` and `v5.10` are the same version.
  const number = Number(version.startsWith('v') || patch !== undefined ? minor : minor.padEnd(3, '0').slice(0, 3));
  return BUNDLED.filter(([, first, last]) => first <= number && number <= last).map(([name]) => name);
}

function featuresNamed(word: string): string[] {
  if (word === ':all') return ALL_FEATURES;
  if (word === 'postderef') return ['postderef_qq'];
  if (word.startsWith(':')) return bundleOf(`v${word.slice(1)}`);
  return word === 'class' || ALL_FEATURES.includes(word) ? [word] : [];
}

function leavesOf(list: Expression | undefined): Expression[] {
  if (list === undefined) return [];
  return list.kind === 'list' ? list.items.flatMap(leavesOf) : [list];
}

function constantsOf(imports: Expression | undefined): string[] {
  const [first] = leavesOf(imports);
  const names = first?.kind === 'anonymousHash' ? first.items.filter((_, index) => index % 2 === 0) : [first];
  return names.flatMap((name) => (name?.kind === 'string' ? [name.value] : []));
}
