// The builtins of strings and numbers that a signature alone cannot describe.
import { constantText } from '../../../language/analyse/constants';
import { flatItems, sigilOf } from '../../../language/analyse/nodes';
import {
  isNothing,
  isOnly,
  Kind,
  mayBe,
  NATURAL,
  NUMBER,
  orUndefined,
  STRING,
  type Type,
  WHOLE,
} from '../../../language/analyse/types';
import type { Builtin, Expression } from '../../../language/parse/syntax';
import { Gap } from '../../notes';
import {
  arrow,
  binary,
  builtins,
  call,
  callWith,
  io,
  isSimple,
  member,
  method,
  newBinding,
  number,
  sequence,
  variable,
  word,
} from '../../print/build';
import type { Code } from '../../print/tree';
import type { Item, Lowering, Result, Value, Want } from '../context';
import { aliasList, changeableList } from '../expressions/alias-lists';
import { counting, hasTextRules } from '../expressions/encodings';
import { mayOverload, overloaded } from '../expressions/overloads';
import { bindValue, inPerlOrder, unlessUndefined } from '../order';
import { lowerPattern } from '../patterns/patterns';
import {
  arrayOf,
  asNumber,
  asString,
  isFixed,
  itemsOf,
  itemType,
  naturalValue,
  stringValue,
  UNDEF_VALUE,
} from '../values';
import { aliasPlace, modifyNode, withPlace } from '../variables/places';
import { mentionsSpecial } from '../variables/special-variables';

export function lowerSplit(cx: Lowering, node: Builtin, want: Want, implicitLimit?: number): Result {
  const [separator, source, limit] = node.args;
  const text = cx.scalar(source, 'string');
  let pattern: Code;
  let type: Type = STRING;
  let callee: Code = builtins('split');
  if (separator.kind === 'match' && separator.subject === undefined) {
    const { code, description } = lowerPattern(cx, node, separator.pattern, text.type, 'split');
    if (description === undefined || description.groupCount > 0) type = orUndefined(type);
    pattern = code;
  } else {
    const given = cx.scalar(separator, 'string');
    const constant = constantText(separator);
    // Any string but a lone space is a pattern in Perl's syntax, which the library reads.
    pattern = isOnly(given.type, Kind.string | Kind.pattern) ? given.code : asString(given).code;
    if (constant === undefined || constant.includes('(')) type = orUndefined(type);
    if ((constant === undefined || constant === ' ' || constant.includes('\\')) && hasTextRules(cx, node, text.type))
      callee = member(callee, 'text');
  }
  const most = limit
    ? [cx.scalar(limit, 'number')].map((each) => asNumber(each).code)
    : implicitLimit === undefined
      ? []
      : [number(implicitLimit)];
  const code = call(callee, pattern, text.code, ...most);
  return want === 'list' ? itemsOf(code, type) : naturalValue(member(code, 'length'));
}

export function lowerJoin(cx: Lowering, { args }: Builtin): Value {
  const [first, ...rest] = args.length === 1 ? flatItems(args) : args;
  const separator = cx.scalar(first, 'string');
  const items = cx.list(rest);
  const isPlain =
    isOnly(itemType(items), Kind.string | WHOLE) && isOnly(separator.type, Kind.string) && isSimple(separator.code);
  return stringValue(
    isPlain ? method(arrayOf(items), 'join', separator.code) : call(builtins('join'), separator.code, arrayOf(items)),
  );
}

/** Learns whether the program could show the sign of a zero. */
export function noteFormat(cx: Lowering, format: Expression | undefined): void {
  const parts = format?.kind === 'interpolation' ? format.parts : [format];
  const text = parts
    .map((part) => part && constantText(part))
    .map((each) => each ?? (format?.kind === 'interpolation' ? '' : '%f'))
    .join('');
  if (/%[^a-zA-Z%]*[lL]?[eEfFgG]/.test(text)) cx.facts.traits.add('formats fractions');
}

export function lowerSprintf(cx: Lowering, { args }: Builtin): Value {
  const [format, ...rest] = args.length === 1 && args[0].kind === 'list' ? args[0].items : args;
  noteFormat(cx, format);
  const { values, wrap } = inPerlOrder<Item>(cx, [
    () => cx.scalar(format),
    () => changeableList(cx, rest, 'arguments'),
  ]);
  return stringValue(
    wrap(
      isFixed(values)
        ? callWith(
            builtins('sprintf'),
            values.map(({ code }) => code),
          )
        : call(member(builtins('sprintf'), 'list'), arrayOf(values)),
    ),
  );
}

