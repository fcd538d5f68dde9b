// How each Perl variable is held: as a plain variable, in a cell, or in its package's table.
import { contains } from '../../../language/analyse/nodes';
import { fullNameOf, type VariableSymbol } from '../../../language/analyse/symbols';
import {
  BOOLEAN,
  isOnly,
  Kind,
  mayBe,
  NATURAL,
  NUMERIC,
  release,
  SCALAR,
  type Slot,
  STRING,
  type Type,
  UNDEF,
  whenDefined,
} from '../../../language/analyse/types';
import type { Node } from '../../../language/parse/syntax';
import { isLibraryVariable } from '../../library/catalog';
import { Gap } from '../../notes';
import { array, assign, builtins, call, FALSE, member, number, string, variable, word } from '../../print/build';
import type { Binding, Code, Declarator, Line } from '../../print/tree';
import type { Container, Lowering, Place, Value } from '../context';
import type { UnsetUse } from '../facts';
import { knowing } from '../flow';
import { arrayTypeNode, isInferable, newHash, typeNode } from '../type-nodes';
import { nameRecordIn } from './records';
import { isSpecial, specialContainer, specialScalar } from './special-variables';

const SUFFIXES: Readonly<Record<string, string>> = { $: '_value', '@': '_list', '%': '_hash' };
const TABLE_FUNCTIONS: Readonly<Record<string, string>> = { $: 'scalarNamed', '@': 'arrayNamed', '%': 'hashNamed' };

const isTopic = ({ kind, name, sigil }: VariableSymbol): boolean => kind === 'package' && name === '_' && sigil === '$';

export function bindingOf(cx: Lowering, symbol: VariableSymbol, ...preferred: string[]): Binding {
  return cx.facts.binding(symbol, () => {
    const name = symbol.name === '_' ? 'topic' : symbol.name.replace('^W', 'warnings');
    const home = symbol.kind === 'constant' ? cx.homeOf(symbol.owner!.file) : undefined;
    const qualified = symbol.packageName === undefined || symbol.packageName === 'main' ? [] : [fullNameOf(symbol)];
    // In `my $x = $x + 1` or beside an outer `$x`, a number reads better than a suffix.
    const suffixed = symbol.sigil === '$' ? [] : [name + SUFFIXES[symbol.sigil]];
    return { wanted: preferred.length > 0 ? preferred : [name, ...qualified, ...suffixed], home };
  });
}

/** Whether a package variable is kept where other files, and its name in a string, can find it. */
export function isInTable(cx: Lowering, symbol: VariableSymbol): boolean {
  if (symbol.kind !== 'package') return false;
  const { sigil, name, packageName = 'main' } = symbol;
  if ((sigil === '$' && cx.facts.referenced.has(symbol)) || name === 'INC' || cx.program.uses.isReachedByName(symbol))
    return true;
  if (
    cx.file.isModule ||
    (cx.program.files.length > 1 && symbol.mentions.some(({ routine }) => routine.file !== cx.file))
  )
    return true;
  return isLibraryVariable(sigil, packageName, name, cx.loader.libraries);
}

/** Whether the variable's binding is an `Alias`, and its value that one's `value`. */
export function isBoxed(cx: Lowering, symbol: VariableSymbol): boolean {
  return symbol.sigil === '$' && (cx.facts.referenced.has(symbol) || isInTable(cx, symbol));
}

/** The slot of a scalar, or of the elements of an array or hash. */
export function slotOf(cx: Lowering, symbol: VariableSymbol): Slot {
  const slot = cx.facts.slots.of(symbol);
  nameRecordIn(slot, symbol.name, symbol.sigil !== '$');
  const isLoopAlias = symbol.kind === 'bound' || symbol.declaration?.kind === 'foreach' || isLoopVariable(cx, symbol);
  if (isInTable(cx, symbol) || (isBoxed(cx, symbol) && !isLoopAlias)) {
    slot.accept(SCALAR);
    slot.markWalked();
  }
  return slot;
}

function isLoopVariable(cx: Lowering, { declaration }: VariableSymbol): boolean {
  const parent = declaration && cx.program.names.parents.get(declaration);
  return parent?.kind === 'foreach' && parent.variable === declaration;
}

/** The value that a scalar starts with. Where `undef` would only be read as 0 or as `''`, it starts as that. */
function unsetValue(cx: Lowering, symbol: VariableSymbol): Value | undefined {
  const uses = cx.facts.unsetUses.of(symbol);
  const { type } = slotOf(cx, symbol);
  if (uses.has('value') || (uses.has('number') && uses.has('string')) || mayBe(type, Kind.undefined)) return undefined;
  if (uses.has('number') || (!uses.has('string') && mayBe(type, NUMERIC))) return { code: number(0), type: NATURAL };
  if (uses.has('string') || mayBe(type, Kind.string)) return { code: string(''), type: STRING };
  return isOnly(type, Kind.boolean) ? { code: FALSE, type: BOOLEAN } : undefined;
}

