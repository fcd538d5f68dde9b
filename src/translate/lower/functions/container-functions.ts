// The builtins of arrays and hashes.
import { contains, isBuiltin, sigilOf, withoutParentheses } from '../../../language/analyse/nodes';
import { join, NATURAL, orUndefined, SCALAR, UNDEF } from '../../../language/analyse/types';
import type { Builtin, Expression } from '../../../language/parse/syntax';
import { libraryConstant, libraryFunction } from '../../library/catalog';
import { Gap } from '../../notes';
import {
  array,
  arrow,
  binary,
  builtins,
  call,
  core,
  FALSE,
  member,
  method,
  newBinding,
  number,
  sequence,
  string,
  TRUE,
  UNDEFINED,
  variable,
} from '../../print/build';
import { assignWhole } from '../assigning/list-assignments';
import { localsOf } from '../assigning/locals';
import { lookUpArguments } from '../calls/sub-references';
import type { Lowering, Result, Value, Want } from '../context';
import { walking } from '../expressions/lists';
import { changesAnything, withEffects } from '../order';
import { anyString } from '../patterns/captures';
import { arrayOf, booleanValue, isFixed, itemsOf, itemType, naturalValue, UNDEF_VALUE } from '../values';
import { containerIn, containerOf, keyOf } from '../variables/containers';
import { readHashElement } from '../variables/elements';
import { slotAt, typeAt } from '../variables/records';
import { accept } from '../variables/variables';

export function lowerPush(cx: Lowering, { name, args }: Builtin): Value {
  const [first, ...rest] = args.length === 1 && args[0].kind === 'list' ? args[0].items : args;
  const { code, elements, symbol } = containerIn(cx, first, '@', 'write');
  const [items, effects] = withEffects(cx, () => cx.list(rest));
  accept(cx, elements, itemType(items));
  // A call among the items may give the variable another array.
  if (
    symbol &&
    changesAnything(effects) &&
    effects.some((effect) => effect.kind === 'call') &&
    cx.facts.writers.of(symbol).size > 1
  )
    cx.facts.referenced.add(symbol);
  return naturalValue(
    isFixed(items) ? method(code, name, ...items.map((item) => item.code)) : call(builtins(name), code, arrayOf(items)),
  );
}

export function lowerShift(cx: Lowering, { name, args }: Builtin): Value {
  const { code, elements } = containerIn(cx, args[0], '@', 'write');
  return { code: method(code, name), type: orUndefined(elements.type) };
}

export function lowerSplice(cx: Lowering, { args }: Builtin): Result {
  const { code, elements } = containerIn(cx, args[0], '@', 'write');
  const bounds = args.slice(1, 3).map((each) => cx.scalar(each).code);
  const items = cx.list(args.slice(3));
  accept(cx, elements, itemType(items));
  return itemsOf(
    call(builtins('splice'), code, ...bounds, ...(args.length > 3 ? [arrayOf(items)] : [])),
    elements.type,
  );
}

function walkArray(cx: Lowering, { name, args }: Builtin, want: Want): Result {
  const { code, elements, symbol } = containerIn(cx, args[0], '@', 'vivify');
  // The iterator belongs to the array, so that must stay the same one.
  if (symbol && name === 'each') cx.facts.referenced.add(symbol);
  const walked = call(core({ keys: 'arrayKeys', values: 'arrayValues', each: 'arrayEach' }[name]!), code);
  if (name !== 'each')
    return want === 'list'
      ? itemsOf(walked, name === 'keys' ? NATURAL : elements.type)
      : naturalValue(member(walked, 'length'));
  if (want === 'list') return itemsOf(binary(walked, '??', array([])), join(NATURAL, elements.type));
  return { code: { kind: 'index', object: walked, index: number(0), isOptional: true }, type: orUndefined(NATURAL) };
}

/** `keys`, `values` and `each`. */
export function lowerWalk(cx: Lowering, node: Builtin, want: Want): Result {
  const { name, args } = node;
  if (sigilOf(withoutParentheses(args[0])) === '@') return walkArray(cx, node, want);
  const hash = containerIn(cx, args[0], '%', 'vivify');
  cx.effects.push({ kind: name === 'each' ? 'change' : 'look' });
  if (name === 'each') {
    if (want !== 'list') return { code: method(walking(cx, hash), 'eachKey'), type: orUndefined(anyString(cx)) };
    return itemsOf(binary(method(walking(cx, hash), 'each'), '??', array([])), join(anyString(cx), hash.elements.type));
  }
  if (want === 'void') return { code: call(core('resetIterator'), hash.code), type: UNDEF };
  if (want === 'scalar') return naturalValue(method(hash.code, 'count'));
  return itemsOf(method(walking(cx, hash), name), name === 'keys' ? anyString(cx) : hash.elements.type);
}

