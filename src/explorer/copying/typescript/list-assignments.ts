// Assignments to an array, a hash, a slice or several scalars, in TypeScript.
import {
  type Aggregate,
  type Assignment,
  type Expression,
  flattened,
  isAggregate,
  isSingleValue,
  isVariable,
  type List,
  type Slice,
  withoutMy,
} from '../../parsing/syntax';
import { block } from '../layout';
import { placeOf } from './assignments';
import { at, type Code, copied, INDENT, JS, type ListCode, method, term } from './code';
import { declaration, hoist } from './declarations';
import { interfere } from './effects';
import { pairsFromList, pairsOf } from './pairs';
import { container, elementAlias } from './storage';
import { NATURAL, orUndef, plain, type Type, UNDEF } from './types';
import type { Writer } from './writer';

const takesRest = (node: Expression | undefined): node is Aggregate | Slice =>
  node !== undefined && (isAggregate(node) || node.kind === 'slice');

const typeAt = ({ positions, leading, type }: ListCode, index: number): Type =>
  (positions ?? leading)?.[index] ?? orUndef(type);

export function assignListStatements(write: Writer, { target, value }: Assignment): string[] {
  const { port } = write;
  const [sole, ...others] = flattened([target.kind === 'my' ? target.target : target]);
  const items = flattened([value]);
  const isOneByOne = [sole, ...others].every((node) => node?.kind === 'variable') && items.every(isSingleValue);
  if (target.kind === 'my' && isOneByOne && items.length <= target.variables.length) {
    const values = items.map((item) => write.scalar(item));
    return target.variables.map((variable, index) => declaration(port, variable, values.at(index)));
  }
  if (!takesRest(sole) || others.length > 0) return destructuring(write, target, write.list([value]));

  const [source, sourceEffects] = port.effects.watch(() =>
    sole.kind === 'hash' ? pairsOf(write, [value]) : write.list([value]),
  );
  if (target.kind === 'my') return [declaration(port, target.variables[0], copied(source))];
  // Perl works out the right side first.
  const [, targetEffects] = port.effects.watch(() => (sole.kind === 'slice' ? write.list(sole.keys) : undefined));
  const holder = sole.kind === 'slice' ? sole.container : sole;
  if (isVariable(holder.of) && !interfere(sourceEffects, targetEffects)) return fill(write, sole, source);
  if (source.text === '[]') return fill(write, sole, source);
  const name = port.newName('values');
  const annotation = sole.kind === 'hash' ? `: [Scalar, ${port.spell.of(source.type)}][]` : '';
  port.used.add('Scalar');
  return [
    `const ${name}${annotation} = ${copied(source).text};`,
    ...fill(write, sole, { ...source, ...term(name, source.type), isShared: false }),
  ];
}

/** In scalar context: the number of values on the right. */
export function assignListExpression(write: Writer, { target, value }: Assignment): Code {
  const { port } = write;
  const values = copied(write.list([value]));
  const targets = hoistAll(write, target);
  if (targets.length === 0) return term(`${at(JS.term, values)}.length`, plain(NATURAL));
  if (!targets.some(takesRest))
    return term(`(${pattern(write, targets, values)} = ${values.text}).length`, plain(NATURAL));
  const name = port.newName('values');
  const body = spreadOver(write, targets, { ...values, ...term(name, values.type) });
  return term(
    `(${block(`(${name}) =>`, [...body, `return ${name}.length;`], INDENT)})(${values.text})`,
    plain(NATURAL),
  );
}

function hoistAll(write: Writer, target: Expression): List {
  return flattened([target]).flatMap((node) => flattened([hoist(write.port, node)]));
}

