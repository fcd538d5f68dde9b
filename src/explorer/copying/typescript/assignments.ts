// `=`, `+=` and `++` on one scalar, in TypeScript.
import { isLogical } from '../../parsing/operators';
import {
  type Assignment,
  type Element,
  type Expression,
  type Increment,
  type Modification,
  withoutMy,
} from '../../parsing/syntax';
import { at, type Code, constant, infix, JS, method, term } from './code';
import { agreesOnTruth, toNumber } from './conversions';
import { declaration, hoist } from './declarations';
import { interfere } from './effects';
import { BINARY, logical } from './operators';
import type { Port } from './port';
import {
  changedVariable,
  container,
  type ContainerCode,
  elementAlias,
  elementPlace,
  isRepeatable,
  type PlaceCode,
} from './storage';
import { BOOLEAN, defined, INTEGER, isOnly, mayBe, NATURAL, NUMBER, orUndef, plain, STRING, UNDEF } from './types';
import type { Writer } from './writer';

const isHashElement = (node: Expression): node is Element & { container: { kind: 'hash' } } =>
  node.kind === 'element' && node.container.kind === 'hash';

export function placeOf(write: Writer, target: Expression): PlaceCode {
  const node = hoist(write.port, target);
  if (node.kind === 'variable') return changedVariable(write.port, node.variable);
  return elementPlace(write.port, ...partsOf(write, node as Element));
}

function assigned(port: Port, place: PlaceCode, value: Code, operator = '='): Code {
  port.known.add(place.slot, value.type);
  return { text: `${place.text} ${operator} ${value.text}`, level: JS.assignment, type: value.type };
}

function partsOf(write: Writer, element: Element): [container: ContainerCode, key: Code] {
  return [container(write, element.container), write.scalar(element.key)];
}

function noteStore(port: Port, hash: ContainerCode, value: Code): void {
  port.known.add(hash.slot, value.type);
  port.changesHash(hash.slot);
  port.effects.note('stores', hash.slot);
}

/** Perl works out the value first, and JavaScript last. Where that matters, `keep` is to put the value aside. */
function assign(write: Writer, node: Assignment, keep: (value: Code) => Code): Code {
  const { port } = write;
  const { target } = node;
  const [computed, valueEffects] = port.effects.watch(() => write.scalar(node.value));
  if (target.kind !== 'element') return assigned(port, placeOf(write, target), computed);

  const [[found, key], targetEffects] = port.effects.watch(() => partsOf(write, target));
  const value = node.value.kind !== 'variable' && interfere(valueEffects, targetEffects) ? keep(computed) : computed;
  if (target.container.kind === 'array') return assigned(port, elementPlace(port, found, key), value);
  noteStore(port, found, value);
  return {
    ...port.call('store', [value, found, key], value.type),
    effect: method(found, 'set', [key, value], value.type).text,
  };
}

export function assignExpression(write: Writer, node: Assignment): Code {
  let kept: readonly [name: string, value: Code] | undefined;
  const code = assign(write, node, (value) => {
    kept = [write.port.newName('value'), value];
    return term(kept[0], value.type);
  });
  return kept ? term(`((${kept[0]}) => ${at(JS.choice, code)})(${kept[1].text})`, code.type) : code;
}

export function assignStatements(write: Writer, node: Assignment): string[] {
  const { port } = write;
  if (node.target.kind === 'my') return [declaration(port, node.target.variables[0], write.scalar(node.value))];
  const lines: string[] = [];
  const code = assign(write, node, (value) => {
    const name = port.newName('value');
    lines.push(`const ${name} = ${value.text};`);
    return term(name, value.type);
  });
  return [...lines, `${code.effect ?? code.text};`];
}

/** Gives `change` a variable or an array's element, in a form that it may write twice. */
function withPlace(write: Writer, target: Expression, change: (place: PlaceCode) => Code): Code {
  const { port } = write;
  if (target.kind === 'assign' || target.kind === 'modify') {
    const first = write.scalar(target);
    const second = change(placeOf(write, withoutMy(target.target)));
    return term(`(${first.text}, ${second.text})`, second.type);
  }
  if (target.kind !== 'element' || isRepeatable(target)) return change(placeOf(write, target));
  const [array, index] = partsOf(write, target);
  const alias = elementAlias(port, array, index);
  port.effects.note('stores', array.slot);
  const name = port.newName('element');
  const code = change({ ...term(`${name}.value`, alias.type), slot: array.slot });
  return term(`((${name}) => ${at(JS.choice, code)})(${alias.text})`, code.type);
}

