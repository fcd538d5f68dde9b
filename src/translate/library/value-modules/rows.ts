// Shorthands for tables in which many names share one row.
import type { Signature } from '../signature';

export function names(text: string): string[] {
  return text.trim().split(/\s+/);
}

/** The same row for each of the names in `text`. */
export function each<const Row>(text: string, row: Row): Record<string, Row> {
  return Object.fromEntries(names(text).map((name) => [name, row]));
}

export function pure(takes: Signature['takes'], gives: Signature['gives'], others?: Partial<Signature>): Signature {
  return { takes, gives, isPure: true, ...others };
}
