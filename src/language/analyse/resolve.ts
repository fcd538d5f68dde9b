// Finds what each variable and each sub's name stands for, by Perl's rules of scope.
import type { Block, Call, Declaration, Foreach, Node, Statement, Sub, Use, Variable, While } from '../parse/syntax';
import { childrenOf } from '../walk';
import { constantWords } from './constants';
import { constantsOf, topicReadBy } from './forms';
import { isVariable } from './nodes';
import { afterUse, NO_PRAGMAS, type Pragmas } from './pragmas';
import {
  type Binder,
  type CallSite,
  type Modules,
  type Names,
  qualify,
  type Routine,
  type SourceFile,
  splitName,
  type VariableSymbol,
} from './symbols';

interface Scope {
  readonly parent?: Scope;
  readonly routine: Routine;
  readonly block: Block;
  readonly variables: Map<string, VariableSymbol>;
  readonly isRepeated: boolean;
  /** The stand-ins in force, innermost last. A sub starts with none. */
  bound: readonly VariableSymbol[];
  /** A `my` variable is only visible from the next statement on, so `my $x = $x` reads the outer one. */
  pending: VariableSymbol[];
  pragmas: Pragmas;
}

/** Adds one file's names. The modules that it uses must have been added before. */
export function resolveFile(file: SourceFile, names: Names, modules: Modules): void {
  new Resolver(file, names, modules).resolve();
}

class Resolver {
  private scope!: Scope;

  constructor(
    private readonly file: SourceFile,
    private readonly names: Names,
    private readonly modules: Modules,
  ) {}

  resolve(): void {
    const { body } = this.file.program;
    this.enterRoutine('file', '', body, body);
  }

  private inScope(block: Block, changes: Partial<Scope>, walk: () => void): void {
    const outer = this.scope;
    this.scope = { ...outer, parent: outer, block, variables: new Map(), pending: [], ...changes };
    walk();
    this.scope = outer;
  }

  private enterRoutine(kind: Routine['kind'], fullName: string, node: Node, body: Block): Routine {
    const parent = (this.scope as Scope | undefined)?.routine;
    const pragmas = parent ? this.scope.pragmas : NO_PRAGMAS;
    const [packageName, name] = kind === 'named' ? splitName(fullName) : [pragmas.packageName, fullName];
    const args: VariableSymbol = { sigil: '@', name: 'args', kind: 'arguments', mentions: [] };
    const sub = node.kind === 'sub' ? node : undefined;
    const routine: Routine = { kind, file: this.file, parent, packageName, name, sub, body, calls: [], args };
    this.names.routines.push(routine);
    this.names.routineAt.set(node, routine);
    if (node !== body) this.names.parents.set(body, node);
    this.inScope(body, { routine, pragmas, bound: [], isRepeated: sub !== undefined }, () => this.statements(body));
    return routine;
  }

  private introduce(): void {
    for (const symbol of this.scope.pending) this.scope.variables.set(symbol.sigil + symbol.name, symbol);
    this.scope.pending = [];
  }

  private statements(block: Block): void {
    for (const statement of block.statements) {
      this.names.pragmasAt.set(statement, this.scope.pragmas);
      if (!this.localTopic(statement, block)) this.visit(statement, block);
      this.introduce();
    }
  }

  /** `local $_ = ...;` binds `$_` for the rest of its block. */
  private localTopic(statement: Statement, block: Block): boolean {
    const expression = statement.kind === 'expression' ? statement.expression : undefined;
    const local =
      expression?.kind === 'assignment' && expression.operator === undefined ? expression.target : expression;
    if (local?.kind !== 'local' || !isVariable(local.target, '$', '_') || this.scope.routine.kind === 'file')
      return false;
    this.names.parents.set(statement, block).set(expression!, statement);
    if (expression?.kind === 'assignment') this.visit(expression.value, expression);
    const standIn = this.standIn(local, this.globalScalar('_'), true);
    this.names.boundAt.set(local, [standIn]);
    this.scope.bound = [...this.scope.bound, standIn];
    this.visit(local, local === expression ? statement : expression!);
    return true;
  }

  private children(node: Node): void {
    for (const child of childrenOf(node)) this.visit(child, node);
  }

