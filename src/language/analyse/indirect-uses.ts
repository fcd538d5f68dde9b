// What a program does that lets its subs and variables be reached other than by their plain names.
import type { Expression, Node } from '../parse/syntax';
import { constantPrefix, constantText, constantWords, isWrittenAsString } from './constants';
import { contains, flatItems, isBuiltin, isSub, isVariable, withoutParentheses } from './nodes';
import { NO_PRAGMAS, type Pragmas } from './pragmas';
import {
  fullNameOf,
  type Names,
  qualify,
  type Routine,
  type SourceFile,
  splitName,
  type VariableSymbol,
} from './symbols';

/** The pragmas of the statement that a node is part of. */
export function pragmasOf(node: Node, names: Names): Pragmas {
  for (let at: Node | undefined = node; at; at = names.parents.get(at)) {
    const pragmas = (names.pragmasAt as ReadonlyMap<Node, Pragmas>).get(at);
    if (pragmas) return pragmas;
  }
  return NO_PRAGMAS;
}

const lastPart = (name: string): string => name.replace(/.*::/, '');

export class IndirectUses {
  /** The operators that some class overloads. */
  readonly overloaded = new Set<string>();
  /** The full names that are assigned to as globs, or localized as globs. */
  readonly reboundNames = new Set<string>();
  /** Whether a glob is assigned whose name is only known at run time, so that any sub may come to exist. */
  definesSubsAtRunTime = false;
  /** Whether a string may be dereferenced as a hash or an array. */
  hasLooseDereferences = false;
  /** Whether there is a `goto LABEL`. */
  hasGotos = false;
  /** The dereferences whose operand is known to be a string, and so the name of a variable. */
  readonly byName = new Set<Node>();
  readonly methodNames = new Set<string>();
  /** The packages of the program, each with a file that has it. */
  readonly packages = new Map<string, SourceFile>();
  /** The full names of the barewords that are opened as files. */
  readonly handleNames = new Set<string>();

  private readonly strings = new Set<string>();
  /** What the strings begin with that are put together at run time. */
  private readonly stringPrefixes = new Set<string>();
  /** By sigil, what the names begin with that are dereferenced. */
  private readonly namePrefixes: Record<string, string[]> = { $: [], '@': [], '%': [], '&': [], '*': [] };
  private readonly referencedSubs = new Set<string>();
  private readonly mentionedSubs = new Set<string>();
  private readonly classes = new Set<string>();
  private hasLooseCalls = false;
  private hasComputedMethods = false;

  constructor(private readonly names: Names) {
    for (const node of names.parents.keys()) this.look(node);
    for (const { name, packageName, mentions } of names.globals.values()) {
      if (name === 'ISA' && mentions.length > 0) this.packages.set(packageName!, mentions[0].routine.file);
    }
    for (const { kind, file, body, packageName } of names.routines) {
      if (kind === 'named') this.packages.set(packageName, file);
      if (kind === 'file')
        contains(body, (node) => node.kind === 'package' && !this.packages.set(node.name, file), isSub);
    }
  }

  private look(node: Node): void {
    const { names } = this;
    const parent = names.parents.get(node)!;
    const packageName = (): string => pragmasOf(node, names).packageName;
    if (node.kind === 'string') this.strings.add(node.value.replace(/^(?:main)?::/, ''));
    else if (node.kind === 'interpolation' || node.kind === 'binary')
      this.stringPrefixes.add(lastPart(constantPrefix(node)));
    else if (node.kind === 'bareword') this.strings.add(node.name);
    else if (node.kind === 'methodCall') {
      if (typeof node.method === 'string') this.methodNames.add(lastPart(node.method));
      this.hasComputedMethods ||= typeof node.method !== 'string' || node.method === 'can';
    } else if (node.kind === 'dereference') this.lookAtDereference(node);
    else if (node.kind === 'use' && node.module === 'overload' && node.imports) {
      this.classes.add(packageName());
      flatItems([node.imports]).forEach(
        (item, i) => i % 2 === 0 && this.overloaded.add(constantText(item) ?? 'nomethod'),
      );
    } else if (node.kind === 'use' && /^(?:base|parent)$/.test(node.module ?? '')) {
      for (const name of [packageName(), ...((node.imports && constantWords(node.imports)) ?? [])])
        this.classes.add(name);
    } else if (isBuiltin(node, 'bless', '__PACKAGE__') || isVariable(node, '@', 'ISA')) this.classes.add(packageName());
    else if (node.kind === 'hashElement' && isVariable(node.hash, '%')) {
      if (node.hash.name.endsWith('::')) this.namePrefixes['&'].push(constantPrefix(node.key));
      this.hasLooseCalls ||= node.hash.name === 'SIG';
    }

    this.hasGotos ||= isBuiltin(parent, 'goto') && (node.kind === 'bareword' || node.kind === 'string');
    if (node.kind === 'bareword' && isBuiltin(parent, 'open', 'sysopen', 'opendir'))
      this.handleNames.add(qualify(node.name, packageName()));
    if ((node.kind === 'variable' || node.kind === 'dereference') && node.sigil === '*') this.lookAtGlob(node, parent);
    const fullName = names.subNameAt.get(node as Expression);
    if (fullName === undefined) return;
    this.mentionedSubs.add(names.origin(fullName));
    if (parent.kind === 'reference' || (parent.kind === 'list' && node.kind === 'variable'))
      this.referencedSubs.add(names.origin(fullName));
  }

