// The definitions of subs.
import type { Routine, VariableSymbol } from '../../../language/analyse/symbols';
import { DEFINED, SCALAR, STRING, UNDEF } from '../../../language/analyse/types';
import type { Parameter, Sub } from '../../../language/parse/syntax';
import {
  array,
  arrow,
  binary,
  builtins,
  call,
  callWith,
  member,
  newBinding,
  number,
  perform,
  string,
  variable,
} from '../../print/build';
import type { ArrayPattern, Binding, Code, Declarator, Line, TypeNode } from '../../print/tree';
import { usageOf } from '../../print/visit';
import type { Lowering, Sink, Value } from '../context';
import { startFlow } from '../flow';
import { inMatchScope, newMatchScope } from '../patterns/captures';
import { contextSink, returnSink } from '../statements/sinks';
import { arrayTypeNode, definedIfAny, SCALAR_NODE, typeNode, VOID_NODE } from '../type-nodes';
import { plus } from '../values';
import { lexicalOf } from '../variables/declarations';
import { bindingOf, slotOf } from '../variables/variables';
import { formOf, functionOf, type SubForm } from './sub-forms';

export interface FunctionParts {
  readonly parameters: readonly Declarator[];
  readonly returns: TypeNode;
  readonly body: Line[];
}

/** Whether a sub's first argument can only be the object or class that it is a method of. */
function isMethod(sub: Routine, first: VariableSymbol): boolean {
  return sub.packageName !== 'main' && /^(?:self|this|class|proto|invocant|me)$/.test(first.name);
}

function parametersFor(cx: Lowering, sub: Routine, { parameters, takesArray, isOpen }: SubForm): Declarator[] {
  const owner = cx.classes.having(sub);
  if (owner && parameters?.named[0])
    slotOf(cx, parameters.named[0]).accept(
      owner.source.statics.has(sub.name) ? STRING : { kinds: 0, hash: owner.fields },
    );
  const all = slotOf(cx, sub.args);
  if (isOpen) all.accept(SCALAR);
  if (parameters === undefined) return [{ target: bindingOf(cx, sub.args), type: arrayTypeNode(all.type) }];
  const { named, rest } = parameters;
  for (const symbol of [...named, rest].filter((each) => each !== undefined)) {
    const slot = slotOf(cx, symbol);
    if (isOpen) slot.accept(symbol === named[0] && isMethod(sub, symbol) ? DEFINED : SCALAR);
    else if (takesArray) {
      slot.mergeWith(all);
      if (symbol !== rest) slot.accept(UNDEF);
    }
  }
  if (takesArray) {
    const target: ArrayPattern = {
      items: named.map((symbol) => symbol && bindingOf(cx, symbol)),
      rest: rest && bindingOf(cx, rest),
    };
    return [{ target: named.length > 0 || rest ? target : newBinding('_args'), type: arrayTypeNode(all.type) }];
  }
  let isOptional = false;
  const declarators = named.map((symbol): Declarator => {
    isOptional ||= symbol !== undefined && cx.facts.optional.has(symbol);
    if (symbol === undefined) return { target: newBinding('_unused'), type: SCALAR_NODE, isOptional };
    const { type } = slotOf(cx, symbol);
    return {
      target: bindingOf(cx, symbol),
      isOptional,
      type: typeNode(isOptional ? definedIfAny(type) : type),
    };
  });
  return rest
    ? [...declarators, { target: bindingOf(cx, rest), type: arrayTypeNode(slotOf(cx, rest).type), value: array([]) }]
    : declarators;
}

/** The fewest and the most arguments that a signature takes. */
export function arityOf(signature: readonly Parameter[]): [number, number] {
  const scalars = signature.filter(({ variable: { sigil } }) => sigil === '$');
  return [
    scalars.filter(({ fallback }) => fallback === undefined).length,
    scalars.length < signature.length ? Infinity : scalars.length,
  ];
}

function countChecks(cx: Lowering, sub: Routine, signature: readonly Parameter[]): Line[] {
  const [fewest, most] = arityOf(signature);
  const count = member(variable(bindingOf(cx, sub.args)), 'length');
  const check = (isNeeded: boolean, operator: string, limit: number, what: string, bound: string): Line[] => {
    const expected = `; expected ${fewest === most ? '' : bound}${limit})`;
    const parts = [`Too ${what} arguments for subroutine '${sub.packageName}::${sub.name}' (got `, count, expected];
    return isNeeded
      ? [
          {
            kind: 'if',
            test: binary(count, operator, number(limit)),
            body: perform(call(builtins('die'), { kind: 'template', parts })),
          },
        ]
      : [];
  };
  const hash = signature.at(-1)?.variable.sigil === '%' ? signature.length - 1 : undefined;
  const odd = call(builtins('die'), string(`Odd name/value argument for subroutine '${sub.packageName}::${sub.name}'`));
  const pairing: Line[] =
    hash === undefined
      ? []
      : [
          {
            kind: 'if',
            test: binary(binary(plus(count, -hash), '%', number(2)), '===', number(1)),
            body: perform(odd),
          },
        ];
  return [
    ...pairing,
    ...check(fewest > 0, '<', fewest, 'few', 'at least '),
    ...check(most < Infinity, '>', most, 'many', 'at most '),
  ];
}

