// The builtins of files and handles.
import { constantPrefix, constantText } from '../../../language/analyse/constants';
import { flatItems, isBuiltin } from '../../../language/analyse/nodes';
import {
  BOOLEAN,
  HANDLE,
  Kind,
  NATURAL,
  NUMBER,
  orUndefined,
  release,
  SCALAR,
  STRING,
  type Type,
} from '../../../language/analyse/types';
import type { Builtin, Expression } from '../../../language/parse/syntax';
import { Gap } from '../../notes';
import { arrow, binary, call, callWith, io, member, method, newBinding, variable } from '../../print/build';
import type { Lowering, Result, Value, Want } from '../context';
import { changeableList } from '../expressions/alias-lists';
import { enteringAs, readFrom } from '../expressions/encodings';
import { arrayOf, booleanValue, isFixed, itemsOf } from '../values';
import { type Handle, handleOf, namedHandle } from '../variables/handles';
import { declareOnce } from '../variables/once';
import { openAlias } from '../variables/places';
import { noteFormat } from './string-functions';

const DECODES = /:\s*(?:utf-?8|encoding)/i;

const argumentsOf = ({ args }: Builtin): readonly Expression[] =>
  args.length === 1 && args[0].kind === 'list' ? args[0].items : args;

export function lowerPrint(cx: Lowering, node: Builtin): Value {
  const { name, indirect } = node;
  const handle = indirect && handleOf(cx, indirect).code;
  if (name === 'printf') noteFormat(cx, flatItems(node.args)[0]);
  const items = name === 'printf' ? changeableList(cx, node.args, 'arguments') : cx.list(node.args);
  cx.effects.push({ kind: 'outside' });
  if (!isFixed(items) || items.length === 0)
    return booleanValue(method(handle ?? call(io('select')), `${name}List`, arrayOf(items)));
  return booleanValue(
    callWith(
      handle ? member(handle, name) : io(name),
      items.map(({ code }) => code),
    ),
  );
}

/** Learns whether what is read from a handle is bytes or text. */
function noteLayers(cx: Lowering, { symbol }: Handle, layers: Expression | undefined, isForReading: boolean): void {
  const text = layers ? (constantText(layers) ?? constantPrefix(layers)) : '';
  const decodes = DECODES.test(text) || (cx.facts.traits.has('opens with layers') && !text.includes(':'));
  if (!isForReading || /^\s*[>|]/.test(text)) return;
  if (decodes) cx.facts.traits.add('decodes');
  if (symbol) (decodes ? cx.facts.decodingHandles : cx.facts.plainHandles).add(symbol);
}

export function lowerOpen(cx: Lowering, node: Builtin): Value {
  const [first, mode, target, ...words] = argumentsOf(node);
  if (mode === undefined) throw new Gap('syntax', 'An open with one argument is not ported.');
  if (/^(?:-\||\|-)$/.test(constantText(mode)?.trim() ?? '') && target === undefined)
    throw new Gap('builtin', 'An open that forks is not ported.');
  const handle = handleOf(cx, first, true);
  noteLayers(cx, handle, mode, true);
  const args = [cx.scalar(mode, 'string').code];
  if (target && /^\s*(?:-\||\|-)/.test(constantPrefix(mode))) {
    const command = cx.list([target, ...words]);
    if (isFixed(command.slice(0, 1)) && command.length > 0)
      args.push(command[0].code, ...(command.length > 1 ? [arrayOf(command.slice(1))] : []));
    else {
      const [program, rest] = [newBinding('program'), newBinding('words')];
      const open = method(handle.code, 'open', args[0], variable(program), variable(rest));
      return booleanValue(call(arrow([{ target: { items: [program], rest } }], open), arrayOf(command)));
    }
  } else if (target)
    args.push(
      constantPrefix(mode).includes('&') && target.kind === 'bareword'
        ? handleOf(cx, target).code
        : cx.scalar(target).code,
    );
  return booleanValue(callWith(member(handle.code, 'open'), args));
}

export function lowerReadline(cx: Lowering, node: Builtin, want: Want): Result {
  const { code, symbol } = inputOf(cx, node);
  const type = readFrom(cx, symbol);
  return want === 'list'
    ? itemsOf(method(code, 'readlines'), type)
    : { code: method(code, 'readline'), type: orUndefined(type) };
}

