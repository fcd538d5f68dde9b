import { isListFunction } from '../../parsing/functions';
import {
  type Aggregate,
  type Expression,
  flattened,
  isCall,
  isSingleValue,
  type List,
  literal,
  type Logical,
  type Slice,
} from '../../parsing/syntax';
import { isStringRange, rangeItems } from '../../running/ranges';
import { Halt } from '../../running/values';
import { block } from '../layout';
import { assignExpression, assignStatements, increment, modify } from './assignments';
import {
  arrayLiteral,
  at,
  type Code,
  conditional,
  constant,
  copied,
  INDENT,
  JS,
  type ListCode,
  method,
  term,
} from './code';
import { concatenation, negation, toNumber, toTruth } from './conversions';
import { declaration, hoist, noteComparison, reference } from './declarations';
import { argumentsOf, lastOf, LIST_FUNCTIONS, removeSlice, resetIterator, SCALAR_FUNCTIONS } from './functions';
import { assignListExpression, assignListStatements } from './list-assignments';
import { sorted, transform } from './list-operators';
import { BINARY, logical, logicalTruth, negative } from './operators';
import { anonymousHash } from './pairs';
import type { Port } from './port';
import {
  container,
  containerCode,
  entriesOf,
  existingContainer,
  fetchElement,
  orEmpty,
  scalarVariable,
} from './storage';
import { INTEGER, isOnly, mayBe, NATURAL, orUndef, plain, STRING, UNDEF } from './types';
import type { Writer } from './writer';

const LONGEST_SPELLED_RANGE = 10;

/** Writes expressions, in each of Perl's contexts. */
export class ExpressionWriter implements Writer {
  constructor(readonly port: Port) {}

  scalar(node: Expression): Code {
    const { port } = this;
    switch (node.kind) {
      case 'literal':
        return constant(node.value);
      case 'interpolation':
        return concatenation(
          port,
          node.parts.map((part) => this.scalar(part)),
        );
      case 'variable':
        return scalarVariable(port, node.variable);
      case 'element':
        return fetchElement(this, node);
      case 'my':
        return this.scalar(hoist(port, node));
      case 'assign':
        return assignExpression(this, node);
      case 'listAssign':
        return assignListExpression(this, node);
      case 'modify':
        return modify(this, node);
      case 'increment':
        return increment(this, node);
      case 'binary':
        noteComparison(port, node);
        return BINARY[node.operator](port, this.scalar(node.left), this.scalar(node.right));
      case 'logical':
        return logical(port, node.operator, this.scalar(node.left), this.scalar(node.right));
      case 'choice': {
        const [test, ifTrue, ifFalse] = [
          this.truth(node.condition),
          this.scalar(node.ifTrue),
          this.scalar(node.ifFalse),
        ];
        return conditional(test, ifTrue, ifFalse, port.known.union(ifTrue.type, ifFalse.type));
      }
      case 'not':
        return negation(this.truth(node.operand));
      case 'negate':
        return negative(port, this.scalar(node.operand));
      case 'call':
        return SCALAR_FUNCTIONS[node.name](this, node.operands);
      case 'newHash':
        return anonymousHash(this, node, node.items);
      case 'newArray': {
        const items = copied(this.list(node.items));
        port.known.add(port.known.slotOf(node), items.type);
        return containerCode(items, 'array', port.known.slotOf(node));
      }
      case 'reference':
        return reference(this, node.container);
      case 'lastIndex':
        return BINARY['-'](port, this.lengthOf(container(this, node.container)), constant(1));
      case 'presize': {
        const size = toNumber(port, this.scalar(node.size));
        const hash = container(this, node.container);
        port.changesHash(hash.slot);
        return method(hash, 'presize', [size], plain(UNDEF));
      }
      case 'hash':
        return this.memberOf(node, 'scalar()', NATURAL | STRING);
      case 'array':
        return this.memberOf(node, 'length', NATURAL);
      case 'map':
      case 'grep':
        return this.lengthOf(transform(this, node));
      case 'repeatList':
        return BINARY.x(port, this.scalar(node.items[0]), this.scalar(node.count));
      case 'list': {
        const codes = (node.items.length > 0 ? node.items : [literal(undefined)]).map((item) => this.scalar(item));
        const last = codes.pop()!;
        return codes.length === 0
          ? last
          : term(`(${[...codes.map(({ effect, text }) => effect ?? text), last.text].join(', ')})`, last.type);
      }
      default:
        return lastOf(this.list([node]));
    }
  }