export function lowerDelete(cx: Lowering, { args }: Builtin): Result {
  const given = withoutParentheses(args[0]);
  const target = given.kind === 'local' ? given.target : given;
  if (target.kind === 'hashElement') {
    const { code, elements } = containerOf(cx, target.hash, 'write');
    const key = keyOf(cx, target.key).code;
    if (key.kind === 'string') elements.mayLose(key.value);
    return {
      code: given.kind === 'local' ? method(localsOf(cx), 'delete', code, key) : method(code, 'delete', key),
      type: orUndefined(typeAt(elements, key)),
    };
  }
  if (target.kind === 'arrayElement' && given === target) {
    const { code, elements } = containerOf(cx, target.array, 'write');
    elements.accept(UNDEF);
    return { code: call(builtins('deleteAt'), code, cx.scalar(target.index).code), type: elements.type };
  }
  if (target.kind !== 'slice' || target.container.sigil !== '%' || (given !== target && target.hasKeys))
    throw new Gap('syntax', 'This form of delete is not ported.');
  const { code, elements } = containerOf(cx, target.container, 'write');
  if (given !== target) {
    const key = newBinding('key');
    return itemsOf(
      method(
        arrayOf(cx.list([target.subscripts])),
        'map',
        arrow([key], method(localsOf(cx), 'delete', code, variable(key))),
      ),
      orUndefined(elements.type),
    );
  }
  const deleted = call(
    core(target.hasKeys ? 'deleteKvSlice' : 'deleteSlice'),
    code,
    arrayOf(cx.list([target.subscripts])),
  );
  if (!target.hasKeys) return itemsOf(deleted, orUndefined(elements.type));
  elements.accept(SCALAR);
  return itemsOf(method(deleted, 'flat'), SCALAR);
}

/** `defined &name` and `exists &name`. */
function subExists(cx: Lowering, sub: Expression): Value {
  const { names, uses } = cx.program;
  if (sub.kind === 'dereference')
    return booleanValue(call(builtins('isSubDefined'), ...lookUpArguments(cx, cx.scalar(sub.reference))));
  const fullName = names.subNameAt.get(sub)!;
  const origin = names.origin(fullName);
  if (names.subs.has(origin) || names.constants.has(origin) || libraryFunction(origin) || libraryConstant(origin))
    return booleanValue(TRUE);
  if (uses.definesSubsAtRunTime || uses.reboundNames.has(fullName))
    return booleanValue(call(builtins('isSubDefined'), string(fullName)));
  const isDeclared = contains(
    cx.file.program.body,
    (node) => node.kind === 'subDeclaration' && fullName.endsWith(`::${node.name}`),
  );
  if (!isDeclared && origin.startsWith(`${cx.pragmas.packageName}::`) && !cx.hasUnknownModules())
    return booleanValue(FALSE);
  throw new Gap('unknown-sub', `Whether the sub ${origin} exists is not known.`);
}

export function lowerExists(cx: Lowering, node: Builtin): Value {
  const target = withoutParentheses(node.args[0]);
  cx.effects.push({ kind: 'look' });
  if (sigilOf(target) === '&') return subExists(cx, target);
  if (target.kind === 'hashElement') {
    if (target.hash.kind === 'variable' && target.hash.name.endsWith('::'))
      return booleanValue(call(core('isDefined'), readHashElement(cx, target).code));
    const { code, elements } = containerOf(cx, target.hash, 'vivify', true);
    const key = keyOf(cx, target.key).code;
    slotAt(elements, key);
    return booleanValue(method(code, 'exists', key));
  }
  if (target.kind !== 'arrayElement') throw new Gap('syntax', 'This form of exists is not ported.');
  const { code, symbol } = containerOf(cx, target.array, 'vivify', true);
  // Which elements are missing is kept by their indices, for the array as it was when they were skipped.
  const isMoved =
    symbol?.kind !== 'arguments' &&
    symbol?.name !== 'ARGV' &&
    symbol?.mentions.some(({ node: mention }) =>
      isBuiltin(cx.program.names.parents.get(mention), 'shift', 'unshift', 'splice'),
    );
  if (isMoved) cx.note('array-hole', node, '`exists` is asked of an array whose elements are moved.');
  return booleanValue(call(builtins('existsAt'), code, cx.scalar(target.index, 'number').code));
}

export function lowerDefined(cx: Lowering, { args }: Builtin): Value {
  const operand = withoutParentheses(args[0]);
  if (sigilOf(operand) === '&') return subExists(cx, operand);
  if (sigilOf(operand) === '@') return booleanValue(binary(cx.scalar(operand).code, '>', number(0)));
  if (sigilOf(operand) === '%')
    return booleanValue(binary(member(containerIn(cx, operand, '%', 'read').code, 'size'), '>', number(0)));
  return booleanValue(call(core('isDefined'), cx.scalar(operand).code));
}

export function lowerUndef(cx: Lowering, { args }: Builtin, want: Want): Value {
  if (args.length === 0) return UNDEF_VALUE;
  const operand = withoutParentheses(args[0]);
  const sigil = sigilOf(operand);
  if (sigil === '&' || sigil === '*') throw new Gap('symbol-table', 'Undefining a sub or a glob is not ported.');
  const hash = sigil === '%' ? containerIn(cx, operand, '%', 'write') : undefined;
  hash?.elements.madeWith([]);
  const code = hash
    ? method(hash.code, 'undef')
    : sigil === '@'
      ? assignWhole(cx, operand, [])
      : cx.place(operand).store(UNDEF_VALUE);
  return { code: want === 'void' ? code : sequence(code, UNDEFINED), type: UNDEF };
}
