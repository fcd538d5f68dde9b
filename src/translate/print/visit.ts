// One walk over a port, for the stages that need to know where each name is declared and used.
import type { ArrayPattern, Binding, Code, Declarator, Interface, LibraryName, Line, TypeNode } from './tree';

export interface Visitor {
  /** Runs `walk` for what lies in a new scope of JavaScript's. */
  scope(walk: () => void): void;
  declare(binding: Binding): void;
  read(binding: Binding): void;
  write(binding: Binding): void;
  library(name: LibraryName, isType: boolean): void;
}

export function bindingsOf(target: Binding | ArrayPattern): Binding[] {
  if ('wanted' in target) return [target];
  return [...target.items, target.rest].filter((binding) => binding !== undefined);
}

export function visitLines(lines: readonly Line[], visitor: Visitor): void {
  for (const line of lines) visitLine(line, visitor);
}

function visitBody(lines: readonly Line[] | undefined, visitor: Visitor): void {
  if (lines !== undefined) visitor.scope(() => visitLines(lines, visitor));
}

function visitLine(line: Line, visitor: Visitor): void {
  switch (line.kind) {
    case 'expression':
      return visitCode(line.code, visitor);
    case 'declare':
      return visitDeclarator(line, visitor);
    case 'function':
      if (line.method === undefined) visitor.declare(line.binding);
      return visitFunction(line, visitor);
    case 'class':
      visitor.declare(line.binding);
      visitType(line.field, visitor);
      return visitLines(line.body, visitor);
    case 'interface':
      visitor.declare(line.declaration);
      for (const { type } of line.declaration.fields()) visitType(type, visitor);
      return;
    case 'if':
      visitCode(line.test, visitor);
      visitBody(line.body, visitor);
      return visitBody(line.otherwise, visitor);
    case 'while':
    case 'doWhile':
      visitCode(line.test, visitor);
      return visitBody(line.body, visitor);
    case 'for':
      return visitor.scope(() => {
        for (const declarator of line.declarators) visitDeclarator(declarator, visitor);
        for (const code of [line.initial, line.test, line.step]) visitCode(code, visitor);
        visitBody(line.body, visitor);
      });
    case 'forOf':
      return visitor.scope(() => {
        visitDeclarator({ target: line.target, value: line.items }, visitor);
        visitBody(line.body, visitor);
      });
    case 'block':
      return visitBody(line.body, visitor);
    case 'labelled':
      return visitLine(line.line, visitor);
    case 'return':
      return visitCode(line.value, visitor);
    case 'try':
      visitBody(line.body, visitor);
      if (line.handler)
        visitFunction({ parameters: [{ target: line.handler.error }], body: line.handler.body }, visitor);
      return visitBody(line.finally, visitor);
  }
}

function visitDeclarator({ target, type, value }: Declarator, visitor: Visitor): void {
  for (const binding of bindingsOf(target)) visitor.declare(binding);
  visitType(type, visitor);
  visitCode(value, visitor);
}

function visitFunction(
  {
    parameters,
    returns,
    body,
  }: { parameters: readonly Declarator[]; returns?: TypeNode; body: Code | readonly Line[] },
  visitor: Visitor,
): void {
  visitor.scope(() => {
    for (const parameter of parameters) visitDeclarator(parameter, visitor);
    visitType(returns, visitor);
    if ('kind' in body) visitCode(body, visitor);
    else visitLines(body, visitor);
  });
}

function visitType(type: TypeNode | undefined, visitor: Visitor): void {
  if (type?.kind === 'reference') {
    visitor.library(type.target, true);
    visitType(type.argument, visitor);
  } else if (type?.kind === 'interface') visitor.read(type.declaration);
  else if (type?.kind === 'class') visitor.read(type.binding);
  else if (type?.kind === 'arrayOf') visitType(type.element, visitor);
  else if (type?.kind === 'union' || type?.kind === 'tuple')
    for (const member of type.members) visitType(member, visitor);
}

function visitTarget(target: Code, visitor: Visitor): void {
  if (target.kind === 'variable') visitor.write(target.binding);
  else if (target.kind === 'array') for (const item of target.items) visitTarget(item, visitor);
  else if (target.kind === 'spread') visitTarget(target.operand, visitor);
  else visitCode(target, visitor);
}

export function visitCode(code: Code | undefined, visitor: Visitor): void {
  switch (code?.kind) {
    case 'library':
      return visitor.library(code, false);
    case 'variable':
      return visitor.read(code.binding);
    case 'template':
      for (const part of code.parts) if (typeof part !== 'string') visitCode(part, visitor);
      return;
    case 'array':
    case 'sequence':
      for (const item of code.kind === 'array' ? code.items : code.steps) visitCode(item, visitor);
      return;
    case 'object':
      for (const [, value] of code.properties) visitCode(value, visitor);
      return;
    case 'spread':
    case 'unary':
      return visitCode(code.operand, visitor);
    case 'commented':
      return visitCode(code.item, visitor);
    case 'member':
      return visitCode(code.object, visitor);
    case 'index':
      visitCode(code.object, visitor);
      return visitCode(code.index, visitor);
    case 'call':
      visitCode(code.callee, visitor);
      visitType(code.typeArgument, visitor);
      for (const argument of code.args) visitCode(argument, visitor);
      return;
    case 'arrow':
      return visitFunction(code, visitor);
    case 'update':
      visitTarget(code.operand, visitor);
      return visitCode(code.operand, visitor);
    case 'binary':
      visitCode(code.left, visitor);
      return visitCode(code.right, visitor);
    case 'conditional':
      for (const part of [code.test, code.whenTrue, code.whenFalse]) visitCode(part, visitor);
      return;
    case 'assign':
      visitTarget(code.target, visitor);
      if (code.operator !== '=') visitCode(code.target, visitor);
      return visitCode(code.value, visitor);
  }
}

export interface Usage {
  readonly read: ReadonlySet<Binding>;
  readonly written: ReadonlySet<Binding>;
}

export function usageOf(lines: readonly Line[]): Usage {
  const usage = { read: new Set<Binding>(), written: new Set<Binding>() };
  visitLines(lines, {
    scope: (walk) => walk(),
    declare: () => {},
    read: (binding) => usage.read.add(binding),
    write: (binding) => usage.written.add(binding),
    library: () => {},
  });
  return usage;
}

/** The declarations of the records that these lines mention, and of those that the records mention. */
export function interfacesFor(lines: readonly Line[]): Line[] {
  const mentionedIn = (each: readonly Line[]): Interface[] =>
    [...usageOf(each).read].filter((binding): binding is Interface => 'fields' in binding);
  const found = new Set(mentionedIn(lines));
  for (const declaration of found)
    for (const inner of mentionedIn([{ kind: 'interface', declaration }])) found.add(inner);
  return [...found].flatMap((declaration): Line[] => [{ kind: 'interface', declaration }, { kind: 'blank' }]);
}
