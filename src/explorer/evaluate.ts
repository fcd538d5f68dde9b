import { cmp, isTrue, sort, toPerlNumber, toPerlString } from '..';
import { safekeys } from '../modules/safe-keys';
import type { Value } from './events';
import {
  type BinaryOperator,
  type Element,
  type Expression,
  isSingleValue,
  type List,
  type ScalarExpression,
  type SingleValue,
  type Variable,
} from './language/syntax';
import { formatCount, LIMITS, LIST_TOO_LONG } from './limits';
import { Halt, type Machine } from './machine';

const OPERATORS: Readonly<Record<Exclude<BinaryOperator, '.'>, (left: Value, right: Value) => Value>> = {
  '+': (left, right) => toPerlNumber(left) + toPerlNumber(right),
  '-': (left, right) => toPerlNumber(left) - toPerlNumber(right),
  '==': (left, right) => toPerlNumber(left) === toPerlNumber(right),
  '!=': (left, right) => toPerlNumber(left) !== toPerlNumber(right),
  '<': (left, right) => toPerlNumber(left) < toPerlNumber(right),
  '>': (left, right) => toPerlNumber(left) > toPerlNumber(right),
  '<=': (left, right) => toPerlNumber(left) <= toPerlNumber(right),
  '>=': (left, right) => toPerlNumber(left) >= toPerlNumber(right),
  eq: (left, right) => cmp(left, right) === 0,
  ne: (left, right) => cmp(left, right) !== 0,
  lt: (left, right) => cmp(left, right) < 0,
  gt: (left, right) => cmp(left, right) > 0,
  le: (left, right) => cmp(left, right) <= 0,
  ge: (left, right) => cmp(left, right) >= 0,
};

export function joined(values: readonly Value[], separator = ''): string {
  const texts = values.map(toPerlString);
  if (texts.reduce((length, text) => length + text.length + separator.length, 0) > LIMITS.stringLength) {
    throw new Halt(`A string has at most ${formatCount(LIMITS.stringLength)} characters here. Use a shorter one.`);
  }
  return texts.join(separator);
}

/** Gives expressions their values, in each of Perl's contexts. */
export class Evaluator {
  constructor(private readonly machine: Machine) {}

  truth(expression: ScalarExpression): boolean {
    return expression.kind === 'hash' ? this.machine.hash(expression.hash).size > 0 : isTrue(this.scalar(expression));
  }

  scalar(expression: ScalarExpression): Value {
    return this.machine.account(this.computeScalar(expression));
  }

  list(expressions: List): Value[] {
    const values: Value[] = [];
    for (const expression of expressions) this.append(values, this.computeList(expression));
    return values;
  }

  eachKey(variable: Variable): string | undefined {
    return this.machine.operate(
      variable,
      (hash) => hash.eachKey(),
      (key) => ({ kind: 'each', key }),
    );
  }

  eachPair(variable: Variable): readonly Value[] {
    return this.machine.operate(
      variable,
      (hash) => hash.each() ?? [],
      ([key]) => ({ kind: 'each', key }),
    );
  }

  key({ key }: Element): string {
    return toPerlString(this.scalar(key));
  }

  store(variable: Variable, key: string, value: Value): void {
    this.machine.operate(
      variable,
      (hash) => hash.set(key, value),
      () => ({ kind: 'store', key, value }),
    );
  }

  setScalar(variable: Variable, value: Value): void {
    this.machine.scalars.set(variable, value);
    this.machine.remark({ kind: 'set', variable, value });
  }

  private append(values: Value[], more: readonly Value[]): void {
    if (values.length + more.length > LIMITS.listLength) throw new Halt(LIST_TOO_LONG);
    for (const value of more) values.push(this.machine.account(value));
  }

