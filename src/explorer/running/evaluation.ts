import type { Expression, List } from '../parsing/syntax';
import type { Machine } from './machine';
import type { Place, Value } from './values';

/**
 * The list of `for`, `map` or `grep` holds aliases, and makes the elements that it names. Through a plain `sort` or
 * `reverse` it holds aliases of those that exist.
 */
export type Aliasing = 'none' | 'existing' | 'making';

/** What `sort` and `reverse` ask of their own list. */
export const passedOn = (aliasing: Aliasing): Aliasing => (aliasing === 'making' ? 'existing' : aliasing);

/** Perl's contexts: what each operator and function needs of the evaluator, which in turn calls them. */
export interface Evaluation {
  readonly machine: Machine;
  /** Scalar context. A variable gives its own place, which an operator reads only when all its operands are there. */
  operand(node: Expression): Place;
  scalar(node: Expression): Value;
  truth(node: Expression): boolean;
  /** List context. */
  list(items: List): Value[];
  places(items: List, aliasing: Aliasing): Place[];
  /** Void context. */
  discard(node: Expression): void;
}
