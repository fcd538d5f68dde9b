// Each of Perl's functions in TypeScript.
import { SUBSCRIPT_SEPARATOR } from '../../..';
import type { FunctionName, ListFunctionName } from '../../parsing/functions';
import {
  type Aggregate,
  call,
  type Element,
  type Expression,
  flattened,
  isAggregate,
  isSingleValue,
  type List,
  literal,
  type Slice,
} from '../../parsing/syntax';
import { assignExpression } from './assignments';
import { at, type Code, constant, copied, invocation, JS, type ListCode, method, term } from './code';
import { concatenation, toNumber, toText } from './conversions';
import type { LibraryName } from './library';
import { replaceItems } from './list-assignments';
import { container, type ContainerCode } from './storage';
import {
  BOOLEAN,
  FRACTION,
  INTEGER,
  isOnly,
  mayBe,
  NATURAL,
  NUMBER,
  orUndef,
  plain,
  STRING,
  type Type,
  UNDEF,
} from './types';
import type { Writer } from './writer';

type ScalarFunction = (write: Writer, operands: List) => Code;
type ListFunction = (write: Writer, operands: List) => ListCode;

const TEXT = plain(STRING);
const COUNT = plain(NATURAL);

/** A hash or an array that the function changes, if only in its iterator. */
function changed(write: Writer, node: Expression): ContainerCode {
  const found = container(write, node as Aggregate);
  write.port.changesHash(found.slot);
  return found;
}

const imported =
  (name: LibraryName, type: Type): ScalarFunction =>
  (write, [operand]) =>
    write.port.call(name, [write.scalar(operand)], type);

const onFirstCharacter =
  (name: 'lc' | 'uc'): ScalarFunction =>
  (write, [operand]) => {
    write.port.used.add(name);
    return method(toText(write.port, write.scalar(operand)), 'replace', ['/^./su', name], TEXT);
  };

/** For a function that is called for its effect, and returns a constant. */
const withResult = (effect: string, result: Code): Code => ({
  ...term(`(${effect}, ${result.text})`, result.type),
  effect,
});

