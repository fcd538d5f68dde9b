import { anonHash, isTrue } from '../..';
import { listSlice, negate, repeatList } from '../../builtins';
import { isListFunction } from '../parsing/functions';
import {
  type Aggregate,
  type Expression,
  isCall,
  isSingleValue,
  type List,
  type Logical,
  type Variable,
} from '../parsing/syntax';
import { itemPlace } from './arrays';
import { admitPairs, assign, assignList, increment, modify, presize, withPlainKeys } from './assignments';
import type { Aliasing, Evaluation } from './evaluation';
import { countKeys, LIST_FUNCTIONS, removeSlice, SCALAR_FUNCTIONS } from './functions';
import { sorted, transform } from './list-operators';
import { checkListLength, type Machine } from './machine';
import { BINARY, joined, repetitions, SETTLES } from './operators';
import { matchInList, matchOnce, substitution, transliteration } from './patterns';
import { rangeItems } from './ranges';
import {
  arrayOf,
  containerOf,
  elementPlace,
  existingContainer,
  fetchElement,
  hashOf,
  placeOf,
  slicePlaces,
} from './storage';
import { Halt, type Hash, isHash, type Place, temporary, type Value } from './values';

/** What a loop over literals may read, but not change. */
function constant(value: Value): Place {
  return {
    get value() {
      return value;
    },
    set value(_) {
      throw new Halt('Modification of a read-only value attempted.');
    },
  };
}

/** Gives expressions their values, in each of Perl's contexts. */
export class Evaluator implements Evaluation {
  constructor(readonly machine: Machine) {}

  operand(node: Expression): Place {
    const place = this.computeOperand(node);
    this.machine.account(place.value);
    return place;
  }

  scalar(node: Expression): Value {
    return this.operand(node).value;
  }

  truth(node: Expression): boolean {
    if (node.kind === 'hash') return Boolean((existingContainer(this, node) as Hash | undefined)?.size);
    return isTrue(this.scalar(node));
  }

  list(items: List): Value[] {
    return this.places(items, 'none').map(({ value }) => value);
  }

  places(items: List, aliasing: Aliasing): Place[] {
    const places: Place[] = [];
    for (const item of items) {
      const more = this.computeList(item, aliasing);
      checkListLength(places.length + more.length);
      for (const place of more) this.machine.account(place.value);
      places.push(...more);
    }
    return places;
  }

  discard(node: Expression): void {
    if (node.kind === 'my') this.declare(node.variables);
    else if (node.kind === 'list') node.items.forEach((item) => this.discard(item));
    else if (node.kind === 'choice') this.discard(this.truth(node.condition) ? node.ifTrue : node.ifFalse);
    else if (node.kind === 'hash') existingContainer(this, node);
    else if (isCall(node, 'keys', 'values')) countKeys(this, node.operands[0], 'reset');
    else if (node.kind === 'logical') this.discardLogical(node);
    else if (node.kind === 'listAssign' || node.kind === 'match' || isSingleValue(node)) this.operand(node);
    else this.places([node], 'none');
  }

  private discardLogical({ operator, left, right }: Logical): void {
    if (!SETTLES[operator](this.scalar(left))) this.discard(right);
  }

  private declare(variables: readonly Variable[]): void {
    const { machine } = this;
    for (const variable of variables) {
      const { value } = machine.variables.declare(variable);
      if (!isHash(value)) continue;
      machine.sweep(
        value,
        () => undefined,
        () => ({ kind: 'declare' }),
      );
    }
    machine.remark({ kind: 'declare', variables });
  }

  private computeOperand(node: Expression): Place {
    switch (node.kind) {
      case 'variable':
        return this.machine.variables.place(node.variable);
      case 'element':
        return fetchElement(this, node);
      case 'my':
        this.declare(node.variables);
        return this.computeOperand(node.target);
      case 'assign':
        return assign(this, node);
      case 'modify':
        return modify(this, node);
      case 'increment':
        return increment(this, node);
      case 'choice':
        return this.operand(this.truth(node.condition) ? node.ifTrue : node.ifFalse);
      case 'logical': {
        const left = this.operand(node.left);
        return SETTLES[node.operator](left.value) ? left : this.operand(node.right);
      }
      case 'list':
        for (const item of node.items.slice(0, -1)) this.discard(item);
        return node.items.length === 0 ? temporary(undefined) : this.operand(node.items[node.items.length - 1]);
      default:
        return temporary(this.computeScalar(node));
    }
  }