  private lookAtDereference(node: Node & { kind: 'dereference' }): void {
    const reference = withoutParentheses(node.reference);
    const strings =
      pragmasOf(node, this.names).strictRefs && node.sigil !== '&' ? undefined : this.stringsIn(reference);
    if (strings) {
      this.byName.add(node);
      this.namePrefixes[node.sigil].push(...strings.map((each) => lastPart(constantPrefix(each))));
    } else if (pragmasOf(node, this.names).strictRefs) {
      // `\&$name`, `defined &$name` and `sort $name` take a name even under `strict`. The call of the last is made up.
      const parent = this.names.parents.get(node)!;
      this.hasLooseCalls ||= node.sigil === '&' && (parent.kind !== 'call' || parent.end === node.end);
    } else if (node.sigil === '&') this.hasLooseCalls = true;
    else this.hasLooseDereferences = true;
  }

  /** The strings that an expression can be, if it can be nothing else. */
  private stringsIn(node: Expression): Expression[] | undefined {
    if (!isVariable(node, '$')) return isWrittenAsString(node) ? [node] : undefined;
    const symbol = this.names.symbolAt.get(node)!;
    const sites = [
      ...symbol.mentions.map((mention) => mention.node),
      ...(symbol.declaration ? [symbol.declaration] : []),
    ];
    const values = sites.flatMap((site) => {
      const parent = this.names.parents.get(site);
      if (parent?.kind === 'foreach' && parent.variable === site) return flatItems([parent.list]);
      if (parent?.kind === 'assignment') return parent.target === site ? [parent.value] : [];
      return parent?.kind === 'list' && this.names.parents.get(parent)?.kind === 'assignment' ? [parent] : [];
    });
    const isName = (value: Expression): boolean =>
      isWrittenAsString(value) && !(value.kind === 'string' && value.value === '');
    return values.length > 0 && values.every(isName) ? values : undefined;
  }

  private lookAtGlob(glob: Node & { kind: 'variable' | 'dereference' }, parent: Node): void {
    const holder = parent.kind === 'list' ? this.names.parents.get(parent) : parent;
    const isTarget =
      holder?.kind === 'local' ||
      (holder?.kind === 'assignment' && (holder.target === glob || holder.target === parent));
    const name = glob.kind === 'variable' ? glob.name : constantText(glob.reference);
    if (name === undefined) this.definesSubsAtRunTime ||= isTarget;
    // `*a = *b` and `f(*b)` hand on all that `b` names, which must therefore be in its package's table.
    else if (isTarget || !/^(?:STD(?:IN|OUT|ERR)|DATA|ARGV)$/.test(name)) {
      const fullName = qualify(name, pragmasOf(glob, this.names).packageName);
      if (isTarget) this.reboundNames.add(fullName);
      else if (parent.kind !== 'reference')
        for (const sigil of '$@%&') this.namePrefixes[sigil].push(`${splitName(fullName)[1]}\0`);
    }
  }

  /** A prefix that ends in NUL is a whole name. */
  private isNamed(sigil: string, name: string): boolean {
    return this.namePrefixes[sigil].some((prefix) => `${name}\0`.startsWith(prefix));
  }

  /** Whether a package variable can be reached through its name in a string, or through its glob. */
  isReachedByName(symbol: VariableSymbol): boolean {
    if (this.isNamed(symbol.sigil, symbol.name) || this.reboundNames.has(fullNameOf(symbol))) return true;
    return (
      symbol.name === 'ISA' ||
      symbol.name === 'AUTOLOAD' ||
      (symbol.name === 'VERSION' && this.methodNames.has('VERSION'))
    );
  }

  /** Whether a sub of this name may be called as a method, or asked for with `can`. */
  mayBeAskedFor(name: string): boolean {
    return this.methodNames.has(name) || (this.hasComputedMethods && this.strings.has(name));
  }

  isReferenced(sub: Routine): boolean {
    return this.referencedSubs.has(fullNameOf(sub));
  }

  /** Whether a sub or constant must be in its package's table: it may be a method, or be called by name. */
  isInTable(sub: Routine | VariableSymbol): boolean {
    const { name, packageName = 'main' } = sub;
    if (name === 'AUTOLOAD' || this.isNamed('&', name) || this.reboundNames.has(fullNameOf(sub))) return true;
    const isClass = this.classes.has(packageName) || (packageName !== 'main' && this.strings.has(packageName));
    const isImplicit = sub.kind !== 'constant' && (/^[A-Z]+$/.test(name) || name === 'import');
    const mayBeSpelled =
      this.strings.has(name) || this.strings.has(fullNameOf(sub)) || !this.mentionedSubs.has(fullNameOf(sub));
    const mayBeComputed = (): boolean =>
      [...this.stringPrefixes].some((prefix) => prefix.length > 1 && name.startsWith(prefix));
    if (sub.kind === 'constant') return this.methodNames.has(name);
    if ((isClass || this.strings.has(packageName)) && (this.methodNames.has(name) || isImplicit || mayBeSpelled))
      return true;
    return (this.hasLooseCalls || (isClass && this.hasComputedMethods)) && (mayBeSpelled || mayBeComputed());
  }
}
