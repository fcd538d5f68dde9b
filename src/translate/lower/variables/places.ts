// Whatever a scalar can be assigned to.
import { isListTarget } from '../../../language/analyse/contexts';
import { withoutParentheses } from '../../../language/analyse/nodes';
import {
  INTEGER,
  Kind,
  mayBe,
  NATURAL,
  orUndefined,
  SCALAR,
  type Slot,
  STRING,
  UNDEF,
} from '../../../language/analyse/types';
import type { Builtin, Dereference, Expression } from '../../../language/parse/syntax';
import { Gap } from '../../notes';
import {
  bind,
  builtins,
  call,
  conditional,
  isCallOf,
  isSimple,
  member,
  method,
  newBinding,
  sequence,
  string,
  UNDEFINED,
  variable,
} from '../../print/build';
import type { Code } from '../../print/tree';
import type { Lowering, Place, Value } from '../context';
import { counting } from '../expressions/encodings';
import type { UnsetUse } from '../facts';
import { bindValue } from '../order';
import { asNumber, plus, stringValue } from '../values';
import { isLocalized } from './aliasing-doubts';
import { byName, containerIn, containerOf, isPlace, scalarSlot } from './containers';
import { declareAhead } from './declarations';
import { arrayElementPlace, hashElementPlace } from './elements';
import { assignablePlace, declareAtTop, variablePlace } from './variables';

/** The scalar behind an `Alias`. */
export function aliasPlace(cx: Lowering, alias: Code, slot: Slot = scalarSlot(cx)): Place {
  const through = (code: Code): Place => assignablePlace(cx, member(code, 'value'), slot, code);
  if (isSimple(alias) || (isCallOf(alias, 'asAlias') && isSimple(alias.args[0]))) return through(alias);
  const modify: Place['modify'] = (change) =>
    bindValue({ code: alias, type: SCALAR }, 'scalar', ({ code }) => through(code).modify(change));
  return { ...through(alias), target: undefined, modify };
}

/** An `Alias` of a place that may be given anything from then on. */
export function openAlias(place: Place): Code {
  place.slot.accept(SCALAR);
  return place.alias();
}

/** The same, but one that is the same each time, as a reference or a `pos` needs. */
export function lastingAlias(cx: Lowering, node: Expression): Code {
  const place = cx.place(node);
  const alias = openAlias(place);
  if (isCallOf(alias, 'aliasAt')) return call(builtins('referenceAt'), ...alias.args);
  const isRebound =
    place.symbol?.kind === 'package' && (isLocalized(cx, place.symbol) || /^[_ab]$/.test(place.symbol.name));
  return isRebound ? call(builtins('referenceTo'), alias) : alias;
}

/** A scalar as an `Alias`, since `pos` belongs to the variable. */
export function positionedAlias(cx: Lowering, node: Expression): Code {
  if (node.kind === 'string') {
    const text = cx.facts.binding(node, () => newBinding('text'));
    declareAtTop(cx, node, () => ({ target: text, value: call(builtins('cell'), string(node.value)) }));
    return variable(text);
  }
  if (node.kind === 'variable') cx.facts.positioned.add(cx.program.names.resolve(node));
  return lastingAlias(cx, node);
}

/** `$$x` */
export function dereferencedScalar(cx: Lowering, node: Dereference, isWritten: boolean): Place {
  const reference = withoutParentheses(node.reference);
  if (cx.program.uses.byName.has(node)) return aliasPlace(cx, byName(cx, 'scalarNamed', reference));
  const orNew = (old: Value): Value => ({
    code: { kind: 'binary', operator: '??', left: old.code, right: call(builtins('cell')) },
    type: { kinds: Kind.anything },
  });
  const value = cx.scalar(reference);
  const isVivified =
    isWritten &&
    reference.kind === 'variable' &&
    isPlace(reference) &&
    cx.facts.declaredUnset.has(cx.program.names.resolve(reference));
  if (isVivified && mayBe(value.type, Kind.undefined))
    return aliasPlace(cx, call(builtins('asAlias'), cx.place(reference).modify(orNew).code));
  return aliasPlace(cx, call(builtins('asAlias'), (cx.pragmas.strictRefs || isWritten ? value : orNew(value)).code));
}

/** A place that is read and written by functions. */
function computedPlace(cx: Lowering, read: () => Value, store: (value: Value) => Code): Place {
  return {
    slot: scalarSlot(cx),
    read,
    store,
    modify: (change) =>
      bindValue(change(read()), 'value', (value) => ({ ...value, code: sequence(store(value), value.code) })),
    alias() {
      throw new Gap('syntax', 'A reference to this, or a loop that changes it, is not ported.');
    },
  };
}

