// `use overload`
import { toPerlNumber } from '../../scalar/numify';
import { overloading } from '../../scalar/overloading';
import { addressOf, classNameOf, describeReference, isReference } from '../../scalar/references';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isDefined, isTrue } from '../../scalar/truth';
import { findMethod, searchClasses } from './classes';
import { inContext, type Sub } from './subs';

/** For each class, the code or the name of the method for each operator. */
const tables = /* @__PURE__ */ new Map<string, Map<string, Scalar>>();

/** `use overload` in the package `className`. */
export function overload(className: string, operators: Readonly<Record<string, Scalar>>): void {
  tables.set(className, new Map([...(tables.get(className) ?? []), ...Object.entries(operators)]));
  overloading.conversions ??= {
    toText: (object) => convert(object, ['""', '0+', 'bool'], toPerlString, describeReference),
    toNumber: (object) => convert(object, ['0+', '""', 'bool'], toPerlNumber, addressOf),
    toTruth: (object) => convert(object, ['bool', '0+', '""'], isTrue, () => true),
  };
}

/** `overload::Method` */
export function overloadOf(value: Scalar, operator: Scalar): Sub | undefined {
  const className = tables.size > 0 && isReference(value) ? classNameOf(value) : undefined;
  if (className === undefined) return undefined;
  const code = searchClasses(className, (owner) => tables.get(owner)?.get(toPerlString(operator)));
  if (!isDefined(code)) return undefined;
  return typeof code === 'function' ? (code as Sub) : findMethod(className, toPerlString(code));
}

/** What the operator of `object` gives, in a box, as it may be `undef`. */
export function applyOverload(
  operator: string,
  object: Scalar,
  other?: Scalar,
  isSwapped: Scalar = '',
): [Scalar] | undefined {
  const sub = overloadOf(object, operator);
  return sub && [inContext(sub([object, other, isSwapped], 'scalar'), 'scalar')];
}

function convert<T>(
  object: object,
  operators: string[],
  from: (value: Scalar) => T,
  plain: (object: object) => T,
): T | undefined {
  for (const operator of operators) {
    const result = applyOverload(operator, object);
    if (result !== undefined) return result[0] === object ? plain(object) : from(result[0]);
  }
  return undefined;
}

/** Each comparison, as the operator that it can be derived from and the results of that which make it true. */
const COMPARISONS: Readonly<Record<string, readonly [string, ...number[]]>> = {
  '<': ['<=>', -1],
  '<=': ['<=>', -1, 0],
  '==': ['<=>', 0],
  '!=': ['<=>', -1, 1],
  '>=': ['<=>', 0, 1],
  '>': ['<=>', 1],
  lt: ['cmp', -1],
  le: ['cmp', -1, 0],
  eq: ['cmp', 0],
  ne: ['cmp', -1, 1],
  ge: ['cmp', 0, 1],
  gt: ['cmp', 1],
};

function applyEither(operator: string, left: Scalar, right: Scalar): [Scalar] | undefined {
  return applyOverload(operator, left, right) ?? applyOverload(operator, right, left, 1);
}

/** `amagic_call`, with the operators that perl derives from others. */
function applyDerived(operator: string, left: Scalar, right: Scalar): [Scalar] | undefined {
  if (Object.hasOwn(COMPARISONS, operator)) {
    const [base, ...signs] = COMPARISONS[operator];
    const order = applyEither(base, left, right);
    return order && [signs.includes(Math.sign(toPerlNumber(order[0])))];
  }
  if (operator === 'neg') return applyOverload('-', left, 0, 1);
  if (operator === 'abs' && isReference(left)) {
    const isNegative = applyOverloaded('<', left, 0);
    return isNegative && (isTrue(isNegative[0]) ? applyOverloaded('neg', left, undefined) : [left]);
  }
  if (operator === '++' || operator === '--') return applyOverloaded(`${operator[0]}=`, left, 1);
  return undefined;
}

export function applyOverloaded(operator: string, left: Scalar, right: Scalar): [Scalar] | undefined {
  const isAssignment = operator.endsWith('=') && !Object.hasOwn(COMPARISONS, operator);
  if (!isAssignment && operator !== '++' && operator !== '--') {
    return applyEither(operator, left, right) ?? applyDerived(operator, left, right);
  }
  const mutator = overloadOf(left, operator);
  if (mutator === undefined) {
    return isAssignment ? applyEither(operator.slice(0, -1), left, right) : applyDerived(operator, left, right);
  }
  // Perl copies an object that is shared before it changes it. Without reference counts, every object may be shared.
  const own = applyOverload('=', left)?.[0] ?? left;
  const result = inContext(mutator([own, right, undefined], 'scalar'), 'scalar');
  return [isAssignment ? result : own];
}

/** `overload::StrVal`: a value as a string, as it would be if its class overloaded nothing. */
export function plainString(value: Scalar): string {
  return isReference(value) ? describeReference(value) : toPerlString(value);
}

/** `overload::Overloaded` */
export function isOverloaded(value: Scalar): boolean {
  const className = isReference(value) ? classNameOf(value) : toPerlString(value);
  return className !== undefined && searchClasses(className, (owner) => tables.get(owner)) !== undefined;
}
