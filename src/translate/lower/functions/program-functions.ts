// The builtins that are about the program itself: errors, objects and calls.
import { constantText } from '../../../language/analyse/constants';
import { flatItems, sigilOf, withoutParentheses } from '../../../language/analyse/nodes';
import { BOOLEAN, DEFINED, NATURAL, NOTHING, orUndefined, release, SCALAR } from '../../../language/analyse/types';
import type { Builtin } from '../../../language/parse/syntax';
import { Gap } from '../../notes';
import { array, builtins, call, callWith, core, member, sequence, string, TRUE, word } from '../../print/build';
import type { Lowering, Result, Value, Want } from '../context';
import { wantsList } from '../statements/sinks';
import { arrayOf, booleanValue, isFixed, itemsOf, stringValue, UNDEF_VALUE } from '../values';
import { containerIn } from '../variables/containers';

export function lowerDie(cx: Lowering, { name, args }: Builtin): Value {
  const items = cx.list(args);
  for (const { type } of items) release(type);
  cx.effects.push({ kind: 'outside' });
  const parts = isFixed(items) ? items.map(({ code }) => code) : [call(builtins('messageOf'), arrayOf(items))];
  return { code: callWith(builtins(name), parts), type: name === 'die' ? NOTHING : BOOLEAN };
}

export function lowerBless(cx: Lowering, node: Builtin): Value {
  const [reference, className] = node.args.length === 1 ? flatItems(node.args) : node.args;
  const object = cx.scalar(reference);
  if (cx.classes.madeAt(node)) return object;
  release(object.type);
  const name = className ? cx.scalar(className) : stringValue(string(cx.pragmas.packageName));
  return { code: call(builtins('bless'), object.code, name.code), type: DEFINED };
}

export function lowerWantarray(cx: Lowering, node: Builtin): Value {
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

export function lowerTie(cx: Lowering, { name, args }: Builtin): Value {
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
export function lowerCaller(cx: Lowering, node: Builtin, want: Want): Result {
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