/** The handle that a `readline` reads. */
export function inputOf(cx: Lowering, { args }: Builtin): Handle {
  const [operand] = args;
  cx.effects.push({ kind: 'outside' });
  return operand === undefined || (operand.kind === 'bareword' && operand.name === '<<>>')
    ? namedHandle(cx, 'ARGV')
    : handleOf(cx, operand);
}

export function lowerCommand(cx: Lowering, text: Expression, want: Want): Result {
  const command = cx.scalar(text, 'string').code;
  const type = enteringAs(cx, cx.facts.traits.has('opens with layers') ? Kind.text : Kind.bytes);
  cx.effects.push({ kind: 'outside' });
  return want === 'list'
    ? itemsOf(call(io('backticks'), command), type)
    : { code: call(member(io('backticks'), 'scalar'), command), type: orUndefined(type) };
}

/** In scalar context, each `glob` gives its paths one by one, and then `undef`. */
export function lowerGlob(cx: Lowering, node: Builtin, want: Want): Result {
  const paths = call(io('glob'), cx.scalar(node.args[0], 'string').code);
  cx.effects.push({ kind: 'outside' });
  if (want === 'list') return itemsOf(paths, STRING);
  const pending = cx.facts.binding(node, () => newBinding('paths'));
  declareOnce(cx, node, () => ({ target: pending, type: { kind: 'keyword', text: 'string[] | undefined' } }));
  const next = method({ kind: 'assign', operator: '??=', target: variable(pending), value: paths }, 'shift');
  return {
    code: binary(next, '??', {
      kind: 'assign',
      operator: '=',
      target: variable(pending),
      value: { kind: 'word', text: 'undefined' },
    }),
    type: orUndefined(STRING),
  };
}

/** For each builtin that is a method of its handle, the type of the result. */
const HANDLE_METHODS: Readonly<Record<string, Type>> = {
  close: BOOLEAN,
  binmode: BOOLEAN,
  seek: BOOLEAN,
  tell: NUMBER,
  sysseek: SCALAR,
  getc: orUndefined(STRING),
  fileno: orUndefined(NUMBER),
  read: orUndefined(NATURAL),
  sysread: orUndefined(NATURAL),
  syswrite: orUndefined(NATURAL),
  sysopen: BOOLEAN,
  opendir: BOOLEAN,
  closedir: BOOLEAN,
  rewinddir: BOOLEAN,
  eof: BOOLEAN,
};

export const HANDLE_FUNCTIONS = [...Object.keys(HANDLE_METHODS), 'readdir', 'select'];

function lowerSelect(cx: Lowering, args: readonly Expression[]): Value {
  cx.effects.push({ kind: 'outside' });
  if (args.length <= 1)
    return { code: call(io('select'), ...args.map((each) => handleOf(cx, each).code)), type: HANDLE };
  if (!args.slice(0, 3).every((each) => isBuiltin(each, 'undef')))
    throw new Gap('builtin', 'The select that waits for handles is not ported.');
  return {
    code: call({ kind: 'library', from: 'perlhash/core/time-hires', name: 'sleep' }, cx.scalar(args[3]).code),
    type: NUMBER,
  };
}

export function lowerHandleFunction(cx: Lowering, node: Builtin, want: Want): Result {
  const { name } = node;
  const [first, ...rest] = argumentsOf(node);
  if (name === 'select') return lowerSelect(cx, argumentsOf(node));
  cx.effects.push({ kind: 'outside' });
  if (first === undefined && name === 'eof' && node.hasParentheses) return booleanValue(method(io('ARGV'), 'eofAll'));
  const fallback = name === 'getc' ? io('STDIN') : call(io(name === 'close' ? 'select' : 'lastRead'));
  const handle = first ? handleOf(cx, first, name === 'opendir' || name === 'sysopen') : { code: fallback };
  if (name === 'readdir')
    return want === 'list'
      ? itemsOf(method(handle.code, 'readdirAll'), STRING)
      : { code: method(handle.code, name), type: orUndefined(STRING) };
  if (name === 'binmode') noteLayers(cx, handle, rest[0], !/^STD(?:OUT|ERR)$/.test(handle.symbol?.name ?? ''));
  const args = rest.map((argument, position) => {
    if (position === 0 && name.endsWith('read')) return openAlias(cx.place(argument));
    const { code, type } = cx.scalar(argument);
    release(type);
    return code;
  });
  return { code: callWith(member(handle.code, name), args), type: HANDLE_METHODS[name] };
}