  private visit(node: Node | undefined, parent: Node): void {
    if (node === undefined) return;
    this.names.parents.set(node, parent);
    switch (node.kind) {
      case 'statements':
        if ('isModifier' in parent && parent.isModifier) return this.modified(node);
        if (!('isModifier' in parent || parent.kind === 'for'))
          return this.inScope(node, {}, () => this.statements(node));
        this.introduce();
        return this.inScope(node, {}, () => this.statements(node));
      case 'if':
        return node.isModifier ? this.children(node) : this.inScope(this.scope.block, {}, () => this.children(node));
      case 'while':
        return this.whileLoop(node);
      case 'for':
        return this.inScope(this.scope.block, {}, () => {
          this.visit(node.initial, node);
          this.introduce();
          this.inScope(node.body, { isRepeated: true }, () => {
            for (const part of [node.condition, node.body, node.step]) this.visit(part, node);
          });
        });
      case 'foreach':
        return this.foreachLoop(node);
      case 'try':
        this.visit(node.body, node);
        if (node.handler) {
          const { variable, body } = node.handler;
          this.inScope(body, {}, () => {
            this.declare(variable, 'my', node);
            this.introduce();
            this.visit(body, node);
          });
        }
        return this.visit(node.finally, node);
      case 'subDeclaration': {
        const fullName = qualify(node.name, this.scope.pragmas.packageName);
        if (node.sub === undefined) return;
        this.names.parents.set(node.sub, node);
        this.names.subs.set(fullName, this.enterRoutine('named', fullName, node.sub, node.sub.body));
        return;
      }
      case 'phase':
        return void this.enterRoutine('phase', node.phase, node, node.body);
      case 'package': {
        const pragmas = { ...this.scope.pragmas, packageName: node.name };
        if (node.body) this.inScope(node.body, { pragmas }, () => this.children(node));
        else this.scope.pragmas = pragmas;
        return;
      }
      case 'use':
        return this.use(node);
      case 'sub':
        return this.anonymousSub(node);
      case 'declaration':
        return this.declaration(node);
      case 'variable':
        return this.variable(node);
      case 'bareword':
        return this.addCall(node, { sub: this.nameSub(node, node.name) });
      case 'call':
        return this.call(node);
      case 'methodCall':
        this.children(node);
        return this.addCall(node, typeof node.method === 'string' ? { method: node.method.replace(/.*::/, '') } : {});
      case 'builtin': {
        const { block, indirect } = node;
        for (const argument of node.args) this.visit(argument, node);
        const isTailCall = node.name === 'goto' && node.args[0]?.kind !== 'bareword';
        if (isTailCall || node.name === 'tie') this.addCall(node, {});
        if (isTailCall) this.mention(this.scope.routine.args, node);
        this.visit(indirect, node);
        if (block) this.binding(node, node.name === 'sort' ? ['a', 'b'] : ['_'], block, () => this.visit(block, node));
        return;
      }
      default:
        return this.children(node);
    }
  }

  /** The statement before a modifier, whose block is no scope. */
  private modified(block: Block): void {
    for (const statement of block.statements) {
      this.names.pragmasAt.set(statement, this.scope.pragmas);
      this.visit(statement, block);
    }
  }

  private standIn(node: Node, global: VariableSymbol, restores: boolean): VariableSymbol {
    const binder: Binder = { node, global, restores, calls: [], isShared: false };
    return { sigil: '$', name: global.name, kind: 'bound', owner: this.scope.routine, binder, mentions: [] };
  }

  private globalScalar(name: string): VariableSymbol {
    return this.names.global('$', qualify(name, this.scope.pragmas.packageName));
  }

  private bind(node: Node, standIns: VariableSymbol[], block: Block, walk: () => void): void {
    this.names.boundAt.set(node, standIns);
    this.inScope(block, { bound: [...this.scope.bound, ...standIns], isRepeated: true }, walk);
  }

  private binding(node: Node, globals: readonly string[], block: Block, walk: () => void): void {
    this.bind(
      node,
      globals.map((name) => this.standIn(node, this.globalScalar(name), true)),
      block,
      walk,
    );
  }

  private whileLoop(loop: While): void {
    const topic = this.globalScalar('_');
    // Inside a loop or block that has a `$_` already, it assigns to that.
    const bindsTopic = topicReadBy(loop) && !this.scope.bound.some(({ binder }) => binder?.global === topic);
    const walk = (): void => this.children(loop);
    if (bindsTopic) this.bind(loop, [this.standIn(loop, topic, false)], loop.body, walk);
    else if (loop.isModifier) walk();
    else this.inScope(loop.body, { isRepeated: true }, walk);
  }

  private foreachLoop(loop: Foreach): void {
    const variable = loop.variable!;
    this.visit(loop.list, loop);
    const walk = (): void => {
      this.visit(variable, loop);
      this.introduce();
      this.visit(loop.body, loop);
      this.visit(loop.continueBlock, loop);
    };
    const named = variable.kind === 'variable' ? variable : variable.declarator === 'our' && variable.variables[0];
    if (!named) return this.inScope(loop.body, { isRepeated: true }, walk);
    const outer = variable.kind === 'variable' ? this.lookUp(named) : this.globalScalar(named.name);
    const global = outer.binder?.global ?? outer;
    if (global.kind === 'package') return this.bind(loop, [this.standIn(loop, global, true)], loop.body, walk);
    // A loop over a `my` variable has a variable of its own, which subs that share the outer one do not see.
    this.inScope(loop.body, { isRepeated: true }, () => {
      this.declare(named, 'my', loop);
      this.introduce();
      walk();
    });
  }

