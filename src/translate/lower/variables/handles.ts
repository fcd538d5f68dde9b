// File handles and globs as values.
import { constantText, isWrittenAsString } from '../../../language/analyse/constants';
import { lastValueStatement } from '../../../language/analyse/contexts';
import { sigilOf, withoutParentheses } from '../../../language/analyse/nodes';
import { fullNameOf, qualify, type VariableSymbol } from '../../../language/analyse/symbols';
import { DEFINED, HANDLE, isNothing, isOnly, Kind, mayBe, release, UNDEF } from '../../../language/analyse/types';
import type { Expression, Referent } from '../../../language/parse/syntax';
import { binary, builtins, call, io, method, newBinding, perform, string, variable } from '../../print/build';
import type { Code } from '../../print/tree';
import type { Lowering, Value } from '../context';
import { asString } from '../values';
import { isPlace } from './containers';
import { declareAtTop } from './variables';

export interface Handle {
  readonly code: Code;
  /** The variable or the bareword that holds it. */
  readonly symbol?: VariableSymbol;
}

export const STANDARD_HANDLES = /^(?:main::)?(STDIN|STDOUT|STDERR|ARGV|stdin|stdout|stderr)$/;

const currentPackage = (cx: Lowering): Code[] =>
  cx.pragmas.packageName === 'main' ? [] : [string(cx.pragmas.packageName)];

export function namedHandle(cx: Lowering, name: string): Handle {
  const standard = STANDARD_HANDLES.exec(name)?.[1].toUpperCase();
  const symbol = cx.program.names.global('*', qualify(standard ?? name, cx.pragmas.packageName));
  const lookUp = call(io('handleNamed'), string(fullNameOf(symbol).replace(/^main::/, '')));
  if (cx.program.uses.reboundNames.has(fullNameOf(symbol))) return { code: lookUp, symbol };
  if (standard) return { code: io(standard), symbol };
  const binding = cx.facts.binding(symbol, () => newBinding(symbol.name, `${symbol.name}_HANDLE`));
  const { data } = cx.file.program;
  const isData = symbol.name === 'DATA' && data !== undefined;
  const isDecoded =
    isData && cx.file.program.body.statements.some((each) => each.kind === 'use' && each.module === 'utf8');
  if (isDecoded && !cx.top.variables.has(symbol)) {
    cx.facts.decodingHandles.add(symbol);
    cx.top.early.push(...perform(method(variable(binding), 'binmode', string(':utf8'))));
  }
  declareAtTop(cx, symbol, () => {
    if (!isData) return { target: binding, value: lookUp };
    const handle = call(io('dataHandle'), { kind: 'template', parts: [data.text], style: 'lines' });
    return { target: binding, value: handle };
  });
  return { code: variable(binding), symbol };
}

/** `{$fh}` in `print {$fh} ...` is a block. */
function handleExpression(node: Expression): Expression {
  const inner = withoutParentheses(node);
  const last = inner.kind === 'do' && inner.body.statements.length === 1 ? lastValueStatement(inner.body) : undefined;
  if (last?.kind === 'expression') return handleExpression(last.expression);
  return inner.kind === 'reference' && sigilOf(inner.operand) === '*' ? inner.operand : inner;
}

/** @param isOpened Whether a handle is made for a variable that has none, as by `open`. */
export function handleOf(cx: Lowering, operand: Expression, isOpened: boolean = false): Handle {
  const node = handleExpression(operand);
  cx.effects.push({ kind: 'outside' });
  if (node.kind === 'bareword' && !cx.program.names.constants.has(cx.program.names.subNameAt.get(node) ?? ''))
    return namedHandle(cx, node.name);
  if (node.kind === 'variable' && node.sigil === '*') return namedHandle(cx, node.name);
  if (node.kind === 'string' && /^[\w:]+$/.test(node.value)) return namedHandle(cx, node.value);
  const named = node.kind === 'declaration' ? node.variables[0] : node;
  const symbol = named?.kind === 'variable' ? cx.program.names.resolve(named) : undefined;
  let value: Value;
  if (isOpened && (isPlace(node) || node.kind === 'declaration')) {
    const place = cx.place(node);
    value = place.read();
    const made: Code = { kind: 'call', isNew: true, callee: io('FileHandle'), args: [] };
    if (mayBe(value.type, Kind.undefined)) {
      value = place.modify((old) => ({
        code: binary(old.code, '??', made),
        type: { ...old.type, kinds: (old.type.kinds & ~Kind.undefined) | Kind.handle },
      }));
    }
  } else value = cx.scalar(node);
  const isHandle = isOnly(value.type, Kind.handle) && !isNothing(value.type);
  return { code: isHandle ? value.code : call(io('asHandle'), value.code, ...currentPackage(cx)), symbol };
}

/** The full name of a glob, as an expression. */
export function globName(cx: Lowering, glob: Expression): Code {
  const name =
    glob.kind === 'variable' ? glob.name : glob.kind === 'dereference' ? constantText(glob.reference) : undefined;
  if (name !== undefined && STANDARD_HANDLES.test(name))
    cx.note('standard-handle', glob, `The glob *${name} is replaced.`);
  if (name !== undefined) return string(qualify(name, cx.pragmas.packageName));
  const value = cx.scalar((glob as Referent & { kind: 'dereference' }).reference);
  return cx.pragmas.packageName === 'main'
    ? value.code
    : call(builtins('globNamed'), asString(value).code, ...currentPackage(cx));
}

/** `*name`, or with `isReference` `\*name`, which is nearly always wanted for its file handle. */
export function globValue(cx: Lowering, glob: Referent, isReference: boolean): Value {
  if (glob.kind === 'variable') {
    const isHandle = isReference || STANDARD_HANDLES.test(glob.name) || glob.name === 'DATA';
    return isHandle
      ? { code: namedHandle(cx, glob.name).code, type: HANDLE }
      : { code: call(builtins('globNamed'), globName(cx, glob)), type: DEFINED };
  }
  const value = cx.scalar(glob.reference);
  if (isReference) return { code: call(io('asHandle'), value.code, ...currentPackage(cx)), type: HANDLE };
  return isWrittenAsString(withoutParentheses(glob.reference))
    ? { code: call(builtins('globNamed'), asString(value).code, ...currentPackage(cx)), type: DEFINED }
    : value;
}

export function assignGlob(cx: Lowering, glob: Expression, value: Value): Value {
  release(value.type);
  cx.effects.push({ kind: 'outside' });
  return { code: call(builtins('assignGlob'), globName(cx, glob), value.code), type: UNDEF };
}
