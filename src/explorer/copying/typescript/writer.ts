import type { Expression, List } from '../../parsing/syntax';
import type { Code, ListCode } from './code';
import type { Port } from './port';

/** Perl's contexts: what each operator and function needs of the writer, which in turn calls them. */
export interface Writer {
  readonly port: Port;
  scalar(node: Expression): Code;
  /** Something that JavaScript finds true when perl does. */
  truth(node: Expression): Code;
  /** @param isLooped Whether the list is that of `for`, `map` or `grep`, which autovivifies an array or a hash. */
  list(items: List, isLooped?: boolean): ListCode;
  /** Void context: whole statements. */
  statements(node: Expression): string[];
}
