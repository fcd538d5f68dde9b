// `map`, `grep` and `sort` in TypeScript, and the list of any loop, whose variable may have to be an alias.
import {
  type Block,
  type Expression,
  flattened,
  isCall,
  isSingleValue,
  type List,
  sortAutovivifies,
  type Sort,
  type Transform,
  type Variable,
} from '../../parsing/syntax';
import { block } from '../layout';
import {
  arrayLiteral,
  at,
  type Code,
  conditional,
  copied,
  INDENT,
  invocation,
  JS,
  type ListCode,
  method,
  term,
} from './code';
import { toNumber } from './conversions';
import { overlap } from './effects';
import { changedVariable, container, elementAlias } from './storage';
import { FRACTION, mayBe, plain, type Slot, STRING, UNDEF } from './types';
import type { Writer } from './writer';

const namesElements = (node: Expression): boolean =>
  node.kind === 'element' || (node.kind === 'slice' && !node.withKeys);

/** Whether a loop over the list makes the elements that it names. */
function makesElements(items: List): boolean {
  return flattened(items).some((node) =>
    node.kind === 'choice' ? makesElements([node.ifTrue, node.ifFalse]) : namesElements(node),
  );
}

/** Whether the list holds the script's own scalars, and not only copies. */
function holdsScalars(items: List): boolean {
  return flattened(items).some((node) => {
    if (node.kind === 'choice') return holdsScalars([node.ifTrue, node.ifFalse]);
    if (node.kind === 'grep' || node.kind === 'sort') return holdsScalars(node.items);
    if (isCall(node, 'reverse')) return holdsScalars(node.operands);
    return namesElements(node) || ['variable', 'hash', 'array'].includes(node.kind) || isCall(node, 'values');
  });
}

/**
 * The list and the body of a loop. The variable is a plain copy, unless the script could tell: because the body assigns
 * to it or to what it stands for, or because the list names elements that it would make.
 */
export function loopOver<Body>(
  write: Writer,
  { variable, items }: { readonly variable: Variable; readonly items: List },
  kind: Variable | 'loop' | 'block',
  writeBody: (name: string) => Body,
): [list: ListCode, body: Body] {
  const { port } = write;
  const { known, effects } = port;
  const slot = known.slotOf(variable);
  const isAliased = known.knows(variable, 'aliased');
  const [list, { reads }] = effects.watch(() => (isAliased ? aliases(write, items, slot) : write.list(items, true)));
  known.add(slot, list.type);
  const [body, { stores }] = effects.watch(() => port.inScope(() => writeBody(port.declare(variable)), kind));
  const mayBeChanged = known.knows(variable, 'assigned') || overlap(stores, reads);
  if (makesElements(items) || (mayBeChanged && holdsScalars(items))) known.learn(variable, 'aliased');
  const isWidened = !isAliased && port.spell.of(slot.type) !== port.spell.of(list.type);
  return [
    isWidened
      ? { ...list, text: `${at(JS.relation, list)} as ${port.spell.arrayOf(slot)}`, level: JS.assignment }
      : list,
    body,
  ];
}

/** An array of `Alias`. All that it stands for shares `slot`. */
function aliases(write: Writer, items: List, slot: Slot): ListCode {
  const codes = flattened(items).map((item) => aliasesOf(write, item, slot));
  if (codes.length === 1) return codes[0];
  return term(
    arrayLiteral(codes.map(({ text }) => (/^\[(?!\.)[^\n]*\]$/.test(text) ? text.slice(1, -1) : `...${text}`))),
    slot.type,
  );
}

const valuesOf = (list: ListCode): ListCode => method(list, 'map', ['({ value }) => value'], list.type);

