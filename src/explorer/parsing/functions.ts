// Perl's functions, and what each takes. Running has a table with the same keys.

export type Parameters =
  /** One value, or else `$_`. */
  | 'value'
  | 'hash'
  /** An array, and for `push` and `unshift` a list after it. */
  | 'array'
  | 'array and list'
  /** An element, or for `delete` also a slice. */
  | 'element'
  /** A variable or an element. */
  | 'variable'
  | 'value and list'
  | 'list'
  /** A list, or else `$_`. */
  | 'output'
  | 'pattern';

export const FUNCTIONS = {
  keys: 'hash',
  values: 'hash',
  each: 'hash',
  safekeys: 'hash',
  exists: 'element',
  delete: 'element',
  undef: 'variable',
  push: 'array and list',
  unshift: 'array and list',
  pop: 'array',
  shift: 'array',
  reverse: 'list',
  join: 'value and list',
  split: 'pattern',
  sprintf: 'value and list',
  scalar: 'value',
  defined: 'value',
  ref: 'value',
  lc: 'value',
  uc: 'value',
  lcfirst: 'value',
  ucfirst: 'value',
  quotemeta: 'value',
  length: 'value',
  int: 'value',
  abs: 'value',
  print: 'output',
  say: 'output',
  printf: 'output',
  warn: 'list',
  die: 'list',
} as const satisfies Record<string, Parameters>;

export type FunctionName = keyof typeof FUNCTIONS;

/** The functions that give a list in list context. */
export const LIST_FUNCTIONS = ['keys', 'values', 'each', 'safekeys', 'reverse', 'split'] as const;
export type ListFunctionName = (typeof LIST_FUNCTIONS)[number];

export function isFunctionName(name: string): name is FunctionName {
  return Object.hasOwn(FUNCTIONS, name);
}

export function isListFunction(name: FunctionName): name is ListFunctionName {
  return LIST_FUNCTIONS.some((other) => other === name);
}
