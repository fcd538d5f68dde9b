// Finds the code that lowers each of Perl's own functions, and has those that belong nowhere else.
import { constantText } from '../../language/analyse/constants';
import { flatItems, sigilOf, withoutParentheses } from '../../language/analyse/nodes';
import { BOOLEAN, DEFINED, NATURAL, NOTHING, orUndefined, release, SCALAR } from '../../language/analyse/types';
import type { Builtin } from '../../language/parse/syntax';
import { SYSTEM_BUILTINS } from '../library/system-builtins';
import { VALUE_BUILTINS } from '../library/value-builtins';
import { nameOf } from '../load/paths';
import { Gap } from '../notes';
import {
  array,
  binary,
  builtins,
  call,
  callWith,
  conditional,
  core,
  index,
  io,
  member,
  sequence,
  string,
  TRUE,
  UNDEFINED,
  word,
} from '../print/build';
import {
  lowerDefined,
  lowerDelete,
  lowerExists,
  lowerPush,
  lowerShift,
  lowerSplice,
  lowerUndef,
  lowerWalk,
} from './container-functions';
import { containerIn } from './containers';
import type { Lowering, Result, Value, Want } from './context';
import {
  fileIn,
  HANDLE_FUNCTIONS,
  lowerCommand,
  lowerGlob,
  lowerHandleFunction,
  lowerOpen,
  lowerPrint,
  lowerReadline,
} from './file-functions';
import { libraryCall, typeOfResult } from './library-calls';
import { lowerGrep, lowerMap, lowerReverse, lowerSort } from './list-operators';
import { lowerRequire } from './modules';
import { mayOverload, overloaded } from './overloads';
import { wantsList } from './sinks';
import {
  lowerChomp,
  lowerJoin,
  lowerLength,
  lowerMath,
  lowerSplit,
  lowerSprintf,
  lowerSubstr,
} from './string-functions';
import { arrayOf, booleanValue, isFixed, itemsOf, numberValue, stringValue, UNDEF_VALUE } from './values';

type Lower = (cx: Lowering, node: Builtin, want: Want) => Result;

function lowerDie(cx: Lowering, { name, args }: Builtin): Value {
  const items = cx.list(args);
  for (const { type } of items) release(type);
  cx.effects.push({ kind: 'outside' });
  const parts = isFixed(items) ? items.map(({ code }) => code) : [call(builtins('messageOf'), arrayOf(items))];
  return { code: callWith(builtins(name), parts), type: name === 'die' ? NOTHING : BOOLEAN };
}

function lowerBless(cx: Lowering, node: Builtin): Value {
  const [reference, className] = node.args.length === 1 ? flatItems(node.args) : node.args;
  const object = cx.scalar(reference);
  if (cx.classes.madeAt(node)) return object;
  release(object.type);
  const name = className ? cx.scalar(className) : stringValue(string(cx.pragmas.packageName));
  return { code: call(builtins('bless'), object.code, name.code), type: DEFINED };
}

function lowerWantarray(cx: Lowering, node: Builtin): Value {
  if (cx.context === undefined) return UNDEF_VALUE;
  const parent = cx.program.names.parents.get(node)!;
  const isOnlyTested =
    parent.kind === 'if' ||
    (parent.kind === 'conditional' && parent.condition === node) ||
    (parent.kind === 'unary' && parent.operator === '!');
  if (isOnlyTested) return booleanValue(wantsList(cx.context));
  cx.facts.traits.add('tells void from scalar');
  return { code: call(builtins('wantarray'), cx.context), type: orUndefined(NATURAL) };
}

function lowerTie(cx: Lowering, { name, args }: Builtin): Value {
  const [first, ...rest] = args.length === 1 ? flatItems(args) : args;
  if (sigilOf(withoutParentheses(first)) !== '%') {
    if (name === 'tie') throw new Gap('tie', 'A tied scalar, array or handle is not ported.');
    return UNDEF_VALUE;
  }
  const { code, elements } = containerIn(cx, first, '%', 'write');
  elements.accept(SCALAR);
  elements.markWalked();
  cx.effects.push({ kind: 'call', callees: ['unknown'] });
  if (name === 'untie') return { code: sequence(call(core('untie'), code), TRUE), type: BOOLEAN };
  if (name === 'tied') return { code: call(builtins('tiedObject'), code), type: SCALAR };
  const className = constantText(rest[0]) ?? (rest[0].kind === 'bareword' ? rest[0].name : undefined);
  if (className && !cx.program.uses.packages.has(className) && !cx.loader.libraries.has(className))
    throw new Gap('unknown-module', `The class ${className} is not ported.`);
  const items = [className ? stringValue(string(className)) : cx.scalar(rest[0]), ...cx.list(rest.slice(1))];
  for (const { type } of items) release(type);
  return { code: call(builtins('tieToClass'), code, arrayOf(items)), type: SCALAR };
}