  truth(node: Expression): Code {
    if (node.kind === 'list' && node.items.length === 1) return this.truth(node.items[0]);
    if (node.kind === 'hash') return this.memberOf(node, 'size', NATURAL);
    if (node.kind === 'logical' && node.operator !== '//') {
      return logicalTruth(node.operator, this.truth(node.left), this.truth(node.right));
    }
    return toTruth(this.port, this.scalar(node));
  }

  list(list: List, isLooped = false): ListCode {
    const items = flattened(list).flatMap((item) => (item.kind === 'words' ? item.words.map(literal) : item));
    if (items.length === 1 && !isSingleValue(items[0])) return this.listOf(items[0], isLooped);
    const { texts, types } = argumentsOf(this, items, isLooped);
    const code = term(arrayLiteral(texts), this.port.known.union(...types));
    return items.every(isSingleValue) ? { ...code, positions: types } : code;
  }

  statements(node: Expression): string[] {
    const { port } = this;
    switch (node.kind) {
      case 'my':
        return node.variables.map((variable) => declaration(port, variable));
      case 'assign':
        return assignStatements(this, node);
      case 'listAssign':
        return assignListStatements(this, node);
      case 'list':
        return node.items.flatMap((item) => this.statements(item));
      case 'choice':
        return [
          `${this.branch(`if (${this.truth(node.condition).text})`, node.ifTrue)} ${this.branch('else', node.ifFalse)}`,
        ];
      case 'logical':
        return [this.branch(`if (${this.goesOn(node).text})`, node.right)];
    }
    if (isCall(node, 'die')) return [`throw new Error${this.scalar(node).text.slice('die'.length)};`];
    if (isCall(node, 'keys', 'values')) return [`${resetIterator(this, node.operands[0]).text};`];
    const isList = !isSingleValue(node) && node.kind !== 'hash' && !isCall(node, 'each');
    const code = isList ? this.list([node]) : this.scalar(node);
    return [`${code.effect ?? code.text};`];
  }

  /** A `my` in it must outlast the braces, so it is hoisted. */
  private branch(head: string, node: Expression): string {
    const declares = node.kind === 'my' || ('target' in node && node.target.kind === 'my');
    return block(head, declares ? [`${this.scalar(node).text};`] : this.statements(node), INDENT);
  }

  /** Whether the right side of `||`, `&&` or `//` is evaluated. */
  private goesOn({ operator, left }: Logical): Code {
    if (operator === '//') return negation(SCALAR_FUNCTIONS.defined(this, [left]));
    return operator === '&&' ? this.truth(left) : negation(this.truth(left));
  }

  private lengthOf(array: Code): Code {
    return term(`${at(JS.term, array)}.length`, plain(NATURAL));
  }

  private memberOf(node: Aggregate, member: string, kinds: number): Code {
    const found = existingContainer(this, node);
    const mayBeUndef = mayBe(found.type, UNDEF);
    return term(`${at(JS.term, found)}${mayBeUndef ? '?.' : '.'}${member}`, plain(mayBeUndef ? kinds | UNDEF : kinds));
  }