  private anonymousSub(sub: Sub): void {
    this.enterRoutine('anonymous', '__ANON__', sub, sub.body);
  }

  private use(use: Use): void {
    const { names } = this;
    const { packageName } = this.scope.pragmas;
    this.children(use);
    this.scope.pragmas = afterUse(this.scope.pragmas, use);
    for (const { name, isList } of constantsOf(use)) {
      const sigil = isList ? '@' : '$';
      names.constants.set(qualify(name, packageName), {
        sigil,
        name,
        kind: 'constant',
        packageName,
        owner: this.scope.routine,
        declaration: use,
        mentions: [],
      });
    }
    for (const word of (use.module === 'vars' && use.imports && constantWords(use.imports)) || []) {
      if (/^[$@%]/.test(word)) names.global(word[0] as '$', qualify(word.slice(1), packageName));
    }
    for (const [name, origin] of this.modules.importsOf(use)) {
      const [, sigil, bare] = /^([$@%]?)(.*)/.exec(name)!;
      if (sigil === '') names.importedSubs.set(qualify(bare, packageName), names.origin(origin));
      else names.globals.set(sigil + qualify(bare, packageName), names.global(sigil as '$', origin.slice(1)));
    }
  }

  private declare(variable: Variable, kind: 'my' | 'state', declaration: Node): void {
    const { routine: owner, block, isRepeated } = this.scope;
    const symbol: VariableSymbol = {
      sigil: variable.sigil,
      name: variable.name,
      kind,
      owner,
      block,
      declaration,
      isRepeated,
      mentions: [],
    };
    this.scope.pending.push(symbol);
    this.names.lexicals.push(symbol);
    this.names.symbolAt.set(variable, symbol);
  }

  private declaration(declaration: Declaration): void {
    for (const variable of declaration.variables) {
      if (variable === undefined) continue;
      this.names.parents.set(variable, declaration);
      if (declaration.declarator !== 'our') this.declare(variable, declaration.declarator, declaration);
      else {
        const global = this.names.global(variable.sigil, qualify(variable.name, this.scope.pragmas.packageName));
        this.scope.variables.set(variable.sigil + variable.name, global);
        this.variable(variable);
      }
    }
  }

  private lookUp({ sigil, name }: Variable): VariableSymbol {
    if (sigil === '@' && name === '_') return this.scope.routine.args;
    let found: VariableSymbol | undefined;
    for (let scope: Scope | undefined = this.scope; scope && !found; scope = scope.parent)
      found = scope.variables.get(sigil + name);
    found ??= this.names.global(sigil, qualify(name, this.scope.pragmas.packageName));
    return this.scope.bound.findLast(({ binder }) => binder?.global === found) ?? found;
  }

  private mention(symbol: VariableSymbol, node: Node): void {
    symbol.mentions.push({ node, routine: this.scope.routine });
  }

  private variable(node: Variable): void {
    if (node.sigil === '&') return void this.nameSub(node, node.name);
    const symbol = this.lookUp(node);
    this.names.symbolAt.set(node, symbol);
    this.mention(symbol, node);
  }

  private nameSub(node: Variable | (Node & { kind: 'bareword' }), name: string): string {
    const fullName = name.includes('::') ? qualify(name, 'main') : `${this.scope.pragmas.packageName}::${name}`;
    this.names.subNameAt.set(node, fullName);
    return fullName;
  }

  private call(call: Call): void {
    const { callee, args } = call;
    this.visit(callee, call);
    const fullName = this.names.subNameAt.get(callee);
    const [first] = args ?? [];
    const parameters = fullName && first?.kind === 'sub' && this.modules.blockParametersOf(this.names.origin(fullName));
    for (const argument of args?.slice(parameters ? 1 : 0) ?? []) this.visit(argument, call);
    if (parameters) {
      this.names.parents.set(first, call);
      this.binding(call, parameters, first.body, () => this.visit(first.body, first));
    }
    if (args === undefined) this.mention(this.scope.routine.args, call);
    this.addCall(call, { sub: fullName });
  }

  private addCall(node: Node, target: CallSite['target']): void {
    const { routine: caller, bound } = this.scope;
    const binders = bound.map(({ binder }) => binder!);
    const site = {
      node,
      caller,
      target,
      bound: binders.filter(({ restores }) => restores).map(({ global }) => global),
    };
    caller.calls.push(site);
    for (const binder of binders) {
      if (binders.findLast(({ global }) => global === binder.global) === binder) binder.calls.push(site);
    }
  }
}
