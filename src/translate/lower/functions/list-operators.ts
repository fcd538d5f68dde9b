// `map`, `grep`, `sort` and `reverse`.
import { flatItems } from '../../../language/analyse/nodes';
import { SCALAR } from '../../../language/analyse/types';
import type { Block, Builtin, Expression } from '../../../language/parse/syntax';
import {
  array,
  arrow,
  builtins,
  call,
  conditional,
  core,
  FALSE,
  isCallOf,
  member,
  method,
  newBinding,
  returning,
  string,
  variable,
  word,
} from '../../print/build';
import type { Code } from '../../print/tree';
import type { Item, Lowering, Result, Sink, Value, Want } from '../context';
import { aliasList, changeableList } from '../expressions/alias-lists';
import { boundFunction, boundItems, parameterFor, whileBound } from '../expressions/binders';
import { counting } from '../expressions/encodings';
import { applyBinary } from '../expressions/operators';
import { mayOverload } from '../expressions/overloads';
import { inClosure } from '../order';
import { inMatchScope } from '../patterns/captures';
import { returnSink, scalarSink } from '../statements/sinks';
import { arrayTypeNode } from '../type-nodes';
import {
  arrayOf,
  asNumber,
  itemsOf,
  itemType,
  naturalValue,
  ownArrayOf,
  stringValue,
  truncated,
  truthOf,
} from '../values';
import { variablePlace } from '../variables/variables';

const counted = (items: Item[], want: Want): Result =>
  want === 'scalar' ? naturalValue(member(arrayOf(items), 'length')) : items;

/** The key and the value of a block such as `{ $_ => 1 }`. */
function pairIn(cx: Lowering, block: Block): Expression[] | undefined {
  const [only] = block.statements;
  const items = block.statements.length === 1 && only.kind === 'expression' ? flatItems([only.expression]) : [];
  return items.length === 2 && items.every((item) => cx.program.contexts.givesOne(item)) ? items : undefined;
}

export function lowerMap(cx: Lowering, node: Builtin, want: Want): Result {
  const block = node.block!;
  const [symbol] = cx.program.names.boundAt.get(node)!;
  const { items, binding, isShared } = boundItems(cx, symbol, node.args);
  const source = arrayOf(items);
  const pair = isShared ? undefined : pairIn(cx, block);
  if (pair) {
    let parts: Item[] = [];
    const lines = inClosure(cx, () => inMatchScope(cx, block, () => returning(arrayOf((parts = cx.list(pair))))));
    const callback = arrow(parameterFor(cx, symbol, binding, lines), lines);
    const flat = (): Value => ({
      code: method(source, 'flatMap', { ...callback, returns: arrayTypeNode(itemType(parts)) }),
      type: itemType(parts),
    });
    const pairs = parts.length === 2 ? { code: method(source, 'map', callback), type: parts[1].type } : undefined;
    // Only the flat list mixes the types of the keys and the values.
    return counted(
      [
        {
          get code() {
            return flat().code;
          },
          get type() {
            return flat().type;
          },
          isSpread: true,
          pairs,
        },
      ],
      want,
    );
  }
  const givesOne = cx.program.contexts.blockGivesOne(block);
  const { sink, slot } = returnSink(cx, block, givesOne ? 'scalar' : 'list');
  const lines = inClosure(cx, () => cx.block(block, sink));
  const callback = arrow(parameterFor(cx, symbol, binding, lines), lines);
  const typed = givesOne ? callback : { ...callback, returns: arrayTypeNode(slot.type) };
  if (!isShared) return counted(itemsOf(method(source, givesOne ? 'map' : 'flatMap', typed), slot.type), want);
  const mapped = method(word('Array'), 'from', source, typed);
  return counted(itemsOf(givesOne ? mapped : method(mapped, 'flat'), slot.type), want);
}

function truthSink(cx: Lowering): Sink {
  return {
    want: 'scalar',
    take: (node) => returning(cx.test(node).code),
    takeValue: (value) => returning(truthOf(value).code),
    takeNothing: () => returning(FALSE),
  };
}

