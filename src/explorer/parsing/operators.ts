// Perl's operators, and how tightly each binds. Running has a table with the same keys.

/** From the loosest to the tightest, as perlop lists them. */
export const LEVEL = {
  wordOr: 1,
  wordAnd: 2,
  comma: 3,
  assignment: 4,
  choice: 5,
  range: 6,
  or: 7,
  and: 8,
  equality: 9,
  relation: 10,
  namedUnary: 11,
  sum: 12,
  product: 13,
  binding: 14,
  unary: 15,
  power: 16,
  term: 17,
} as const;

/** These always evaluate both sides. */
export const BINARY_OPERATORS = {
  xor: LEVEL.wordOr,
  '==': LEVEL.equality,
  '!=': LEVEL.equality,
  '<=>': LEVEL.equality,
  eq: LEVEL.equality,
  ne: LEVEL.equality,
  cmp: LEVEL.equality,
  '<': LEVEL.relation,
  '>': LEVEL.relation,
  '<=': LEVEL.relation,
  '>=': LEVEL.relation,
  lt: LEVEL.relation,
  gt: LEVEL.relation,
  le: LEVEL.relation,
  ge: LEVEL.relation,
  '+': LEVEL.sum,
  '-': LEVEL.sum,
  '.': LEVEL.sum,
  '*': LEVEL.product,
  '/': LEVEL.product,
  '%': LEVEL.product,
  x: LEVEL.product,
  '**': LEVEL.power,
} as const;

/** These evaluate the right side only if the left does not settle the matter. */
export const LOGICAL_OPERATORS = { '||': LEVEL.or, '//': LEVEL.or, '&&': LEVEL.and } as const;

export type BinaryOperator = keyof typeof BINARY_OPERATORS;
export type LogicalOperator = keyof typeof LOGICAL_OPERATORS;

export function isBinary(operator: string): operator is BinaryOperator {
  return Object.hasOwn(BINARY_OPERATORS, operator);
}

export function isLogical(operator: string): operator is LogicalOperator {
  return Object.hasOwn(LOGICAL_OPERATORS, operator);
}