export function lowerLength(cx: Lowering, { args }: Builtin): Value {
  const value = cx.scalar(args[0]);
  const hasText = cx.facts.traits.has('has text');
  if (cx.pragmas.bytes && hasText) return naturalValue(member(call(io('encode_utf8'), asString(value).code), 'length'));
  if (isOnly(value.type, Kind.string) && !hasText) return naturalValue(member(value.code, 'length'));
  const code = call(counting(cx, builtins('length')), value.code);
  return mayBe(value.type, Kind.undefined) || isNothing(value.type)
    ? { code, type: isNothing(value.type) ? value.type : orUndefined(NATURAL) }
    : naturalValue(binary(code, '??', number(0)));
}

export function lowerSubstr(cx: Lowering, { args }: Builtin, want: Want): Value {
  const [text, ...rest] = args;
  const read = (value: Value, bounds: Code[]): Value => ({
    code: call(counting(cx, builtins('substr')), value.code, ...bounds),
    type: orUndefined(STRING),
  });
  if (args.length < 4) {
    const { values, wrap } = inPerlOrder(
      cx,
      args.map((each, i) => () => cx.scalar(each, i === 0 ? 'string' : 'number')),
    );
    const { code, type } = read(
      values[0],
      values.slice(1).map((each) => each.code),
    );
    return { code: wrap(code), type };
  }
  const replace = (old: Value, given: Code[]): Value =>
    stringValue(call(counting(cx, builtins('replaceSubstr')), old.code, ...given));
  const lowered = (): Code[] => rest.map((each) => cx.scalar(each).code);
  if (want === 'void') return modifyNode(cx, text, (old) => replace(old, lowered()), 'string');
  return withPlace(cx, text, (place) => {
    const names = ['offset', 'size', 'replacement'].map((name) => newBinding(name));
    const given = names.map(variable);
    const done = bindValue(read(place.read(), given.slice(0, 2)), 'removed', (removed) => ({
      ...removed,
      code: sequence(place.store(replace(place.read(), given)), removed.code),
    }));
    return { ...done, code: call(arrow(names, done.code), ...lowered()) };
  });
}

/** `chomp` and `chop`. */
export function lowerChomp(cx: Lowering, { name, args }: Builtin, want: Want): Value {
  const callee = builtins(
    name === 'chop' ? name : mentionsSpecial(cx, '/') || cx.file.isModule ? 'chompRecord' : 'chomp',
  );
  const cut = (old: Value): Value => unlessUndefined(old, ({ code }) => stringValue(call(callee, code)));
  const targets = flatItems(args);
  const [only] = targets;
  if (targets.length === 1 && cx.program.contexts.givesOne(only)) {
    if (want === 'void') return modifyNode(cx, only, cut);
    return withPlace(cx, only, (place) =>
      bindValue(asString(place.read()), 'before', ({ code: before }) => {
        const kept = member(call(callee, before), 'length');
        const result =
          name === 'chop'
            ? stringValue(method(before, 'slice', kept))
            : naturalValue(binary(member(before, 'length'), '-', kept));
        return { ...result, code: sequence(place.store(cut(place.read())), result.code) };
      }),
    );
  }
  if (want !== 'void' && cx.program.names.parents.get(cx.program.names.parents.get(only)!)?.kind !== 'expression') {
    throw new Gap('syntax', `The result of ${name} on a list is not ported.`);
  }
  if (targets.every((target) => cx.program.contexts.givesOne(target) && sigilOf(target) !== '@')) {
    return { code: sequence(...targets.map((target) => modifyNode(cx, target, cut).code)), type: NATURAL };
  }
  const { code, slot } = aliasList(cx, targets, false);
  const line = newBinding('line');
  return {
    code: sequence(
      method(arrayOf(code), 'forEach', arrow([line], aliasPlace(cx, variable(line), slot).modify(cut).code)),
      number(0),
    ),
    type: NATURAL,
  };
}

export function lowerMath(cx: Lowering, { name, args }: Builtin): Value {
  const values = args.map((argument) => cx.scalar(argument, 'number'));
  const plain = (...given: Value[]): Value => {
    const numbers = given.slice(0, args.length).map(asNumber);
    const isWhole = name === 'abs' && (isOnly(numbers[0].type, WHOLE) || isNothing(numbers[0].type));
    return { code: method(word('Math'), name, ...numbers.map(({ code }) => code)), type: isWhole ? NATURAL : NUMBER };
  };
  return mayOverload(cx, name, ...values)
    ? overloaded(values[0], name, values[1] ?? UNDEF_VALUE, plain)
    : plain(...values);
}