function aliasesOf(write: Writer, node: Expression, slot: Slot): ListCode {
  const { port } = write;
  const { known } = port;
  if (node.kind === 'variable') {
    const place = changedVariable(port, node.variable);
    known.merge(slot, place.slot);
    const value = port.inScope(() => port.newName('value'));
    return term(
      `[{ get value() { return ${place.text}; }, set value(${value}) { ${place.text} = ${value}; } }]`,
      slot.type,
    );
  }
  if (node.kind === 'choice') {
    const test = write.truth(node.condition);
    return conditional(test, aliases(write, [node.ifTrue], slot), aliases(write, [node.ifFalse], slot), slot.type);
  }
  if (isCall(node, 'reverse')) return method(aliases(write, node.operands, slot), 'reverse', [], slot.type);
  if (node.kind === 'grep') {
    known.learn(node.variable, 'aliased');
    known.merge(slot, known.slotOf(node.variable));
    return filtered(write, node);
  }
  if (node.kind === 'sort') return sortedList(write, node, aliases(write, node.items, slot), true);

  const source = isCall(node, 'values') ? node.operands[0] : node;
  const keys = source.kind === 'slice' && !source.withKeys ? write.list(source.keys) : undefined;
  const holder = source.kind === 'element' || (source.kind === 'slice' && keys) ? source.container : source;
  if (holder.kind !== 'hash' && holder.kind !== 'array') {
    const values = write.list([node], true);
    known.add(slot, values.type);
    port.used.add('Alias');
    return method(values, 'map', [`(value): Alias<${port.spell.ofSlot(slot)}> => ({ value })`], slot.type);
  }
  const found = container(write, holder);
  known.merge(slot, found.slot);
  if (source.kind === 'element')
    return term(`[${elementAlias(port, found, write.scalar(source.key)).text}]`, slot.type);
  if (keys) {
    const key = port.inScope(() => port.newName('key'));
    return method(keys, 'map', [`(${key}) => ${elementAlias(port, found, key).text}`], slot.type);
  }
  if (holder.kind === 'array') return term(`[...${port.call('aliasItems', [found], slot.type).text}]`, slot.type);
  port.changesHash(found.slot);
  if (source === node) known.add(slot, plain(STRING | UNDEF));
  return port.call(source === node ? 'aliasPairs' : 'aliasValues', [found], slot.type);
}

/** An arrow function's body. */
function bodyOf(write: Writer, expressions: Block, resultOf: (last: Expression) => Code): Code {
  const { port } = write;
  const before = expressions.slice(0, -1).flatMap((node) => port.withDeclarations(() => write.statements(node)));
  let result!: Code;
  const declarations = port.withDeclarations(() => {
    result = resultOf(expressions[expressions.length - 1]);
    return [];
  });
  const lines = [...before, ...declarations];
  return term(
    lines.length === 0 ? at(JS.choice, result) : block('', [...lines, `return ${result.text};`], INDENT),
    result.type,
  );
}

function overItems(
  write: Writer,
  node: Transform,
  resultOf: (last: Expression) => Code,
): [list: ListCode, callback: Code] {
  const [list, callback] = loopOver(write, node, 'block', (name) => {
    const body = bodyOf(write, node.block, resultOf);
    return term(`(${name}) => ${body.text}`, body.type);
  });
  // JavaScript's methods skip the holes of an array.
  return [mayBe(list.type, UNDEF) ? copied(list) : list, callback];
}

export function mapped(
  write: Writer,
  node: Transform,
  name: 'map' | 'flatMap',
  resultOf: (last: Expression) => Code,
): ListCode {
  const [list, callback] = overItems(write, node, resultOf);
  return method(list, name, [callback], callback.type);
}

function filtered(write: Writer, node: Transform): ListCode {
  const [list, callback] = overItems(write, node, (last) => write.truth(last));
  return method(list, 'filter', [callback], write.port.known.slotOf(node.variable).type);
}

export function transform(write: Writer, node: Transform): ListCode {
  if (node.kind === 'grep') {
    const kept = filtered(write, node);
    return write.port.known.knows(node.variable, 'aliased') ? valuesOf(kept) : kept;
  }
  if (isSingleValue(node.block[node.block.length - 1])) return mapped(write, node, 'map', (last) => write.scalar(last));
  return mapped(write, node, 'flatMap', (last) => copied(write.list([last])));
}

export function sorted(write: Writer, node: Sort): ListCode {
  const isLooped = sortAutovivifies(node);
  if (!isLooped || !makesElements(node.items)) return sortedList(write, node, write.list(node.items, isLooped));
  const made = aliases(write, node.items, write.port.known.slotOf(node));
  return sortedList(write, node, valuesOf(made));
}

function sortedList(write: Writer, { comparison }: Sort, list: ListCode, holdsAliases = false): ListCode {
  const { port } = write;
  if (!comparison) {
    port.used.add('cmp');
    return port.call('sort', holdsAliases ? [list, '(a, b) => cmp(a.value, b.value)'] : [list], list.type);
  }
  const compare = port.inScope(() => {
    const names = [comparison.a, comparison.b].map((variable) => {
      port.known.add(port.known.slotOf(variable), list.type);
      if (holdsAliases) port.known.learn(variable, 'aliased');
      return port.declare(variable);
    });
    const body = bodyOf(write, comparison.block, (last) => {
      const ordering = toNumber(port, write.scalar(last));
      return mayBe(ordering.type, FRACTION) ? invocation('Math.trunc', [ordering], ordering.type) : ordering;
    });
    return `(${names.join(', ')}) => ${body.text}`;
  }, 'block');
  return port.call('sort', [list, compare], list.type);
}
