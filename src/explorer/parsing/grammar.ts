import type { Scanner } from './scanner';
import type { Scope } from './scope';
import type { Expression } from './syntax';

/** What the rules for terms need of the expression parser, which in turn calls them. */
export interface Grammar {
  readonly scanner: Scanner;
  readonly scope: Scope;
  /** An expression whose operators bind at least as tightly as `level`. By default, any. */
  expression(level?: number): Expression;
  /** Items between commas, perhaps none. */
  list(): Expression[];
  /** The same, where `or` and `and` may follow, as they may in parentheses. */
  looseList(): Expression[];
}

/** Reads the arguments of a function, which need no parentheses. */
export function perhapsInParentheses<Node>({ scanner }: Grammar, rule: () => Node, bareRule = rule): Node {
  return scanner.token === '(' ? scanner.between('(', ')', rule) : bareRule();
}
