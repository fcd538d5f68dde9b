// Finds the code that lowers each of Perl's own functions.
import { flatItems } from '../../../language/analyse/nodes';
import { NOTHING, SCALAR } from '../../../language/analyse/types';
import type { Builtin } from '../../../language/parse/syntax';
import { SYSTEM_BUILTINS } from '../../library/system-builtins';
import { VALUE_BUILTINS } from '../../library/value-builtins';
import { nameOf } from '../../load/paths';
import { Gap } from '../../notes';
import { builtins, call, io, member, string, TRUE } from '../../print/build';
import { libraryCall, typeOfResult } from '../calls/library-calls';
import type { Lowering, Result, Value, Want } from '../context';
import { mayOverload, overloaded } from '../expressions/overloads';
import { lowerRequire } from '../statements/modules';
import { booleanValue, itemsOf, numberValue, stringValue, UNDEF_VALUE } from '../values';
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
import {
  HANDLE_FUNCTIONS,
  lowerCommand,
  lowerGlob,
  lowerHandleFunction,
  lowerOpen,
  lowerPrint,
  lowerReadline,
} from './file-functions';
import { fileIn } from './file-tests';
import { lowerGrep, lowerMap, lowerReverse, lowerSort } from './list-operators';
import { lowerBless, lowerCaller, lowerDie, lowerTie, lowerWantarray } from './program-functions';
import {
  lowerChomp,
  lowerJoin,
  lowerLength,
  lowerMath,
  lowerSplit,
  lowerSprintf,
  lowerSubstr,
} from './string-functions';

type Lower = (cx: Lowering, node: Builtin, want: Want) => Result;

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
        ? cx.scalar(args[0])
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