  private computeScalar(expression: ScalarExpression): Value {
    const { machine } = this;
    switch (expression.kind) {
      case 'literal':
        return expression.value;
      case 'interpolation':
        return joined(expression.parts.map((part) => this.scalar(part)));
      case 'variable':
        return machine.scalars.get(expression.variable);
      case 'array':
        return machine.arrays.get(expression.array)?.length ?? 0;
      case 'element':
        return this.access('fetch', expression);
      case 'exists':
      case 'delete':
        return this.access(expression.kind, expression.element);
      case 'scalar':
        return this.scalar(expression.operand);
      case 'defined':
        return this.scalar(expression.operand) !== undefined;
      case 'not':
        return !this.truth(expression.operand);
      case 'join': {
        const separator = toPerlString(this.scalar(expression.separator));
        return joined(this.list(expression.items), separator);
      }
      case 'increment':
        return this.increment(expression);
      case 'binary': {
        const [left, right] = [this.scalar(expression.left), this.scalar(expression.right)];
        return expression.operator === '.' ? joined([left, right]) : OPERATORS[expression.operator](left, right);
      }
      case 'choice':
        return this.scalar(this.truth(expression.condition) ? expression.ifTrue : expression.ifFalse);
      case 'each':
        return this.eachKey(expression.hash);
      case 'hash':
        return machine.operate(
          expression.hash,
          (hash) => hash.scalar(),
          (value) => ({ kind: 'scalar', value }),
        );
      case 'keys':
      case 'values':
      case 'safekeys': {
        const safe = expression.kind === 'safekeys';
        return machine.operate(
          expression.hash,
          (hash) => (safe ? safekeys.scalar(hash) : hash.count()),
          () => ({ kind: safe ? 'safeCount' : 'count' }),
        );
      }
    }
  }

  private computeList(expression: Expression): readonly Value[] {
    const { machine } = this;
    if (isSingleValue(expression)) return [this.computeScalar(expression)];
    switch (expression.kind) {
      case 'list':
        return this.list(expression.items);
      case 'words':
        return expression.words;
      case 'range':
        return expression.items;
      case 'array':
        return machine.arrays.get(expression.array) ?? [];
      case 'sort':
        return sort(this.list(expression.items));
      case 'map': {
        const values: Value[] = [];
        for (const item of this.list(expression.items)) {
          machine.scalars.set(expression.variable, item);
          this.append(values, this.list(expression.body));
        }
        return values;
      }
      case 'slice':
      case 'deleteSlice': {
        const fetches = expression.kind === 'slice';
        const slice = fetches ? expression : expression.slice;
        const keys = this.list(slice.keys).map(toPerlString);
        return machine.operate(
          slice.hash,
          (hash) => keys.map((key) => (fetches ? hash.get(key) : hash.delete(key))),
          () => ({ kind: fetches ? 'fetchSlice' : 'deleteSlice', keys }),
        );
      }
      case 'each':
        return this.eachPair(expression.hash);
      case 'hash':
        return machine.operate(
          expression.hash,
          (hash) => hash.entries().flat(),
          () => ({ kind: 'flatten' }),
        );
      case 'keys':
      case 'values':
      case 'safekeys': {
        const { kind } = expression;
        return machine.operate(
          expression.hash,
          (hash): Value[] => (kind === 'safekeys' ? safekeys(hash) : hash[kind]()),
          (items) => ({ kind, items }),
        );
      }
    }
  }

  private access(kind: 'fetch' | 'exists' | 'delete', element: Element): Value {
    const key = this.key(element);
    return this.machine.operate(
      element.hash,
      (hash) => hash[kind === 'fetch' ? 'get' : kind](key),
      (value) => ({ kind, key, value }),
    );
  }

  private increment({ target, operator, prefix }: Extract<SingleValue, { kind: 'increment' }>): Value {
    const { machine } = this;
    const key = target.kind === 'element' ? this.key(target) : '';
    const old = target.kind === 'element' ? machine.hash(target.hash).get(key) : machine.scalars.get(target.variable);
    if (typeof old === 'string' && old !== toPerlString(toPerlNumber(old))) {
      throw new Halt(`${operator} works on numbers only here. Start from a number, or from undef.`);
    }
    const value = toPerlNumber(old) + (operator === '++' ? 1 : -1);
    if (target.kind === 'element') this.store(target.hash, key, value);
    else this.setScalar(target.variable, value);
    if (prefix) return value;
    return operator === '++' ? (old ?? 0) : old;
  }
}