/** In scalar context. */
export const SCALAR_FUNCTIONS: Readonly<Record<FunctionName, ScalarFunction>> = {
  keys: (write, [hash]) => method(changed(write, hash), 'count', [], COUNT),
  values: (write, [hash]) => method(changed(write, hash), 'count', [], COUNT),
  safekeys(write, [hash]) {
    write.port.used.add('safekeys');
    return invocation('safekeys.scalar', [changed(write, hash)], COUNT);
  },
  each: (write, [hash]) => method(changed(write, hash), 'eachKey', [], orUndef(TEXT)),
  exists(write, [node]) {
    const { container: holder, key } = node as Element;
    const operands = [container(write, holder), write.scalar(key)] as const;
    if (holder.kind === 'array') return write.port.call('existsItem', operands, plain(BOOLEAN));
    return method(operands[0], 'exists', [operands[1]], plain(BOOLEAN));
  },
  delete(write, [node]) {
    if (node.kind === 'slice') return lastOf(removeSlice(write, node));
    const found = changed(write, (node as Element).container);
    const key = write.scalar((node as Element).key);
    return found.type.hash ? method(found, 'delete', [key], orUndef(found.slot.type)) : removeItem(write, found, key);
  },
  undef(write, [node]) {
    if (!isAggregate(node)) return assignExpression(write, { kind: 'assign', target: node, value: literal(undefined) });
    const found = changed(write, node);
    const effect =
      node.kind === 'hash'
        ? method(found, 'undef', [], COUNT).text
        : replaceItems(write, node, found, term('[]', plain(0)));
    return withResult(effect, constant(undefined));
  },
  push: (write, operands) => insert(write, 'push', operands),
  unshift: (write, operands) => insert(write, 'unshift', operands),
  pop: (write, [array]) => remove(write, 'pop', array),
  shift: (write, [array]) => remove(write, 'shift', array),
  reverse: (write, operands) => term(`[...${concatenated(write, operands).text}].reverse().join('')`, TEXT),
  join(write, [separator, ...items]) {
    const makesKey = separator.kind === 'literal' && separator.value === SUBSCRIPT_SEPARATOR;
    if (makesKey) return write.port.call('multiKey', [write.list(items)], TEXT);
    return joined(write, write.scalar(separator), write.list(items));
  },
  split: (write, operands) => term(`${fields(write, operands).text}.length`, COUNT),
  sprintf: (write, [format, ...items]) =>
    write.port.call('sprintf', [toText(write.port, write.scalar(format)), ...argumentsOf(write, items).texts], TEXT),
  scalar: (write, [operand]) => write.scalar(operand),
  defined: imported('isDefined', plain(BOOLEAN)),
  ref: imported('ref', TEXT),
  lc: imported('lc', TEXT),
  uc: imported('uc', TEXT),
  lcfirst: onFirstCharacter('lc'),
  ucfirst: onFirstCharacter('uc'),
  length(write, [operand]) {
    const value = write.scalar(operand);
    const isText = isOnly(value.type, STRING | UNDEF) && mayBe(value.type, STRING) && !write.port.hasAstralText;
    if (!isText) return write.port.call('length', [value], orUndef(COUNT));
    return mayBe(value.type, UNDEF)
      ? term(`${at(JS.term, value)}?.length`, orUndef(COUNT))
      : term(`${at(JS.term, value)}.length`, COUNT);
  },
  int(write, [operand]) {
    const number = toNumber(write.port, write.scalar(operand));
    return mayBe(number.type, FRACTION) ? invocation('Math.trunc', [number], plain(INTEGER)) : number;
  },
  abs(write, [operand]) {
    const number = toNumber(write.port, write.scalar(operand));
    return invocation('Math.abs', [number], plain(mayBe(number.type, FRACTION) ? NUMBER : NATURAL));
  },
  print: (write, operands) => printing(write, operands),
  say: (write, operands) => printing(write, [...operands, literal('\n')]),
  printf(write, operands) {
    const [format, ...items] = flattened(operands);
    const endsLine = format?.kind === 'literal' && /(^|[^%])\n$/.test(String(format.value));
    const line = endsLine ? [literal(String(format.value).slice(0, -1)), ...items] : operands;
    const text = write.port.call('sprintf', argumentsOf(write, line).texts, TEXT);
    return output(write, endsLine ? 'console.log' : 'process.stdout.write', text);
  },
  warn: (write, operands) => output(write, 'console.warn', concatenated(write, operands)),
  die: (write, operands) => write.port.call('die', [concatenated(write, operands)], plain(0)),
};

/** In list context. */
export const LIST_FUNCTIONS: Readonly<Record<ListFunctionName, ListFunction>> = {
  keys: (write, [hash]) => method(changed(write, hash), 'keys', [], TEXT),
  safekeys: (write, [hash]) => write.port.call('safekeys', [changed(write, hash)], TEXT),
  values(write, [node]) {
    const hash = changed(write, node);
    return method(hash, 'values', [], hash.slot.type);
  },
  each(write, [node]) {
    const [next, positions] = nextPair(write, node);
    const type = write.port.known.union(...positions);
    return { text: `${next} ?? []`, level: JS.nullish, type, leading: positions.map(orUndef) };
  },
  reverse(write, operands) {
    const list = copied(write.list(operands));
    return method(list, 'reverse', [], list.type);
  },
  split: fields,
};

/** The call of `each`, and the types of the key and the value. */
export function nextPair(write: Writer, node: Expression): [call: string, types: Type[]] {
  const hash = changed(write, node);
  return [method(hash, 'each', [], TEXT).text, [TEXT, hash.slot.type]];
}

/** `keys %h` as a statement. */
export function resetIterator(write: Writer, node: Expression): Code {
  return write.port.call('resetIterator', [changed(write, node)], plain(UNDEF));
}

export function lastOf(list: ListCode): Code {
  return { ...method(list, 'at', ['-1'], orUndef(list.type)), effect: list.text };
}

