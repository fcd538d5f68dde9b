// `local`. A block that uses it gets a `try`, so that `next` and `return` can leave it.
import { isListTarget } from '../../../language/analyse/contexts';
import { flatItems, sigilOf } from '../../../language/analyse/nodes';
import type { VariableSymbol } from '../../../language/analyse/symbols';
import { release, SCALAR, UNDEF } from '../../../language/analyse/types';
import type { Assignment, Expression, Local } from '../../../language/parse/syntax';
import { Gap } from '../../notes';
import {
  arrow,
  bind,
  builtins,
  call,
  method,
  newBinding,
  perform,
  sequence,
  string,
  UNDEFINED,
  variable,
} from '../../print/build';
import type { Code } from '../../print/tree';
import type { Item, Lowering, Result, Value, Want } from '../context';
import { pairsFor } from '../expressions/constructors';
import { arrayOf, itemsOf, itemType, ownArrayOf, toScalar, UNDEF_VALUE } from '../values';
import { containerIn, containerOf } from '../variables/containers';
import { assignGlob, globName } from '../variables/handles';
import { openAlias } from '../variables/places';
import { isSpecial, specialScalar } from '../variables/special-variables';
import { accept, bindingOf, emptyDeclarator, isBoxed, scalarDeclarator, slotOf } from '../variables/variables';
import { assignTargets } from './list-assignments';

/** The `Locals` of the current block. */
export function localsOf(cx: Lowering): Code {
  const { frame } = cx;
  if (frame.locals === undefined) {
    frame.locals = newBinding('local');
    frame.before.push({ kind: 'declare', target: frame.locals, value: call(builtins('locals')) });
    frame.cleanUp.push(...perform(method(variable(frame.locals), 'restore')));
  }
  cx.effects.push({ kind: 'change' });
  return variable(frame.locals);
}

function localizeScalar(cx: Lowering, target: Expression, value: Value | undefined): Code {
  const given = value ? [value.code] : [];
  const symbol = target.kind === 'variable' ? cx.program.names.resolve(target) : undefined;
  if (symbol && isSpecial(symbol)) {
    const { property } = specialScalar(cx, symbol.name);
    if (property === undefined) throw new Gap('special-variable', `local $${symbol.name} is not ported.`);
    release(value?.type ?? UNDEF);
    const keepsValue = value === undefined && /^[!?.]$/.test(symbol.name);
    return method(
      localsOf(cx),
      'property',
      property.owner,
      string(property.name),
      property.convert(value ?? (keepsValue ? cx.scalar(target) : UNDEF_VALUE)),
    );
  }
  const place = cx.place(target);
  accept(cx, place.slot, value?.type ?? UNDEF);
  if (target.kind === 'arrayElement')
    cx.note('array-hole', target, 'An element that `local` adds to an array is still there afterwards, as `undef`.');
  if (place.entry) return method(localsOf(cx), 'element', place.entry.hash, place.entry.key, ...given);

  return method(localsOf(cx), 'scalar', openAlias(place), ...given);
}

function localizeWhole(cx: Lowering, target: Expression, items: Item[] | undefined): Code {
  if (target.kind === 'slice') {
    const { code, elements } = containerOf(cx, target.container, 'write');
    const keys = arrayOf(cx.list([target.subscripts]));
    elements.accept(SCALAR);
    if (target.container.sigil === '%') return method(localsOf(cx), 'slice', code, keys);
    const position = newBinding('position');
    return method(
      keys,
      'forEach',
      arrow([position], method(localsOf(cx), 'scalar', call(builtins('aliasAt'), code, variable(position)))),
    );
  }
  const sigil = sigilOf(target) === '%' ? '%' : '@';
  const { code, elements, symbol } = containerIn(cx, target, sigil, 'write');
  if (symbol) cx.facts.referenced.add(symbol);
  if (sigil === '%')
    return method(localsOf(cx), 'hash', code, ...(items?.length ? [pairsFor(cx, elements, items)] : []));
  accept(cx, elements, itemType(items ?? []));
  return method(localsOf(cx), 'array', code, ...(items?.length ? [arrayOf(items)] : []));
}