function builtinPlace(cx: Lowering, { name, args }: Builtin): Place | undefined {
  const rest = (): Code[] => args.slice(1).map((argument) => cx.scalar(argument, 'number').code);
  if (name === 'substr' || name === 'vec') {
    const [reader, writer] =
      name === 'vec'
        ? [builtins('vec'), builtins('setVec')]
        : ['substr', 'replaceSubstr'].map((each) => counting(cx, builtins(each)));
    const [offset, size] = rest();
    const read = (): Value => ({
      code: call(reader, cx.scalar(args[0]).code, offset, ...(size ? [size] : [])),
      type: name === 'vec' ? SCALAR : orUndefined(STRING),
    });
    return computedPlace(
      cx,
      read,
      (value) =>
        modifyNode(
          cx,
          args[0],
          (old) => stringValue(call(writer, old.code, offset, size ?? UNDEFINED, value.code)),
          'string',
        ).code,
    );
  }
  if (name === 'pos') {
    const subject = positionedAlias(cx, args[0]);
    return computedPlace(
      cx,
      () => ({ code: call(builtins('pos'), subject), type: orUndefined(NATURAL) }),
      (value) => call(builtins('setPos'), subject, value.code),
    );
  }
  if (name !== 'keys') return undefined;
  const { code } = containerIn(cx, args[0], '%', 'write');
  return computedPlace(
    cx,
    () => ({ code: method(code, 'count'), type: NATURAL }),
    (value) => method(code, 'presize', asNumber(value).code),
  );
}

export function lowerPlace(cx: Lowering, target: Expression): Place {
  const node = withoutParentheses(target);
  if (node.kind === 'variable' && node.sigil === '$') return variablePlace(cx, cx.program.names.resolve(node));
  if (node.kind === 'hashElement') return hashElementPlace(cx, node);
  if (node.kind === 'arrayElement') return arrayElementPlace(cx, node);
  if (node.kind === 'dereference' && node.sigil === '$') return dereferencedScalar(cx, node, true);
  if (node.kind === 'declaration' && node.variables[0]?.sigil === '$') {
    declareAhead(cx, node);
    return cx.place(node.variables[0]);
  }
  if (node.kind === 'lastIndex') {
    const { code, elements } = containerOf(cx, node.array, 'write');
    elements.accept(UNDEF);
    return computedPlace(
      cx,
      () => ({ code: plus(member(code, 'length'), -1), type: INTEGER }),
      (value) => call(builtins('setLastIndex'), code, value.code),
    );
  }
  if (node.kind === 'conditional') {
    return aliasPlace(
      cx,
      conditional(
        cx.test(node.condition).code,
        openAlias(cx.place(node.whenTrue)),
        openAlias(cx.place(node.whenFalse)),
      ),
    );
  }
  const again = placeAfter(node);
  if (again) return aliasPlace(cx, sequence(cx.scalar(node).code, openAlias(cx.place(again))));
  // Any other value is a temporary, which can be changed to no effect.
  return (
    (node.kind === 'builtin' && builtinPlace(cx, node)) || aliasPlace(cx, call(builtins('cell'), released(cx, node)))
  );
}

function released(cx: Lowering, node: Expression): Code {
  const { code, type } = cx.scalar(node);
  scalarSlot(cx).accept(type);
  return code;
}

/** The variable that an expression such as `my $x = ...`, `local $x` or `++$x` leaves behind to be changed further. */
function placeAfter(node: Expression): Expression | undefined {
  if (node.kind === 'local') return node.target;
  if (node.kind === 'increment' && node.isPrefix) return node.operand;
  if (node.kind !== 'assignment' || isListTarget(node.target)) return undefined;
  return node.target.kind === 'declaration'
    ? node.target.variables[0]
    : node.target.kind === 'local'
      ? node.target.target
      : node.target;
}

/** Gives `use` a place that it may read and store to as often as it likes. */
export function withPlace(cx: Lowering, target: Expression, use: (place: Place) => Value): Value {
  const node = withoutParentheses(target);
  const again = placeAfter(node);
  if (again) {
    const first = cx.evaluate(node, 'void') as Value;
    const then = withPlace(cx, again, use);
    return { ...then, code: sequence(first.code, then.code) };
  }
  const place = cx.place(node);
  if (place.target || node.kind === 'variable' || node.kind === 'builtin' || node.kind === 'lastIndex')
    return use(place);
  let { type } = place.slot;
  const code = bind(place.alias(), 'element', (alias) => {
    const used = use(aliasPlace(cx, alias, place.slot));
    type = used.type;
    return used.code;
  });
  return { code, type };
}

/** Stores what `change` makes of a scalar. `(my $copy = $text) =~ s///` becomes one assignment. */
export function modifyNode(cx: Lowering, target: Expression, change: (old: Value) => Value, use?: UnsetUse): Value {
  const node = withoutParentheses(target);
  if (node.kind !== 'assignment' || node.operator !== undefined || isListTarget(node.target)) {
    return placeAfter(node) ? withPlace(cx, node, (place) => place.modify(change)) : cx.place(node).modify(change, use);
  }
  cx.worked.set(node.value, change(cx.scalar(node.value)));
  try {
    return cx.scalar(node);
  } finally {
    cx.worked.delete(node.value);
  }
}