  private computeScalar(node: Expression): Value {
    const { machine } = this;
    switch (node.kind) {
      case 'literal':
        return node.value;
      case 'interpolation':
        return joined(machine, this.list(node.parts));
      case 'binary': {
        const [left, right] = [this.operand(node.left), this.operand(node.right)];
        return BINARY[node.operator](machine, left.value, right.value);
      }
      case 'not':
        return !this.truth(node.operand);
      case 'negate':
        return negate(machine.plain(this.scalar(node.operand)));
      case 'match':
        return matchOnce(this, node) !== null;
      case 'substitution':
        return substitution(this, node);
      case 'transliteration':
        return transliteration(this, node);
      case 'group':
        return machine.matches.last?.[node.number];
      case 'call':
        return SCALAR_FUNCTIONS[node.name](this, node.operands);
      case 'newHash':
        return this.newHash(this.list(node.items));
      case 'newArray': {
        const array = this.list(node.items);
        for (const value of array) machine.admit(array, value);
        return array;
      }
      case 'reference':
        return containerOf(this, node.container);
      case 'lastIndex':
        return arrayOf(this, node.container).length - 1;
      case 'presize':
        return presize(machine, this.scalar(node.size), hashOf(this, node.container));
      case 'listAssign':
        return assignList(this, node);
      case 'hash':
      case 'array':
        return this.sizeOf(node);
      case 'map':
      case 'grep':
        return transform(this, node).length;
      case 'repeatList':
        return BINARY.x(machine, this.scalar(node.items[0]), this.scalar(node.count));
      case 'sort':
      case 'range':
        throw new Halt(`A ${node.kind} where one value is needed is not supported; assign it to an array first.`);
      default:
        // A slice, or qw().
        return this.list([node]).at(-1);
    }
  }

  private computeList(node: Expression, aliasing: Aliasing): readonly Place[] {
    switch (node.kind) {
      case 'literal':
        return [constant(node.value)];
      case 'words':
        return node.words.map(constant);
      case 'element':
        return [aliasing === 'making' ? placeOf(this, node) : fetchElement(this, node)];
      case 'list':
        return this.places(node.items, aliasing);
      case 'my':
        this.declare(node.variables);
        return this.computeList(node.target, aliasing);
      case 'choice':
        return this.computeList(this.truth(node.condition) ? node.ifTrue : node.ifFalse, aliasing);
      case 'logical': {
        const left = this.operand(node.left);
        return SETTLES[node.operator](left.value) ? [temporary(left.value)] : this.list([node.right]).map(temporary);
      }
      case 'hash':
      case 'array':
        return this.contentsOf(node, aliasing);
      case 'slice':
        return slicePlaces(this, node, aliasing);
      case 'map':
      case 'grep':
        return transform(this, node);
      case 'sort':
        return sorted(this, node, aliasing);
      case 'match':
        return matchInList(this, node).map(temporary);
      case 'range': {
        const [from, to] = [node.from, node.to].map((end) => this.machine.plain(this.scalar(end)));
        return rangeItems(from, to).map(temporary);
      }
      case 'repeatList': {
        const values = this.list(node.items);
        const count = repetitions(this.machine, this.scalar(node.count));
        checkListLength(values.length * count);
        return repeatList(values, count).map(temporary);
      }
      case 'listSlice': {
        const indices = this.list(node.indices).map((index) => this.machine.number(index));
        return listSlice(this.list(node.items), indices).map(temporary);
      }
      case 'listAssign':
        throw new Halt('A list assignment within a list is not supported; make it a statement of its own.');
      case 'call': {
        if (isListFunction(node.name)) return LIST_FUNCTIONS[node.name](this, node.operands, aliasing);
        const [operand] = node.operands;
        if (node.name === 'delete' && operand.kind === 'slice') return removeSlice(this, operand).map(temporary);
        return [this.computeOperand(node)];
      }
      default:
        return [this.computeOperand(node)];
    }
  }

  private newHash(values: readonly Value[]): Hash {
    const { machine } = this;
    const hash = machine.adopt(anonHash(withPlainKeys(machine, values), { runtime: machine.runtime }));
    machine.checkSize(hash);
    admitPairs(machine, hash, values);
    return hash;
  }

  private sizeOf(node: Aggregate): Value {
    const container = existingContainer(this, node);
    if (!isHash(container)) return container?.length;
    return this.machine.operate(
      container,
      () => container.scalar(),
      (value) => ({ kind: 'scalar', value }),
    );
  }

  private contentsOf(node: Aggregate, aliasing: Aliasing): Place[] {
    const { machine } = this;
    const aliased = aliasing !== 'none';
    const container = aliasing === 'making' ? containerOf(this, node) : (existingContainer(this, node) ?? []);
    if (!isHash(container)) {
      return Array.from(container, (value, index) =>
        aliased ? itemPlace(machine, container, index) : temporary(value),
      );
    }
    const entries = machine.sweep(
      container,
      () => container.entries(),
      () => ({ kind: 'flatten' }),
    );
    return entries.flatMap(([key, value]) => [
      temporary(key),
      aliased ? elementPlace(machine, container, key) : temporary(value),
    ]);
  }
}
