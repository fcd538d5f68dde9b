import {
  type BinaryOperator,
  type Comparison,
  type Expression,
  isOneOf,
  isSingleValue,
  type List,
  type Range,
  type ScalarExpression,
  type SingleValue,
  STRING_COMPARISONS,
  type Variable,
} from '../language/syntax';
import { nameVariables } from './typescript-names';

const COMPARISONS: Readonly<Record<Comparison, string>> = {
  eq: '===',
  ne: '!==',
  lt: '<',
  gt: '>',
  le: '<=',
  ge: '>=',
  '==': '===',
  '!=': '!==',
  '<': '<',
  '>': '>',
  '<=': '<=',
  '>=': '>=',
};

const ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** Printable ASCII, without `</`, so that it is as safe in a page as in a file. */
function escaped(text: string, special: RegExp): string {
  return text
    .replace(special, '\\$&')
    .replace(/[^ -~]|<(?=[/!])/gu, (found) => ESCAPES[found] ?? `\\u{${found.codePointAt(0)!.toString(16)}}`);
}

export function literal(value: string | number | undefined): string {
  return typeof value === 'string' ? `'${escaped(value, /['\\]/g)}'` : String(value);
}

function isComparison(operator: BinaryOperator): operator is Comparison {
  return operator in COMPARISONS;
}

/** Writes the expressions of a port, and notes which imports and helpers they need. */
export class ExpressionWriter {
  readonly used = new Set<string>();
  private readonly names: Map<Variable, string>;

  constructor(variables: readonly Variable[]) {
    this.names = nameVariables(variables);
  }

  name(variable: Variable): string {
    return this.names.get(variable)!;
  }

  use(name: string): string {
    this.used.add(name);
    return name;
  }

  scalar(node: ScalarExpression): string {
    switch (node.kind) {
      case 'literal':
        return literal(node.value);
      case 'interpolation':
        return this.concatenation(node.parts);
      case 'variable':
        return this.name(node.variable);
      case 'array':
        return `${this.name(node.array)}.length`;
      case 'element':
        return `${this.name(node.hash)}.get(${this.scalar(node.key)})`;
      case 'exists':
      case 'delete':
        return `${this.name(node.element.hash)}.${node.kind}(${this.scalar(node.element.key)})`;
      case 'scalar':
        return this.scalar(node.operand);
      case 'defined':
        return `${this.use('isDefined')}(${this.scalar(node.operand)})`;
      case 'not': {
        const truth = this.truth(node.operand);
        return /^[\w.]+\([^()]*\)$/.test(truth) ? `!${truth}` : `!(${truth})`;
      }
      case 'join':
        return `${this.strings(node.items)}.join(${this.string(node.separator)})`;
      case 'increment':
        return this.increment(node);
      case 'binary':
        return this.binary(node.operator, node.left, node.right);
      case 'choice':
        return `(${this.truth(node.condition)} ? ${this.scalar(node.ifTrue)} : ${this.scalar(node.ifFalse)})`;
      case 'each':
        return `${this.name(node.hash)}.eachKey()`;
      case 'hash':
        return `${this.name(node.hash)}.scalar()`;
      case 'keys':
      case 'values':
        return `${this.name(node.hash)}.count()`;
      case 'safekeys':
        return `${this.use('safekeys')}.scalar(${this.name(node.hash)})`;
    }
  }

  truth(node: ScalarExpression): string {
    if (node.kind === 'hash') return `${this.name(node.hash)}.size > 0`;
    const isBoolean = node.kind === 'binary' ? isComparison(node.operator) : isOneOf(node, 'exists', 'defined', 'not');
    return isBoolean ? this.scalar(node) : `${this.use('isTrue')}(${this.scalar(node)})`;
  }

  number(node: ScalarExpression): string {
    if (node.kind === 'literal' && typeof node.value === 'number') return literal(node.value);
    if (node.kind === 'increment' && node.prefix) return this.scalar(node);
    return `${this.use('toPerlNumber')}(${this.scalar(node)})`;
  }

  /** An array. */
  list(items: List): string {
    if (items.length === 1 && !isSingleValue(items[0])) return this.array(items[0]);
    return `[${items.map((item) => (isSingleValue(item) ? this.scalar(item) : `...${this.array(item)}`)).join(', ')}]`;
  }

  /** An array of `[key, value]`. */
  pairs(items: List): string {
    const [first] = items;
    if (items.length === 1 && first.kind === 'list') return this.pairs(first.items);
    if (items.length === 1 && first.kind === 'hash') return `${this.name(first.hash)}.entries()`;
    if (items.length === 1 && first.kind === 'map' && first.body.length === 2 && first.body.every(isSingleValue)) {
      return `${this.list(first.items)}.map((${this.name(first.variable)}) => ${this.list(first.body)})`;
    }
    if (items.length % 2 === 1 || !items.every(isSingleValue)) return `${this.use('pairs')}(${this.list(items)})`;
    return `[${items.flatMap((key, index) => (index % 2 === 0 ? this.list([key, items[index + 1]]) : [])).join(', ')}]`;
  }