/** A port keeps no stack of Perl's calls. The top level has no caller, and a sub knows its own name. */
function lowerCaller(cx: Lowering, node: Builtin, want: Want): Result {
  const level = node.args.length === 0 ? '0' : constantText(node.args[0]);
  const { routine } = cx;
  if (routine.kind === 'file' && !cx.file.isModule) return want === 'list' ? [] : UNDEF_VALUE;
  if (routine.name === 'import' && level === '0' && want !== 'list')
    return stringValue(call(builtins('importingPackage')));
  const parent = cx.program.names.parents.get(cx.program.names.parents.get(node)!);
  const isOwnName = level === '0' && parent?.kind === 'listSlice' && constantText(parent.subscripts) === '3';
  if (routine.kind !== 'file' && !isOwnName) cx.note('call-stack', node, '`caller` asks where the call came from.');
  const packageName = routine.name === 'import' ? call(builtins('importingPackage')) : string('main');
  if (want !== 'list') return stringValue(packageName);
  const name = level === '0' ? string(`${routine.packageName}::${routine.name}`) : string('main::__ANON__');
  return itemsOf(
    array([
      packageName,
      member(builtins('special'), 'programName'),
      word('0'),
      ...(node.args.length > 0 ? [name] : []),
    ]),
    SCALAR,
  );
}

function lowerStat(cx: Lowering, { name, args }: Builtin, want: Want): Result {
  const { gives, scalarGives } = SYSTEM_BUILTINS[name];
  const file = fileIn(cx, args[0]);
  return want === 'list'
    ? itemsOf(call(io(name), file), typeOfResult(gives))
    : { code: call(member(io(name), 'scalar'), file), type: typeOfResult(scalarGives!) };
}

function byTable(cx: Lowering, node: Builtin, want: Want): Result {
  const { name, args } = node;
  const isValue = Object.hasOwn(VALUE_BUILTINS, name);
  if (!isValue && !Object.hasOwn(SYSTEM_BUILTINS, name)) {
    if (name === 'eval' || name === 'do')
      throw new Gap(
        'string-eval',
        name === 'do'
          ? '`do FILE` runs Perl that is only known at run time.'
          : '`eval` runs Perl that is only known at run time.',
      );
    if (name === 'goto') throw new Gap('goto', 'This `goto` is not ported.');
    throw new Gap(
      name === 'write' || name === 'formline' ? 'format' : 'builtin',
      `The function ${name} is not ported.`,
    );
  }
  if (node.indirect) throw new Gap('syntax', `${name} with a program before its list is not ported.`);
  const library = isValue
    ? { from: 'perlhash/builtins', name, signature: VALUE_BUILTINS[name] }
    : { from: 'perlhash/io', name, signature: SYSTEM_BUILTINS[name] };
  if (name === 'exit')
    return { code: call(io(name), ...flatItems(args).map((each) => cx.scalar(each, 'number').code)), type: NOTHING };
  if (/^(?:int|sqrt|log)$/.test(name) && cx.program.uses.overloaded.has(name)) {
    const value = cx.scalar(args[0]);
    const plain = (each: Value): Value => ({ code: call(builtins(name), each.code), type: SCALAR });
    return mayOverload(cx, name, value) ? overloaded(value, name, UNDEF_VALUE, plain) : plain(value);
  }
  return libraryCall(cx, node, library, args, want, true);
}

const each = (names: readonly string[], lower: Lower): [string, Lower][] => names.map((name) => [name, lower]);

const LOWERINGS = new Map<string, Lower>([
  ...each(['print', 'say', 'printf'], lowerPrint),
  ...each(['die', 'warn'], lowerDie),
  ...each(['push', 'unshift'], lowerPush),
  ...each(['shift', 'pop'], lowerShift),
  ...each(['keys', 'values', 'each'], lowerWalk),
  ...each(['chomp', 'chop'], lowerChomp),
  ...each(['abs', 'sin', 'cos', 'exp', 'atan2'], lowerMath),
  ...each(['tie', 'tied', 'untie'], lowerTie),
  ...each(['stat', 'lstat'], lowerStat),
  ...each(['require', 'use parent'], lowerRequire),
  ...each(HANDLE_FUNCTIONS, lowerHandleFunction),
  ...Object.entries<Lower>({
    bless: lowerBless,
    caller: lowerCaller,
    defined: lowerDefined,
    delete: lowerDelete,
    exists: lowerExists,
    flock: (cx, node) => (cx.note('lock', node, 'Node cannot lock a file.'), booleanValue(TRUE)),
    glob: lowerGlob,
    grep: lowerGrep,
    join: lowerJoin,
    length: lowerLength,
    map: lowerMap,
    open: lowerOpen,
    pos: (cx, node) => cx.place(node).read(),
    readline: lowerReadline,
    readpipe: (cx, { args }, want) => lowerCommand(cx, args[0], want),
    ref: (cx, { args }) => stringValue(call(builtins('ref'), cx.scalar(args[0]).code)),
    reverse: lowerReverse,
    scalar: (cx, { args }) =>
      args.length === 1
        ? { ...cx.scalar(args[0]) }
        : cx.scalar({ ...args[0], kind: 'list', items: args, isParenthesized: true }),
    sort: lowerSort,
    splice: lowerSplice,
    split: lowerSplit,
    sprintf: lowerSprintf,
    study: () => booleanValue(TRUE),
    substr: lowerSubstr,
    undef: lowerUndef,
    wantarray: lowerWantarray,
    __FILE__: (cx) =>
      cx.file.isModule
        ? stringValue(string(cx.file.requiredAs || nameOf(cx.file.path)))
        : { code: member(builtins('special'), 'programName'), type: SCALAR },
    __LINE__: (cx, node) => numberValue(cx.file.lines.lineOf(node.start)),
    __PACKAGE__: (cx) => stringValue(string(cx.pragmas.packageName)),
  }),
]);

export function lowerBuiltin(cx: Lowering, node: Builtin, want: Want): Result {
  return (LOWERINGS.get(node.name) ?? byTable)(cx, node, want);
}