/** Lowers the body of a sub or of a block such as `END`, apart from all that is going on around it. */
export function routineBody(cx: Lowering, routine: Routine, sink: Sink): Line[] {
  const [flow, effects] = [cx.flow, cx.effects.length];
  const closure = {};
  cx.flow = startFlow(routine.sub ? 'caller' : 'none');
  const position = {
    routine,
    closure,
    jumps: [],
    exit: { sink, closure },
    context: sink.context,
    matchScope: newMatchScope(routine.body),
  };
  const lines = cx.within(position, () => inMatchScope(cx, routine.body, () => cx.statements(routine.body, sink)));
  cx.flow = flow;
  cx.effects.length = effects;
  const last = lines.findLastIndex(({ kind }) => kind !== 'comment' && kind !== 'blank');
  return lines[last]?.kind === 'return' && lines[last].value === undefined ? lines.toSpliced(last, 1) : lines;
}

export function lowerFunction(cx: Lowering, sub: Routine): FunctionParts {
  const form = formOf(cx, sub);
  const parameters = parametersFor(cx, sub, form);
  const context = newBinding('context');
  const result =
    form.gives === 'context' ? undefined : returnSink(cx, sub, form.gives === 'never' ? 'void' : form.gives);
  // The object is `this`, and the name of the class is known.
  if (cx.classes.having(sub)) parameters.shift();
  if (form.isOpen) result?.slot.accept(DEFINED);
  const signature = form.takesArray ? sub.sub!.signature : undefined;
  const body = [
    ...(signature ? countChecks(cx, sub, signature) : []),
    ...routineBody(cx, sub, result?.sink ?? contextSink(cx, variable(context))),
  ];
  if (usageOf(body).read.has(context))
    parameters.push({ target: context, type: { kind: 'reference', target: builtins('Context') } });
  else if (sub.kind === 'anonymous' && form.parameters?.named.length === 0 && !form.parameters.rest) parameters.pop();
  if (result === undefined) return { parameters, returns: SCALAR_NODE, body };
  if (form.gives === 'never') return { parameters, returns: { kind: 'keyword', text: 'never' }, body };
  const { type } = result.slot;
  return {
    parameters,
    returns: form.gives === 'void' ? VOID_NODE : form.gives === 'list' ? arrayTypeNode(type) : typeNode(type),
    body,
  };
}

export function lowerAnonymousSub(cx: Lowering, node: Sub): Value {
  const routine = cx.program.names.routineAt.get(node)!;
  const perClosure = new Map<object, () => Declarator>();
  const { parameters, body } = cx.within({ perClosure }, () => lowerFunction(cx, routine));
  const own = [...perClosure.values()].map((declarator): Line => ({ kind: 'declare', ...declarator() }));
  let code: Code = arrow(parameters, body);
  if (own.length > 0) code = call(arrow([], [...own, { kind: 'return', value: code }]));
  for (const symbol of cx.program.names.lexicals) {
    const isHeld =
      symbol.sigil === '%' &&
      symbol.owner === cx.routine &&
      symbol.block!.end >= node.end &&
      symbol.block!.start <= node.start;
    const lexical = isHeld && lexicalOf(cx, symbol);
    if (lexical && cx.program.escapes.of(symbol).keptAt.includes(node))
      code = { kind: 'sequence', steps: [call(member(lexical, 'escape'), variable(bindingOf(cx, symbol))), code] };
  }
  return { code, type: DEFINED };
}

/** A named sub as its package's table holds it: by the general convention. */
export function asGeneralSub(cx: Lowering, sub: Routine): Code {
  const { parameters, takesArray } = formOf(cx, sub);
  const callee = variable(functionOf(cx, sub));
  if (takesArray || parameters === undefined || (parameters.named.length === 0 && !parameters.rest)) return callee;
  const copy = (symbol: VariableSymbol | undefined): Binding => newBinding(symbol?.name ?? '_unused');
  const pattern = { items: parameters.named.map(copy), rest: parameters.rest && copy(parameters.rest) };
  const args = [...pattern.items, ...(pattern.rest ? [pattern.rest] : [])].map(variable);
  return arrow([{ target: pattern }], callWith(callee, args));
}