/** Whether, in a loop, a variable's first value is made of one that is later given this one. TypeScript cannot infer that. */
export function feedsItself(cx: Lowering, symbol: VariableSymbol): boolean {
  const { names } = cx.program;
  const declaring = symbol.isRepeated ? names.parents.get(symbol.declaration!) : undefined;
  if (declaring?.kind !== 'assignment') return false;
  return symbol.mentions.some(({ node }) => {
    let store: Node | undefined = node;
    while (store && store.kind !== 'assignment' && store.kind !== 'statements') store = names.parents.get(store);
    const target =
      store?.kind === 'assignment' && store.target.kind === 'variable' ? names.resolve(store.target) : undefined;
    const isUnion = target && target !== symbol && typeNode(slotOf(cx, target).type).kind !== 'keyword';
    return (
      isUnion && contains(declaring.value, (inner) => inner.kind === 'variable' && names.symbolAt.get(inner) === target)
    );
  });
}

/** The declaration of a scalar with this first value. */
export function scalarDeclarator(cx: Lowering, symbol: VariableSymbol, first: Value): Declarator {
  const [target, slot] = [bindingOf(cx, symbol), slotOf(cx, symbol)];
  slot.accept(first.type);
  if (isBoxed(cx, symbol)) return { target, value: call(builtins('cell'), first.code) };
  const isConstant = cx.facts.writers.of(symbol).size === 0;
  const mayBeLiteralType = cx.facts.compared.has(symbol) && first.code.kind !== 'call' && first.code.kind !== 'index';
  const needsType = isConstant
    ? slot.type.array !== undefined || mayBeLiteralType || !cx.settings.plain
    : !isInferable(slot.type, first.type);
  return { target, type: needsType || feedsItself(cx, symbol) ? typeNode(slot.type) : undefined, value: first.code };
}

/** The declaration of a variable that has no value yet. */
export function emptyDeclarator(cx: Lowering, symbol: VariableSymbol): Declarator {
  const [target, slot] = [bindingOf(cx, symbol), slotOf(cx, symbol)];
  if (symbol.sigil === '@') return { target, type: arrayTypeNode(slot.type), value: array([]) };
  if (symbol.sigil === '%') return { target, value: newHash(slot) };
  if (isBoxed(cx, symbol)) return { target, value: call(builtins('cell')) };
  cx.facts.declaredUnset.add(symbol);
  const first = unsetValue(cx, symbol);
  if (first) return scalarDeclarator(cx, symbol, first);
  // What is assigned before every read needs no `undefined` in its type, but its first value is not known yet.
  if (cx.facts.unsetUses.of(symbol).has('value') || slot.type.kinds !== 0 || slot.type.hash || slot.type.array)
    slot.accept(UNDEF);
  return { target, type: typeNode(slot.type) };
}

export function declareAtTop(cx: Lowering, key: object, declarator: () => Declarator): void {
  if (!cx.top.variables.has(key)) cx.top.variables.set(key, (): Line => ({ kind: 'declare', ...declarator() }));
}

/** The code for the variable itself: an array, a hash, a scalar's value, or the `Alias` of a boxed one. */
function codeOf(cx: Lowering, symbol: VariableSymbol): Code {
  const owner = cx.classes.invokedBy(symbol);
  if (owner && cx.facts.reassigned.has(symbol)) owner.giveUp();
  if (owner) return word('this');
  if (isInTable(cx, symbol)) {
    if (isTopic(symbol)) return builtins('topic');
    const lookUp = call(builtins(TABLE_FUNCTIONS[symbol.sigil]), string(fullNameOf(symbol)));
    if (symbol.sigil !== '$' && cx.program.uses.reboundNames.has(fullNameOf(symbol))) return lookUp;
    declareAtTop(cx, symbol, () => ({ target: bindingOf(cx, symbol), value: lookUp }));
  } else if (symbol.kind === 'package' || (symbol.kind === 'arguments' && cx.routine.sub === undefined)) {
    declareAtTop(cx, symbol, () => emptyDeclarator(cx, symbol));
  }
  return variable(bindingOf(cx, symbol));
}

export function noteWrite(cx: Lowering, symbol: VariableSymbol): void {
  cx.facts.writers.of(symbol).add(cx.routine);
  cx.effects.push({ kind: 'write', symbol });
}