export function removeSlice(write: Writer, slice: Slice): ListCode {
  const { port } = write;
  const keys = write.list(slice.keys);
  const found = changed(write, slice.container);
  const type = orUndef(found.slot.type);
  if (slice.withKeys)
    return method(
      port.call('deleteKvSlice', [found, keys], type),
      'flatMap',
      ['(pair) => pair'],
      port.known.union(type, TEXT),
    );
  if (found.type.hash) return port.call('deleteSlice', [found, keys], type);
  const index = port.inScope(() => port.newName('index'));
  return method(keys, 'map', [`(${index}) => ${removeItem(write, found, term(index, keys.type)).text}`], type);
}

function removeItem({ port }: Writer, array: ContainerCode, index: Code): Code {
  port.known.add(array.slot, plain(UNDEF));
  return port.call('deleteItem', [array, index], array.slot.type);
}

/** A list as the arguments of a call. */
export function argumentsOf(write: Writer, items: List, isLooped = false): { texts: string[]; types: Type[] } {
  const codes = flattened(items).map((item) =>
    isSingleValue(item) ? write.scalar(item) : write.list([item], isLooped),
  );
  const texts = flattened(items).map((item, index) => (isSingleValue(item) ? '' : '...') + codes[index].text);
  return { texts, types: codes.map(({ type }) => type) };
}

function insert(write: Writer, name: 'push' | 'unshift', [target, ...items]: List): Code {
  const array = changed(write, target);
  const { texts, types } = argumentsOf(write, items);
  for (const type of types) write.port.known.add(array.slot, type);
  return method(array, name, texts, COUNT);
}

function remove(write: Writer, name: 'pop' | 'shift', node: Expression): Code {
  const array = changed(write, node);
  return method(array, name, [], orUndef(array.slot.type));
}

/** A pattern that needs no escapes stands between slashes. A lone space is not a pattern, and stays a string. */
function separatorOf({ text }: Code): string {
  const source = text.slice(1, -1);
  return /^[^\\/<]+$/.test(source) && source !== ' ' ? `/${source}/` : text;
}

function fields(write: Writer, [pattern, text, limit]: List): ListCode {
  const operands = [separatorOf(write.scalar(pattern)), write.scalar(text)];
  return write.port.call('split', limit ? [...operands, toNumber(write.port, write.scalar(limit))] : operands, TEXT);
}

function joined({ port }: Writer, separator: Code, list: ListCode): Code {
  const isAsInPerl = separator.inTemplate !== undefined && isOnly(list.type, STRING | INTEGER | UNDEF);
  return isAsInPerl ? method(list, 'join', [separator], TEXT) : port.call('join', [separator, list], TEXT);
}

/** The pieces of a text, whether commas, dots or double quotes join them. */
function partsOf(items: List): Expression[] {
  return flattened(items).flatMap((item) => {
    if (item.kind === 'interpolation') return partsOf(item.parts);
    if (item.kind !== 'binary' || item.operator !== '.') return item;
    return partsOf([item.left, item.right].map((side) => (isSingleValue(side) ? side : call('scalar', side))));
  });
}

function concatenated(write: Writer, items: List): Code {
  const parts = partsOf(items).map((item) =>
    isSingleValue(item) ? write.scalar(item) : joined(write, constant(''), write.list([item])),
  );
  return concatenation(write.port, parts);
}

function printing(write: Writer, items: List): Code {
  const parts = partsOf(items);
  const last = parts.at(-1);
  const ending = last?.kind === 'literal' ? String(last.value) : '';
  if (!ending.endsWith('\n')) return output(write, 'process.stdout.write', concatenated(write, parts));
  const line = [...parts.slice(0, -1), ...(ending === '\n' ? [] : [literal(ending.slice(0, -1))])];
  return output(write, 'console.log', concatenated(write, line));
}

function output({ port }: Writer, name: string, text: Code): Code {
  port.effects.note('writes', port.output);
  return withResult(`${name}(${text.text})`, constant(1));
}