/** `($x, $y, @rest) = values`, with or without `my`. */
export function destructuring(write: Writer, target: Expression, list: ListCode): string[] {
  const { port } = write;
  const { known } = port;
  const values = padded(list, flattened([withoutMy(target)]).filter((node) => !takesRest(node)).length);
  const areConstant =
    target.kind === 'my' && target.variables.every((one) => one.sigil === '$' && !known.knows(one, 'assigned'));
  if (areConstant) {
    const names = flattened([target.target]).map((node, index) => {
      if (node.kind !== 'variable') return '';
      known.add(known.slotOf(node.variable), typeAt(values, index));
      return port.declare(node.variable);
    });
    return [`const [${names.join(', ')}] = ${values.text};`];
  }
  // Declared here and not before the statement, which may be the head of a loop.
  return port.withDeclarations(() => {
    const targets = hoistAll(write, target);
    if (!targets.some(takesRest)) return [`${pattern(write, targets, values)} = ${copied(values).text};`];
    const name = port.newName('values');
    return [
      `const ${name} = ${copied(values).text};`,
      ...spreadOver(write, targets, { ...values, ...term(name, values.type) }),
    ];
  });
}

/** TypeScript refuses to take more from a tuple than it has. */
function padded(values: ListCode, length: number): ListCode {
  const missing = length - (values.positions?.length ?? length);
  if (missing <= 0) return values;
  const positions = [...values.positions!, ...Array<Type>(missing).fill(plain(UNDEF))];
  return { ...term(`[...${values.text}${', undefined'.repeat(missing)}]`, orUndef(values.type)), positions };
}

function pattern(write: Writer, targets: List, values: ListCode): string {
  const places = targets.map((node, index) => {
    if (node.kind === 'literal') return '';
    const place = placeOf(write, node);
    write.port.known.add(place.slot, typeAt(values, index));
    return place.text;
  });
  return `[${places.join(', ')}]`;
}

/** Scalars, and then an array, a hash or a slice that takes the rest of `values`, which is a name. */
function spreadOver(write: Writer, targets: List, values: ListCode): string[] {
  const [scalars, last] = [targets.slice(0, -1), targets.at(-1) as Aggregate | Slice];
  const rest = method(values, 'slice', scalars.length > 0 ? [String(scalars.length)] : [], values.type);
  return [
    ...(scalars.length > 0 ? [`${pattern(write, scalars, values)} = ${values.text};`] : []),
    ...fill(write, last, last.kind === 'hash' ? pairsFromList(write.port, rest) : rest),
  ];
}

/** @param source For a hash, its pairs. */
function fill(write: Writer, target: Aggregate | Slice, source: ListCode): string[] {
  const { port } = write;
  if (target.kind === 'slice') return [fillSlice(write, target, source)];
  const found = container(write, target);
  port.known.add(found.slot, source.type);
  port.changesHash(found.slot);
  const isEmpty = source.text === '[]';
  if (target.kind === 'hash')
    return [`${method(found, isEmpty ? 'clear' : 'assign', isEmpty ? [] : [source], found.type).text};`];
  return [`${replaceItems(write, target, found, source)};`];
}

/** A new array will do, unless a reference or a loop holds the old one. */
export function replaceItems({ port }: Writer, { of }: Aggregate, array: Code, items: ListCode): string {
  if (isVariable(of) && !port.known.knows(of, 'referenced') && !port.loops.includes(of)) {
    port.known.learn(of, 'assigned');
    return `${array.text} = ${copied(items).text}`;
  }
  if (items.text === '[]') return `${at(JS.term, array)}.length = 0`;
  return method(array, 'splice', ['0', 'Infinity', `...${items.text}`], array.type).text;
}

function fillSlice(write: Writer, slice: Slice, values: ListCode): string {
  const { port } = write;
  const keys = write.list(slice.keys);
  const found = container(write, slice.container);
  const isComplete = keys.positions && values.positions && keys.positions.length <= values.positions.length;
  port.known.add(found.slot, isComplete ? values.type : orUndef(values.type));
  port.changesHash(found.slot);
  port.effects.note('stores', found.slot);
  if (slice.container.kind === 'hash') return `${port.call('setSlice', [found, keys, values], found.type).text};`;
  return port.inScope(() => {
    const [subscripts, items, i] = ['indices', 'items', 'i'].map((stem) => port.newName(stem));
    const lines = [
      `const ${items}: ${port.spell.arrayOf(found.slot)} = ${copied(values).text};`,
      `const ${subscripts} = ${copied(keys).text};`,
      `for (const ${i} of ${subscripts}.keys()) ${elementAlias(port, found, `${subscripts}[${i}]`).text}.value = ${items}[${i}];`,
    ];
    return block('', lines, INDENT);
  });
}