export function lowerGrep(cx: Lowering, node: Builtin, want: Want): Result {
  const [symbol] = cx.program.names.boundAt.get(node)!;
  const keepsAliases = cx.facts.choosingAliases.has(node);
  const { items, binding, areAliases, isShared } = boundItems(cx, symbol, node.args, keepsAliases);
  const lines = inClosure(cx, () => cx.block(node.block!, truthSink(cx)));
  const test = arrow(parameterFor(cx, symbol, binding, lines), lines);
  const each = newBinding('item');
  let code = method(arrayOf(items), 'filter', test);
  if (isShared)
    code = method(
      method(
        word('Array'),
        'from',
        arrayOf(items),
        arrow([each], conditional(call(test), array([variable(each)]), array([]))),
      ),
      'flat',
    );
  if (areAliases && !keepsAliases) code = method(code, 'map', arrow([each], member(variable(each), 'value')));
  return counted(
    itemsOf(code, isShared ? SCALAR : areAliases ? cx.facts.slots.of(symbol).type : itemType(items)),
    want,
  );
}

/** `ncmp` for `{ $a <=> $b }`, and nothing for `{ $a cmp $b }`, which is what `sort` does by itself. */
function simplified(compare: Code): Code[] {
  if (compare.kind !== 'arrow' || !('kind' in compare.body) || compare.body.kind !== 'call') return [compare];
  const { args, callee } = compare.body;
  const passesOn =
    args.length === 2 &&
    args.every((each, i) => each.kind === 'variable' && each.binding === compare.parameters[i]?.target);
  return !passesOn || callee.kind !== 'library' ? [compare] : isCallOf(compare.body, 'cmp') ? [] : [callee];
}

/** Whether perl sorts by this block without running it, as for `{ $b <=> $a }`. A block that runs could change the items. */
function isBuiltIn(block: Block | undefined): boolean {
  const [only] = block?.statements ?? [];
  const compare = block?.statements.length === 1 && only.kind === 'expression' ? only.expression : undefined;
  return (
    block === undefined ||
    (compare?.kind === 'binary' &&
      /^(?:<=>|cmp)$/.test(compare.operator) &&
      /^(?:ab|ba)$/.test(
        [compare.left, compare.right].map((side) => (side.kind === 'variable' ? side.name : '-')).join(''),
      ))
  );
}

export function lowerSort(cx: Lowering, node: Builtin, want: Want): Result {
  const keepsAliases = cx.facts.choosingAliases.has(node);
  const items = keepsAliases
    ? aliasList(cx, node.args, true).code
    : isBuiltIn(node.block)
      ? cx.list(node.args)
      : changeableList(cx, node.args, 'loop');
  const type = itemType(items);
  let compare: Code[] = [];
  if (node.block) {
    const sink = scalarSink(cx, cx.facts.slots.of(node.block), returning, truncated);
    compare = simplified(boundFunction(cx, node, node.block, type, sink, keepsAliases).code);
  } else if (keepsAliases || mayOverload(cx, 'cmp', { code: FALSE, type })) {
    const [a, b] = [newBinding('a'), newBinding('b')].map(variable) as (Code & { kind: 'variable' })[];
    const [left, right] = keepsAliases ? [member(a, 'value'), member(b, 'value')] : [a, b];
    compare = [
      arrow(
        [a.binding, b.binding],
        asNumber(applyBinary(cx, 'cmp', { code: left, type: SCALAR }, { code: right, type: SCALAR })).code,
      ),
    ];
  }
  let sorted = call(core('sort'), arrayOf(items), ...compare);
  for (const { binder } of cx.program.names.boundAt.get(node) ?? []) {
    const { global, isShared } = binder!;
    const isOwnToo = global.mentions.some(({ node: mention }) =>
      ['assignment', 'list'].includes(cx.program.names.parents.get(mention)!.kind),
    );
    // The script uses `$a` or `$b` for itself too, and must get it back.
    if (isShared && isOwnToo) sorted = whileBound(variablePlace(cx, global).alias(), call(builtins('cell')), sorted);
  }
  return counted(itemsOf(sorted, type), want);
}

export function lowerReverse(cx: Lowering, node: Builtin, want: Want): Result {
  const items = cx.list(node.args);
  if (want === 'list') return itemsOf(method(ownArrayOf(items), 'reverse'), itemType(items));
  const text =
    items.length === 1 && !items[0].isSpread ? items[0].code : call(builtins('join'), string(''), arrayOf(items));
  return stringValue(call(counting(cx, builtins('reverseText')), text));
}