export function wholeVariable(cx: Lowering, symbol: VariableSymbol): Container {
  if (symbol.name.endsWith('::') || symbol.name === '')
    throw new Gap('symbol-table', "A package's table is used as a hash.");
  if (symbol.kind === 'arguments') cx.facts.needingArguments.add(cx.routine);
  if (!isSpecial(symbol)) return { code: codeOf(cx, symbol), elements: slotOf(cx, symbol), symbol };
  const { code, type } = specialContainer(cx, symbol);
  const elements = cx.facts.slots.of(symbol);
  elements.accept(type);
  cx.facts.referenced.add(symbol);
  if ((elements.type.kinds & ~(Kind.bytes | Kind.text)) === type.kinds) return { code, elements, symbol };
  // The program puts other things in than the library does.
  elements.accept(SCALAR);
  const widen = builtins(symbol.sigil === '@' ? 'asArray' : 'asHash');
  const widened: Code = { kind: 'call', callee: widen, typeArgument: typeNode(SCALAR), args: [code] };
  if (symbol.name !== 'ARGV' && symbol.name !== 'ENV') return { code: widened, elements, symbol };
  const target = bindingOf(cx, symbol, symbol.name === 'ARGV' ? 'commandLine' : 'environment');
  declareAtTop(cx, symbol, () => ({ target, value: widened }));
  return { code: variable(target), elements, symbol };
}

/** With the encodings of the strings that went into it. */
function storedType(cx: Lowering, type: Type): Type {
  return mayBe(type, Kind.string) ? { kinds: type.kinds | cx.encodings } : type;
}

export function accept(cx: Lowering, slot: Slot, type: Type): void {
  slot.accept(storedType(cx, type));
}

/** `x += 1` rather than `x = x + 1`. */
function assignment(target: Code, value: Code): Code {
  const isCompound =
    value.kind === 'binary' && value.left === target && /^(?:[-+*/]|\?\?|\|\||&&)$/.test(value.operator);
  return isCompound ? assign(target, value.right, `${value.operator}=`) : assign(target, value);
}

/** A place that JavaScript can assign to. `box` is the `Alias` whose `value` it is, if it is one's. */
export function assignablePlace(cx: Lowering, target: Code, slot: Slot, box?: Code): Place {
  const place: Place = {
    slot,
    target,
    read: () => ({ code: target, type: slot.type }),
    store(value) {
      accept(cx, slot, value.type);
      cx.effects.push({ kind: 'change' });
      return assignment(target, value.code);
    },
    modify(change) {
      const value = change(place.read());
      return { code: place.store(value), type: value.type };
    },
    alias: () => box ?? target,
  };
  return place;
}

function specialPlace(cx: Lowering, symbol: VariableSymbol): Place {
  const special = specialScalar(cx, symbol.name);
  const slot = cx.facts.slots.of(symbol);
  slot.accept(SCALAR);
  const store = (value: Value): Code => {
    if (special.store === undefined) throw new Gap('special-variable', `Assigning to $${symbol.name} is not ported.`);
    release(value.type);
    cx.effects.push({ kind: 'outside' });
    return special.store(value);
  };
  return {
    slot,
    read: () => special.read(),
    store,
    modify(change) {
      const value = change(special.read());
      return { code: { kind: 'sequence', steps: [store(value), special.read().code] }, type: special.read().type };
    },
    alias: () => call(builtins('cell'), special.read().code),
  };
}

export function variablePlace(cx: Lowering, symbol: VariableSymbol): Place {
  if (isSpecial(symbol)) return specialPlace(cx, symbol);
  const { facts } = cx;
  const [code, slot] = [codeOf(cx, symbol), slotOf(cx, symbol)];
  const target = isBoxed(cx, symbol) ? member(code, 'value') : code;
  const mayBeUnset = symbol.kind === 'package' || facts.declaredUnset.has(symbol);
  const place: Place = {
    slot,
    target,
    symbol,
    read(use: UnsetUse = 'value') {
      if (mayBeUnset && !cx.flow.assigned.has(symbol)) facts.unsetUses.of(symbol).add(use);
      facts.usedWhole.add(symbol);
      const isDefined = cx.flow.defined.has(symbol) && !facts.reassigned.has(symbol);
      return { code: target, type: isDefined ? whenDefined(slot.type) : slot.type, reads: symbol };
    },
    store(value) {
      accept(cx, slot, value.type);
      noteWrite(cx, symbol);
      facts.reassigned.add(symbol);
      if (mayBeUnset) cx.flow = knowing(cx.flow, 'assigned', symbol);
      return assignment(target, value.code);
    },
    modify(change, use) {
      const value = change(place.read(use));
      return { code: place.store(value), type: value.type };
    },
    alias() {
      facts.referenced.add(symbol);
      facts.reassigned.add(symbol);
      noteWrite(cx, symbol);
      return code;
    },
  };
  return place;
}
