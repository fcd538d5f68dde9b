import type { Doc } from 'prettier';

import type { Names } from './naming';
import type { Code, Declarator, Line, TypeNode } from './tree';
import type { Usage } from './visit';

/**
 * Where an expression stands, as far as its layout depends on that: alone as a statement or in the head of a `for`,
 * between the parentheses of an `if`, as an argument, or in a place that indents it already.
 */
export type Position = 'statement' | 'test' | 'argument' | 'indented' | 'other';

/** What the parts of the printer call each other through. */
export interface Printer {
  readonly names: Names;
  readonly usage: Usage;
  readonly hasTypes: boolean;
  code(code: Code, position?: Position): Doc;
  block(lines: readonly Line[]): Doc;
  /** Gives nothing when JavaScript is printed. */
  annotation(type: TypeNode | undefined, before?: string, after?: string): Doc;
  parameter(declarator: Declarator): Doc;
}