  private listOf(node: Expression, isLooped: boolean): ListCode {
    const { port } = this;
    switch (node.kind) {
      case 'my':
        return this.list([hoist(port, node)], isLooped);
      case 'array': {
        const array = isLooped ? container(this, node) : orEmpty(port, existingContainer(this, node), 'array');
        return { text: array.text, level: array.level, type: array.slot.type, isShared: true };
      }
      case 'hash': {
        const hash = isLooped ? container(this, node) : existingContainer(this, node);
        const entries = entriesOf(port, hash);
        const type = port.known.union(entries.type, plain(STRING));
        return mayBe(hash.type, UNDEF)
          ? method(entries, 'flatMap', ['(pair) => pair'], type)
          : port.call('flatten', [hash], type);
      }
      case 'slice':
        return this.slice(node);
      case 'listSlice': {
        const [indices, items] = [this.list(node.indices), this.list(node.items)];
        return port.call('listSlice', [indices, items], orUndef(items.type));
      }
      case 'repeatList': {
        const items = copied(this.list(node.items));
        return port.call('repeat', [items, toNumber(port, this.scalar(node.count))], items.type);
      }
      case 'range':
        return this.range(node.from, node.to);
      case 'map':
      case 'grep':
        return transform(this, node);
      case 'sort':
        return sorted(this, node);
      case 'choice': {
        const test = this.truth(node.condition);
        const [ifTrue, ifFalse] = [this.list([node.ifTrue], isLooped), this.list([node.ifFalse], isLooped)];
        return {
          ...conditional(test, ifTrue, ifFalse, port.known.union(ifTrue.type, ifFalse.type)),
          isShared: ifTrue.isShared || ifFalse.isShared,
        };
      }
      case 'logical':
        return this.logicalList(node);
      case 'call':
        if (isListFunction(node.name)) return LIST_FUNCTIONS[node.name](this, node.operands);
        return removeSlice(this, node.operands[0] as Slice);
      default: {
        const value = this.scalar(node);
        return term(`[${value.text}]`, value.type);
      }
    }
  }

  /** `$x || @list`: the left side is one value, and the right a list. */
  private logicalList(node: Logical): ListCode {
    const { port } = this;
    const left = this.scalar(node.left);
    const name = port.newName('left');
    const right = copied(this.list([node.right]));
    const value = term(name, left.type);
    const isSettled = node.operator === '//' ? port.call('isDefined', [value], value.type) : toTruth(port, value);
    const [own, type] = [term(`[${name}]`, left.type), port.known.union(left.type, right.type)];
    const chosen =
      node.operator === '&&' ? conditional(isSettled, right, own, type) : conditional(isSettled, own, right, type);
    return term(`((${name}) => ${chosen.text})(${left.text})`, type);
  }

  private slice({ container: holder, keys: subscripts, withKeys }: Slice): ListCode {
    const { port } = this;
    const keys = this.list(subscripts);
    const found = container(this, holder);
    const type = orUndef(found.slot.type);
    if (!withKeys) return port.call(holder.kind === 'hash' ? 'getSlice' : 'pick', [found, copied(keys)], type);
    return method(
      port.call('getKvSlice', [found, keys], type),
      'flatMap',
      ['(pair) => pair'],
      port.known.union(type, plain(STRING)),
    );
  }

  private range(first: Expression, last: Expression): ListCode {
    const { port } = this;
    if (first.kind === 'literal' && last.kind === 'literal') {
      const items = literalRange(first.value, last.value);
      if (isStringRange(first.value, last.value) || items.length <= LONGEST_SPELLED_RANGE)
        return this.list(items.map(literal));
    }
    const [from, to] = [first, last].map((end) => toNumber(port, this.scalar(end)));
    return port.call('range', [from, to], plain(isOnly(from.type, NATURAL) ? NATURAL : INTEGER));
  }
}

/** Only a script that ran to its end is copied, so a range that is too long was never reached. */
function literalRange(...ends: Parameters<typeof rangeItems>): (string | number)[] {
  try {
    return rangeItems(...ends);
  } catch (error) {
    if (error instanceof Halt) return [];
    throw error;
  }
}