  /** The items run together, as one string. */
  concatenation(items: List): string {
    const parts = items.flatMap((item): List => (item.kind === 'interpolation' ? item.parts : [item]));
    if (parts.length === 1 && isSingleValue(parts[0])) return this.string(parts[0]);
    const pieces = parts.map((part) => {
      if (part.kind === 'literal' && typeof part.value === 'string') return escaped(part.value, /[`$\\]/g);
      return `\${${isSingleValue(part) ? this.string(part) : `${this.strings([part])}.join('')`}}`;
    });
    return `\`${pieces.join('')}\``;
  }

  /** `++` or `--` whose value nothing uses. */
  step({ target, operator }: Extract<SingleValue, { kind: 'increment' }>): string {
    if (target.kind === 'variable') return `${this.name(target.variable)} = ${this.number(target)} ${operator[0]} 1`;
    return `${this.use('add')}(${this.name(target.hash)}, ${this.scalar(target.key)}, ${operator === '++' ? 1 : -1})`;
  }

  private increment(node: Extract<SingleValue, { kind: 'increment' }>): string {
    const { target, prefix, operator } = node;
    const step = this.step(node);
    if (prefix) return target.kind === 'variable' ? `(${step})` : `${step}.after`;
    const before = target.kind === 'variable' ? `[${this.name(target.variable)}, (${step})][0]` : `${step}.before`;
    return operator === '++' ? `(${before} ?? 0)` : before;
  }

  private binary(operator: BinaryOperator, left: ScalarExpression, right: ScalarExpression): string {
    if (operator === '.') return `${this.string(left)} + ${this.string(right)}`;
    if (!isComparison(operator)) return `${this.number(left)} ${operator} ${this.number(right)}`;
    return STRING_COMPARISONS.some((name) => name === operator)
      ? `${this.use('cmp')}(${this.scalar(left)}, ${this.scalar(right)}) ${COMPARISONS[operator]} 0`
      : `${this.number(left)} ${COMPARISONS[operator]} ${this.number(right)}`;
  }

  private string(node: ScalarExpression): string {
    const isString =
      (node.kind === 'literal' && typeof node.value === 'string') ||
      (node.kind === 'binary' && node.operator === '.') ||
      isOneOf(node, 'interpolation', 'join');
    return isString ? this.scalar(node) : `${this.use('toPerlString')}(${this.scalar(node)})`;
  }

  private strings(items: List): string {
    const allStrings = items.every((node) => isOneOf(node, 'keys', 'safekeys', 'words'));
    return allStrings ? this.list(items) : `${this.list(items)}.map(${this.use('toPerlString')})`;
  }

  private array(node: Exclude<Expression, SingleValue>): string {
    switch (node.kind) {
      case 'list':
        return this.list(node.items);
      case 'words':
        return `[${node.words.map(literal).join(', ')}]`;
      case 'range':
        return range(node);
      case 'array':
        return this.name(node.array);
      case 'sort':
        return `${this.use('sort')}(${this.list(node.items)})`;
      case 'map':
        return `${this.list(node.items)}.flatMap((${this.name(node.variable)}) => ${this.list(node.body)})`;
      case 'slice':
        return this.eachKeyOf(node.keys, node.hash, 'get');
      case 'deleteSlice':
        return this.eachKeyOf(node.slice.keys, node.slice.hash, 'delete');
      case 'each':
        return `(${this.name(node.hash)}.each() ?? [])`;
      case 'hash':
        return `${this.name(node.hash)}.entries().flat()`;
      case 'keys':
      case 'values':
        return `${this.name(node.hash)}.${node.kind}()`;
      case 'safekeys':
        return `${this.use('safekeys')}(${this.name(node.hash)})`;
    }
  }

  private eachKeyOf(keys: List, hash: Variable, method: 'get' | 'delete'): string {
    const key = this.name(hash) === 'key' ? 'name' : 'key';
    return `${this.list(keys)}.map((${key}) => ${this.name(hash)}.${method}(${key}))`;
  }
}

const LONGEST_SPELLED_RANGE = 10;

function range({ items }: Range): string {
  if (items.length <= LONGEST_SPELLED_RANGE || typeof items[0] === 'string') {
    return `[${items.map(literal).join(', ')}]`;
  }
  return `Array.from({ length: ${items.length} }, (_, i) => ${items[0]} + i)`;
}