function localizeEmpty(cx: Lowering, target: Expression): Code {
  if (sigilOf(target) === '*') return method(localsOf(cx), 'glob', globName(cx, target));
  return isListTarget(target) ? localizeWhole(cx, target, undefined) : localizeScalar(cx, target, undefined);
}

const withoutOur = (target: Expression): Expression[] =>
  flatItems([target]).flatMap((item) =>
    item.kind === 'declaration' ? item.variables.filter((each) => each !== undefined) : [item],
  );

/** A `local $_` that no sub looks at is a variable of the block. */
function declareTopic(cx: Lowering, standIn: VariableSymbol, assignment: Assignment | undefined): Value {
  const value = assignment && cx.scalar(assignment.value);
  bindingOf(cx, standIn, 'text');
  if (isBoxed(cx, standIn)) slotOf(cx, standIn).accept(SCALAR);
  cx.frame.before.push({
    kind: 'declare',
    ...(value ? scalarDeclarator(cx, standIn, value) : emptyDeclarator(cx, standIn)),
  });
  return UNDEF_VALUE;
}

/** `local TARGET`, alone or as the left side of `assignment`. */
export function localize(cx: Lowering, local: Local, assignment: Assignment | undefined, want: Want): Result {
  const { target } = local;
  const [standIn] = cx.program.names.boundAt.get(local) ?? [];
  if (standIn && !standIn.binder!.isShared) return declareTopic(cx, standIn, assignment);
  const targets = withoutOur(target);
  const [only] = targets;
  let code: Code;
  if (cx.frame.isTop && !cx.file.isModule && sigilOf(only) !== '*' && assignment) {
    // Nothing runs after the top level of a script, so nothing needs putting back.
    return cx.evaluate({ ...assignment, target }, want);
  } else if (assignment === undefined) code = sequence(...targets.map((each) => localizeEmpty(cx, each)));
  else if (sigilOf(target) === '*') {
    const value = cx.scalar(assignment.value);
    release(value.type);
    code = bind(value.code, 'value', (named) =>
      sequence(localizeEmpty(cx, only), assignGlob(cx, only, { ...value, code: named }).code),
    );
  } else if (!isListTarget(target)) code = localizeScalar(cx, only, cx.scalar(assignment.value));
  else if (target.kind !== 'list' && target.kind !== 'slice' && targets.length === 1 && isListTarget(only))
    code = localizeWhole(cx, only, cx.list([assignment.value]));
  else {
    const items = cx.list([assignment.value]);
    for (const { type } of items) release(type);
    code = bind(ownArrayOf(items), 'values', (values) => {
      const emptied = targets.map((each) => localizeEmpty(cx, each));
      const typed = itemsOf(values, itemType(items));
      if (!targets.some((each) => sigilOf(each) === '*'))
        return sequence(...emptied, assignTargets(cx, targets, typed, false));
      const stores = targets.map((each, i): Code => {
        const value = { code: call(builtins('at'), values, { kind: 'word', text: String(i) }), type: SCALAR };
        if (sigilOf(each) === '*') return assignGlob(cx, each, value).code;
        return assignTargets(
          cx,
          [each],
          itemsOf(method(values, 'slice', { kind: 'word', text: String(i) }), itemType(items)),
          false,
        );
      });
      return sequence(...emptied, ...stores);
    });
  }
  if (want === 'void') return { code, type: UNDEF };
  const after = want === 'list' ? cx.list(targets) : [cx.scalar(only)];
  if (want === 'scalar') return { code: sequence(code, toScalar(after).code), type: itemType(after) };
  return itemsOf(sequence(code, after.length > 0 ? ownArrayOf(after) : UNDEFINED), itemType(after));
}