function operation(port: Port, { operator }: Modification, left: Code, right: Code): Code {
  return isLogical(operator) ? logical(port, operator, left, right) : BINARY[operator](port, left, right);
}

export function modify(write: Writer, node: Modification): Code {
  const { port } = write;
  const { operator, target } = node;
  if (isHashElement(target)) return modifyHashElement(write, node, target);
  return withPlace(write, target, (place) => {
    const right = write.scalar(node.value);
    const result = operation(port, node, place, right);
    const shorthand = (spelling: string, operand: Code): Code =>
      assigned(port, place, { ...operand, type: result.type }, `${spelling}=`);
    if (operator === '//') return shorthand('??', right);
    // JavaScript's `&&=` would not make a missing element.
    if (operator === '||' && agreesOnTruth(place.type)) return shorthand(operator, right);
    if (['+', '-', '*', '/', '**'].includes(operator) && isOnly(place.type, NUMBER))
      return shorthand(operator, toNumber(port, right));
    if (operator === '.' && isOnly(place.type, STRING) && isOnly(right.type, STRING | INTEGER))
      return shorthand('+', right);
    return assigned(port, place, result);
  });
}

const IDIOMS = { '+': 'addTo', '.': 'appendTo', '||': 'orAssign', '//': 'definedOrAssign' } as const;

function modifyHashElement(write: Writer, node: Modification, target: Element): Code {
  const { port } = write;
  const [hash, key] = partsOf(write, target);
  const [right, { reads, writes }] = port.effects.watch(() => write.scalar(node.value));
  const old = port.inScope(() => port.newName('old'));
  const result = operation(port, node, term(old, orUndef(hash.slot.type)), right);
  noteStore(port, hash, result);

  const idiom = IDIOMS[node.operator as keyof typeof IDIOMS] as (typeof IDIOMS)[keyof typeof IDIOMS] | undefined;
  const fitsIdiom = idiom !== 'addTo' || isOnly(right.type, NUMBER | STRING | BOOLEAN | UNDEF);
  if (!idiom || !fitsIdiom) return port.call('update', [hash, key, `(${old}) => ${result.text}`], result.type);
  // Perl makes the element before it works out the right side, and for `||=` and `//=` it may never do that.
  const mustWait =
    reads.has(hash.slot.root) || writes.size > 0 || (isLogical(node.operator) && !isRepeatable(node.value));
  return port.call(idiom, [hash, key, mustWait ? `() => ${right.text}` : right], result.type);
}

export function increment(write: Writer, { target, operator, prefix }: Increment): Code {
  const { port } = write;
  const next = (old: Code): Code =>
    operator === '++' && mayBe(old.type, STRING)
      ? port.call('successor', [old], plain(STRING | NUMBER))
      : BINARY[operator === '++' ? '+' : '-'](port, old, constant(1));

  if (isHashElement(target)) {
    const [hash, key] = partsOf(write, target);
    const old = orUndef(hash.slot.type);
    const result = next(term('', old));
    noteStore(port, hash, result);
    if (prefix) return port.call(operator === '++' ? 'preIncrement' : 'preDecrement', [hash, key], result.type);
    const type = operator === '++' ? port.known.union(defined(old), plain(NATURAL)) : old;
    return port.call(operator === '++' ? 'increment' : 'decrement', [hash, key], type);
  }

  return withPlace(write, target, (place) => {
    const step = assigned(port, place, next(place));
    if (isOnly(place.type, NUMBER)) {
      return { text: prefix ? operator + place.text : place.text + operator, level: JS.unary, type: place.slot.type };
    }
    if (prefix) return step;
    if (operator === '++' && isOnly(place.type, INTEGER | UNDEF)) {
      return { ...infix(step, '-', constant(1), JS.sum, step.type), effect: step.text };
    }
    const old = term(`[${place.text}, (${step.text})][0]`, place.type);
    return { ...(operator === '++' ? logical(port, '//', old, constant(0)) : old), effect: step.text };
  });
}
